# shellcheck shell=bash
# What the tests of past releases share.

released=$PWD/test/released

releases() {
    basename --multiple "$released"/*/ | sort --version-sort
}

create_roles() {
    run_psql --command='CREATE ROLE owner LOGIN' --command='CREATE ROLE guest LOGIN'
}

# create_database name [version]: the extension belongs to a user who is no superuser.
create_database() {
    createdb --owner=owner "$1"
    PGUSER=owner in_database "$1" --command='CREATE SCHEMA kit' ${2:+--command="CREATE EXTENSION sketches VERSION '$2'"}
}

# restore_release release database version: its dump, with the extension in that version. Unlike
# database.sql on today's library, this gives rollups just as the release made them.
restore_release() {
    createdb --owner=owner "$2"
    sed "/^CREATE EXTENSION/s/;/ VERSION '$3';/" "$released/$1/dump.sql" | run_psql --username=owner --dbname="$2" >/dev/null
}

update() {
    PGUSER=owner in_database "$1" --command='ALTER EXTENSION sketches UPDATE'
}

version_in() {
    in_database "$1" --command="SELECT extversion FROM pg_extension WHERE extname = 'sketches'"
}

# output_of test database [option]
output_of() {
    PGOPTIONS="-c search_path=public,kit -c client_min_messages=error ${3-}" psql --no-psqlrc --quiet "$2" <"$1.sql" 2>&1
}

released_answers_in() {
    in_database "$1" --command='SET enable_seqscan = off' --command='SELECT answer FROM answers ORDER BY answer COLLATE "C"'
}

# check_release name release database: it has the release's answers, and a copy's rollups are live.
check_release() {
    is "$1: its answers" "$(cat "$released/$2/answers.out")" "$(released_answers_in "$3" 2>&1)"
    [[ -e $released/$2/live.sql ]] || return 0
    createdb --owner=owner --template="$3" live
    is "$1: its rollups are live" "$(cat "$released/$2/live.out")" "$(output_of "$released/$2/live" live)"
    dropdb live
}
