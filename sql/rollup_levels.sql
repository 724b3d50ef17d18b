\i test/rollup/setup.sql
SET client_min_messages = warning;
CREATE TABLE visits (at timestamptz, site text, visitor bigint, url text, ms float8) PARTITION BY RANGE (at);
CREATE TABLE early PARTITION OF visits FOR VALUES FROM (MINVALUE) TO ('2026-01-02');
CREATE TABLE late PARTITION OF visits FOR VALUES FROM ('2026-01-02') TO ('2026-03-01');
INSERT INTO visits SELECT * FROM traffic(0, 575);
CREATE TABLE ledger AS TABLE visits;
\set hourly 'SELECT date_trunc(''hour'', at) AS hour, site, count(*) AS views, sum(ms) AS ms, min(ms) AS least, max(url) AS last, hll_add_agg(visitor) AS visitors, avg(ms) FROM visits GROUP BY 1, 2'
SELECT rollup_create('hourly', :'hourly');
TRUNCATE early;

-- It starts from all the history that the finer one has.
\set daily 'SELECT hour::date AS day, site, sum(views) AS views, sum(ms) / sum(views) AS mean, min(least) AS least, max(last) AS last, hll_union_agg(visitors) AS visitors FROM hourly WHERE site IS DISTINCT FROM ''help'' GROUP BY 1, 2'
SELECT rollup_create('daily', :'daily');
SELECT rollup_create('total', $$SELECT sum(views) AS views, sum(views) FILTER (WHERE site = 'blog') AS blog, hll_union_agg(visitors) AS visitors FROM daily$$);
CREATE VIEW faults AS
WITH days AS (SELECT at::date, site, count(*)::numeric, sum(ms) / count(*), min(ms), max(url), hll_add_agg(visitor)
              FROM ledger WHERE site IS DISTINCT FROM 'help' GROUP BY 1, 2),
     shown AS (SELECT day, site, views, mean, least, last, visitors FROM daily)
SELECT (SELECT count(*) FROM ((TABLE days EXCEPT TABLE shown) UNION ALL (TABLE shown EXCEPT ALL TABLE days)) AS t) AS of_days,
       differences('total') AS of_total, sum(stale) AS stale, sum(stale_history) AS stale_history, count(problem) AS problems
FROM rollups WHERE name <> 'hourly'::regclass;
CREATE PROCEDURE twice(statement text) LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format(statement, 'visits');
    EXECUTE format(statement, 'ledger');
END $$;
TABLE faults;
SELECT name, source FROM rollups ORDER BY name::text;

-- It takes in single rows, statements and attached partitions, and their rollbacks. A row is hashed once.
DO $$ BEGIN FOR i IN 500..700 LOOP CALL twice(format('INSERT INTO %%s SELECT * FROM traffic(%s, %1$s)', i)); END LOOP; END $$;
CALL twice($$INSERT INTO %s SELECT at, CASE WHEN ms > 90 THEN 'help' ELSE site END, visitor, url, ms FROM traffic(400, 900)$$);
CREATE TABLE march AS SELECT * FROM traffic(9000, 9100);
INSERT INTO ledger TABLE march;
ALTER TABLE visits ATTACH PARTITION march FOR VALUES FROM ('2026-03-01') TO (MAXVALUE);
BEGIN;
INSERT INTO visits SELECT * FROM traffic(0, 9);
ROLLBACK;
TABLE faults;

-- Deleted hours leave the days as they are, and no longer whole.
DELETE FROM hourly WHERE hour < '2026-01-02 12:00';
TABLE faults;
SELECT attempt($$SELECT rollup_recount('daily', $c$day = '2026-01-02'$c$)$$);
SELECT attempt($$SELECT rollup_rebuild('daily')$$);
SELECT rollup_recount('daily', $$day > '2026-01-02'$$), rollup_rebuild('total');

-- Corrections reach the days that are whole: a recount, a followed change and a load.
SET sketches.on_misuse = ignore;
CALL twice($$UPDATE %s SET site = 'news', visitor = 1 WHERE at::date = '2026-01-03' AND site = 'blog'$$);
RESET sketches.on_misuse;
SELECT rollup_recount('hourly');
TABLE faults;
SELECT rollup_define('hourly', :'hourly', follow_changes => true);
CALL twice($$DELETE FROM %s WHERE at > '2026-01-04' AND (visitor < 300 OR site = 'shop')$$);
TABLE faults;
INSERT INTO ledger SELECT at - interval '1 year', site, visitor, url, ms FROM traffic(0, 200);
INSERT INTO hourly SELECT date_trunc('hour', at), site, count(*), sum(ms), min(ms), max(url), hll_add_agg(visitor)
FROM ledger WHERE at < '2026-01-01' AND visitor IS NOT NULL GROUP BY 1, 2;
DELETE FROM ledger WHERE at < '2026-01-01' AND visitor IS NULL;
TABLE faults;

-- They mark the other days as stale.
DELETE FROM visits WHERE at::date = '2026-01-02' AND at > '2026-01-02 20:00' AND site = 'shop';
TABLE faults;

-- An unknown hour makes its day and the total unknown, also after more rows.
BEGIN;
INSERT INTO hourly (hour, site, ms, least, last, visitors) VALUES ('2026-01-05 03:00', 'new', 1, 1, '/', hll_add(NULL, 1));
INSERT INTO visits VALUES ('2026-01-05 04:00', 'new', 2, '/', 3);
SELECT views, mean, least, hll_cardinality(visitors) FROM daily WHERE site = 'new';
SELECT views, visitors IS NULL FROM total;
DELETE FROM hourly WHERE site = 'new';
SELECT rollup_recount('daily', $$site = 'new'$$, true);
SELECT views = (SELECT sum(views) FROM daily) FROM total;
ROLLBACK;

-- The finer one can change, but neither go nor lose a column that is read.
SELECT left(attempt($$SELECT rollup_drop('hourly')$$), 5);
SELECT attempt(format('SELECT rollup_define(''hourly'', %L, allow_loss => true)', replace(:'hourly', old, new)))
FROM (VALUES (', min(ms) AS least', ''), ('min(ms)', 'min(-ms)'), ('''hour''', '''day''')) AS t (old, new);
\set wider 'SELECT max(ms) AS most, url = ''/health'' AS is_check, site, date_trunc(''hour'', at) AS "time", count(*) AS views, sum(ms) AS ms, min(ms) AS least, max(url) AS last, hll_add_agg(visitor) AS visitors FROM visits GROUP BY 4, 3, 2'
SELECT rollup_define('hourly', :'wider');
CALL twice('INSERT INTO %s SELECT * FROM traffic(600, 600) UNION ALL SELECT * FROM traffic(1000, 1100)');
TABLE faults;

-- The coarser one can change too. Its new column is unknown where an hour's is, or hours are gone.
SELECT rollup_define('daily', replace(replace(:'daily', 'hour::', 'time::'), 'AS visitors', 'AS visitors, max(most) AS most'));
SELECT day, count(*), count(most), max(most) = (SELECT max(ms) FROM ledger WHERE at::date = day AND site IS DISTINCT FROM 'help')
FROM daily WHERE day < '2026-01-05' GROUP BY 1 ORDER BY 1;
SELECT rollup_rebuild('hourly', allow_loss => true);
SELECT min(day), count(*) FILTER (WHERE day < '2026-01-03'), (SELECT count(problem) FROM rollups) FROM daily;

-- Whatever would depend on batches is refused.
SELECT split_part(attempt(format('SELECT rollup_create(''refused'', %L)', query)), ' / ', 1) FROM unnest(ARRAY[
    'SELECT count(*) FROM hourly', 'SELECT count(views) FROM hourly', 'SELECT avg(views) FROM hourly', 'SELECT max(views) FROM hourly',
    'SELECT sum(least) FROM hourly', 'SELECT max(least) FROM hourly', 'SELECT sum(views * 2) FROM hourly', 'SELECT sum(mean) FROM daily',
    'SELECT hll_add_agg(visitors) FROM hourly', 'SELECT hll_add_agg(site) FROM hourly', 'SELECT stddev(ms) FROM hourly',
    'SELECT views, sum(ms) FROM hourly GROUP BY 1', 'SELECT sum(ms) FROM hourly WHERE views > 1',
    'SELECT sum(ms) FILTER (WHERE least > 1) FROM hourly', 'SELECT sum(views) FROM faults, hourly', 'SELECT count(*) FROM faults']) AS query;
SELECT attempt($$SELECT rollup_define('refused', 'SELECT sum(views) FROM hourly', true)$$);

-- Its link is watched, and it follows the table's owner.
DROP TRIGGER daily_feed ON hourly;
SELECT name, left(problem, 80) FROM rollups WHERE problem IS NOT NULL;
SELECT rollup_repair('daily');
ALTER TABLE visits OWNER TO pg_monitor;
SELECT count(*) FROM pg_class WHERE relname ~ '^(hourly|daily|total)(_query|_groups|_parts)?$' AND relowner = 'pg_monitor'::regrole;
INSERT INTO visits SELECT * FROM traffic(2000, 2000);
SELECT differences('total'), (SELECT views FROM daily WHERE day = '2026-01-14');

-- Dropping it leaves the finer one at work, and a cascade takes all.
DROP VIEW faults;
SELECT rollup_drop('total');
DROP VIEW daily CASCADE;
INSERT INTO visits SELECT * FROM traffic(2001, 2001);
SELECT differences('hourly');
SELECT rollup_create('again', 'SELECT sum(views) FROM hourly');
DROP TABLE visits CASCADE;
TABLE leftovers;

-- Whatever reads a key that is unknown in an hour is unknown: a FILTER, a WHERE clause and a key.
CREATE TABLE visits (hour int, site varchar(10));
INSERT INTO visits VALUES (1, 'blog'), (1, 'shop'), (2, 'blog'), (30, 'blog'), (31, 'shop');
SELECT rollup_define('hourly', 'SELECT hour, count(*) AS views FROM visits GROUP BY 1');
DELETE FROM visits WHERE hour = 1;
SELECT rollup_define('hourly', 'SELECT hour, site, count(*) AS views FROM visits GROUP BY 1, 2');
SELECT rollup_define('filtered', $$SELECT hour / 24 AS day, sum(views) AS views, sum(views) FILTER (WHERE site = 'blog') AS blog FROM hourly GROUP BY 1$$),
       rollup_define('of_blog', $$SELECT hour / 24 AS day, sum(views) AS views FROM hourly WHERE site = 'blog' GROUP BY 1$$),
       rollup_define('named', $$SELECT coalesce(site, 'none') AS site, sum(views) AS views FROM hourly GROUP BY 1$$);
INSERT INTO visits VALUES (3, NULL), (32, 'blog');
SELECT day, filtered.views, blog, of_blog.views AS of_blog FROM filtered FULL JOIN of_blog USING (day) ORDER BY 1;
TABLE named ORDER BY 1;

-- A new column of the hours changes no day, and so leaves none stale that has lost an hour.
DELETE FROM visits WHERE hour = 30;
DELETE FROM hourly WHERE hour = 30;
SELECT rollup_define('hourly', 'SELECT hour, site, count(*) AS views, max(site) FROM visits GROUP BY 1, 2');
SELECT sum(stale) AS stale, sum(stale_history) AS stale_history FROM rollups;

-- The advice for a wider key must not cost the days their history.
SELECT attempt('ALTER TABLE visits ALTER site TYPE varchar(50)');
DROP TABLE visits CASCADE;

-- A stale day that is deleted leaves its month stale, since no recount can reach it any more.
CREATE TABLE visits (day int, ms int);
INSERT INTO visits VALUES (1, 1), (1, 2), (11, 4), (11, 8), (21, 16), (22, 32);
SELECT rollup_create('daily', 'SELECT day, count(*) AS views, sum(ms) AS ms FROM visits GROUP BY 1'),
       rollup_create('monthly', 'SELECT day / 10 AS month, sum(views) AS views, sum(ms) AS ms FROM daily GROUP BY 1');
UPDATE visits SET day = 11 WHERE ms = 1;
SET sketches.on_misuse = error;
SELECT attempt('DELETE FROM daily WHERE day = 1');
RESET sketches.on_misuse;
DELETE FROM daily WHERE day IN (1, 21);
SELECT rollup_recount('daily'), rollup_recount('monthly');
SELECT name, stale, stale_history FROM rollups ORDER BY name::text;

-- The hint's way out: bring the days back, and then count the month from them. A notice tells what each loses.
SET client_min_messages = notice;
SELECT rollup_recount('daily', 'true');
SELECT rollup_recount('monthly', 'true');
SELECT rollup_recount('monthly', 'true', allow_loss => true);
(TABLE monthly EXCEPT SELECT day / 10, count(*), sum(ms) FROM visits GROUP BY 1)
UNION ALL (SELECT day / 10, count(*), sum(ms) FROM visits GROUP BY 1 EXCEPT TABLE monthly);
DELETE FROM visits WHERE ms IN (2, 4, 8);
SELECT rollup_recount('daily', 'true');
SELECT rollup_recount('daily', 'true', allow_loss => true);
SET client_min_messages = warning;
DROP TABLE visits CASCADE;

-- Equal values share a finer group, which shows any one of them. Another time zone gets a warning.
CREATE TABLE visits (at timestamptz, price numeric, tags text[], stay daterange);
SELECT rollup_create('hourly', $$SELECT date_trunc('hour', at) AS hour, price, tags, stay, count(*) AS views FROM visits GROUP BY 1, 2, 3, 4$$);
SELECT query, attempt(format('SELECT rollup_drop(rollup_create(%L, %L))', 'coarser', 'SELECT ' || query)) FROM unnest(ARRAY[
    'price::text, sum(views) FROM hourly GROUP BY 1', 'sum(views) FROM hourly WHERE scale(price) = 2',
    'sum(views) FILTER (WHERE scale(price) = 2) FROM hourly', 'price, sum(views) FROM hourly WHERE price > 1 GROUP BY 1',
    'tags[1], lower(stay), sum(views) FROM hourly GROUP BY 1, 2']) AS query;
SET TimeZone = 'Asia/Kolkata';
SELECT rollup_create('daily', 'SELECT hour::date, sum(views) FROM hourly GROUP BY 1');
SELECT rollup_create('total', 'SELECT sum(views) FROM hourly');
DROP TABLE visits CASCADE;

:tear_down;
