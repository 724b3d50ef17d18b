\echo Single rows from four clients into ten groups whose sketches are full
\ir ../rollups/setup.sql
SELECT format('CALL create_visits(%L)', name) FROM unnest('{bare, light, heavy, upserted}'::text[]) AS name \gexec
CALL create_rollups('light', 'light');
CALL create_rollups('heavy', 'heavy');
CALL fill_sketches('light', 10, 100000);
CALL fill_sketches('heavy', 10, 100000);

-- The light rollup, as one would keep it without rollup_create.
CREATE TABLE by_hand AS TABLE light_daily;
ALTER TABLE by_hand ADD PRIMARY KEY (day, site);
CREATE FUNCTION upsert() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO by_hand AS t VALUES (new.at::date, new.site, 1, hll_add(NULL, new.visitor), ddsketch_add(NULL, new.ms))
    ON CONFLICT (day, site) DO UPDATE
    SET views = t.views + 1, visitors = t.visitors || excluded.visitors, latency = t.latency || excluded.latency;
    RETURN NULL;
END $$;
CREATE TRIGGER upsert AFTER INSERT ON upserted FOR EACH ROW EXECUTE FUNCTION upsert();
\ir ../settle.sql

-- This comes first, while the rollup has no free space to use again.
SELECT rollup_bytes('heavy') AS before \gset
\set turns `test/bench/rollups/visits -s 12 heavy`
INSERT INTO turns :turns;
SELECT pg_size_pretty(:before::bigint) AS "the heavy rollup", pg_size_pretty(rollup_bytes('heavy')) AS "after 12 s with no vacuum",
       inserts AS rows, (rollup_bytes('heavy') - :before) / inserts AS "bytes more for each"
FROM turns;

TRUNCATE turns;
VACUUM;
\set turns `test/bench/rollups/visits -n :rounds -s 1 bare light heavy upserted`
INSERT INTO turns :turns;
SELECT r.source AS table, round(r.best) AS "rows a second", round(r.best / bare.best, 2) AS "/ no rollup",
       round(r.median / bare.median, 2) AS "by medians", round(r.best / upserted.best, 2) AS "/ an upsert trigger",
       round(r.wal / r.inserts) AS "WAL bytes a row"
FROM rates AS r, rates AS bare, rates AS upserted
WHERE bare.source = 'bare' AND upserted.source = 'upserted' ORDER BY r.best DESC;

TRUNCATE turns;
\set turns `test/bench/rollups/visits -l -n 3 -s 1.5 bare light heavy`
INSERT INTO turns :turns;
SELECT source AS table, round(min(p999_ms), 2) AS "slowest in 1,000, ms", round(min(longest_ms), 1) AS "slowest of the best round",
       round(max(longest_ms), 1) AS "slowest of all"
FROM turns GROUP BY source ORDER BY 2;
