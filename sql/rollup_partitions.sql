-- Partitions: written directly, made or attached later, detached, and rows that move between them.
\i test/rollup/setup.sql
CREATE TABLE visits (at timestamptz, site text, visitor bigint, url text, ms float8) PARTITION BY RANGE (at);
CREATE TABLE day_1 PARTITION OF visits FOR VALUES FROM ('2026-01-01') TO ('2026-01-02');
CREATE TABLE day_2 PARTITION OF visits FOR VALUES FROM ('2026-01-02') TO ('2026-01-03') PARTITION BY RANGE (ms);
CREATE TABLE day_2_fast (gone int, ms float8, url text, visitor bigint, site text, at timestamptz);
ALTER TABLE day_2_fast DROP gone;
ALTER TABLE day_2 ATTACH PARTITION day_2_fast FOR VALUES FROM (0) TO (50);
CREATE TABLE day_2_slow PARTITION OF day_2 DEFAULT;
INSERT INTO visits SELECT * FROM traffic(0, 287);
SELECT rollup_create('daily', :'daily');

INSERT INTO visits SELECT * FROM traffic(100, 200);
INSERT INTO day_1 SELECT * FROM traffic(1, 50);
INSERT INTO day_2 SELECT * FROM traffic(150, 200);
COPY day_2_fast FROM STDIN (FORMAT csv);
1,/a,7,blog,2026-01-02 10:00+00
\.
SELECT count(*), differences('daily') FROM visits;

CREATE TABLE day_3 PARTITION OF visits FOR VALUES FROM ('2026-01-03') TO ('2026-01-04');
INSERT INTO day_3 SELECT * FROM traffic(288, 300);
CREATE SCHEMA rolled_later CREATE TABLE day_4 PARTITION OF rolled.visits FOR VALUES FROM ('2026-01-04') TO ('2026-01-05');
INSERT INTO rolled_later.day_4 SELECT * FROM traffic(432, 440);
CREATE TABLE day_5 (LIKE day_2_fast) PARTITION BY LIST (site);
CREATE TABLE day_5_blog PARTITION OF day_5 FOR VALUES IN ('blog');
INSERT INTO day_5 SELECT ms, url, visitor, site, at FROM traffic(576, 700) WHERE site = 'blog';
ALTER TABLE visits ATTACH PARTITION day_5 FOR VALUES FROM ('2026-01-05') TO ('2026-01-06');
CREATE TABLE day_5_rest AS SELECT * FROM traffic(576, 700) WHERE site = 'shop';
ALTER TABLE day_5 ATTACH PARTITION day_5_rest DEFAULT;
INSERT INTO day_5_rest SELECT * FROM traffic(576, 700) WHERE site IS NULL;
CREATE TABLE IF NOT EXISTS day_3 PARTITION OF visits DEFAULT;
SELECT count(*), differences('daily') FROM visits;

-- A move is no new row. It warns only if it changes what the query reads.
UPDATE visits SET ms = 99 - ms;
UPDATE day_2 SET ms = 99 - ms;
SELECT differences('daily');
-- So does an update of a partition whose columns are in another order.
SET sketches.on_misuse = error;
SELECT change, left(attempt('UPDATE day_2_fast SET ' || change), 5)
FROM unnest(ARRAY['ms = ms / 2', $$site = 'news'$$, $$at = '2026-01-02'$$]) AS change;
RESET sketches.on_misuse;
CREATE TABLE everything AS TABLE visits;
UPDATE visits SET at = at + interval '1 day' WHERE at < '2026-01-02';
SELECT differences('daily', 'everything');
SELECT rollup_rebuild('daily');

-- PostgreSQL shows a row that MERGE moves as inserted.
CREATE TABLE before AS TABLE visits;
SELECT attempt($$MERGE INTO visits USING (VALUES (7), (-1)) AS t(v) ON visitor = v
                 WHEN MATCHED THEN UPDATE SET at = '2026-01-03' WHEN NOT MATCHED THEN INSERT VALUES ('2026-01-03', 'blog', v, '/')$$);
BEGIN;
MERGE INTO visits USING (VALUES (7)) AS t(v) ON visitor = v WHEN MATCHED THEN UPDATE SET at = '2026-01-03';
SELECT differences('daily', 'before');
INSERT INTO visits SELECT * FROM traffic(1, 1);
ROLLBACK;

-- A partition that goes leaves its history, and one that comes back is not counted twice.
DROP TABLE day_3;
DROP SCHEMA rolled_later CASCADE;
ALTER TABLE visits DETACH PARTITION day_2;
INSERT INTO day_2_slow SELECT * FROM traffic(150, 200) WHERE ms >= 50;
UPDATE day_2 SET site = 'news';
SELECT differences('daily', 'before');
\set attach 'ALTER TABLE visits ATTACH PARTITION day_2 FOR VALUES FROM (''2026-01-02'') TO (''2026-01-03'')'
:attach;
SELECT left(attempt($$SELECT rollup_rebuild('daily')$$), 5);
SET client_min_messages = warning;
SELECT rollup_rebuild('daily', true);
:attach;
SELECT differences('daily');

-- What would hide rows from a rollup is refused.
CREATE FOREIGN DATA WRAPPER rolled_wrapper;
CREATE SERVER rolled_server FOREIGN DATA WRAPPER rolled_wrapper;
CREATE TABLE plain (LIKE visits);
CREATE TABLE other (LIKE visits);
SELECT rollup_create('of_plain', 'SELECT count(*) FROM plain');
SELECT attempt(statement) FROM unnest(ARRAY[
    'CREATE FOREIGN TABLE far PARTITION OF visits DEFAULT SERVER rolled_server',
    'ALTER TABLE visits ATTACH PARTITION plain DEFAULT', 'CREATE TABLE heir () INHERITS (plain)',
    'ALTER TABLE other INHERIT plain', 'ALTER TABLE plain INHERIT other',
    $$SELECT rollup_create('refused', 'SELECT count(*) FROM day_1')$$,
    $$SELECT rollup_create('refused', 'SELECT count(*) FROM ONLY visits')$$]) AS statement;
CREATE TABLE spread (LIKE visits) PARTITION BY LIST (site);
CREATE FOREIGN TABLE far PARTITION OF spread DEFAULT SERVER rolled_server;
SELECT left(attempt($$SELECT rollup_create('refused', 'SELECT count(*) FROM spread')$$), 5);
DROP TABLE spread;
DROP FOREIGN DATA WRAPPER rolled_wrapper CASCADE;

ALTER TABLE visits DETACH PARTITION day_1 CONCURRENTLY;
SELECT rollup_drop('daily'), rollup_drop('of_plain');
SELECT string_agg(relname, ' ') FROM leftovers;
:tear_down;
