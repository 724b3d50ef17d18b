-- The rollups of database.sql go on working, for their owner and for a guest. Each is compared with its query.
\set VERBOSITY sqlstate
\pset tuples_only on
\pset format unaligned
\connect - owner
SET TimeZone = 'America/Lima';

CREATE FUNCTION public.differences(a text, b text, OUT count bigint) LANGUAGE plpgsql SET TimeZone = 'Asia/Tokyo' AS $$
BEGIN
    EXECUTE format('SELECT count(*) FROM (((%s) EXCEPT ALL (%s)) UNION ALL ((%2$s) EXCEPT ALL (%1$s))) AS t', a, b) INTO count;
END $$;
CREATE VIEW public.state AS
SELECT (SELECT sum(views) FROM by_site) AS views,
       differences('TABLE by_day', $$
           SELECT at::date, site, count(*), avg(ms), max(ms) FILTER (WHERE visitor > 5), sum(ms) / count(*),
                  hll_add_agg(visitor), ddsketch_add_agg(ms)
           FROM ledger WHERE ms > 0 GROUP BY 1, 2 $$);
SELECT 'at first', * FROM state;

WITH new AS (INSERT INTO hits VALUES ('2026-02-01 01:00+09', 'blog', 200, 5), ('2026-02-01 02:00+09', NULL, 201, 6),
                                     ('2026-02-20 01:00+09', 'help', 202, 7), ('2026-02-20 02:00+09', 'help', 203, 0) RETURNING *)
INSERT INTO ledger TABLE new;
SELECT 'through the parent', * FROM state;

WITH new AS (INSERT INTO february VALUES ('2026-02-02 01:00+09', 'shop', 204, 8) RETURNING *) INSERT INTO ledger TABLE new;
SELECT 'into a partition', * FROM state;

CREATE TABLE public.march PARTITION OF hits FOR VALUES FROM ('2026-03-01 00:00+09') TO ('2026-04-01 00:00+09');
WITH new AS (INSERT INTO march VALUES ('2026-03-01 01:00+09', 'shop', 205, 9) RETURNING *) INSERT INTO ledger TABLE new;
SELECT 'into a new partition', * FROM state;

CREATE TABLE public.late (LIKE hits);
WITH new AS (INSERT INTO late VALUES ('2026-01-30 05:00+09', 'blog', 206, 11) RETURNING *) INSERT INTO ledger TABLE new;
ALTER TABLE hits ATTACH PARTITION late DEFAULT;
SELECT 'an attached partition', * FROM state;

-- The group in two parts. Each trial is rolled back, so that the next finds it as it was.
BEGIN;
WITH new AS (INSERT INTO hits VALUES ('2026-01-31 05:00+09', NULL, 207, 12) RETURNING *) INSERT INTO ledger TABLE new;
SELECT 'a late row', * FROM state;
ROLLBACK;
BEGIN;
DELETE FROM by_day WHERE day = '2026-01-31' AND site IS NULL;
DELETE FROM ledger WHERE (at AT TIME ZONE 'Asia/Tokyo')::date = '2026-01-31' AND site IS NULL;
SELECT 'a deleted group', * FROM state;
ROLLBACK;
SELECT FROM rollup_compact('by_day');
SELECT 'compacted', *, (SELECT parts = groups FROM rollups WHERE name = 'by_day'::regclass) FROM state;

\connect - guest
CREATE TEMP TABLE own_work AS SELECT section_of('/Own');
INSERT INTO hits VALUES ('2026-02-03 01:00+09', 'blog', 208, 13);
INSERT INTO ledger VALUES ('2026-02-03 01:00+09', 'blog', 208, 13);
INSERT INTO orders VALUES ('open', 9, 50);
INSERT INTO clicks VALUES ('/NEWS/3'), ('/shop');
SELECT 'a guest reads', sum(views) FROM by_day;
\echo but not past row security, nor without a grant, and deletes nothing
TABLE by_shop;
TABLE by_section;
DELETE FROM by_day;

\connect - owner
SELECT 'after the guest', * FROM state;
SELECT 'all hits', count, differences('TABLE "All hits"', 'SELECT count(*), kmv_add_agg(visitor, 16) FROM ledger') FROM "All hits";
CREATE VIEW public.other_states AS
SELECT (SELECT sum(sum) FROM by_shop) AS cents,
       differences('TABLE by_shop', 'SELECT shop, sum(cents), hll_add_agg(buyer) FROM orders GROUP BY 1') AS in_shops,
       (SELECT sum(count) FROM by_section) AS clicks,
       differences('TABLE by_section', 'SELECT section_of(url), count(*) FROM clicks GROUP BY 1') AS in_sections;
SELECT 'the others', * FROM other_states;
SELECT FROM rollup_rebuild('by_shop');
SELECT FROM rollup_rebuild('by_section');
INSERT INTO orders VALUES ('secret', 10, 5);
INSERT INTO clicks VALUES ('/help/2');
SELECT 'the others, rebuilt', * FROM other_states;

\echo a rebuild that would lose January
SELECT rollup_rebuild('by_day');
SELECT 'refused', * FROM state;
SELECT FROM rollup_rebuild('by_day', allow_loss => true);
TRUNCATE ledger;
INSERT INTO ledger TABLE hits;
SELECT 'allowed', * FROM state;

SELECT FROM rollup_create('public.by_visitor', 'SELECT visitor, avg(ms) FROM hits GROUP BY 1');
WITH new AS (INSERT INTO march VALUES ('2026-03-02 01:00+09', NULL, 205, 14) RETURNING *) INSERT INTO ledger TABLE new;
SELECT 'a new rollup', *, differences('TABLE by_visitor', 'SELECT visitor, avg(ms) FROM hits GROUP BY 1') FROM state;

DROP VIEW answers;
SELECT FROM rollup_drop('"All hits"');
WITH new AS (INSERT INTO hits VALUES ('2026-03-02 02:00+09', NULL, 209, 15) RETURNING *) INSERT INTO ledger TABLE new;
SELECT 'a dropped rollup', *, (SELECT count(*) FROM pg_class WHERE relname ^@ 'All hits') FROM state;

SELECT name, source, query ~ 'GROUP BY', time_zone, groups, parts >= groups, bytes > 0 FROM rollups ORDER BY name::text COLLATE "C";
