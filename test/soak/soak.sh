# shellcheck shell=bash
# Rollups under a mixed load for MINUTES, with a crash after the first fifth.

source test/rollup/stress.sh

[[ ${MINUTES:=20} =~ ^[1-9][0-9]*$ ]] || die "MINUTES must be a whole number above 0"

# A day lasts seconds here, so autovacuum has to look as often.
start_cluster deadlock_timeout=100ms autovacuum_naptime=1s
createdb busy
in_database busy --file=test/soak/service.sql >/dev/null

ask() {
    in_database busy --command="$1"
}

# Dropping a partition ignores snapshots, so a transaction takes its lock before it takes one.
on_visits() {
    script "$1" "LOCK ONLY visits IN $2 MODE" "${@:3}"
}

on_visits single 'ROW EXCLUSIVE' 'CALL visit(:n, 1)'
on_visits bulk 'ROW EXCLUSIVE' 'CALL visit(:n, 2 * :id)'
on_visits update 'ROW EXCLUSIVE' 'UPDATE visits SET ms = :id WHERE id = (SELECT first_id - :id FROM calendar)'
on_visits recount 'ACCESS SHARE' "SELECT rollup_recount('hourly', 'hour = ' || 24 * today - 1 - :n % 24) FROM calendar"
on_visits recount_stale 'ACCESS SHARE' "SELECT rollup_recount('latency')"
on_visits define 'ACCESS SHARE' "SELECT rollup_define('hourly', hourly_query(:n), allow_loss => true)"
script report 'SELECT hll_cardinality(hll_union_agg(visitors)) FROM hourly WHERE site = :n % 3' 'TABLE by_site'
# Every snapshot must agree with the rows, but for latency between recounts. Division by zero ends the client.
on_visits look 'ACCESS SHARE' "SELECT 1 / (count(*) = 0)::int FROM wrong_rollups WHERE name <> 'latency'"
echo 'CALL end_the_day()' >"${scratch:?}/end_the_day.sql"
echo 'CALL sample_memory()' >"$scratch/sample.sql"
load=(single@1000 bulk@20 update@10 recount@3 recount_stale@3 define@1 report@20 look@2 end_the_day@10 sample@20)

# finished_well name output: stress_for gives nothing but its number of transactions unless a client fails.
finished_well() {
    is "$1" "$(grep -xE '[1-9][0-9]*' <<<"$2")" "$2"
}

is_right() {
    is "$1" 'wrong: |stale: 0|problems: 0' "$(in_database busy --command="SELECT FROM rollup_recount('latency')" --command="
        SELECT 'wrong: ' || array_to_string(ARRAY(TABLE wrong_rollups), ' '), 'stale: ' || sum(stale + stale_history),
               'problems: ' || count(problem) FROM rollups")"
}

stress_for --time=$((MINUTES * 60)) 1 "${load[@]}" >"$scratch/before" &
sleep $((MINUTES * 12))
stop_server immediate
wait $!
start_server
finished_well "no client fails before the crash" "$(<"$scratch/before")"
is_right "after the crash, each rollup equals plain SQL"

first_parts=$(ask "SELECT 'hourly_parts'::regclass::oid")
finished_well "no client fails after it" "$(stress_for --time=$((MINUTES * 48)) 2 "${load[@]}")"
is_right "at the end, each rollup equals plain SQL"
is "so does the column that the definitions change" 0 "$(ask 'SELECT count(*) FROM (TABLE hourly_query EXCEPT TABLE hourly) AS t')"
is "the server had to recover once, and no more" 1 "$(grep -c 'automatic recovery in progress' "$PGHOST/log")"
is "definitions replaced the parts, and autovacuum ran" 't|t' "$(ask "
    SELECT 'hourly_parts'::regclass::oid <> $first_parts, pg_stat_get_autovacuum_count('by_site_parts'::regclass) > 0")"

# Four days fill the rollups, so the first eighth must have as many.
(($(ask 'SELECT count(DISTINCT day) FROM samples') >= 32)) || die "too few days have passed to compare sizes; raise MINUTES"
for measure in 'other contexts' 'catalog cache' process disk; do
    is "steady: $measure" none "$(ask "
        SELECT coalesce(string_agg(subject, ', ') FILTER (WHERE (later_least <= allowed) IS NOT TRUE), 'none')
        FROM growth WHERE measure = '$measure' HAVING count(*) > 0")"
done
run_psql --dbname=busy --command='SELECT today AS days, first_id AS rows FROM kit.calendar' --command='TABLE kit.growth ORDER BY 1, 2'
