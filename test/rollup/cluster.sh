# shellcheck shell=bash
# What the tests of rollups in test/cluster share.

# create_in_format_1 database name query: as under the catalog of 0.2.0, which has no later format.
create_in_format_1() {
    in_database "$1" --command='ALTER EXTENSION sketches DROP FUNCTION rollup_format(integer)' \
        --command="SELECT FROM rollup_create('$2', '$3')" \
        --command='ALTER EXTENSION sketches ADD FUNCTION rollup_format(integer)'
}

# The ledger keeps every row, so that the rollups can be checked once some have left the table. The kmvs
# make the groups too large to rewrite for each row.
create_original() {
    run_psql --command='CREATE ROLE owner LOGIN'
    createdb --owner=owner original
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
CALL visit(1, 2000);
CALL visit(2, 2000);
SET TimeZone = 'Asia/Tokyo';
SELECT rollup_create('"Daily views"', $$
    SELECT at::date AS day, site, count(*) AS views, avg(visitor), hll_add_agg(visitor), cms_add_agg(visitor % 100), kmv_add_agg(visitor, 512)
    FROM visits GROUP BY 1, 2 $$);
SELECT rollup_create('overall', 'SELECT count(*), max(at), kmv_add_agg(visitor, 4096), kmv_add_agg(-visitor, 4096) AS mirrored, pcsa_add_agg(visitor) FROM visits');
ALTER TABLE visits ENABLE ROW LEVEL SECURITY;
SQL
    create_in_format_1 original old_sites 'SELECT site, count(*), hll_add_agg(visitor) FROM visits GROUP BY 1'
    PGUSER=owner in_database original <<'SQL'
CREATE FUNCTION differences() RETURNS bigint LANGUAGE sql SET TimeZone = 'Asia/Tokyo' AS $$
    WITH exact AS (SELECT at::date, site, count(*), avg(visitor), hll_add_agg(visitor), cms_add_agg(visitor % 100), kmv_add_agg(visitor, 512)
                   FROM ledger GROUP BY 1, 2)
    SELECT count(*)
        + (SELECT count(*) FROM (SELECT count(*), max(at), kmv_add_agg(visitor, 4096), kmv_add_agg(-visitor, 4096), pcsa_add_agg(visitor)
                                 FROM ledger EXCEPT TABLE overall) AS t)
        + (SELECT count(*) FROM (SELECT site, count(*), hll_add_agg(visitor) FROM ledger GROUP BY 1 EXCEPT TABLE old_sites) AS t)
    FROM ((TABLE exact EXCEPT TABLE "Daily views") UNION ALL (TABLE "Daily views" EXCEPT ALL TABLE exact)) AS t
$$;
SQL
}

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
SELECT count(*) FROM pg_class WHERE relname ~ '^(Daily|overall|old_sites)';
ROLLBACK;
SQL
)"
}
