-- Writing through the inbox. A kmv of many values makes a group too large to rewrite for each row.
\i test/rollup/setup.sql
\i test/rollup/storage.sql

-- A single row is aggregated without the executor. Some of these start a group, and some are NULL.
CREATE TABLE visits AS SELECT * FROM traffic(1, 6000);
SELECT rollup_create('exact', $$
    SELECT site, kmv_add_agg(at, 4096) AS ballast, count(visitor) AS known, count(*) FILTER (WHERE ms > 50) AS slow,
           sum(visitor::int2) AS s2, sum(visitor) AS s8, sum(ms) AS sf, sum(ms::real) AS sr, sum(ms::numeric) AS sn,
           sum(visitor * interval '1 s') AS si, sum(ms) FILTER (WHERE ms < 0) AS s0,
           avg(visitor::int) AS a4, avg(visitor) FILTER (WHERE ms > 50) AS a8, avg(ms) AS af, avg(ms::real) AS ar,
           avg(ms::numeric) AS an, avg(visitor * interval '1 s') AS ai, min(at) AS first, max(url) AS url,
           min(url COLLATE "C") AS c, max(ARRAY[visitor]) AS arr, bool_and(ms > 0) AS always, bool_or(visitor = 17) AS ever,
           hll_cardinality(hll_add_agg(url)) AS urls
    FROM visits WHERE url IS DISTINCT FROM '/health' GROUP BY 1 $$);
SELECT rollup_create('overall', 'SELECT count(*), max(ARRAY[ms]), kmv_add_agg(at, 4096), ddsketch_add_agg(ms) FROM visits WHERE ms > 1');
CREATE VIEW state AS SELECT name, differences(name), (storage_of(name)).waiting > 0 FROM rollups ORDER BY name::text;
CALL one_by_one('visits', 'SELECT * FROM traffic(6001, 6100)');
CALL one_by_one('visits', $$SELECT NULL, site, NULL, NULL, NULL FROM unnest('{blog, nulls, nulls, late}'::text[]) AS site$$);
INSERT INTO visits VALUES ('2025-01-01', 'late', 17, '/', -1);
INSERT INTO visits VALUES ('2025-01-02', 'alone', 3, '/', 60);
TABLE state;
INSERT INTO visits SELECT * FROM traffic(6101, 6110);
TABLE state;
-- A large statement folds, and so does a compaction.
INSERT INTO visits SELECT * FROM traffic(7000, 13000);
TABLE state;
CALL one_by_one('visits', 'SELECT * FROM traffic(6111, 6120)');
TABLE state;
SELECT rollup_compact('exact'), rollup_compact('overall');
TABLE state;

-- The same for every aggregate of every type that merges. The rows are few enough for their order not
-- to matter, but to kll, which is compared by its answers.
CREATE TABLE small (g int, v bigint, ballast int);
CREATE TABLE merging AS
SELECT DISTINCT 'of_' || proname AS name, proname,
       CASE WHEN prorettype = 'kll'::regtype THEN 'kll_quantile(%s, 0.3)' ELSE '%s' END AS answer,
       CASE WHEN proname ~ '_add_agg$' THEN 'v' WHEN proname ~ '_weighted_agg$' THEN 'v, nullif(v % 4, 0)'
            ELSE format('%1$s_add(%1$s_add(NULL, 1::bigint), v %% 4)', prorettype::regtype) END AS arguments
FROM functions
WHERE prokind = 'a' AND proname ~ '_agg$' AND prorettype::regtype::text IN (TABLE sketch_types) AND proname !~ '^cuckoo';
INSERT INTO small SELECT 0, CASE WHEN i < 4 THEN i END, i FROM generate_series(1, 3000) AS i;
SELECT count(rollup_create(name, format('SELECT g, kmv_add_agg(ballast, 4096) AS ballast, %s FROM small GROUP BY 1',
    format(answer, format('%s(%s) FILTER (WHERE v IS DISTINCT FROM 5 AND (v > 0 OR ballast IS NULL))', proname, arguments))))) > 30
FROM merging;
CALL one_by_one('small', 'VALUES (0, 4, NULL), (0, 5, NULL), (0, NULL, NULL), (0, 6, NULL), (1, 5, NULL), (2, NULL, NULL), (3, 7, NULL)');
INSERT INTO small VALUES (0, 7), (0, 8);
-- differences() would list all the rollups for each.
CREATE FUNCTION is_exact(name text) RETURNS boolean
RETURN outcome(format('SELECT array_agg(t::text ORDER BY g) = (SELECT array_agg(q::text ORDER BY g) FROM %s_query AS q) FROM %1$s AS t', name)) = 'true';
SELECT name FROM merging WHERE (storage_of(name)).waiting = 0 OR NOT is_exact(name) ORDER BY 1;
INSERT INTO small SELECT 0, NULL, generate_series(3001, 7000);
SELECT name FROM merging WHERE (storage_of(name)).waiting > 0 OR NOT is_exact(name) ORDER BY 1;
SELECT count(rollup_drop(name)) > 30 FROM merging;

-- A group is folded at 32 parts, or sooner if the small ones add up to half of the largest: in group
-- 2, which has 2,700 values, that is at the fifth part of 300.
CREATE TABLE items AS SELECT 1 AS g, generate_series(1, 30000) AS item UNION ALL SELECT 2, generate_series(1, 2700);
SELECT rollup_create('kept', 'SELECT g, count(*), kmv_add_agg(item, 65536) FROM items GROUP BY 1');
CREATE FUNCTION parts_after_adding(g int, first int, count int) RETURNS bigint LANGUAGE sql AS $$
    INSERT INTO items SELECT g, generate_series(first, first + count - 1);
    SELECT parts FROM kept_groups WHERE key_1 = g;
$$;
SELECT string_agg(parts_after_adding(1, -300 * i, 300)::text, ' ') FROM generate_series(1, 34) AS i;
SELECT string_agg(parts_after_adding(2, -300 * i, 300)::text, ' ') FROM generate_series(1, 6) AS i;
-- Single rows share parts.
SELECT FROM rollup_compact('kept');
SELECT max(parts_after_adding(1, 30000 + i, 1)) BETWEEN 3 AND 20 FROM generate_series(1, 200) AS i;
SELECT differences('kept');

-- A value that cannot merge fails its own statement, whether it meets the settled part or the inbox.
CREATE TABLE filters (g int, ballast int, seen bloom, weight bigint, f float8);
INSERT INTO filters SELECT i % 6, i FROM generate_series(1, 6000) AS i;
INSERT INTO filters VALUES (0, NULL, bloom_add(bloom_empty(100), 1), 9e18, 1e308);
SELECT rollup_create('seen', $$
    SELECT g, kmv_add_agg(ballast, 1024), bloom_union_agg(seen), topk_add_weighted_agg(g, weight), sum(f), avg(f), count(*)
    FROM filters GROUP BY 1 $$);
INSERT INTO filters VALUES (1, NULL, bloom_add(bloom_empty(100), 1), 9e18, 1e308);
SELECT g, attempt(format('INSERT INTO filters (g, %s) VALUES %s', name, rows))
FROM generate_series(0, 1) AS g,
     (VALUES ('seen', 'bloom_add(bloom_empty(5000), 1)'), ('weight', '9e18'), ('f', '1e308')) AS bad(name, value),
     format('(%s, %s)', g, value) AS one, unnest(ARRAY[one, one || ', (2, NULL)']) AS rows
ORDER BY 1, 2;
SELECT storage_of('seen'), sum(count) FROM seen;

-- Also behind many dead versions of a newer part. With this index, each has an entry in the group's too.
BEGIN;
CREATE INDEX ON seen_parts (rows);
INSERT INTO filters SELECT 2, generate_series(-300, -1), bloom_add(bloom_empty(100), 1);
CALL one_by_one('filters', 'SELECT 2, NULL, NULL, NULL, NULL FROM generate_series(1, 200)');
SELECT left(attempt('INSERT INTO filters (g, seen) VALUES (2, bloom_add(bloom_empty(5000), 1))'), 5);
ROLLBACK;

-- An insert folds a group that has waited for a minute. A new session does so at once.
CREATE VIEW waiting AS SELECT string_agg(key_1::text, ' ' ORDER BY key_1) FROM seen_parts WHERE waiting_since IS NOT NULL;
CREATE TABLE before AS TABLE seen;
INSERT INTO filters VALUES (2, -1), (3, -1);
UPDATE seen_parts SET waiting_since = waiting_since - interval '1 hour' WHERE key_1 IN (1, 2);
\connect
SET search_path = rolled, public;
INSERT INTO filters VALUES (5, -1);
TABLE waiting;
SELECT count(*) FROM (TABLE before INTERSECT TABLE seen) AS t;
SELECT sum(count) = (SELECT count(*) FROM filters) FROM seen;

-- Concurrent writers could have left parts that do not merge. They go to the back, and fail nobody else.
INSERT INTO filters (g, seen) VALUES (4, bloom_add(bloom_empty(5000), 1));
UPDATE seen_parts SET key_1 = 0, waiting_since = waiting_since - interval '2 hours' WHERE key_1 = 4 AND waiting_since IS NOT NULL;
UPDATE seen_parts SET waiting_since = waiting_since - interval '1 hour' WHERE key_1 = 3;
\connect
SET search_path = rolled, public;
INSERT INTO filters VALUES (2, -2);
TABLE waiting;
SELECT count(*) FROM seen_parts WHERE waiting_since < now() - interval '30 minutes';
SELECT sum(count) = (SELECT count(*) FROM filters), attempt('SELECT count(bloom_union_agg) FROM seen') FROM seen;

-- An aggregate that appears twice is stored once.
SELECT rollup_create('twice', $$
    SELECT g, hll_add_agg(item), hll_cardinality(hll_add_agg(item)), sum(item), avg(item), sum(item) + 1 AS more FROM items GROUP BY 1 $$);
INSERT INTO items VALUES (1, 0);
SELECT count(*) FILTER (WHERE atttypid = 'hll'::regtype), differences('twice') FROM pg_attribute WHERE attrelid = 'twice_parts'::regclass;

-- An index has at most 32 columns, of which format 2 takes one.
SELECT count(rollup_create('keys_' || n, format('SELECT %s, count(*) FROM items WHERE item < 9 AND item > 0 GROUP BY %s', keys, places)))
FROM generate_series(31, 32) AS n,
     LATERAL (SELECT string_agg(format('item + %s AS k%1$s', i), ', '), string_agg(i::text, ', ') FROM generate_series(1, n) AS i) AS t(keys, places);
INSERT INTO items VALUES (1, 1);
INSERT INTO items VALUES (1, 1), (1, 2);
SELECT name, format, differences(name), attempt(format('SELECT rollup_upgrade(%L)', name)) FROM rollups WHERE name::text ~ '^keys' ORDER BY name::text;

-- An UPDATE of a column that no rollup reads spools nothing, where one of another column does.
CREATE TABLE plain (day int, visitor int, note text);
CREATE TABLE split (LIKE plain) PARTITION BY LIST (day);
CREATE TABLE first PARTITION OF split FOR VALUES IN (0);
CREATE TABLE rest PARTITION OF split DEFAULT;
INSERT INTO plain SELECT i % 2, i FROM generate_series(1, 5000) AS i;
INSERT INTO split TABLE plain;
SELECT count(rollup_create(t || '_days', 'SELECT day, max(visitor) FROM ' || t || ' GROUP BY 1')) FROM unnest('{plain, split}'::text[]) AS t;
SET work_mem = 64;
SET temp_file_limit = 0;
SELECT t, left(attempt(format('UPDATE %s SET note = 1, visitor = visitor', t)), 5), left(attempt(format('UPDATE %s SET visitor = 0', t)), 5)
FROM unnest('{plain, split, rest}'::text[]) AS t;
RESET temp_file_limit;
RESET work_mem;

-- A table's rollups share some triggers, which go with the last of them.
SET client_min_messages = error;
CREATE VIEW triggers AS SELECT count(*) FROM pg_trigger WHERE tgrelid IN ('split'::regclass, 'first'::regclass, 'rest'::regclass);
CREATE TABLE of_one AS TABLE triggers;
CREATE FUNCTION dropping(way text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    outcome text;
BEGIN
    CREATE SCHEMA a;
    CREATE SCHEMA b;
    PERFORM rollup_create(s || '.r', 'SELECT day, max(visitor) FROM split GROUP BY 1') FROM unnest('{a, b}'::text[]) AS s;
    PERFORM rollup_drop('split_days');
    EXECUTE format(way, 'a');
    -- The rebuild would be refused if the move had gone unseen.
    UPDATE split SET day = 1 - day WHERE visitor = 1;
    outcome := (TABLE triggers) = (TABLE of_one) AND (SELECT problem IS NULL FROM rollups WHERE name = 'b.r'::text::regclass);
    PERFORM rollup_rebuild('b.r'::text);
    EXECUTE format(way, 'b');
    RAISE '% %', outcome, (TABLE triggers);
EXCEPTION WHEN raise_exception THEN
    RETURN SQLERRM;
END $$;
SELECT way, dropping(way) FROM unnest(ARRAY[
    $$SELECT rollup_drop('%s.r')$$, 'DROP VIEW %s.r CASCADE', 'DROP TABLE %s.r_parts CASCADE', 'DROP VIEW %s.r_query CASCADE',
    'DROP SCHEMA %s CASCADE']) AS way;
DROP VIEW triggers;
ALTER TABLE split DETACH PARTITION rest;
ALTER TABLE split DROP visitor CASCADE;
SELECT count(*) FROM pg_trigger WHERE tgrelid IN ('split'::regclass, 'first'::regclass, 'rest'::regclass);
:tear_down;
