\i test/rollup/setup.sql
SET client_min_messages = warning;
CREATE TABLE visits (at timestamptz, site varchar(5), visitor int, bytes int, price numeric(4, 1), shard int2) PARTITION BY RANGE (at);
CREATE TABLE early PARTITION OF visits FOR VALUES FROM (MINVALUE) TO ('2026-01-02');
CREATE TABLE late PARTITION OF visits DEFAULT;
INSERT INTO visits SELECT at, site, visitor, ms, ms, visitor % 2 FROM traffic(0, 431);
CREATE TABLE ledger AS SELECT at::timestamptz, site::text, visitor::bigint, bytes::bigint, price::numeric, shard::bigint FROM visits;
SELECT rollup_define('daily', $$
    SELECT at::date AS day, site, shard, count(*) AS views, sum(bytes) AS bytes, avg(bytes), stddev(bytes), max(visitor), sum(price) AS price,
           hll_add_agg(visitor) AS visitors, cms_add_agg(visitor % 10) AS digits, kmv_add_agg(site) AS sites
    FROM visits WHERE site IN ('blog', 'shop', 'a long name') AND bytes >= 0 GROUP BY 1, 2, 3 $$, true);
SELECT rollup_create('total', 'SELECT sum(bytes) FROM visits');
CREATE VIEW report AS SELECT sum(views) FROM daily;
CREATE INDEX by_shard ON daily_parts (key_3);
TRUNCATE early;

-- Every group keeps its values, and merges with rows that only the wider types can hold.
ALTER TABLE visits ALTER site TYPE varchar(200), ALTER visitor TYPE bigint, ALTER price TYPE numeric(9, 1);
ALTER TABLE visits ALTER COLUMN bytes TYPE bigint USING "bytes"::bigint, ALTER shard TYPE int;
ALTER TABLE visits ALTER site TYPE text;
WITH new AS (INSERT INTO visits SELECT at, CASE WHEN ms < 9 THEN 'a long name' ELSE site END, visitor << 33 * (ms < 50)::int, 5e9 * ms, ms * 1000, visitor % 2
             FROM traffic(0, 431) RETURNING *)
INSERT INTO ledger TABLE new;
SELECT name, differences(name, 'ledger'), problem, follow_changes FROM rollups ORDER BY name::text;
SELECT string_agg(format_type(atttypid, atttypmod), ', ' ORDER BY attnum) FROM pg_attribute WHERE attrelid = 'daily'::regclass;
SELECT (TABLE report) = sum(views), pg_get_indexdef('by_shard'::regclass) FROM daily;

-- Whole groups are still whole, and the others are not. The columns are protected again.
SELECT rollup_recount('daily', $$day > '2026-01-01'$$), attempt($$SELECT rollup_recount('daily', 'true')$$);
DELETE FROM visits WHERE at > '2026-01-03' AND visitor > 1e9;
DELETE FROM ledger WHERE at > '2026-01-03' AND visitor > 1e9;
SELECT differences('daily', 'ledger'), left(attempt('ALTER TABLE visits DROP visitor'), 5);

-- Anything that could change a value is refused, and leaves the rollup as it was.
SELECT attempt('ALTER TABLE visits ALTER ' || change) FROM unnest(ARRAY[
    'site TYPE varchar(300)', 'site TYPE text COLLATE "POSIX"', 'visitor TYPE int', 'visitor TYPE numeric', 'price TYPE numeric(12, 2)',
    'shard TYPE bigint USING shard + 1']) AS change;
CREATE VIEW shards AS SELECT shard FROM daily;
SELECT attempt('ALTER TABLE visits ALTER shard TYPE bigint');
DROP VIEW shards;
SELECT rollup_create('hashed', 'SELECT hll_add_agg(hll_hash_any(shard)) FROM visits');
SELECT attempt('ALTER TABLE visits ALTER shard TYPE bigint');
SELECT rollup_drop('hashed');
\i test/rollup/tampering.sql
SELECT create_in_format_1('old', 'SELECT max(shard) FROM visits');
SELECT attempt('ALTER TABLE visits ALTER shard TYPE bigint');
SELECT count(problem), differences('daily', 'ledger') FROM rollups;

-- SQL that is written out and read again keeps its constants, whatever the session's settings.
CREATE TABLE tagged (tags text[], share float8, v int);
INSERT INTO tagged VALUES ('{NULL,x}', 0.30000000000000004, 1);
SELECT rollup_create('of_tag', $$SELECT share, sum(v) AS total FROM tagged WHERE tags = '{NULL,x}' GROUP BY 1$$);
CREATE VIEW constants AS SELECT '{NULL,x}'::text[] = tags AND '0.30000000000000004'::float8 = of_tag.share AS are_kept FROM of_tag, tagged LIMIT 1;
SET array_nulls = off;
SET extra_float_digits = -5;
ALTER TABLE tagged ALTER v TYPE bigint;
RESET array_nulls;
INSERT INTO tagged TABLE tagged;
SELECT total FROM of_tag;
SET array_nulls = off;
SELECT rollup_define('of_tag', $$SELECT sum(v) AS total, share FROM tagged GROUP BY 2$$);
RESET array_nulls;
RESET extra_float_digits;
TABLE constants;

:tear_down;
