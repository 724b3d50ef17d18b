-- SET EXPRESSION rewrites a column as an UPDATE would, but fires no trigger. It came with PostgreSQL 17.
SELECT :SERVER_VERSION_NUM < 170000 AS is_too_old \gset
\if :is_too_old
\quit
\endif
\i test/rollup/setup.sql
CREATE ROLE regress_rollup_owner;
SET ROLE regress_rollup_owner;
SET client_min_messages = warning;
CREATE TABLE plain (v int, w int GENERATED ALWAYS AS (v * 2) STORED, unread int GENERATED ALWAYS AS (v) STORED);
CREATE TABLE spread (LIKE plain INCLUDING GENERATED) PARTITION BY RANGE (v);
CREATE TABLE low PARTITION OF spread FOR VALUES FROM (0) TO (10);
CREATE TABLE high (unread int GENERATED ALWAYS AS (v) STORED, w int GENERATED ALWAYS AS (v * 2) STORED, v int);
ALTER TABLE spread ATTACH PARTITION high DEFAULT;
SELECT rollup_create('of_plain', 'SELECT w, count(*) FROM plain GROUP BY 1'),
       rollup_create('of_spread', 'SELECT w, count(*) FROM spread GROUP BY 1');

-- An empty table, and a column that is not read, need no care.
SET sketches.on_misuse = error;
ALTER TABLE plain ALTER w SET EXPRESSION AS (v * 3);
ALTER TABLE spread ALTER w SET EXPRESSION AS (v * 3);
INSERT INTO plain VALUES (1), (2), (2);
INSERT INTO high (v) VALUES (11), (12);
ALTER TABLE low ALTER w SET EXPRESSION AS (v * 4);
INSERT INTO low VALUES (1), (2);
ALTER TABLE plain ALTER unread SET EXPRESSION AS (-v);
ALTER TABLE spread ALTER unread SET EXPRESSION AS (-v);
SELECT differences('of_plain'), differences('of_spread');

-- Otherwise it fails or warns, and a rebuild then loses nothing.
SELECT name, left(attempt(format('ALTER TABLE %s ALTER w SET EXPRESSION AS (v * 5)', name)), 5)
FROM unnest(ARRAY['plain', 'spread', 'high']) AS name;
SELECT differences('of_plain'), differences('of_spread');
RESET sketches.on_misuse;
ALTER TABLE plain ALTER w SET EXPRESSION AS (v * 7);
SELECT rollup_rebuild('of_plain'), differences('of_plain');
ALTER TABLE spread ALTER w SET EXPRESSION AS (v * 7);
SELECT rollup_rebuild('of_spread'), differences('of_spread');
ALTER TABLE high ALTER w SET EXPRESSION AS (v * 9);
INSERT INTO spread VALUES (3), (13);
SELECT rollup_rebuild('of_spread'), differences('of_spread');

-- It does not hide the loss of rows that were deleted before.
SET sketches.on_misuse = ignore;
DELETE FROM plain WHERE v = 1;
ALTER TABLE plain ALTER w SET EXPRESSION AS (v * 11);
SELECT left(attempt($$SELECT rollup_rebuild('of_plain')$$), 5);
:tear_down;
DROP ROLE regress_rollup_owner;
