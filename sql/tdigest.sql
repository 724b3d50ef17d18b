-- With few distinct values, everything is exact.
SELECT tdigest_quantile(s, qs) = exact AS quantiles, approx = exact AS in_one_call,
       tdigest_rank(s, 40) = rank AS rank, tdigest_range_count(s, 10, 40) = in_range AS range_count,
       abs(tdigest_mean(s) - mean) < 1e-12 AS mean, tdigest_count(s), tdigest_min(s), tdigest_max(s)
FROM (SELECT ARRAY(SELECT generate_series(0, 1000) / 1000::float8) AS qs) AS q,
     LATERAL (SELECT tdigest_add_agg(x) AS s, approx_percentile(x, qs) AS approx,
                     percentile_cont(qs) WITHIN GROUP (ORDER BY x) AS exact,
                     avg((x <= 40)::int::float8) AS rank, avg(x) AS mean,
                     count(*) FILTER (WHERE x >= 10 AND x < 40) AS in_range
              FROM (SELECT (v % 100) ^ 1.1::float8 AS x FROM numbers WHERE i <= 5000) AS t) AS t;

SELECT tdigest_quantile(tdigest_add_weighted_agg(v, w), 0.9) AS tied
FROM (VALUES (1000, 26), (3000, 11), (9000, 2)) AS t(v, w);
SELECT tdigest_quantile(tdigest_add_agg(v), ARRAY[0, 0.5, 1]) FROM unnest(ARRAY[0.186, 0.424, 0.881]) AS v;
SELECT tdigest_quantile(tdigest_add(NULL, 7), ARRAY[[0, NULL], [0.3, 1]]) AS one_value,
       tdigest_quantile(tdigest_add(NULL, 7), '{}'::float8[]) AS no_quantiles;

-- With many, from merged parts.
CREATE TABLE latency AS SELECT part, -100 * ln((sketch_hash(i) & 4294967295) / 4294967296::float8) AS ms FROM numbers;
CREATE TABLE merged AS
SELECT tdigest_union_agg(s) AS s FROM (SELECT tdigest_add_agg(ms) AS s FROM latency GROUP BY part) AS parts;

SELECT q, round(tdigest_quantile(s, q)) AS estimate, round(exact) AS exact,
       abs(tdigest_rank(s, exact) - q) < 0.002 AS rank_agrees
FROM merged, unnest(ARRAY[0.1, 0.5, 0.9, 0.99]::float8[]) AS q,
     LATERAL (SELECT percentile_cont(q) WITHIN GROUP (ORDER BY ms) AS exact FROM latency) AS e;
SELECT tdigest_min(s) = min AND tdigest_max(s) = max AS ends, abs(tdigest_mean(s) / avg - 1) < 1e-12 AS mean,
       tdigest_range_count(s, 100, 200), in_range, round(tdigest_mean(s, 0.1, 0.9)::numeric, 1) AS trimmed,
       (SELECT round(avg(ms)::numeric, 1) FROM (SELECT ms FROM latency ORDER BY 1 OFFSET 6000 LIMIT 48000) AS t) AS exact
FROM merged, (SELECT min(ms), max(ms), avg(ms), count(*) FILTER (WHERE ms >= 100 AND ms < 200) AS in_range FROM latency) AS e;
SELECT tdigest_range_count(s, 200, 100) AS backwards, tdigest_range_count(s, '-Infinity', 'Infinity') AS everything,
       tdigest_rank(s, -1) AS below, tdigest_rank(s, 1e9) AS above,
       sketch_info(s || tdigest_add_agg(1, 20)) -> 'parameters' AS folded
FROM merged GROUP BY s;

SELECT * FROM tdigest_histogram((SELECT tdigest_add_agg(floor(sqrt(i))) FROM generate_series(0, 100) AS i), bins => 5);
SELECT * FROM tdigest_histogram(tdigest_add_weighted(NULL, 5, 3));

-- Infinities and NaN sort as PostgreSQL sorts them.
CREATE TABLE odd AS
SELECT tdigest_add_agg(v) AS s FROM unnest('{NaN,Infinity,3,-0,-Infinity}'::float8[]) AS v;
SELECT tdigest_quantile(s, ARRAY[0, 0.1, 0.25, 0.375, 0.6, 0.75, 0.9, 1]), tdigest_min(s), tdigest_max(s) FROM odd;
SELECT x, tdigest_rank(s, x), tdigest_range_count(s, '-Infinity', x) AS below
FROM odd, unnest('{-Infinity,-1,0,4,Infinity,NaN}'::float8[]) AS x;
SELECT tdigest_mean(s), tdigest_mean(s, 0.2, 0.6) AS trimmed FROM odd;
SELECT h.* FROM odd, tdigest_histogram(s, 3) AS h;
SELECT tdigest_quantile(s, 0.5), tdigest_mean(s), tdigest_rank(s, 0)
FROM (SELECT tdigest_add_agg(v) AS s FROM unnest('{-1.7e308,1.7e308}'::float8[]) AS v) AS t;

-- Empty.
SELECT tdigest_quantile(s, 0.5) AS q, tdigest_quantile(s, ARRAY[0.5]) AS qs, tdigest_rank(s, 1) AS rank,
       tdigest_range_count(s, 0, 1) AS in_range, tdigest_count(s) AS count, tdigest_min(s) AS min,
       tdigest_mean(s) AS mean, (SELECT count(*) FROM tdigest_histogram(s)) AS bins
FROM tdigest_empty() AS s;
SELECT approx_percentile(v, 0.5) AS median, approx_percentile(v, NULL::float8) AS null_q,
       approx_percentile(NULL, 0.5) AS nulls, approx_percentile(NULL, ARRAY[0.5]) AS nulls,
       approx_percentile(v, 0.5) FILTER (WHERE false) AS no_rows, approx_percentile(v, ARRAY[NULL, 1.0]) AS some
FROM generate_series(1, 4) AS v;

SELECT outcome(query) FROM unnest(ARRAY[
    'SELECT tdigest_empty(9)',
    'SELECT tdigest_add_agg(1, 10001)',
    'SELECT tdigest_quantile(tdigest_empty(), 1.5)',
    $$SELECT tdigest_quantile(tdigest_add(NULL, 1), 'NaN'::float8)$$,
    'SELECT tdigest_quantile(tdigest_add(NULL, 1), ARRAY[0.5, -1])',
    'SELECT tdigest_mean(tdigest_add(NULL, 1), 0.9, 0.1)',
    'SELECT count(*) FROM tdigest_histogram(tdigest_empty(), 0)',
    'SELECT approx_percentile(1, 50)',
    'SELECT approx_percentile(1, ARRAY[50])',
    'SELECT approx_percentile(1, 1.0 / i) FROM generate_series(1, 2) AS i']) AS query;

DROP TABLE latency, merged, odd;
