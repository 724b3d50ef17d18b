# shellcheck shell=bash
# pg_upgrade, from this version of PostgreSQL to itself.

start_cluster
old=$PGHOST
create_fixture original
before=$(answers_in original)
stop_server fast

start_cluster
stop_server fast
as_server_user env --chdir="$PGHOST" --unset=PGHOST "${server_bin:?}/pg_upgrade" --username=postgres \
    --old-bindir="$server_bin" --old-datadir="$old/data" --new-datadir="$PGHOST/data" >/dev/null
start_server
is "the upgraded cluster" "$before" "$(answers_in original)"
