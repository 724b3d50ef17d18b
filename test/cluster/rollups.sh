# shellcheck shell=bash
# A rollup through concurrent writers and a crash, on a standby, and through dumps and pg_upgrade.

start_cluster wal_level=logical
primary=$PGHOST
run_psql --command='CREATE ROLE owner LOGIN'
createdb --owner=owner original

# The ledger keeps every row, so that the rollups can be checked once some have left the table.
PGUSER=owner in_database original >/dev/null <<'SQL'
CREATE SCHEMA kit;
CREATE EXTENSION sketches;
CREATE TABLE visits (at timestamptz, site text, visitor bigint) PARTITION BY RANGE (at);
CREATE TABLE january PARTITION OF visits FOR VALUES FROM (MINVALUE) TO ('2026-02-01');
CREATE TABLE later PARTITION OF visits DEFAULT;
CREATE TABLE ledger (LIKE visits);
CREATE PROCEDURE visit(seed bigint, count int) LANGUAGE sql AS $$
    WITH new AS (
        INSERT INTO visits
        SELECT timestamptz '2026-01-30 00:00+00' + (seed + i) % 96 * interval '1 hour',
               (ARRAY['blog', NULL])[1 + seed % 2], seed * i % 50000
        FROM generate_series(1, count) AS i RETURNING *)
    INSERT INTO ledger TABLE new
$$;
CALL visit(1, 1000);
SET TimeZone = 'Asia/Tokyo';
SELECT rollup_create('"Daily views"', $$
    SELECT at::date AS day, site, count(*) AS views, avg(visitor), hll_add_agg(visitor), cms_add_agg(visitor % 100)
    FROM visits GROUP BY 1, 2 $$);
SELECT rollup_create('overall', 'SELECT count(*), max(at), kmv_add_agg(visitor, 64) FROM visits');
ALTER TABLE visits ENABLE ROW LEVEL SECURITY;
CREATE FUNCTION differences() RETURNS bigint LANGUAGE sql SET TimeZone = 'Asia/Tokyo' AS $$
    WITH exact AS (SELECT at::date, site, count(*), avg(visitor), hll_add_agg(visitor), cms_add_agg(visitor % 100)
                   FROM ledger GROUP BY 1, 2)
    SELECT count(*) + (SELECT count(*) FROM (TABLE overall EXCEPT SELECT count(*), max(at), kmv_add_agg(visitor, 64) FROM ledger) AS t)
    FROM ((TABLE exact EXCEPT TABLE "Daily views") UNION ALL (TABLE "Daily views" EXCEPT ALL TABLE exact)) AS t
$$;
SQL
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

differences_in() {
    in_database "$1" --command='SELECT differences()'
}

# still_works name database: the rollups are right, and follow rows, a partition, a DELETE and a DROP.
still_works() {
    is "$1" '0 2 0 0 0' "$(PGUSER=owner in_database "$2" <<'SQL' | xargs
BEGIN;
SELECT differences();
SELECT count(*) FROM rollups WHERE time_zone = 'Asia/Tokyo';
CALL visit(5, 200);
CREATE TABLE next_year AS SELECT timestamptz '2027-06-01' AS at, text 'shop' AS site, 1::bigint AS visitor;
INSERT INTO ledger TABLE next_year;
ALTER TABLE visits ATTACH PARTITION next_year FOR VALUES FROM ('2027-01-01') TO (MAXVALUE);
WITH new AS (INSERT INTO later VALUES ('2026-05-01', 'shop', 2) RETURNING *) INSERT INTO ledger TABLE new;
SELECT differences();
DELETE FROM "Daily views" WHERE site IS NULL;
SELECT count(*) FROM "Daily views" WHERE site IS NULL;
DROP TABLE visits CASCADE;
SELECT count(*) FROM pg_class WHERE relname ~ '^(Daily|overall)';
ROLLBACK;
SQL
)"
}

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
# A snapshot must never see a rollup that differs from the rows. Division by zero ends the client.
cat >"$scratch/look.sql" <<'SQL'
SELECT rollup_compact('"Daily views"');
SELECT 1 / (differences() = 0)::int;
SQL

write() {
    PGOPTIONS='-c search_path=kit -c TimeZone=America/Lima' pgbench --no-vacuum --client=6 --random-seed=1 "$@" \
        --file="$scratch/write.sql@100" --file="$scratch/look.sql@1" original >"$scratch/pgbench" 2>&1
}

write --transactions=200 &
writers=$!
PGUSER=owner in_database original --command="SELECT FROM rollup_rebuild('overall')"
wait "$writers" || true
is "no writer fails, at any isolation level" 1200/1200 "$(sed -n 's/.*actually processed: //p' "$scratch/pgbench")"
is "the rollups equal their queries" 0 "$(differences_in original)"

# A group's parts are those that go when it is deleted.
most_parts=$(PGUSER=owner in_database original <<'SQL' | sort -n | tail -n 1
BEGIN;
CREATE FUNCTION parts_of(d date, s text, OUT count bigint) LANGUAGE plpgsql AS $$
BEGIN
    count := (SELECT sum(parts) FROM rollups);
    DELETE FROM "Daily views" WHERE day = d AND site IS NOT DISTINCT FROM s;
    count := count - (SELECT sum(parts) FROM rollups);
END $$;
CREATE TABLE keys AS SELECT day, site FROM "Daily views";
SELECT parts_of(day, site) FROM keys;
SELECT parts FROM rollups WHERE name = 'overall'::regclass;
ROLLBACK;
SQL
)
is "a group has at most a part for each writer, and one more" 'from 1 to 7' \
    "$( ((most_parts >= 1 && most_parts <= 7)) && echo 'from 1 to 7' || echo "$most_parts")"

rows=$(in_database original --command='SELECT count(*) FROM ledger')
write --time=120 &
wait_until original "count(*) > $rows + 5000 FROM ledger"
stop_server immediate
wait $! || true
start_server
is "the server had to recover" 1 "$(grep -c 'automatic recovery in progress' "$PGHOST/log")"
still_works "after the crash" original

in_database original --command='DROP PUBLICATION everything' --command='TRUNCATE january'
is "a rollup that has lost its history differs" t \
    "$(in_database original --command='BEGIN' --command="SELECT FROM rollup_rebuild('overall', true)" --command='SELECT differences() > 0')"

for copy in plain parallel via_root data; do
    createdb --owner=owner "$copy"
done
export PGUSER=owner
pg_dump original | run_psql --dbname=plain >/dev/null
still_works "a plain dump, by a user who is no superuser" plain
pg_dump --format=directory --jobs=3 --no-comments --file="$scratch/dump" original
pg_restore --exit-on-error --jobs=3 --dbname=parallel "$scratch/dump"
still_works "a parallel restore" parallel
pg_restore --exit-on-error --clean --dbname=parallel "$scratch/dump"
still_works "a restore over what is there" parallel

# In an order that a parallel restore may take: a partitioned table's triggers wait for no data.
pg_dump --format=custom --load-via-partition-root --no-comments --file="$scratch/via_root" original
pg_restore --list "$scratch/via_root" | grep ' TRIGGER kit visits ' >"$scratch/early"
pg_restore --list "$scratch/via_root" | grep -v ' TRIGGER kit visits ' >"$scratch/late"
for step in --section=pre-data "--use-list=$scratch/early"; do
    pg_restore --exit-on-error "$step" --dbname=via_root "$scratch/via_root"
done
pg_restore --exit-on-error --section=data --section=post-data --use-list="$scratch/late" --dbname=via_root "$scratch/via_root"
still_works "rows that are loaded through the partitioned table" via_root
in_database via_root --command='ALTER DATABASE via_root SET check_function_bodies = off'
still_works "later rows, with the settings of a restore" via_root

pg_restore --exit-on-error --schema-only --dbname=data "$scratch/dump"
is "the data alone is refused, since it would count twice" 1 \
    "$(pg_restore --single-transaction --data-only --dbname=data "$scratch/dump" 2>&1 | grep -c 'ERROR:  cannot load')"
export PGUSER=postgres
pg_restore --exit-on-error --data-only --disable-triggers --dbname=data "$scratch/dump"
still_works "the data alone, with triggers disabled" data

standby=$(mktemp -d "$scratch/cluster.XXXX")
pg_basebackup --pgdata="$standby/data" --write-recovery-conf --checkpoint=fast --no-sync
echo "unix_socket_directories='$standby'" >>"$standby/data/postgresql.conf"
((EUID != 0)) || chown -R nobody "$standby"
PGHOST=$standby start_server
in_database original --command='CALL visit(9, 100)'
PGHOST=$standby wait_until original "count(*) = $(in_database original --command='SELECT count(*) FROM ledger') FROM ledger"
is "a standby reads them" '0 2' \
    "$(PGHOST=$standby in_database original --command='SELECT differences()' --command='SELECT count(groups) FROM rollups' | xargs)"
is "and cannot change them" 1 \
    "$(PGHOST=$standby in_database original --command="SELECT rollup_compact('overall')" 2>&1 | grep -c 'read-only transaction')"
PGHOST=$standby stop_server fast

upgrade_cluster "$primary" "${server_bin:?}"
still_works "after pg_upgrade" original
