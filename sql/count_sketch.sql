-- A few values are counted exactly, up or down.
CREATE TABLE small AS
SELECT count_sketch_add_weighted_agg(v, w, 0.03, 0.01, 10) AS s
FROM (VALUES ('a', 5), ('b', -9), ('c', 2), ('c', -2), ('d', 14)) AS t(v, w);
SELECT items.* FROM small, count_sketch_items(s) AS items;
SELECT count_sketch_heavy_hitters(s, 0.6) FROM small;
SELECT count_sketch_frequency(s, 'b'), count_sketch_bounds(s, 'a'), count_sketch_total(s),
       count_sketch_frequency(count_sketch_empty() - s, 'b') AS negated, s - count_sketch_empty() = s AS same,
       s - NULL IS NULL AS of_null
FROM small;

-- The tags that rose or fell most since yesterday.
CREATE TABLE posts AS
SELECT i % 2 AS day, 'tag' || v AS tag FROM numbers
UNION ALL
SELECT day, tag FROM (VALUES (0, 'steady', 3000), (1, 'steady', 3000), (0, 'rose', 100), (1, 'rose', 900),
                             (1, 'new', 500), (0, 'fell', 1000), (1, 'fell', 300), (0, 'gone', 400)) AS t(day, tag, n),
                     generate_series(1, n);
CREATE TABLE daily AS SELECT day, count_sketch_add_agg(tag, 0.03, 0.01, 20) AS s FROM posts GROUP BY 1;
CREATE TABLE change AS
SELECT today.s - yesterday.s AS s FROM daily AS today, daily AS yesterday WHERE (yesterday.day, today.day) = (0, 1);
CREATE TABLE exact AS SELECT tag, sum(2 * day - 1) AS change FROM posts GROUP BY 1;

SELECT items.*, exact.change FROM change, count_sketch_items(s, 4) AS items JOIN exact ON tag = item
ORDER BY abs(estimate) DESC;
SELECT avg((abs(estimate - exact.change) > 0.03 * norm)::int) <= 0.01 AS within_epsilon,
       avg((exact.change NOT BETWEEN low AND high)::int) <= 0.05 AS covered,
       bool_and(estimate = count_sketch_frequency(s, tag)) AS agrees
FROM exact, change, count_sketch_bounds(s, tag), (SELECT sqrt(sum(change * change)) AS norm FROM exact) AS t;

-- A sketch less itself is all zero.
CREATE TABLE nothing AS SELECT s - s AS s FROM daily WHERE day = 0;
SELECT count_sketch_total(s), (SELECT count(*) FROM count_sketch_items(s)) AS items,
       (SELECT max(abs(count_sketch_frequency(s, tag))) FROM exact)
FROM nothing;

SELECT count_sketch_items(count_sketch_add_agg(1));
SELECT outcome(query) FROM unnest(ARRAY[
    'SELECT count_sketch_empty(0.0001)',
    'SELECT count_sketch_empty(top => -1)',
    'SELECT count_sketch_add_agg(1, 0.1) - count_sketch_add_agg(1)',
    $$SELECT count_sketch_add_agg(1) - count_sketch_add_agg('a'::text)$$,
    'SELECT count_sketch_add_weighted_agg(i, -5e18::bigint) FROM generate_series(1, 2) AS i',
    'SELECT count_sketch_bounds(count_sketch_empty(), 1, 0)']) AS query;

DROP TABLE small, posts, daily, change, exact, nothing;
