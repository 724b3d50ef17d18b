\echo Single rows from four clients into ten groups of the heavy rollup, for minutes on end with default autovacuum
\ir ../rollups/setup.sql
CALL create_visits('heavy');
CALL create_rollups('heavy', 'heavy');
CALL fill_sketches('heavy', 10, 100000);
\ir ../settle.sql

CREATE VIEW sample AS SELECT now() AS at, rollup_bytes('heavy') AS bytes, sum(views) AS views FROM heavy_daily;
CREATE TABLE samples AS SELECT 0 AS n, * FROM sample;
SELECT :minutes * 12 AS samples, 'INSERT INTO samples SELECT (SELECT count(*) FROM samples), * FROM sample;' AS meanwhile \gset

ALTER SYSTEM SET autovacuum = on;
SELECT pg_reload_conf() \gset
\set turns `test/bench/rollups/visits -s 5 -x :samples -c :'meanwhile' heavy`
ALTER SYSTEM RESET autovacuum;
SELECT pg_reload_conf() \gset
INSERT INTO turns :turns;

SELECT minute, round((views - lag(views) OVER w) / extract(epoch FROM at - lag(at) OVER w)) AS "rows a second",
       pg_size_pretty(bytes) AS "the rollup at its largest"
FROM (SELECT ceil(n / 12.0) AS minute, max(at) AS at, max(bytes) AS bytes, max(views) AS views FROM samples GROUP BY 1) AS minutes
WINDOW w AS (ORDER BY minute) ORDER BY minute;
