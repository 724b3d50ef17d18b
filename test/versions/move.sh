# shellcheck shell=bash
# A dump and restore, and pg_upgrade, from this version of PostgreSQL to the one of $other_config, for
# which the extension has been built in $other_tree.

source test/released/common.sh

# conda-forge builds PostgreSQL 16 without ICU. Twelve of the values need it.
with_icu=true values=29
PG_CONFIG=${other_config:?} has_icu || with_icu=false values=17

check_databases() {
    is "$1: every type and index" "$before" "$(answers_in original)"
    is "$1: values are still found" "none of $values" "$(in_database original --command='SELECT lost_values()')"
    in_database original --command='ALTER EXTENSION hstore UPDATE' --command='ALTER EXTENSION ltree UPDATE'
    is "$1: also once contrib is updated" "none of $values" "$(in_database original --command='SELECT lost_values()')"
    for release in $(releases); do
        check_release "$1: a database of $release" "$release" "$release"
        # As a superuser, to whom pg_upgrade gives every extension.
        in_database "$release" --command='ALTER EXTENSION sketches UPDATE'
        check_release "$1: a database of $release, updated" "$release" "$release"
    done
}

start_cluster
old_host=$PGHOST
old_bin=${server_bin:?}
create_fixture original
in_database original --set=with_icu=$with_icu --file=test/versions/values.sql
before=$(answers_in original)
create_roles
for release in $(releases); do
    restore_release "$release" "$release" "$release"
done

# PostgreSQL 15.20 gives each column an option that a major version released before it refuses.
for database in original $(releases); do
    in_database "$database" --command="UPDATE pg_attribute SET attoptions = NULL WHERE attoptions[1] ^@ 'pg_attver='"
done

cd "${other_tree:?}" || exit
export PG_CONFIG=${other_config:?} PATH=${other_path:?} INSTALL_IN_PLACE=${other_is_throwaway?}
stage_installation

start_cluster
create_roles
createdb original
pg_dump --host="$old_host" --format=custom original | pg_restore --exit-on-error --dbname=original
for release in $(releases); do
    createdb --owner=owner "$release"
    pg_dump --host="$old_host" --format=custom "$release" | pg_restore --exit-on-error --username=owner --dbname="$release"
done
check_databases "a dump"

upgrade_cluster "$old_host" "$old_bin"
check_databases pg_upgrade
