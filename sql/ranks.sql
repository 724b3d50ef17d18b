-- What kll, qdigest and range_cms answer alike.
\pset tuples_only on

CREATE FUNCTION for_each_rank_type(query text, OUT types text, OUT outcome text) RETURNS SETOF record
LANGUAGE sql AS $$
    SELECT string_agg(name, ' ' ORDER BY name), outcome(replace(query, '{T}', name))
    FROM unnest('{kll,qdigest,range_cms}'::text[]) AS name GROUP BY 2 ORDER BY 1
$$;

-- A few values are exact, and equal percentile_disc.
SELECT * FROM for_each_rank_type($$
    SELECT {T}_quantile({T}_add_agg(v - 9000), qs)::bigint[] = percentile_disc(qs) WITHIN GROUP (ORDER BY v - 9000)
    FROM numbers, (SELECT array_agg(n / 200.0)::float8[] AS qs FROM generate_series(0, 200) AS n) AS t
    WHERE i <= 500 GROUP BY qs $$);
SELECT * FROM for_each_rank_type($$
    SELECT ({T}_count(s), {T}_min(s), {T}_max(s), {T}_rank(s, 5), {T}_range_count(s, 5, 9), {T}_range_count(s, 9, 5),
            (SELECT array_agg((low, high, count)) FROM {T}_histogram(s, 2)))
    FROM (SELECT {T}_add_agg(v) AS s FROM unnest('{-2,5,5,9}'::int[]) AS v) AS t $$);
SELECT * FROM for_each_rank_type($$
    SELECT ({T}_count(s), {T}_min(s), {T}_quantile(s, 0.5), {T}_rank(s, 5), {T}_range_count(s, 5, 9),
            (SELECT count(*) FROM {T}_histogram(s)))
    FROM {T}_empty() AS s $$);
SELECT kll_bounds(kll_empty(), 0.5), qdigest_bounds(qdigest_empty(), 0.5), range_cms_bounds(range_cms_empty(), 1, 2);

-- How many orders lie between two prices, and the median and p99, over a range of days.
CREATE TABLE orders AS SELECT part AS day, v * v / 1000 AS cents FROM numbers;
SET work_mem = '64MB';  -- with too little, the sketches would depend on the server's allocator
CREATE TABLE daily AS
SELECT day, kll_add_agg(cents) AS kll, qdigest_add_agg(cents) AS qdigest, range_cms_add_agg(cents) AS range_cms
FROM orders GROUP BY 1;
CREATE TABLE week AS
SELECT kll_union_agg(kll ORDER BY day) AS kll, qdigest_union_agg(qdigest ORDER BY day) AS qdigest,
       range_cms_union_agg(range_cms) AS range_cms
FROM daily WHERE day BETWEEN 1 AND 5;
DELETE FROM orders WHERE day NOT BETWEEN 1 AND 5;

SELECT count(*), count(*) FILTER (WHERE cents >= 10000 AND cents < 250000),
       percentile_disc(ARRAY[0.5, 0.99]) WITHIN GROUP (ORDER BY cents)
FROM orders;
SELECT * FROM for_each_rank_type($$
    SELECT ({T}_count({T}), {T}_range_count({T}, 10000, 250000), {T}_quantile({T}, ARRAY[0.5, 0.99])) FROM week $$);

CREATE TABLE exact AS
SELECT n / 100.0 AS q, cents, (SELECT count(*) FROM orders WHERE cents < t.cents) AS below
FROM unnest((SELECT percentile_disc(ARRAY(SELECT n / 100.0 FROM generate_series(1, 100) AS n)::float8[])
                    WITHIN GROUP (ORDER BY cents) FROM orders)) WITH ORDINALITY AS t(cents, n);
-- The values take 20 bits. So the limits are 2.66 / k, 20 / compression, and 6 x epsilon on each of 4 levels.
SELECT max(abs(kll_rank(kll, cents) - q)) <= 2.66 / 200 AS kll, max(abs(qdigest_rank(qdigest, cents) - q)) <= 20 / 1000.0 AS qdigest,
       max(abs(range_cms_rank(range_cms, cents) - q)) <= 6 * 0.001 * 4 AS range_cms
FROM week, exact;
SELECT avg((cents BETWEEN k.low AND k.high)::int) >= 0.95 AS kll_covers,
       bool_and(cents BETWEEN d.low AND d.high) AS qdigest_is_certain,
       bool_and(r.high >= below) AS range_cms_is_never_low, avg((r.low <= below)::int) >= 0.95 AS and_covers
FROM week, exact, kll_bounds(kll, q) AS k, qdigest_bounds(qdigest, q) AS d, range_cms_bounds(range_cms, 0, cents) AS r;
SELECT * FROM for_each_rank_type($$
    SELECT (count(*), sum(count), min(count) >= 0) FROM week, {T}_histogram({T}, 500) $$);

-- Infinities and NaN sort as in PostgreSQL.
SELECT kll_quantile(s, '{0,0.3,0.5,0.7,1}'::float8[]), kll_rank(s, 'Infinity'), kll_histogram(s, 2)
FROM (SELECT kll_add_agg(v) AS s FROM unnest('{NaN,Infinity,-0,4,-Infinity}'::float8[]) AS v) AS t;

-- The ends of bigint. Bounds are float8, and so are rounded outward.
CREATE TABLE ends AS SELECT unnest('{-9223372036854775808,9007199254740993,9223372036854775807}'::bigint[]) AS v;
SELECT qdigest_histogram(qdigest_add_agg(v), 2) FROM ends;
SELECT range_cms_min(s), range_cms_max(s), range_cms_range_count(s, -9223372036854775808, 9223372036854775807) >= 2
FROM (SELECT range_cms_add_agg(v, 0.5, 0.5) AS s FROM ends) AS t;
SELECT low::bigint, high::bigint FROM qdigest_bounds((SELECT qdigest_add_agg(v) FROM ends), 0.5);

-- Different sizes merge at the coarser.
SELECT sketch_info(kll_add_agg(1, 50) || kll_add_agg(1)) -> 'parameters',
       sketch_info(qdigest_add_agg(1, 50, 8) || qdigest_add_agg(1, 90, 16)) -> 'parameters';

SELECT * FROM for_each_rank_type($$ SELECT {T}_quantile({T}_add(NULL, 1), 'NaN'::float8) $$);
SELECT * FROM for_each_rank_type($$ SELECT {T}_quantile({T}_empty(), ARRAY[0.5, 1.5]) $$);
SELECT outcome(query) FROM unnest(ARRAY[
    'SELECT kll_empty(7)',
    'SELECT kll_bounds(kll_empty(), -1)',
    'SELECT qdigest_bounds(qdigest_empty(), 0.5, 1)',
    'SELECT qdigest_empty(0)',
    'SELECT qdigest_empty(bits => 65)',
    'SELECT qdigest_add_agg(256, 100, 8)',
    'SELECT range_cms_add(range_cms_empty(bits => 63), -1)',
    'SELECT range_cms_empty(0.00001)',
    'SELECT range_cms_add_agg(1, 0.1) || range_cms_add_agg(1)']) AS query;

DROP TABLE orders, daily, week, exact, ends;
DROP FUNCTION for_each_rank_type;
