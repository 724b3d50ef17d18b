# shellcheck shell=bash
# What was released, on today's library: its catalog, its SQL, and the update from it.

source test/install/common.sh
source test/released/common.sh

start_cluster
root=$PWD
current=$(sed -n "s/^default_version = '\(.*\)'/\1/p" sketches.control)
create_roles

# A dump for pg_upgrade spells out each of the extension's objects. Their OIDs and order may differ.
catalog_of() {
    pg_dump --binary-upgrade --schema-only "$1" | grep -vE '^(--|\\|$)|binary_upgrade_set_|relfrozenxid' |
        tr '\n' ' ' | sed 's/; /;\n/g' | sort
}

members_of() {
    in_database "$1" --command="SELECT classid, objid FROM pg_depend WHERE deptype = 'e'" | sort
}

# listed_in database: those lines of the release's interface that sql/interface.sql prints there.
listed_in() {
    sed '/^CREATE EXTENSION/d' "$root/sql/setup.sql" | cat <(echo 'BEGIN;') - "$root/sql/interface.sql" | in_database "$1" |
        sed 's/ is kit\./ is public./' | grep --line-regexp --fixed-strings --file=- interface.out
}

# prints_as_released name test database. Today's library may warn where the release did not.
prints_as_released() {
    is "$1" "$(sed --file=corrections.sed "$2.out")" "$(output_of "$2" "$3")"
}

# Functions of a user's own, with the name of each of ours.
create_overloads() {
    in_database fresh --command="
        SELECT DISTINCT format('CREATE FUNCTION %I(point, point) RETURNS int RETURN 1;', proname)
        FROM pg_proc WHERE pronamespace = 'kit'::regnamespace" | PGUSER=owner in_database "$1"
    PGUSER=owner in_database "$1" --command='CREATE FUNCTION simhash_distance(bigint, bigint) RETURNS int RETURN 1' \
        --command='CREATE FUNCTION shingles(text, integer) RETURNS int RETURN 1'
}

psql_without_install() {
    sed '/^CREATE EXTENSION/d' | psql "$@"
}

create_database fresh "$current"
fresh_catalog=$(catalog_of fresh)

createdb --template=fresh altered
in_database altered --command='ALTER FUNCTION sketch_info(hll) COST 999'
is "a comparison of catalogs sees one cost" 1 "$(comm -13 <(echo "$fresh_catalog") <(catalog_of altered) | grep -c 'COST 999')"

create_database overloaded
create_overloads overloaded
PGUSER=owner in_database overloaded --command='CREATE EXTENSION sketches'
is "a fresh install beside a user's overloads" "$current" "$(version_in overloaded)"
is "the install script drops and renames nothing" 0 "$(grep -cE '^DROP | RENAME ' "build/sketches--$current.sql" || true)"
is "META.json has the version" 2 "$(grep -c "\"version\": \"$current\"" META.json)"

for release in $(releases); do
    cd "$released/$release" || exit
    old=old_${release//./_}
    is "$release: its script is frozen" "$(cat script.sha256)" \
        "$(cd "$root/src/pg/updates" && sha256sum sketches*--"$release".sql)"

    create_database "$old" "$release"
    for copy in updated golden sorted called prepared overloaded; do
        createdb --owner=owner --template="$old" "${old}_$copy"
    done
    is "$release: the frozen scripts install its interface" "$(cat interface.out)" "$(listed_in "$old")"
    prints_as_released "$release: its golden test, on its catalog" golden "${old}_golden"
    prints_as_released "$release: its manual, on its catalog" examples "$old"

    update "${old}_updated"
    is "$release: updated, it equals a fresh install" "$fresh_catalog" "$(catalog_of "${old}_updated")"
    is "$release: the update drops nothing" "$(members_of "$old")" "$(comm -12 <(members_of "$old") <(members_of "${old}_updated"))"
    is "$release: its interface stays" "$(cat interface.out)" "$(listed_in fresh)"
    # The update may change a plan, and so the order in which rows are merged.
    is "$release: its manual, after the update" "$(output_of examples "${old}_sorted" '-c enable_hashagg=off')" \
        "$(output_of examples "${old}_updated" '-c enable_hashagg=off')"
    is "$release: no call changes its meaning" t "$(in_database "${old}_called" --file="$root/test/cluster/calls.sql")"
    is "$release: no parameter changes its type" "$([[ ! -e parameters.out ]] || cat parameters.out; echo t)" \
        "$(in_database "${old}_prepared" --file="$root/test/cluster/parameters.sql")"

    create_overloads "${old}_overloaded"
    update "${old}_overloaded"
    is "$release: an update beside a user's overloads" "$current" "$(version_in "${old}_overloaded")"

    PGOPTIONS='-c search_path=public,kit' PGUSER=owner check_rollup "$release: the README's rollup, after the update" \
        psql_without_install "${old}_updated"
done
