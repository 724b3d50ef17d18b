# shellcheck shell=bash
# Rollups through concurrent writers, with rollbacks, long transactions and a crash.

source test/rollup/cluster.sh

start_cluster wal_level=logical max_prepared_transactions=1
create_original
in_database original --command='CREATE PUBLICATION everything FOR ALL TABLES'

# Each insert leaves an old version of a part, which nothing can prune before its transaction ends.
# Autovacuum would free them, or hold a snapshot that keeps them.
in_database original >/dev/null <<'SQL'
CREATE TABLE busy WITH (autovacuum_enabled = off) AS SELECT generate_series(1, 10000) AS visitor;
SELECT rollup_create('busy_total', 'SELECT count(*), hll_add_agg(visitor) FROM busy');
ALTER TABLE busy_total_parts SET (autovacuum_enabled = off);
SQL
size_after_a_burst() {
    in_database original --command='DO $$ BEGIN FOR i IN 1..200 LOOP INSERT INTO busy VALUES (i); END LOOP; END $$' \
        --command="SELECT pg_relation_size('busy_total_parts')"
}
first_size=$(size_after_a_burst)
for _ in {2..20}; do
    size=$(size_after_a_burst)
done
is "twenty bursts reuse the pages of a group's old parts" '14000|t' \
    "$(in_database original --command="SELECT count, $size < 5 * $first_size FROM busy_total")"
in_database original --command='SET client_min_messages = warning' --command='DROP TABLE busy CASCADE'

cat >"${scratch:?}/write.sql" <<'SQL'
\set seed random(1, 1000000)
\set level random(1, 3)
\set fate random(1, 10)
\if :level = 1
BEGIN;
\elif :level = 2
BEGIN ISOLATION LEVEL REPEATABLE READ;
\else
BEGIN ISOLATION LEVEL SERIALIZABLE;
\endif
CALL visit(:seed, 1);
SAVEPOINT more;
CALL visit(:seed + 1, :fate * 5);
\if :fate <= 2
ROLLBACK TO more;
CALL visit(:seed + 2, 3);
\endif
\if :fate = 10
ROLLBACK;
\else
COMMIT;
\endif
SQL

# A writer starts a part only if it finds fewer than 32 free, and each other writer may hold as many.
clients=6
most_parts=$((32 * clients))

# A snapshot must never see a rollup that differs from the rows. Division by zero ends the client.
cat >"$scratch/look.sql" <<SQL
SELECT rollup_compact('"Daily views"');
SELECT 1 / (differences() = 0 AND parts <= $most_parts)::int FROM overall_groups;
SQL

write() {
    PGOPTIONS='-c search_path=kit -c TimeZone=America/Lima' pgbench --no-vacuum --client=$clients "$@" \
        --file="$scratch/write.sql@100" --file="$scratch/look.sql@1" original >"$scratch/pgbench" 2>&1
}

processed() {
    sed -n 's/.*actually processed: //p' "$scratch/pgbench"
}

# A DELETE leaves none of the rows that came before it, and a rebuild brings each back once.
PGUSER=owner in_database original >/dev/null <<'SQL'
SELECT rollup_create('recent', 'SELECT site, count(*), kmv_add_agg(visitor, 2048) FROM visits GROUP BY 1');
SQL
delete_and_rebuild() {
    PGUSER=owner in_database original <<'SQL'
SELECT count(*) AS earlier FROM ledger WHERE site IS NULL \gset
DELETE FROM recent WHERE site IS NULL;
SELECT coalesce(sum(count), 0) <= (SELECT count(*) - :earlier FROM ledger WHERE site IS NULL) FROM recent WHERE site IS NULL;
SELECT FROM rollup_rebuild('recent');
SELECT NOT EXISTS (TABLE recent_query EXCEPT TABLE recent);
SQL
}

write --transactions=200 --random-seed=1 &
writers=$!
wait_until original 'count(*) > 5000 FROM ledger'
is "DELETE and rebuild beside the writers" t "$(for _ in {1..5}; do delete_and_rebuild 2>&1; done | sort -u)"
wait "$writers" || true
is "no writer fails, at any isolation level" 1200/1200 "$(processed)"
is "the rollups equal their queries" '0 0' "$(in_database original --command='SELECT differences()' \
    --command='SELECT count(*) FROM (TABLE recent_query EXCEPT TABLE recent) AS t' | xargs)"
is "a group has no more parts than its writers can leave" t \
    "$(in_database original --command="SELECT parts <= $most_parts FROM overall_groups")"
is "in format 1, that is one for each writer, and one more" '1|t' "$(in_database original --command="
    SELECT format, (SELECT max(parts) <= $clients + 1 FROM old_sites_groups) FROM rollups WHERE name = 'old_sites'::regclass")"

# A session reports its statistics before it goes. Only folds delete parts of this rollup.
wait_until original "count(*) = 0 FROM pg_stat_activity WHERE application_name = 'pgbench'"
is "the writers have folded" t \
    "$(in_database original --command="SELECT n_tup_del > 100 FROM pg_stat_user_tables WHERE relname = 'overall_parts'")"

# A prepared transaction has folded, and so holds settled parts. Another has written and stays open.
in_database original --command="SELECT FROM rollup_drop('recent')" --command='BEGIN' --command='CALL visit(7, 5000)' \
    --command="PREPARE TRANSACTION 'folded'"
is "a prepared transaction holds the settled part" 0 "$(in_database original --command='
    SELECT count(*) FROM (SELECT FROM overall_parts WHERE waiting_since IS NULL FOR UPDATE SKIP LOCKED) AS t')"
mkfifo "$scratch/long"
in_database original <"$scratch/long" >"$scratch/long.out" 2>&1 &
long=$!
exec 3>"$scratch/long"
echo "BEGIN ISOLATION LEVEL REPEATABLE READ; CALL visit(8, 1); SET application_name = 'begun';" >&3
wait_until original "count(*) = 1 FROM pg_stat_activity WHERE application_name = 'begun'"
write --transactions=100 --random-seed=2 || true
is "no writer waits for long transactions" 600/600 "$(processed)"
is "nor do those let the parts pile up" '0|t' \
    "$(in_database original --command="SELECT differences(), parts <= $most_parts + 2 * 32 FROM overall_groups")"
echo 'SELECT differences(); CALL visit(8, 1); CALL visit(8, 5000); SELECT differences(); COMMIT;' >&3
exec 3>&-
wait "$long" || true
is "the open one keeps its snapshot, and can still write" '0 0 0' "$(xargs <"$scratch/long.out") $(differences_in original)"

rows=$(in_database original --command='SELECT count(*) FROM ledger')
write --time=120 --random-seed=3 &
wait_until original "count(*) > $rows + 5000 FROM ledger"
stop_server immediate
wait $! || true
start_server
is "the server had to recover" 1 "$(grep -c 'automatic recovery in progress' "$PGHOST/log")"
is "the rollups are right without the prepared transaction, and with it" '0 0' "$(in_database original \
    --command='CALL visit(6, 5000)' --command='SELECT differences()' --command="COMMIT PREPARED 'folded'" \
    --command='SELECT differences()' | xargs)"
still_works "after the crash" original
