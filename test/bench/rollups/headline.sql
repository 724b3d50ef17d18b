\echo Exact SQL on a logged table of a month on ten sites, beside its rollup by day and site
\ir setup.sql
\ir month.sql
INSERT INTO kinds VALUES ('headline', 'hll_add_agg(visitor) AS visitors, ddsketch_add_agg(ms) AS latency, topk_add_agg(url) AS urls');
CALL create_visits('visits');
CALL create_visits('bare');
INSERT INTO visits SELECT * FROM random_visits(:rows, 30, 10);
CALL create_rollups('visits', 'headline');
\ir ../settle.sql

INSERT INTO tasks (task, contender, rounds, statement)
SELECT question, contender, 3, 'SELECT ' || query
FROM (VALUES
    ('distinct count', 'count(DISTINCT visitor) FROM visits', 'hll_cardinality(hll_union_agg(visitors)) FROM visits_daily'),
    ('p99', 'percentile_cont(0.99) WITHIN GROUP (ORDER BY ms) FROM visits',
     'ddsketch_quantile(ddsketch_union_agg(latency), 0.99) FROM visits_daily'),
    ('top ten', 'url FROM visits GROUP BY url ORDER BY count(*) DESC LIMIT 10',
     'topk_items(topk_union_agg(urls), 10) FROM visits_daily')) AS t(question, exact, sketch),
     LATERAL (VALUES ('exact', exact), ('rollup', sketch)) AS queries(contender, query);
\ir take_turns.sql
SELECT task AS question, round(exact.best) AS "exact ms", round(rolled.best, 1) AS "rollup ms", round(exact.best / rolled.best) AS "times as fast"
FROM times AS exact JOIN times AS rolled USING (task) WHERE (exact.contender, rolled.contender) = ('exact', 'rollup') ORDER BY exact.position;

SELECT pg_size_pretty(pg_table_size('visits')) AS "raw rows", pg_size_pretty(pg_total_relation_size('visits')) AS "with their index",
       pg_size_pretty(rollup_bytes('visits')) AS rollup;

-- Both tables start empty, and the rollup keeps its full sketches.
TRUNCATE tasks, visits;
\set turns `test/bench/rollups/visits -n :rounds -s 1 bare visits`
INSERT INTO turns :turns;
INSERT INTO tasks (task, contender, rounds, before, statement)
SELECT 'COPY', source, least(:rounds, 5), ARRAY['TRUNCATE ' || source, 'CHECKPOINT'], format('COPY %I FROM %L', source, :'file')
FROM unnest('{bare, visits}'::text[]) AS source;
\ir take_turns.sql
SELECT round(rolled.best / bare.best, 2) AS "single rows: rate / no rollup", round(rolled.wal / rolled.inserts) AS "WAL bytes a row",
       round(bare.wal / bare.inserts) AS "with no rollup",
       round((SELECT best FROM times WHERE contender = 'bare') / (SELECT best FROM times WHERE contender = 'visits'), 2) AS "COPY: rate / no rollup"
FROM rates AS bare, rates AS rolled WHERE (bare.source, rolled.source) = ('bare', 'visits');
