# shellcheck shell=bash
# What the tests of docs/schema-migrations.md share. Each builds a small application in $scratch/app.

shown() {
    shown_in schema-migrations "$@"
}

start_cluster
createdb app
export PGDATABASE=app
mkdir "${scratch:?}/app"

ask() {
    in_database app --command="$1"
}

# The statements of the migrations. A framework brings its own transaction.
CREATE=$(shown 'Rollups in migration files' sql | grep -vxE 'BEGIN;|COMMIT;')
CHANGE=${CREATE/hll_add_agg(visitor) AS visitors/hll_add_agg(visitor) AS visitors, max(at) AS last}
export CREATE CHANGE UNDO=${CREATE/\$\$)/\$\$, allow_loss => true)} DROP="SELECT rollup_drop('daily')"

visit() {
    ask "INSERT INTO visits (at, visitor) SELECT '$1', i FROM generate_series(1, $2) AS i"
}

days() {
    ask "SELECT to_jsonb(daily) - 'visitors' FROM daily ORDER BY day" | tr -d '"{}' | paste -sd ';'
}

relations() {
    ask "SELECT count(*) FROM pg_class WHERE relname ~ '^daily'"
}

# migrates_through command: which takes 1 for the table, 2 for the rollup and 3 for the change. It ends at 2.
migrates_through() {
    "$1" 2
    visit 2026-01-01 3
    ask 'DELETE FROM visits'
    visit 2026-01-02 2
    is "a migration creates the rollup" 'day: 2026-01-01, views: 3;day: 2026-01-02, views: 2' "$(days)"
    "$1" 3
    is "the next changes it, and keeps its history" \
        'day: 2026-01-01, last: null, views: 3;day: 2026-01-02, last: 2026-01-02T00:00:00+00:00, views: 2' "$(days)"
    "$1" 2
    is "undoing that keeps it too" 'day: 2026-01-01, views: 3;day: 2026-01-02, views: 2' "$(days)"
    "$1" 1
    is "undoing the first leaves nothing" 0 "$(relations)"
    "$1" 2
}
