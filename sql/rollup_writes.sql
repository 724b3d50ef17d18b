-- Each way in counts a row once, and history stays.
\i test/rollup/setup.sql
CREATE TABLE visits (at timestamptz, site text, visitor bigint, url text, ms float8, UNIQUE (at));
INSERT INTO visits SELECT * FROM traffic(1, 100);
SELECT rollup_create('daily', :'daily');

COPY visits FROM STDIN (FORMAT csv);
2026-03-01 10:00+00,blog,1,/a,1
2026-03-01 11:00+00,,2,/a,1
\.
INSERT INTO visits SELECT * FROM traffic(90, 110) ON CONFLICT DO NOTHING;
INSERT INTO visits SELECT * FROM traffic(100, 120) ON CONFLICT (at) DO UPDATE SET ms = 0;
MERGE INTO visits USING traffic(110, 130) AS t ON visits.at = t.at
WHEN MATCHED THEN UPDATE SET ms = 1 WHEN NOT MATCHED THEN INSERT VALUES (t.*);
WITH a AS (INSERT INTO visits SELECT * FROM traffic(131, 140)) INSERT INTO visits SELECT * FROM traffic(141, 150);
CREATE VIEW door AS TABLE visits;
INSERT INTO door SELECT * FROM traffic(151, 160);
SELECT count(*), differences('daily') FROM visits;

-- Transactions and savepoints.
BEGIN;
INSERT INTO visits SELECT * FROM traffic(161, 170);
SELECT differences('daily');
SAVEPOINT s;
INSERT INTO visits SELECT * FROM traffic(171, 400);
ROLLBACK TO s;
INSERT INTO visits SELECT * FROM traffic(171, 180);
COMMIT;
BEGIN;
INSERT INTO visits SELECT * FROM traffic(181, 190);
ROLLBACK;
DO $$ BEGIN FOR i IN 181..1000 LOOP INSERT INTO visits SELECT * FROM traffic(i, i); END LOOP; END $$;
SELECT groups, parts, differences(name) FROM rollups;
SELECT attempt($$WITH t AS (INSERT INTO visits SELECT * FROM traffic(2000, 2001) RETURNING 1) SELECT rollup_rebuild('daily') FROM t$$);

-- An update warns if it changes what the query reads, and then a rebuild loses nothing.
UPDATE visits SET ms = 5, site = site;
SELECT differences('daily');
UPDATE visits SET site = 'news' WHERE site = 'blog';
UPDATE visits SET url = '/health' WHERE visitor < 100;
SELECT count(*) FROM daily WHERE site = 'news';
SET sketches.on_misuse = error;
SELECT attempt('UPDATE visits SET visitor = 0');
SET sketches.on_misuse = ignore;
UPDATE visits SET at = at + interval '1 year' WHERE visitor > 900;
RESET sketches.on_misuse;
SELECT rollup_rebuild('daily');
SELECT differences('daily');

-- History.
CREATE TABLE everything AS TABLE visits;
DELETE FROM visits WHERE url = '/health';
SELECT rollup_rebuild('daily');
DELETE FROM visits WHERE at < '2026-01-02' AND site = 'shop';
SELECT differences('daily', 'everything');
SELECT rollup_rebuild('daily');
\set QUIET off
DELETE FROM daily WHERE day < '2026-01-02';
DELETE FROM daily WHERE site IS NULL AND views > 1;
\set QUIET on
SELECT day, site, views FROM daily WHERE day < '2026-01-03' OR site IS NULL AND views > 1 ORDER BY 1, 2;
SELECT rollup_rebuild('daily');
TRUNCATE visits;
SELECT sum(views) FROM daily;
SELECT attempt($$SELECT rollup_rebuild('daily')$$);
SELECT rollup_rebuild('daily', allow_loss => true);
SELECT count(*) FROM daily;
SELECT rollup_create('overall', 'SELECT count(*) FROM visits');
INSERT INTO visits SELECT * FROM traffic(1, 10);
DELETE FROM overall;
INSERT INTO visits SELECT * FROM traffic(11, 13);
TABLE overall;
SELECT left(attempt(statement), 5) FROM unnest(ARRAY['INSERT INTO overall VALUES (1)', 'UPDATE overall SET count = 1',
                                                     'INSERT INTO overall_parts VALUES (1, 1, 0)']) AS statement;
TABLE overall;

-- A DELETE that matches far more groups than it seems to must not compare each with all the others.
CREATE TABLE cells AS SELECT i / 10 AS x, i % 10 AS y, (i % 2)::bit AS unhashable FROM generate_series(1, 5000) AS i;
SELECT rollup_create('by_cell', 'SELECT x, y, unhashable, count(*) FROM cells GROUP BY 1, 2, 3');
ANALYZE by_cell_parts;
SELECT plan_of('DELETE FROM by_cell WHERE y = 4 AND x % 2 = 0 AND count = 1') ~ '"Rows Removed by Join Filter": [1-9]';
SELECT differences('by_cell', '(SELECT * FROM cells WHERE y <> 4 OR x % 2 <> 0)');

-- An error in a sketch fails the statement, and changes nothing.
CREATE TABLE filters (day date, site text, seen bloom, weight bigint);
SELECT rollup_create('seen', 'SELECT day, site, bloom_union_agg(seen), cms_add_weighted_agg(site, weight), count(*) FROM filters GROUP BY 1, 2');
INSERT INTO filters VALUES ('2026-01-01', NULL, bloom_add(bloom_empty(100), 1), 1),
                           ('2026-01-02', 'blog', bloom_add(bloom_empty(5000), 1), 1);
SELECT attempt($$INSERT INTO filters VALUES ('2026-01-03', 'blog', NULL, -1)$$);
SELECT attempt($$INSERT INTO filters VALUES ('2026-01-01', NULL, bloom_add(bloom_empty(5000), 1), 1)$$);
SELECT count(*), differences('seen') FROM filters;

-- Concurrent writers could have left such parts.
UPDATE seen_parts SET key_1 = '2026-01-01', key_2 = NULL, waiting_since = key_1;
SELECT attempt('SELECT bloom_union_agg FROM seen');
SELECT attempt($$SELECT rollup_compact('seen')$$);
SELECT groups, parts FROM rollups WHERE name = 'seen'::regclass;
DELETE FROM seen WHERE day = '2026-01-01';
SELECT groups, parts FROM rollups WHERE name = 'seen'::regclass;

-- Parts that can merge do so for the reader, and for good in a compaction.
INSERT INTO visits SELECT * FROM traffic(14, 300);
UPDATE daily_parts SET key_1 = '2026-01-01', waiting_since = coalesce(waiting_since, key_1);
SELECT rollup_create('by_site', $$SELECT site, count(*), hll_add_agg(visitor) FROM visits WHERE url <> '/health' GROUP BY 1$$);
CREATE VIEW agreement AS
SELECT groups, parts, (SELECT count(*) FROM (SELECT site, views, visitors FROM daily INTERSECT TABLE by_site) AS t)
FROM rollups WHERE name = 'daily'::regclass;
TABLE agreement;
SELECT rollup_compact('daily');
TABLE agreement;

-- Keys that are equal without being the same bytes, and parts that are too large for a page.
CREATE TABLE prices (price numeric, item int);
SELECT rollup_create('by_price', 'SELECT price, hll_add_agg(item, 16) FROM prices GROUP BY 1');
INSERT INTO prices SELECT 1.0, generate_series(1, 50000);
INSERT INTO prices SELECT 1.00, generate_series(40000, 90000);
SELECT groups, parts, (SELECT hll_add_agg FROM by_price) = (SELECT hll_add_agg(item, 16) FROM prices)
FROM rollups WHERE name = 'by_price'::regclass;
:tear_down;
