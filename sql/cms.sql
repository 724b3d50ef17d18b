SELECT cms_frequency(s, 'a') AS a, cms_frequency(s, 'b', 'mean_min') AS b, cms_frequency(s, 'c') AS c,
       cms_bounds(s, 'a'), cms_total(s), cms_inner_product(s, s)
FROM (SELECT cms_add_agg(v) AS s FROM unnest(ARRAY['a', 'b', 'a']) AS v) AS t;
SELECT cms_frequency(s, 1), cms_bounds(s, 1), cms_total(s), cms_inner_product(s, cms_add(NULL, 1))
FROM cms_empty(epsilon => 0.1) AS s;

-- Against exact counts, from merged parts.
CREATE TABLE merged AS
SELECT cms_union_agg(s) AS s FROM (SELECT cms_add_agg(v) AS s FROM numbers GROUP BY part) AS parts;
CREATE TABLE exact AS SELECT v, count(*) FROM numbers GROUP BY v;

SELECT min(cms_frequency(s, v) - count) >= 0 AS never_low,
       avg((cms_frequency(s, v) - count > 0.001 * 60000)::int) <= 0.01 AS within_epsilon,
       avg((count NOT BETWEEN low AND high)::int) <= 0.05 AS covered,
       round(avg(cms_frequency(s, v) - count), 1) AS error_of_min,
       round(avg(abs(cms_frequency(s, v, 'mean_min') - count)), 1) AS error_of_mean_min
FROM exact, merged, cms_bounds(s, v);

SELECT cms_inner_product(s, s) - (SELECT sum(count * count) FROM exact)
           BETWEEN 0 AND 0.001 * 60000 * 60000 AS join_size_within_epsilon,
       cms_inner_product(s, cms_add_weighted(NULL, 5, 3)) = 3 * cms_frequency(s, 5) AS with_one_value
FROM merged;

-- Counts pass 2^32, and products 2^64.
SELECT cms_frequency(s, 1), cms_total(s), cms_inner_product(s, s)
FROM (SELECT cms_add_weighted_agg(i, CASE i WHEN 1 THEN 5000000000 ELSE 1 END) AS s
      FROM generate_series(1, 1000) AS i) AS t;

-- Candidates name the most frequent values, also after a merge. Only exact counts are guaranteed.
CREATE TABLE skewed AS SELECT part, CASE WHEN i % 4 = 0 THEN -1 - v % 7 / 4 ELSE v END AS v FROM numbers;
CREATE TABLE listed AS
SELECT cms_union_agg(s) AS s FROM (SELECT cms_add_agg(v, 0.001, 0.01, 10) AS s FROM skewed GROUP BY part) AS parts;
SELECT items.*, (SELECT count(*) FROM skewed WHERE v = item::bigint) FROM listed, cms_heavy_hitters(s, 0.01) AS items;
SELECT count(*) FROM listed, cms_items(s);
SELECT cms_items(cms_add(cms_add_weighted(cms_empty(top => 5), 'a', 3), 'b'));
SELECT cms_heavy_hitters(cms_empty(), 0.1);

SELECT cms_empty(1e-9);
SELECT outcome(query) FROM unnest(ARRAY[
    'SELECT cms_empty(0)',
    $$SELECT cms_empty('NaN')$$,
    'SELECT cms_empty(0.1, 1)',
    'SELECT cms_add_agg(1, 0.1, NULL)',
    'SELECT cms_add_weighted_agg(1, 1, 0.1, 1.0 / i) FROM generate_series(2, 3) AS i',
    'SELECT cms_add_agg(1, 0.1) || cms_add_agg(1)',
    'SELECT cms_inner_product(cms_add_agg(1, 0.1), cms_add_agg(1))',
    $$SELECT cms_inner_product(cms_add_agg(1), cms_add_agg('a'::text))$$,
    $$SELECT cms_frequency(cms_add_agg(1), 'a')$$,
    $$SELECT cms_frequency(cms_empty(), 1, 'max')$$,
    'SELECT cms_bounds(cms_empty(), 1, 0)']) AS query;

DROP TABLE merged, exact, skewed, listed;
