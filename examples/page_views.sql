-- Rolls page views up by day and site, answers questions from the rollup and from the rows, and then
-- changes the rollup after most rows are gone.
-- Run it with scripts/demo, or in any database with: psql -v rows=3000000 -f page_views.sql
\pset footer off

\echo '== CREATE EXTENSION sketches'
CREATE EXTENSION sketches;

\echo '== Generating' :rows 'page views'
DO $$ BEGIN PERFORM setseed(0.5); END $$;
CREATE UNLOGGED TABLE views AS
SELECT date '2026-01-01' + (i::bigint * 30 / (:rows + 1))::int AS day,
       (ARRAY['blog', 'shop', 'docs'])[1 + site] AS site,
       (site * 100000 + floor(400000 * random()))::bigint AS visitor,
       '/page/' || floor(10000 ^ random()) AS url,
       exp(4 + 0.8 * sqrt(-2 * ln(1 - random())) * cos(2 * pi() * random())) AS ms
FROM (SELECT i, i % 3 AS site FROM generate_series(1, :rows) AS i) AS numbered;
VACUUM ANALYZE views;

\echo '== Building the rollup'
\set ECHO queries
\timing on
SELECT rollup_create('daily', $$
    SELECT day, site,
           count(*)                       AS views,
           hll_add_agg(visitor, 13)       AS visitors,
           ddsketch_add_agg(ms)           AS latency,
           cms_add_agg(url)               AS pages,
           bloom_add_agg(url, 10000)      AS seen,
           minhash_add_agg(visitor, 1024) AS audience
    FROM views GROUP BY day, site $$);
\timing off
\set ECHO none

-- Runs a question both ways. The estimate may use the rollup's column and nothing else.
CREATE FUNCTION compare(col text, from_sketches text, from_rows text)
RETURNS TABLE (estimate numeric, exact numeric, error text, "sketch ms" numeric, "exact ms" numeric,
               "sketch size" text)
LANGUAGE plpgsql AS $$
DECLARE
    started timestamptz := clock_timestamp();
BEGIN
    EXECUTE from_sketches INTO estimate;
    "sketch ms" := round(extract(epoch FROM clock_timestamp() - started) * 1000, 1);
    started := clock_timestamp();
    EXECUTE from_rows INTO exact;
    "exact ms" := round(extract(epoch FROM clock_timestamp() - started) * 1000, 1);
    EXECUTE format('SELECT pg_size_pretty(round(avg(pg_column_size(%I)))) FROM daily', col)
    INTO "sketch size";
    error := to_char(100 * (estimate / nullif(exact, 0) - 1), 'FMS990.00%');
    estimate := round(estimate, CASE WHEN exact < 10 THEN 3 WHEN exact < 1000 THEN 1 ELSE 0 END);
    exact := round(exact, scale(estimate));
    RETURN NEXT;
END $$;

\echo
\echo '== Distinct count: how many visitors came in the month?'
\set query 'SELECT hll_cardinality(hll_union_agg(visitors)) FROM daily'
\echo :query
SELECT * FROM compare('visitors', :'query', 'SELECT count(DISTINCT visitor) FROM views');

\echo '== Percentile: what was the shop''s 99th percentile of latency?'
\set query 'SELECT ddsketch_quantile(ddsketch_union_agg(latency), 0.99) FROM daily WHERE site = ''shop'''
\echo :query
SELECT * FROM compare('latency', :'query',
    $$SELECT percentile_disc(0.99) WITHIN GROUP (ORDER BY ms) FROM views WHERE site = 'shop'$$);

\echo '== Range: how many views took from 100 to 250 ms?'
\set query 'SELECT ddsketch_range_count(ddsketch_union_agg(latency), 100, 250) FROM daily'
\echo :query
SELECT * FROM compare('latency', :'query', 'SELECT count(*) FROM views WHERE ms >= 100 AND ms < 250');

\echo '== Frequency: how often was /page/7 viewed?'
\set query 'SELECT cms_frequency(cms_union_agg(pages), ''/page/7'') FROM daily'
\echo :query
SELECT * FROM compare('pages', :'query', $$SELECT count(*) FROM views WHERE url = '/page/7'$$);

\echo '== Membership: on how many days did the blog serve /page/3000?'
\set query 'SELECT count(*) FROM daily WHERE site = ''blog'' AND seen @> ''/page/3000'''
\echo :query
SELECT * FROM compare('seen', :'query',
    $$SELECT count(DISTINCT day) FROM views WHERE site = 'blog' AND url = '/page/3000'$$);

\echo '== Similarity: what share of their visitors do the blog and the shop have in common?'
\set query 'SELECT minhash_union_agg(audience) FILTER (WHERE site = ''blog'') AS a,\n       minhash_union_agg(audience) FILTER (WHERE site = ''shop'') AS b FROM daily'
\set query 'SELECT minhash_jaccard(a, b) FROM (\n' :query ') AS sites'
\echo :query
SELECT * FROM compare('audience', :'query',
    $$SELECT avg(in_both::int) FROM (SELECT min(site) <> max(site) AS in_both FROM views
                                     WHERE site IN ('blog', 'shop') GROUP BY visitor) AS visitors$$);

\echo '== New rows: the rollup has them at once, with no refresh'
\set ECHO queries
INSERT INTO views VALUES ('2026-01-31', 'blog', 7, '/page/1', 40), ('2026-01-31', 'blog', 7, '/page/2', 60);
SELECT day, site, views, round(hll_cardinality(visitors)) AS visitors FROM daily WHERE day = '2026-01-31';
\set ECHO none

\echo '== Size'
SELECT pg_size_pretty(pg_total_relation_size(source)) AS "raw rows", pg_size_pretty(bytes) AS rollup
FROM rollups;

\echo '== History: the rows before January 25 are deleted, and then the rollup gets the column "slowest"'
\set ECHO queries
DELETE FROM views WHERE day < '2026-01-25';
SELECT rollup_define('daily', $$
    SELECT day, site,
           count(*)                       AS views,
           hll_add_agg(visitor, 13)       AS visitors,
           ddsketch_add_agg(ms)           AS latency,
           cms_add_agg(url)               AS pages,
           bloom_add_agg(url, 10000)      AS seen,
           minhash_add_agg(visitor, 1024) AS audience,
           max(ms)                        AS slowest
    FROM views GROUP BY day, site $$);
\set ECHO none

\echo '== Days without rows keep their answers, and only the new column is unknown for them'
\pset null unknown
SELECT day, (SELECT count(*) FROM views WHERE (day, site) = (daily.day, daily.site)) AS "raw rows", views,
       round(hll_cardinality(visitors)) AS visitors, round(slowest) AS slowest
FROM daily WHERE site = 'blog' AND day BETWEEN '2026-01-23' AND '2026-01-26' ORDER BY day;
