CREATE MATERIALIZED VIEW rollup AS SELECT part, hll_add_agg(v) AS s FROM numbers GROUP BY 1;

SELECT exact, round(estimate) AS estimate, exact BETWEEN low AND high AS covered
FROM (SELECT count(DISTINCT v) AS exact FROM numbers WHERE part < 3) AS e,
     hll_bounds((SELECT hll_union_agg(s) FROM rollup WHERE part < 3), confidence => 0.999);

SELECT #s = hll_cardinality(s) AND #s = hll_cardinality(s, 'improved') AS same,
       round(hll_cardinality(s, 'classic')) AS classic, round(hll_cardinality(s, 'loglog')) AS loglog,
       (SELECT count(DISTINCT v) FROM numbers) AS exact
FROM (SELECT hll_union_agg(s) AS s FROM rollup) AS t;

-- Small sets are exact.
SELECT n, #hll_add_agg(i) AS estimate, hll_bounds(hll_add_agg(i)), pg_column_size(hll_add_agg(i)) AS bytes
FROM unnest(ARRAY[1, 50, 300]) AS n, generate_series(1, n) AS i GROUP BY n ORDER BY n;
SELECT hll_empty(), hll_empty(log2m => 14), #hll_empty() AS count, hll_bounds(hll_empty());

-- Different sizes merge at the coarser one.
SELECT hll_fold(hll_add_agg(v, 14), 10) = hll_add_agg(v, 10) AS folds,
       hll_add_agg(v, 14) FILTER (WHERE part < 3) || hll_add_agg(v, 10) FILTER (WHERE part >= 3)
           = hll_add_agg(v, 10) AS merges,
       hll_empty(4) || hll_add_agg(v) = hll_add_agg(v) AS empty_does_not_fold
FROM numbers;

SELECT n, round(hll_intersection_cardinality(a, b)) AS in_both, round(hll_jaccard(a, b)::numeric, 3) AS jaccard
FROM unnest(ARRAY[100, 10000]) AS n,
     LATERAL (SELECT hll_add_agg(i, 14) AS a, hll_add_agg(i + n, 14) AS b FROM generate_series(1, 2 * n) AS i) AS t;
SELECT hll_jaccard(hll_empty(), hll_empty()), hll_intersection_cardinality(hll_empty(), s)
FROM rollup LIMIT 1;

-- A column of one size.
CREATE TABLE sized (s hll(14), list hll(14)[]);
SELECT format_type(atttypid, atttypmod) FROM pg_attribute WHERE attrelid = 'sized'::regclass AND attnum > 0;
INSERT INTO sized SELECT hll_add_agg(1, 14);
INSERT INTO sized SELECT hll_add_agg(1);
INSERT INTO sized SELECT hll_add_agg(1, 15);
INSERT INTO sized (list) SELECT ARRAY[hll_empty()];
COPY sized (s) FROM stdin;
\\x118b7f
\.

-- An upsert never wipes what is stored.
CREATE TABLE totals (id int PRIMARY KEY, s hll);
INSERT INTO totals VALUES (1, hll_add(NULL, 'alice'));
INSERT INTO totals VALUES (1, NULL) ON CONFLICT (id) DO UPDATE SET s = totals.s || excluded.s;
INSERT INTO totals VALUES (1, hll_add(NULL, 'bob')) ON CONFLICT (id) DO UPDATE SET s = totals.s || excluded.s;
SELECT #s AS count FROM totals;

SELECT approx_count_distinct(v), approx_count_distinct(v, 18) AS finer, count(DISTINCT v),
       approx_count_distinct(v) = round(#hll_add_agg(v, 14)) AS default_is_14,
       approx_count_distinct(v) FILTER (WHERE false) AS no_rows, approx_count_distinct(NULL::int) AS nulls
FROM numbers;

SELECT outcome(query) FROM unnest(ARRAY[
    'SELECT hll_add_agg(1, 29)',
    'SELECT hll_add_agg(1, NULL)',
    'SELECT hll_add_agg(i, 10 + i) FROM generate_series(1, 2) AS i',
    'SELECT hll_empty(3)',
    'SELECT approx_count_distinct(1, 19)',
    'SELECT hll_fold(hll_empty(), 12)',
    $$SELECT hll_cardinality(hll_empty(), 'best')$$,
    'SELECT hll_bounds(hll_empty(), 1)',
    $$SELECT hll_bounds(hll_empty(), 'NaN')$$,
    $$SELECT hll_jaccard(hll_add(NULL, 1), hll_add(NULL, 'a'))$$,
    'SELECT NULL::hll(99)']) AS query;

DROP TABLE sized, totals;
DROP MATERIALIZED VIEW rollup;
