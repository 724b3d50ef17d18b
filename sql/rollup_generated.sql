-- Generated columns, which PostgreSQL leaves out of a transition table if a partition numbers its columns otherwise.
\i test/rollup/setup.sql
CREATE ROLE regress_rollup_owner;
SET ROLE regress_rollup_owner;
SET client_min_messages = warning;
\set w 'w int GENERATED ALWAYS AS (v * 2) STORED'
\set label 'label text GENERATED ALWAYS AS (repeat(''x'', v % 3)) STORED'
CREATE TABLE readings (gone int, day int, v int, :w, :label) PARTITION BY LIST (day);
CREATE TABLE alike PARTITION OF readings FOR VALUES IN (1);
ALTER TABLE readings DROP gone;
CREATE TABLE renumbered PARTITION OF readings FOR VALUES IN (2);
CREATE TABLE reordered (:label, :w, v int, day int);
ALTER TABLE readings ATTACH PARTITION reordered FOR VALUES IN (3);
CREATE TABLE middle (v int, :label, day int, :w) PARTITION BY RANGE (v);
CREATE TABLE low PARTITION OF middle FOR VALUES FROM (0) TO (10);
CREATE TABLE high (:w, day int, :label, v int);
ALTER TABLE middle ATTACH PARTITION high DEFAULT;
ALTER TABLE readings ATTACH PARTITION middle FOR VALUES IN (4);

SELECT rollup_create('as_input', 'SELECT day, sum(w), max(label), hll_add_agg(w) FROM readings GROUP BY 1'),
       rollup_create('as_key', 'SELECT w, label, count(*) FROM readings GROUP BY 1, 2'),
       rollup_create('in_where', 'SELECT day, count(*) FROM readings WHERE w > 8 GROUP BY 1');
-- Each check starts the next case afresh.
CREATE FUNCTION wrong() RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    names text := (SELECT string_agg(name::text, ' ' ORDER BY name::text) FROM rollups WHERE differences(name) > 0);
BEGIN
    PERFORM rollup_rebuild(name, true) FROM rollups;
    RETURN coalesce(names, 'none');
END $$;

INSERT INTO readings VALUES (1, 5);
SELECT wrong();
INSERT INTO readings VALUES (2, 5);
SELECT day, sum FROM as_input ORDER BY 1;
SELECT wrong();
INSERT INTO readings VALUES (3, 5);
SELECT wrong();
INSERT INTO readings VALUES (4, 5), (4, 15);
SELECT wrong();
INSERT INTO readings SELECT 1 + i % 4, nullif(i % 23, 0) FROM generate_series(1, 2000) AS i;
SELECT wrong();
COPY readings (day, v) FROM STDIN (FORMAT csv);
1,7
2,7
3,7
4,7
4,17
2,
\.
SELECT wrong();
INSERT INTO middle (day, v) VALUES (4, 6), (4, 16);
SELECT wrong();
INSERT INTO high (day, v) VALUES (4, 16);
SELECT wrong();
MERGE INTO readings USING (VALUES (2), (3), (4)) AS t(d) ON false WHEN NOT MATCHED THEN INSERT VALUES (d, 8);
SELECT wrong();
CREATE TABLE late (:w, :label, day int, v int);
INSERT INTO late (day, v) VALUES (5, 5), (5, 6);
ALTER TABLE readings ATTACH PARTITION late FOR VALUES IN (5);
SELECT wrong();

-- An update that changes nothing that is read is no misuse.
SET sketches.on_misuse = error;
SELECT attempt('UPDATE readings SET v = v');

-- After others, also ones that move rows, a rebuild loses nothing.
SET sketches.on_misuse = ignore;
CREATE FUNCTION rebuilds() RETURNS text BEGIN ATOMIC
    SELECT string_agg(left(attempt(format('SELECT rollup_rebuild(%L)', name)), 5), ' ' ORDER BY name::text) FROM rollups;
END;
UPDATE readings SET v = v + 1 WHERE day = 3;
SELECT rebuilds(), wrong();
UPDATE readings SET day = 1 + day % 5;
SELECT rebuilds(), wrong();
UPDATE readings SET day = 1 + day % 5, v = v + 3;
SELECT rebuilds(), wrong();
UPDATE middle SET v = 30 - v;
SELECT rebuilds(), wrong();
DROP TABLE readings CASCADE;

-- A partition may have its own expression: in PostgreSQL 15 if its parent has none, and later if it has one.
SELECT CASE WHEN :SERVER_VERSION_NUM < 160000 THEN 'w int' ELSE :'w' END AS parent_w \gset
CREATE TABLE readings (day int, v int, :parent_w) PARTITION BY LIST (day);
CREATE TABLE inheriting PARTITION OF readings FOR VALUES IN (1);
CREATE TABLE tripled (day int, v int, w int GENERATED ALWAYS AS (v * 3) STORED);
ALTER TABLE readings ATTACH PARTITION tripled FOR VALUES IN (2);
CREATE TABLE negated (w int GENERATED ALWAYS AS (-v) STORED, v int, day int);
ALTER TABLE readings ATTACH PARTITION negated FOR VALUES IN (3);
SELECT rollup_create('as_input', 'SELECT day, sum(w) FROM readings GROUP BY 1'),
       rollup_create('as_key', 'SELECT w, count(*) FROM readings GROUP BY 1');
INSERT INTO readings VALUES (1, 4), (2, 5), (3, 6);
SELECT * FROM as_input WHERE day > 1 ORDER BY 1;
SELECT wrong();
UPDATE readings SET day = 1 + day % 3;
SELECT rebuilds(), wrong();
:tear_down;
DROP ROLE regress_rollup_owner;
