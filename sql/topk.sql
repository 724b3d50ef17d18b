-- Exact while the values fit.
CREATE TABLE small AS SELECT topk_add_agg(v) AS s FROM unnest('{b,a,c,a,b,a,"",d}'::text[]) AS v;
SELECT items.* FROM small, topk_items(s) AS items;
SELECT topk_items(s, 2) FROM small;
SELECT topk_heavy_hitters(s, 0.25) FROM small;
SELECT topk_frequency(s, 'a') AS a, topk_frequency(s, 'z') AS z, topk_bounds(s, 'b'), topk_total(s) FROM small;
SELECT topk_frequency(s, 1), topk_total(s), (SELECT count(*) FROM topk_items(s)) FROM topk_empty() AS s;

-- The top pages of a month, from daily rollups.
CREATE TABLE hits AS
SELECT i % 30 AS day, '/page/' || floor(50000 ^ ((sketch_hash(i) & 1048575) / 1048576.0::float8)) AS page
FROM generate_series(1, 150000) AS i;
CREATE TABLE month AS
SELECT topk_union_agg(s ORDER BY day) AS s FROM (SELECT day, topk_add_agg(page, 300) AS s FROM hits GROUP BY 1) AS daily;
CREATE TABLE exact AS SELECT page, count(*), rank() OVER (ORDER BY count(*) DESC) FROM hits GROUP BY 1;

SELECT items.*, count, rank FROM month, topk_items(s, 5) AS items JOIN exact ON page = item ORDER BY estimate DESC;
SELECT bool_and(count BETWEEN low AND high) AS bounds_hold, max(high - low) <= 150000 / 301 AS and_are_narrow
FROM month, exact, topk_bounds(s, page);
SELECT count(*) FILTER (WHERE guaranteed) AS guaranteed, count(*) FILTER (WHERE guaranteed AND rank > 100) AS wrongly
FROM month, topk_items(s, 100) JOIN exact ON page = item;
SELECT sketch_info(s) -> 'parameters' AS kept, sketch_info(s || topk_add_agg('x'::text, 7)) -> 'parameters' AS folded,
       (SELECT count(*) FROM topk_items(topk_add(s, 'x'))) AS items
FROM month GROUP BY s;

-- The addresses that sent over 1% of all bytes.
CREATE TABLE packets AS
SELECT '10.0.0.0'::inet + CASE WHEN i % 10 = 0 THEN i / 10 % 4 ELSE v END AS source,
       CASE WHEN i % 10 = 0 THEN 1500 ELSE 40 + i % 200 END AS bytes
FROM numbers;
SELECT source, sum, low, high, guaranteed
FROM topk_heavy_hitters((SELECT topk_add_weighted_agg(source, bytes, 100) FROM packets), 0.01)
FULL JOIN (SELECT source, sum(bytes) FROM packets GROUP BY 1
           HAVING sum(bytes) > 0.01 * (SELECT sum(bytes) FROM packets)) AS truth ON item::inet = source
ORDER BY 1;

-- An item casts back to its value, whatever the settings were when it was added.
CREATE TYPE weather AS ENUM ('calm');
CREATE TYPE dated AS (day date, raw bytea);
CREATE TABLE typed AS
SELECT 1 / 3::float8 AS f, '2026-02-03 04:05+06'::timestamptz AS t, '-1 day -2 hours'::interval AS i,
       ARRAY['2026-02-03'::date] AS a, ('2026-02-03', 'x')::dated AS p, 'calm'::weather AS m, 'é'::char(3) AS c,
       'n'::name AS n, 1.50 AS d, '{"a": 1}'::jsonb AS j, -1::int2 AS s, 'pg_class'::regclass AS r,
       md5('u')::uuid AS u, repeat('long', 100000) AS l;
SET DateStyle = 'SQL, DMY';
SET TimeZone = 'Asia/Tokyo';
SET IntervalStyle = sql_standard;
SET extra_float_digits = -5;
SET bytea_output = escape;
CREATE TABLE kept AS
SELECT attname, format_type(atttypid, atttypmod) AS type,
       outcome(format('SELECT topk_add_agg(%I) FROM typed', attname))::topk AS s
FROM pg_attribute WHERE attrelid = 'typed'::regclass AND attnum > 0;
RESET ALL;
SELECT type, left(item, 30) AS item, outcome(format('SELECT %I = %L::%s FROM typed', attname, item, type)) AS casts_back
FROM kept, topk_items(s);

-- Long values stay whole while others come and go around them.
SELECT item = repeat('ab', 50000) AS is_whole, low
FROM topk_items((SELECT topk_add_agg(CASE WHEN i % 3 = 0 THEN repeat('ab', 50000) ELSE repeat(i::text, 100) END, 5)
                 FROM generate_series(1, 900) AS i), 1);

-- In one call.
SELECT approx_top_k(page, 5) = (SELECT array_agg(page ORDER BY rank) FROM exact WHERE rank <= 5) FROM hits;
SELECT approx_top_k(v, 2), pg_typeof(approx_top_k(v, 2)), approx_top_k(v, 9), approx_majority(v),
       approx_top_k(ROW(v, 'x'), 1) AS of_rows, approx_majority(ARRAY[v]) AS of_arrays
FROM unnest('{2,1,2,NULL,3,2,1,2,2}'::numeric[]) AS v;
SELECT approx_top_k(v, 2), approx_majority(v) FROM (VALUES (NULL::date)) AS t(v);
SELECT approx_top_k(v, 2), approx_majority(v) FROM numbers WHERE false;
SELECT approx_majority(v) OVER w, approx_top_k(v, 1) OVER w
FROM unnest('{a,a,b,b,b}'::text[]) WITH ORDINALITY AS t(v, i) WINDOW w AS (ORDER BY i ROWS 2 PRECEDING);

-- A bare majority is found, also by parallel workers.
SET parallel_setup_cost = 0;
SET min_parallel_table_scan_size = 0;
SELECT outcome(query), plan_of(query) ~ '"Partial Mode": "Partial"' AS is_partial FROM unnest(ARRAY[
    $$SELECT approx_majority(CASE WHEN i <= 30001 THEN 'most' ELSE v::text END) FROM numbers$$,
    'SELECT approx_top_k(source, 4) <@ ''{10.0.0.0,10.0.0.1,10.0.0.2,10.0.0.3}'' FROM packets']) AS query;
RESET ALL;

SELECT topk_heavy_hitters(topk_add_agg(i, 3), 0.1) FROM generate_series(1, 8) AS i;
SELECT outcome(query) FROM unnest(ARRAY[
    'SELECT topk_empty(0)',
    'SELECT topk_items(topk_empty(), -1)',
    'SELECT topk_heavy_hitters(topk_empty(), 1.5)',
    $$SELECT topk_heavy_hitters(topk_empty(), 'NaN')$$,
    'SELECT topk_bounds(topk_empty(), 1, 1)',
    $$SELECT topk_frequency(topk_add_agg(1), 'a')$$,
    $$SELECT topk_items('\x210603e8030000010102ff01')$$,
    'SELECT approx_top_k(1, 0)',
    'SELECT approx_top_k(1, NULL)',
    'SELECT approx_top_k(1, i) FROM generate_series(1, 2) AS i']) AS query;

DROP TABLE small, hits, month, exact, packets, typed, kept;
DROP TYPE weather, dated;
