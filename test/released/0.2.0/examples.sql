-- The examples of 0.2.0's manual. Each page gets a copy of the sample tables, but the README.
\set base :DBNAME
\pset footer off
\pset null NULL
CREATE DATABASE sample TEMPLATE :base;
\connect sample
-- The made-up tables of the manual's examples. `scripts/demo --sample` opens psql on them.

-- From 0 to 1. Unlike random(), it is the same in every version of PostgreSQL.
CREATE FUNCTION pg_temp.draw(i int, purpose text) RETURNS float8 LANGUAGE sql
AS $$ SELECT ((sketch_hash(purpose || i) & 4294967295) + 0.5::float8) / 4294967296 $$;

-- January and February 2026 on three sites, whose audiences overlap. The shop has a sale on the last
-- day. With no parallel scan, a sketch that depends on the order of its rows gives the manual's digits.
CREATE TABLE visits WITH (parallel_workers = 0) AS
SELECT at, site,
       (i % 3 * 10000 + floor(30000 * pg_temp.draw(i, 'visitor')))::bigint AS visitor,
       CASE WHEN site = 'shop' AND at >= '2026-02-28' AND pg_temp.draw(i, 'sale') < 0.3 THEN '/sale'
            ELSE '/page/' || floor(5000 ^ pg_temp.draw(i, 'url')) END AS url,
       inet '10.0.0.0' + floor(60000 ^ pg_temp.draw(i, 'address'))::int AS address,
       (200 * 500 ^ pg_temp.draw(i, 'bytes'))::bigint AS bytes,
       20 * pg_temp.draw(i, 'ms') ^ -0.6 AS ms
FROM generate_series(0, 199999) AS i,
     LATERAL (SELECT timestamp '2026-01-01' + i * interval '25.488 seconds' AS at,
                     (ARRAY['blog', 'shop', 'help'])[1 + i % 3] AS site) AS visit;

-- Statistics of every row, and so the same plans each time.
ALTER TABLE visits ALTER at SET STATISTICS 1000;
ANALYZE visits;

CREATE TABLE posts (id int PRIMARY KEY, body text);
INSERT INTO posts VALUES
    (1, 'The night train to the coast leaves at ten, stops twice in the hills to take on mail and milk, '
        'and reaches the harbour just as the first boats of the morning come in with their catch.'),
    (2, 'THE NIGHT TRAIN to the coast leaves at ten; stops twice in the hills to take on mail and milk; '
        'and reaches the harbour just as the first boats of the morning come in with their nets!'),
    (3, 'The night train to the coast leaves at ten, and reaches the harbour just as the first boats come in.'),
    (4, 'Sow the beans once the frost has gone, a hand apart, and give each of them a pole to climb.');

\echo README.md
\connect :base
CREATE DATABASE page TEMPLATE :base;
\connect page

CREATE TABLE visits (day date, visitor bigint, ms float8);

SELECT rollup_create('daily', $$
    SELECT day, hll_add_agg(visitor) AS visitors, ddsketch_add_agg(ms) AS latency
    FROM visits GROUP BY day $$);

INSERT INTO visits    -- 20,011 visitors in a month, who wait 0 to 999 ms
SELECT date '2026-01-01' + i % 31, i % 20011, i % 1000 FROM generate_series(1, 100000) AS i;

DELETE FROM visits;    -- the rollup keeps its history

-- Merge the days of any period. The exact answers are 20,011 and 989.
SELECT round(hll_cardinality(hll_union_agg(visitors))) AS visitors,
       round(ddsketch_quantile(ddsketch_union_agg(latency), 0.99)) AS p99
FROM daily WHERE day >= '2026-01-08';
\connect :base
DROP DATABASE page;

\echo docs/accuracy.md
\connect :base
CREATE DATABASE page TEMPLATE sample;
\connect page
SELECT round(hll_intersection_cardinality(hll_add_agg(i), hll_add_agg(i + 999000))) AS by_hll,
       round((kmv_bounds(kmv_add_agg(i) & kmv_add_agg(i + 999000))).low) AS kmv_low,
       round((kmv_bounds(kmv_add_agg(i) & kmv_add_agg(i + 999000))).high) AS kmv_high
FROM generate_series(1, 1000000) AS i;

SELECT round(bloom_intersection_cardinality(bloom_add_agg(i), bloom_add_agg(i + 99900))) AS by_bloom,
       cms_inner_product(cms_add_agg(i), cms_add_agg(i + 99900)) AS join_by_cms
FROM generate_series(1, 100000) AS i;

SELECT part, minhash_containment(minhash_add_agg(i), (SELECT minhash_add_agg(j) FROM generate_series(0, 29999) AS j))
FROM generate_series(0, 399) AS i, div(i, 100) AS part GROUP BY part ORDER BY part;

SET sketches.on_misuse = ignore;
SELECT round(bloom_fp_rate(bloom_add_agg(i, 10000))::numeric, 2) AS fp_rate
FROM generate_series(1, 50000) AS i;
RESET sketches.on_misuse;

SELECT round(percentile_cont(0.507) WITHIN GROUP (ORDER BY ms)) AS exact,
       round(tdigest_quantile(tdigest_add_agg(ms), 0.507)) AS tdigest,
       round(ddsketch_quantile(ddsketch_add_agg(ms), 0.507)) AS ddsketch
FROM generate_series(1, 100000) AS i,
     LATERAL (SELECT CASE WHEN i % 100 < 51 THEN 10 ELSE 1000 END * (1 + i / 100000.0) AS ms) AS t;

SELECT count(*) AS truth, round(hll_cardinality(hll_add_agg(i))) AS estimate
FROM generate_series(1, 1000000) AS i WHERE sketch_hash(i) >> 52 & 1 = 1;

SELECT sketch_info(topk_add_agg(word, 500)) - 'type' - 'form' - 'kind' - 'format_version' AS info
FROM generate_series(1, 1000000) AS i,
     LATERAL (SELECT sketch_hash(i) >> 8 & 1048575 AS number,
                     'w' || floor(100000 ^ (((sketch_hash(i) & 4294967295) + 0.5::float8) / 4294967296)) AS word) AS t;
\connect :base
DROP DATABASE page;

\echo docs/cookbook.md
\connect :base
CREATE DATABASE page TEMPLATE sample;
\connect page
SELECT rollup_create('daily', $$
    SELECT at::date AS day, site,
           hll_add_agg(visitor, 14) AS visitors,    -- for unique visitors
           kmv_add_agg(visitor) AS audience,        -- for overlaps between groups of visitors
           ddsketch_add_agg(ms) AS latency,         -- for percentiles
           topk_add_agg(url) AS pages               -- for the most viewed pages
    FROM visits GROUP BY 1, 2 $$);

SELECT days,
       (SELECT round(hll_cardinality(hll_union_agg(visitors))) FROM daily WHERE day > today - days) AS active,
       (SELECT count(DISTINCT visitor) FROM visits WHERE at::date > today - days) AS exact
FROM (VALUES (1), (7), (30)) AS periods(days), CAST('2026-02-28' AS date) AS today;

CREATE VIEW weeks AS
SELECT (day - '2026-01-01') / 7 AS week, kmv_union_agg(audience) AS audience FROM daily GROUP BY 1;

-- The first week has no earlier ones, so their union is NULL. The coalesce makes it an empty sketch.
CREATE VIEW cohorts AS
SELECT week, audience - coalesce(kmv_union_agg(audience) OVER earlier, kmv_empty()) AS newcomers
FROM weeks WINDOW earlier AS (ORDER BY week ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING);

WITH active AS (SELECT DISTINCT visitor, (at::date - '2026-01-01') / 7 AS week FROM visits),
     exact AS (SELECT cohort, week, count(*) AS exact
               FROM (SELECT week, min(week) OVER (PARTITION BY visitor) AS cohort FROM active) AS t GROUP BY 1, 2)
SELECT c.week AS cohort, w.week - c.week AS weeks_later,
       round(kmv_cardinality(c.newcomers & w.audience)) AS visitors, exact
FROM cohorts AS c
JOIN weeks AS w ON w.week BETWEEN c.week AND c.week + 2
JOIN exact ON (exact.cohort, exact.week) = (c.week, w.week)
WHERE c.week < 3 ORDER BY 1, 2;

WITH sites AS (
    SELECT coalesce(kmv_union_agg(audience) FILTER (WHERE site = 'blog'), kmv_empty()) AS blog,
           coalesce(kmv_union_agg(audience) FILTER (WHERE site = 'shop'), kmv_empty()) AS shop,
           coalesce(kmv_union_agg(audience) FILTER (WHERE site = 'help'), kmv_empty()) AS help
    FROM daily),
people AS (
    SELECT bool_or(site = 'blog') AS blog, bool_or(site = 'shop') AS shop, bool_or(site = 'help') AS help
    FROM visits GROUP BY visitor)
SELECT 'sketch' AS source, round(kmv_cardinality(blog)) AS blog, round(kmv_cardinality(blog & shop)) AS and_shop,
       round(kmv_cardinality(blog & shop & help)) AS and_help
FROM sites
UNION ALL
SELECT 'exact', count(*) FILTER (WHERE blog), count(*) FILTER (WHERE blog AND shop),
       count(*) FILTER (WHERE blog AND shop AND help)
FROM people;

SELECT site, p99, exact_p99, within_limit, exact_within
FROM (SELECT site, round(ddsketch_quantile(ddsketch_union_agg(latency), 0.99)) AS p99,
             ddsketch_rank(ddsketch_union_agg(latency), 300)::numeric(5, 4) AS within_limit
      FROM daily WHERE day >= '2026-02-01' GROUP BY site) AS from_sketches
JOIN (SELECT site, round(percentile_disc(0.99) WITHIN GROUP (ORDER BY ms)) AS exact_p99,
             avg((ms <= 300)::int)::numeric(5, 4) AS exact_within
      FROM visits WHERE at >= '2026-02-01' GROUP BY site) AS from_rows USING (site)
ORDER BY site;

SELECT day, round(low) AS p99_at_least,
       (SELECT round(percentile_disc(0.99) WITHIN GROUP (ORDER BY ms)) FROM visits WHERE at::date = day) AS exact
FROM (SELECT day, ddsketch_union_agg(latency) AS latency FROM daily GROUP BY day) AS days,
     ddsketch_bounds(latency, 0.99)
WHERE low > 350 ORDER BY day;

SELECT item AS url, estimate AS views, guaranteed,
       (SELECT count(*) FROM visits WHERE url = item AND at >= '2026-02-01') AS exact
FROM topk_items((SELECT topk_union_agg(pages) FROM daily WHERE day >= '2026-02-01'), 3);

SELECT rollup_create('trends', $$
    SELECT at::date AS day, count_sketch_add_agg(url, 0.03, 0.01, 100) AS pages FROM visits GROUP BY 1 $$);

SELECT item AS url, estimate AS change,
       (SELECT count(*) FILTER (WHERE at::date = today.day) - count(*) FILTER (WHERE at::date = yesterday.day)
        FROM visits WHERE url = item) AS exact
FROM trends AS today JOIN trends AS yesterday ON yesterday.day = today.day - 1,
     count_sketch_items(today.pages - yesterday.pages, 3)
WHERE today.day = '2026-02-28';

CREATE TABLE seen AS
SELECT coalesce(bloom_add_agg(visitor, 100000, 0.001), bloom_empty(100000, 0.001)) AS visitors
FROM visits WHERE at < '2026-02-28';

SELECT (SELECT count(DISTINCT visitor) FROM visits
        WHERE at >= '2026-02-28' AND NOT (SELECT visitors FROM seen) @> visitor) AS new_visitors,
       (SELECT count(*) FROM (SELECT visitor FROM visits WHERE at >= '2026-02-28'
                              EXCEPT SELECT visitor FROM visits WHERE at < '2026-02-28') AS t) AS exact;

-- Then add that day, with the same parameters.
UPDATE seen SET visitors = visitors || (SELECT bloom_add_agg(visitor, 100000, 0.001) FROM visits WHERE at >= '2026-02-28');

ALTER TABLE posts ADD sig minhash GENERATED ALWAYS AS (minhash_from_text(body, unit => 'auto')) STORED;
CREATE INDEX ON posts USING gin (sig);

SELECT a.id AS original, b.id AS copy, minhash_jaccard(a.sig, b.sig)::numeric(3, 2) AS similarity
FROM posts AS a JOIN posts AS b ON a.id < b.id AND minhash_similar(a.sig, b.sig, 0.8);

SELECT a.id AS original, b.id AS copy, exact::numeric(3, 2)
FROM posts AS a JOIN posts AS b ON a.id < b.id,
     LATERAL (SELECT avg((x IS NOT NULL AND y IS NOT NULL)::int) AS exact
              FROM (SELECT DISTINCT unnest(shingles(a.body, 3, 'auto'))) AS ours(x)
              FULL JOIN (SELECT DISTINCT unnest(shingles(b.body, 3, 'auto'))) AS theirs(y) ON x = y) AS shared
WHERE exact >= 0.8;

DELETE FROM posts AS copy
WHERE EXISTS (SELECT FROM posts AS original WHERE original.id < copy.id AND minhash_similar(original.sig, copy.sig, 0.8))
RETURNING id AS deleted;
\connect :base
DROP DATABASE page;

\echo docs/distinct.md
\connect :base
CREATE DATABASE page TEMPLATE sample;
\connect page
SELECT site, approx_count_distinct(visitor), count(DISTINCT visitor) AS exact
FROM visits GROUP BY site ORDER BY site;

CREATE TABLE daily AS
SELECT at::date AS day, site, hll_add_agg(visitor) AS hll, pcsa_add_agg(visitor) AS pcsa,
       kmv_add_agg(visitor) AS kmv, linear_counter_add_agg(visitor, 100000) AS linear_counter
FROM visits GROUP BY 1, 2;

-- The unique visitors of all days and sites, by each type.
SELECT round(hll_cardinality(hll_union_agg(hll))) AS hll,
       round(pcsa_cardinality(pcsa_union_agg(pcsa))) AS pcsa,
       round(kmv_cardinality(kmv_union_agg(kmv))) AS kmv,
       round(#linear_counter_union_agg(linear_counter)) AS linear_counter,
       (SELECT count(DISTINCT visitor) FROM visits) AS exact
FROM daily;

SELECT low, high FROM hll_bounds((SELECT hll_union_agg(hll) FROM daily), confidence => 0.99);

SELECT round(hll_intersection_cardinality(blog, shop)) AS in_both,
       (SELECT count(*) FROM (SELECT visitor FROM visits WHERE site = 'blog'
                              INTERSECT SELECT visitor FROM visits WHERE site = 'shop') AS t) AS exact,
       round(hll_jaccard(blog, shop)::numeric, 2) AS jaccard,
       length(hll_fold(blog, 8)::bytea) AS folded_bytes
FROM (SELECT hll_union_agg(hll) FILTER (WHERE site = 'blog') AS blog,
             hll_union_agg(hll) FILTER (WHERE site = 'shop') AS shop FROM daily) AS sites;

CREATE TABLE audiences AS
SELECT kmv_union_agg(kmv) FILTER (WHERE site = 'blog') AS blog,
       kmv_union_agg(kmv) FILTER (WHERE site = 'shop') AS shop,
       kmv_union_agg(kmv) FILTER (WHERE site = 'help') AS help FROM daily;

-- Who came to the shop and to another site? Who came to the blog and the shop, and needed no help?
SELECT round(#(shop & (blog || help))) AS shop_and_more,
       round(#kmv_difference(kmv_intersection(blog, shop), help)) AS no_help,
       round(kmv_intersection_cardinality(blog, shop)) AS blog_and_shop,
       round(kmv_jaccard(blog, shop)::numeric, 2) AS jaccard
FROM audiences;

-- How many came in both months?
SELECT low, high FROM kmv_bounds((
    SELECT kmv_intersection_agg(s)
    FROM (SELECT kmv_union_agg(kmv) AS s FROM daily GROUP BY date_trunc('month', day)) AS months));

SELECT round(kmv_cosine(blog, shop)::numeric, 2) AS cosine,
       round(kmv_weighted_jaccard(blog, shop)::numeric, 2) AS weighted_jaccard
FROM (SELECT kmv_add_weighted_agg(visitor, 1) FILTER (WHERE site = 'blog') AS blog,
             kmv_add_weighted_agg(visitor, 1) FILTER (WHERE site = 'shop') AS shop FROM visits) AS sites;

SELECT length(s::bytea) AS bytes, length(pcsa_fold(s, 10)::bytea) AS folded_bytes
FROM (SELECT pcsa_union_agg(pcsa) AS s FROM daily) AS t;
\connect :base
DROP DATABASE page;

\echo docs/formats.md
\connect :base
CREATE DATABASE page TEMPLATE sample;
\connect page
SELECT hll_add(NULL, 1), to_hex(sketch_hash(1)) AS hash;
\connect :base
DROP DATABASE page;

\echo docs/frequencies.md
\connect :base
CREATE DATABASE page TEMPLATE sample;
\connect page
SELECT approx_top_k(url, 3), approx_majority(at < '2026-02-01') AS mostly_january FROM visits;

SELECT item::text[] AS site_and_page, estimate
FROM topk_items((SELECT topk_add_agg(ARRAY[site, url]) FROM visits), 1);

CREATE TABLE daily AS
SELECT at::date AS day, topk_add_agg(url) AS pages, cms_add_agg(url) AS counts,
       count_sketch_add_agg(url, 0.03, 0.01, 100) AS trend
FROM visits GROUP BY 1 ORDER BY 1;

-- The top three pages of February.
SELECT * FROM topk_items((SELECT topk_union_agg(pages) FROM daily WHERE day >= '2026-02-01'), 3);

SELECT url, topk_frequency(pages, url) AS estimate, topk_bounds(pages, url) AS bounds, topk_total(pages) AS total,
       (SELECT count(*) FROM visits WHERE url = asked.url) AS exact
FROM (SELECT topk_union_agg(pages) AS pages FROM daily) AS t, (VALUES ('/page/9'), ('/page/4000')) AS asked(url);

-- The addresses that were sent 2% of all bytes or more.
SELECT item::inet, low, high, guaranteed
FROM topk_heavy_hitters((SELECT topk_add_weighted_agg(address, bytes) FROM visits), 0.02);

SELECT cms_frequency(s, '/page/70') AS estimate, cms_bounds(s, '/page/70') AS bounds,
       (SELECT count(*) FROM visits WHERE url = '/page/70') AS exact
FROM (SELECT cms_union_agg(counts) AS s FROM daily) AS t;

-- How many rows would a join of two days on the page have?
SELECT cms_inner_product(a.counts, b.counts) AS estimate,
       (SELECT count(*) FROM visits AS x JOIN visits AS y USING (url)
        WHERE x.at::date = a.day AND y.at::date = b.day) AS exact
FROM daily AS a, daily AS b WHERE a.day = '2026-01-01' AND b.day = '2026-01-02';

-- The pages that rose or fell most since the day before.
SELECT item, estimate, low, high
FROM daily AS today JOIN daily AS yesterday ON yesterday.day = today.day - 1,
     count_sketch_items(count_sketch_difference(today.trend, yesterday.trend), 3)
WHERE today.day = '2026-02-28';

SELECT item, round(estimate::numeric / topk_total(today.pages)
                   - topk_frequency(yesterday.pages, item)::numeric / topk_total(yesterday.pages), 3) AS rise
FROM daily AS today JOIN daily AS yesterday ON yesterday.day = today.day - 1, topk_items(today.pages, 100)
WHERE today.day = '2026-02-28' ORDER BY rise DESC, item LIMIT 1;
\connect :base
DROP DATABASE page;

\echo docs/membership.md
\connect :base
CREATE DATABASE page TEMPLATE sample;
\connect page
CREATE TABLE seen AS
SELECT site, bloom_add_agg(visitor, 50000) AS visitors FROM visits WHERE at < '2026-02-01' GROUP BY site;

SELECT site, bloom_contains(visitors, 12341), round(bloom_cardinality(visitors)) AS visitors,
       bloom_fp_rate(visitors)::numeric(5, 4) AS fp_rate
FROM seen ORDER BY site;

-- February's views by visitors who had certainly not come in January.
SELECT count(*) FILTER (WHERE NOT (SELECT coalesce(bloom_union_agg(visitors), bloom_empty()) FROM seen) @> visitor) AS by_filter,
       count(*) FILTER (WHERE visitor NOT IN (SELECT DISTINCT visitor FROM visits WHERE at < '2026-02-01')) AS exact
FROM visits WHERE at >= '2026-02-01';

SELECT bloom_intersection(blog.visitors, shop.visitors) @> 12341 AS on_both,
       (SELECT bloom_intersection_agg(visitors) FROM seen) @> 12341 AS on_all,
       round(bloom_intersection_cardinality(blog.visitors, shop.visitors)) AS in_both
FROM seen AS blog, seen AS shop WHERE blog.site = 'blog' AND shop.site = 'shop';

CREATE TABLE blocked AS SELECT cuckoo_empty(capacity => 10000, fp_rate => 0.001) AS f;
UPDATE blocked SET f = cuckoo_add(cuckoo_add(f, inet '10.0.0.7'), inet '10.0.0.8');
UPDATE blocked SET f = cuckoo_remove(f, inet '10.0.0.7');

SELECT f @> inet '10.0.0.7' AS seven, inet '10.0.0.8' <@ f AS eight FROM blocked;

DO $$
DECLARE
    address inet;
BEGIN
    FOR address IN VALUES (inet '10.0.0.8'), (inet '10.0.0.9') LOOP
        UPDATE blocked SET f = cuckoo_remove(f, address);
    END LOOP;
END $$;
SELECT #f AS still_blocked FROM blocked;

SELECT length(f::bytea) AS bytes, length(quotient_resize(f, 5000)::bytea) AS resized_bytes
FROM (SELECT quotient_add_agg(url, 1000000) AS f FROM visits) AS t;
\connect :base
DROP DATABASE page;

\echo docs/migrating.md
\connect :base
CREATE DATABASE page TEMPLATE sample;
\connect page
SELECT hll_hash_boolean(true) = hll_hash_bytea('\x01') AS one_byte,
       hll_hash_smallint(1::smallint) = hll_hash_integer(1) AS widths_agree,
       hll_hash_any(1::bigint) = hll_hash_bigint(1) AS any_is_bigint;

SELECT hll_schema_version(s) AS version, hll_type(s) AS type, hll_log2m(s) AS log2m,
       hll_regwidth(s) AS regwidth, hll_expthresh(s) AS expthresh, hll_sparseon(s) AS sparseon
FROM (SELECT hll_add_agg(hll_hash_text(url), 12) AS s FROM visits) AS t;

SELECT hll_print(hll_empty() || hll_hashval(7));

SELECT hll_set_defaults(12, 5, -1, 1), hll_set_max_sparse(512), hll_set_output_version(1);

SELECT round(tdigest_percentile(ms, 100, 0.99)) AS p99,
       tdigest_percentile_of(ms, 100, 50)::numeric(3, 2) AS below_50,
       round(tdigest_avg(ms, 100, 0.1, 0.9)) AS avg, round(tdigest_sum(ms, 100, 0.1, 0.9)) AS sum
FROM visits;

SELECT tdigest_digest_avg(d), tdigest_digest_sum(d), d::float8[]
FROM (SELECT tdigest(d) AS d
      FROM CAST('flags 1 count 2 compression 100 centroids 2 (1.000000, 1) (2.000000, 1)' AS tdigest) AS d) AS t;
\connect :base
DROP DATABASE page;

\echo docs/percentiles.md
\connect :base
CREATE DATABASE page TEMPLATE sample;
\connect page
SELECT approx_percentile(ms, 0.99)::numeric(9, 1) AS by_default,
       approx_percentile(ms, 0.99, 1000)::numeric(9, 1) AS more_accurate,
       percentile_cont(0.99) WITHIN GROUP (ORDER BY ms)::numeric(9, 1) AS exact
FROM visits;

SELECT date_trunc('minute', approx_percentile(last - first, 0.5)) AS median_stay,
       approx_percentile(first::date, ARRAY[0.5, 0.9]) AS first_seen
FROM (SELECT min(at) AS first, max(at) AS last FROM visits GROUP BY visitor ORDER BY visitor) AS visitors;

CREATE TABLE daily AS
SELECT at::date AS day, ddsketch_add_agg(ms) AS latency, tdigest_add_agg(ms) AS digest,
       kll_add_agg(ms) AS sample, qdigest_add_agg(bytes) AS sizes, range_cms_add_agg(bytes) AS ranges
FROM visits GROUP BY 1 ORDER BY 1;

CREATE VIEW february AS
SELECT ddsketch_union_agg(latency) AS latency, tdigest_union_agg(digest) AS digest,
       kll_union_agg(sample) AS sample, qdigest_union_agg(sizes) AS sizes, range_cms_union_agg(ranges) AS ranges
FROM daily WHERE day >= '2026-02-01';

SELECT 'sketch' AS source,
       ddsketch_quantile(latency, ARRAY[0.5, 0.9, 0.99])::numeric(9, 1)[] AS p50_p90_p99,
       ddsketch_rank(latency, 250)::numeric(4, 3) AS within_250_ms,
       ddsketch_range_count(latency, 100, 1000) AS slow, ddsketch_count(latency) AS views
FROM february
UNION ALL
SELECT 'exact', (percentile_disc(ARRAY[0.5, 0.9, 0.99]) WITHIN GROUP (ORDER BY ms))::numeric(9, 1)[],
       avg((ms <= 250)::int)::numeric(4, 3), count(*) FILTER (WHERE ms >= 100 AND ms < 1000), count(*)
FROM visits WHERE at >= '2026-02-01';

SELECT qdigest_min(sizes), qdigest_max(sizes) FROM february;

SELECT h.* FROM february, qdigest_histogram(sizes, bins => 5) AS h;

SELECT round(low) AS low, round(high) AS high, count, bar
FROM february, ddsketch_histogram(latency, ARRAY[50, 100, 250, 1000]);

SELECT round(estimate) AS p99, round(low) AS low, round(high) AS high,
       round(ddsketch_mean(latency, 0.05, 0.95)) AS trimmed_mean,
       sketch_info(ddsketch_fold(latency, 0.05)) -> 'bytes' AS bytes_at_5_percent
FROM february, ddsketch_bounds(latency, 0.99);

CREATE TABLE totals AS
SELECT day, ddsketch_union_agg(latency) OVER (PARTITION BY date_trunc('month', day) ORDER BY day) AS total
FROM daily;

SELECT day, ddsketch_count(total) AS so_far,
       ddsketch_count(ddsketch_difference(total, lag(total) OVER w)) AS difference,
       round(ddsketch_quantile(coalesce(total - lag(total) OVER w, total), 0.99)) AS p99
FROM totals WINDOW w AS (ORDER BY day) ORDER BY day OFFSET 29 LIMIT 4;

SELECT ddsketch_quantile(s, 0.5)::numeric(9, 1) AS median, sketch_info(s) -> 'expected_error' AS error,
       ddsketch_to_otel(s) -> 'positive' AS buckets
FROM ddsketch_from_otel('{"count": "9", "scale": 2, "min": 17, "max": 31,
                          "positive": {"offset": 16, "bucketCounts": ["2", "4", "0", "3"]}}') AS s;

SELECT round(tdigest_mean(digest)) AS mean, round(tdigest_mean(digest, 0.05, 0.95)) AS trimmed FROM february;

SELECT round(estimate) AS p90, round(low) AS low, round(high) AS high FROM february, kll_bounds(sample, 0.9);

SELECT b.*, (SELECT percentile_disc(0.9) WITHIN GROUP (ORDER BY bytes) FROM visits WHERE at >= '2026-02-01') AS exact
FROM february, qdigest_bounds(sizes, 0.9) AS b;

SELECT b.*, (SELECT count(*) FROM visits WHERE at >= '2026-02-01' AND bytes >= 1000 AND bytes < 5000) AS exact
FROM february, range_cms_bounds(ranges, 1000, 5000) AS b;

CREATE TABLE watch AS SELECT site, frugal_add_agg(bytes, 0.5 ORDER BY at) AS median FROM visits GROUP BY site;
INSERT INTO watch VALUES ('wiki', frugal_empty(0.5, start => 4000));
UPDATE watch SET median = frugal_add(median, 2120) WHERE site = 'shop';

SELECT site, frugal_quantile(median),
       (SELECT percentile_disc(0.5) WITHIN GROUP (ORDER BY bytes) FROM visits WHERE site = watch.site) AS exact
FROM watch ORDER BY site;
\connect :base
DROP DATABASE page;

\echo docs/rollups.md
\connect :base
CREATE DATABASE page TEMPLATE sample;
\connect page
SELECT rollup_create('daily', $$
    SELECT at::date AS day, site, count(*) AS views,
           hll_add_agg(visitor) AS visitors, ddsketch_add_agg(ms) AS latency
    FROM visits WHERE url <> '/health' GROUP BY 1, 2 $$);

SELECT site, views, visitors, exact_visitors, p99, exact_p99
FROM (SELECT site, sum(views) AS views,
             round(hll_cardinality(hll_union_agg(visitors))) AS visitors,
             round(ddsketch_quantile(ddsketch_union_agg(latency), 0.99)) AS p99
      FROM daily WHERE day >= '2026-02-01' GROUP BY site) AS from_rollup
JOIN (SELECT site, count(DISTINCT visitor) AS exact_visitors,
             round(percentile_disc(0.99) WITHIN GROUP (ORDER BY ms)) AS exact_p99
      FROM visits WHERE at >= '2026-02-01' GROUP BY site) AS from_rows USING (site)
ORDER BY site;

INSERT INTO visits (at, site, visitor, url, ms)
VALUES ('2026-03-01 09:00', 'blog', 7, '/', 25), ('2026-03-01 09:05', 'blog', 7, '/about', 40);

SELECT day, site, views, round(hll_cardinality(visitors)) AS visitors FROM daily WHERE day >= '2026-03-01';

SELECT name, source, groups, parts FROM rollups;

SELECT rollup_create('hourly', $$
    SELECT date_trunc('hour', at) AS hour, site, count(*) AS views,
           hll_add_agg(visitor) AS visitors, ddsketch_add_agg(ms) AS latency
    FROM visits WHERE url <> '/health' GROUP BY 1, 2 $$);

SELECT rollup_create('monthly', $$
    SELECT date_trunc('month', at)::date AS month, site, count(*) AS views,
           hll_add_agg(visitor) AS visitors, ddsketch_add_agg(ms) AS latency
    FROM visits WHERE url <> '/health' GROUP BY 1, 2 $$);

SELECT level, count(*) AS rows_read, sum(views) AS views,
       round(hll_cardinality(hll_union_agg(visitors))) AS visitors,
       round(ddsketch_quantile(ddsketch_union_agg(latency), 0.5)) AS median_ms
FROM (SELECT 'hourly' AS level, views, visitors, latency FROM hourly WHERE hour < '2026-02-01'
      UNION ALL SELECT 'daily', views, visitors, latency FROM daily WHERE day < '2026-02-01'
      UNION ALL SELECT 'monthly', views, visitors, latency FROM monthly WHERE month < '2026-02-01') AS levels
GROUP BY level
UNION ALL
SELECT 'exact', count(*), count(*), count(DISTINCT visitor), round(percentile_disc(0.5) WITHIN GROUP (ORDER BY ms))
FROM visits WHERE at < '2026-02-01'
ORDER BY rows_read;

DELETE FROM visits WHERE at < '2026-02-01';
DELETE FROM hourly WHERE hour < '2026-02-01';

SELECT sum(views) AS views, round(hll_cardinality(hll_union_agg(visitors))) AS visitors
FROM daily WHERE day < '2026-02-01';

SET sketches.on_misuse = ignore;
UPDATE visits SET site = 'help' WHERE at >= '2026-03-01';
RESET sketches.on_misuse;

SELECT hour, site, views FROM hourly WHERE hour >= '2026-03-01';

SELECT rollup_rebuild('hourly');
SELECT hour, site, views FROM hourly WHERE hour >= '2026-03-01';
\set VERBOSITY terse
SELECT rollup_rebuild('daily');
\set VERBOSITY default

CREATE TABLE daily_history AS SELECT * FROM daily WHERE day < '2026-02-01';
DELETE FROM daily WHERE day < '2026-02-01';
SELECT rollup_rebuild('daily');

SELECT sum(views) AS views FROM (TABLE daily_history UNION ALL TABLE daily) AS all_days;

SELECT rollup_create('refused', 'SELECT site, count(DISTINCT visitor) FROM visits GROUP BY 1');

SELECT rollup_compact('daily');
SELECT rollup_drop('monthly');

CREATE MATERIALIZED VIEW by_day AS
SELECT at::date AS day, site, count(*) AS views,
       hll_add_agg(visitor) AS visitors, ddsketch_add_agg(ms) AS latency
FROM visits GROUP BY 1, 2;

CREATE UNIQUE INDEX ON by_day (day, site);
REFRESH MATERIALIZED VIEW CONCURRENTLY by_day;

CREATE TABLE incoming (LIKE visits);
CREATE TABLE by_hour (hour timestamp, site text, views bigint, visitors hll, latency ddsketch,
                      PRIMARY KEY (hour, site));

CREATE PROCEDURE roll_up() LANGUAGE sql AS $$
    WITH batch AS (DELETE FROM incoming RETURNING *)
    INSERT INTO by_hour AS old
    SELECT date_trunc('hour', at), site, count(*), hll_add_agg(visitor), ddsketch_add_agg(ms)
    FROM batch GROUP BY 1, 2
    ON CONFLICT (hour, site) DO UPDATE
    SET views = old.views + excluded.views,
        visitors = old.visitors || excluded.visitors,
        latency = old.latency || excluded.latency
$$;

INSERT INTO incoming SELECT * FROM visits WHERE visitor % 10 > 0;
CALL roll_up();
INSERT INTO incoming SELECT * FROM visits WHERE visitor % 10 = 0;    -- a tenth comes late
CALL roll_up();

SELECT hll_union_agg(visitors) = (SELECT hll_add_agg(visitor) FROM visits) AS same_visitors,
       ddsketch_union_agg(latency) = (SELECT ddsketch_add_agg(ms) FROM visits) AS same_latency
FROM by_hour;

SELECT day, round(hll_cardinality(hll_union_agg(hll_union_agg(visitors)) OVER week)) AS weekly_visitors,
       (SELECT count(DISTINCT visitor) FROM visits WHERE at::date BETWEEN day - 6 AND day) AS exact
FROM daily WHERE day < '2026-03-01' GROUP BY day
WINDOW week AS (ORDER BY day RANGE interval '6 days' PRECEDING)
ORDER BY day DESC LIMIT 3;

SELECT hll_cardinality(hll_union_agg(visitors)) AS bare,
       coalesce(hll_cardinality(hll_union_agg(visitors)), 0) AS visitors,
       ddsketch_quantile(ddsketch_union_agg(latency), 0.99) AS p99
FROM daily WHERE day >= '2027-01-01';
\connect :base
DROP DATABASE page;

\echo docs/sharding.md
\connect :base
CREATE DATABASE page TEMPLATE sample;
\connect page
SELECT round(hll_cardinality(hll_union_agg(visitors))) AS visitors
FROM (SELECT site, hll_add_agg(visitor) AS visitors FROM visits GROUP BY site) AS by_site;
\connect :base
DROP DATABASE page;

\echo docs/similarity.md
\connect :base
CREATE DATABASE page TEMPLATE sample;
\connect page
ALTER TABLE posts ADD sig minhash GENERATED ALWAYS AS (minhash_from_text(body, unit => 'auto')) STORED;
CREATE INDEX ON posts USING gin (sig);

SELECT a.id, b.id FROM posts a JOIN posts b ON minhash_similar(a.sig, b.sig, 0.8) AND a.id < b.id;

SELECT shingles('The night train, at TEN!', 3, 'auto') AS english, shingles('東京タワー at night', 2, 'auto') AS mixed;

SELECT b.id, minhash_jaccard(a.sig, b.sig)::numeric(3, 2) AS jaccard,
       minhash_distance(a.sig, b.sig)::numeric(3, 2) AS distance,
       minhash_containment(b.sig, a.sig)::numeric(3, 2) AS within_first,
       round(minhash_cardinality(b.sig)) AS shingles
FROM posts a, posts b WHERE a.id = 1 ORDER BY a.sig <-> b.sig;

-- These sets share two of four things, so the exact answer is 0.5.
SELECT estimate::numeric(3, 2), low::numeric(3, 2), high::numeric(3, 2)
FROM minhash_bounds(minhash_from_array('{tea, milk, jam}'::text[]), minhash_from_array('{tea, jam, eggs}'::text[]));

SELECT b.id, length(minhash_truncate(b.sig, 4)::bytea) AS truncated_bytes,
       minhash_bands(a.sig, bands) && minhash_bands(b.sig, bands) AS share_a_band
FROM posts a, posts b, minhash_band_count(128, 0.8) AS bands WHERE a.id = 1 AND b.id IN (2, 4) ORDER BY b.id;

ALTER TABLE posts ADD hash simhash GENERATED ALWAYS AS (simhash_from_text(body, unit => 'auto')) STORED;

SELECT b.id, b.hash, simhash_distance(a.hash, b.hash) AS distance,
       simhash_cosine(a.hash, b.hash)::numeric(3, 2) AS cosine, simhash_within(a.hash, b.hash, 3) AS within_3
FROM posts a, posts b WHERE a.id = 1 ORDER BY b.id;

SELECT simhash_add_agg(url) <-> simhash_add_weighted_agg(url, bytes) AS views_to_bytes,
       simhash_from_vector('{1, 0}') <-> simhash_from_vector('{1, 1}') AS at_45_degrees
FROM visits;

CREATE INDEX ON posts USING gin (sig minhash_ops (bands = 64));    -- fast above 0.5
\connect :base
DROP DATABASE page;

\echo docs/spark.md
\connect :base
CREATE DATABASE page TEMPLATE sample;
\connect page
-- These bytes stand in for what Spark would have made of January.
CREATE TABLE from_spark AS
SELECT hll_to_datasketches(hll_add_agg(datasketches_hash(visitor), 12)) AS visitors,
       kmv_to_datasketches(kmv_add_agg(datasketches_hash(visitor))) AS audience,
       kll_to_datasketches(kll_add_agg(ms)) AS latency
FROM visits WHERE at < '2026-02-01';

SELECT round(#(hll_from_datasketches(visitors) || february)) AS both_months,
       (SELECT count(DISTINCT visitor) FROM visits) AS exact,
       round(#kmv_from_datasketches(audience)) AS january,
       round(kll_quantile(kll_from_datasketches(latency, 'double'), 0.5)) AS median_ms
FROM from_spark,
     (SELECT hll_add_agg(datasketches_hash(visitor), 12) AS february FROM visits WHERE at >= '2026-02-01') AS t;
\connect :base
DROP DATABASE page;

\echo docs/troubleshooting.md
\connect :base
CREATE DATABASE page TEMPLATE sample;
\connect page
PREPARE percentile AS SELECT round(ddsketch_quantile(ddsketch_add_agg(ms), $1::float8)) AS ms FROM visits;
EXECUTE percentile(0.5);

SELECT pg_typeof(s || 'b'::text) AS wrong, hll_cardinality(hll_add(s, 'b')) AS values FROM hll_add(NULL, 'a') AS s;

SELECT NOT f @> 7 AS is_new, NOT coalesce(f, bloom_empty()) @> 7 AS with_coalesce
FROM (SELECT bloom_add_agg(visitor) AS f FROM visits WHERE site = 'wiki') AS t;

SELECT round(sum(hll_cardinality(visitors))) AS added_up, round(hll_cardinality(hll_union_agg(visitors))) AS merged,
       (SELECT count(DISTINCT visitor) FROM visits) AS exact
FROM (SELECT hll_add_agg(visitor) AS visitors FROM visits GROUP BY site) AS by_site;

SELECT ARRAY(SELECT item FROM topk_items(small) OFFSET 5 LIMIT 3) AS sixth_to_eighth_with_10,
       ARRAY(SELECT item FROM topk_items(usual) OFFSET 5 LIMIT 3) AS with_the_default
FROM (SELECT topk_add_agg(url, 10) AS small, topk_add_agg(url) AS usual FROM visits) AS t;
\connect :base
DROP DATABASE page;

\echo docs/updating.md
\connect :base
CREATE DATABASE page TEMPLATE sample;
\connect page
-- A table as 0.1.0 would have stored it.
CREATE TABLE daily (day date, visitors hll);
ALTER TABLE daily ALTER visitors SET STORAGE external;
INSERT INTO daily SELECT at::date, hll_add_agg(visitor, 12) FROM visits GROUP BY 1;

CREATE VIEW moved_out AS
SELECT pg_relation_size(reltoastrelid) > 0 AS uses_toast FROM pg_class WHERE oid = 'daily'::regclass;
TABLE moved_out;

ALTER TABLE daily ALTER visitors SET STORAGE main;    -- for sketches that are written from now on
VACUUM FULL daily;                                    -- for those that are there
TABLE moved_out;
\connect :base
DROP DATABASE page;

\echo docs/values.md
\connect :base
CREATE DATABASE page TEMPLATE sample;
\connect page
SELECT bloom_add_agg(visitor) @> '42' FROM visits;
SELECT bloom_add_agg(visitor) @> '42'::bigint AS seen FROM visits;

SELECT to_hex(sketch_hash(1)) AS "1", to_hex(sketch_hash(1.00)) AS "1.00", to_hex(sketch_hash('é')) AS "é";
\connect :base
DROP DATABASE page;

\echo docs/verbs.md
\connect :base
CREATE DATABASE page TEMPLATE sample;
\connect page
-- One sketch for each site. The 12 makes it larger and more accurate than the default.
CREATE TABLE by_site AS
SELECT site, hll_add_agg(visitor, 12) AS visitors FROM visits GROUP BY site;

-- Someone who came to two sites counts once.
SELECT round(hll_cardinality(hll_union_agg(visitors))) AS visitors,
       (SELECT count(DISTINCT visitor) FROM visits) AS exact
FROM by_site;

SELECT hll_cardinality(hll_union(ann, bob)) AS merged,
       hll_cardinality(hll_add_all(ann, ARRAY['ann', 'bob', 'eve'])) AS with_array
FROM hll_add(hll_empty(), 'ann') AS ann, hll_add(NULL, 'bob') AS bob;

SELECT cms_frequency(cms_add_weighted_agg(url, bytes), '/sale') AS sale_bytes,
       sum(bytes) FILTER (WHERE url = '/sale') AS exact
FROM visits;

SELECT jsonb_pretty(sketch_info(cms_add_weighted(cms_empty(epsilon => 0.01), '/home', 250)));
\connect :base
DROP DATABASE page;

\echo docs/warnings.md
\connect :base
CREATE DATABASE page TEMPLATE sample;
\connect page
SET sketches.on_misuse = error;

CREATE TABLE seen AS SELECT bloom_empty(1000000, 0.0001) AS visitors;

UPDATE seen SET visitors = visitors || (SELECT bloom_add_agg(visitor, 1000000, 0.0001) FROM visits);
UPDATE seen SET visitors = bloom_add_all(visitors, ARRAY[7, 8, 9]);

SELECT sketch_info(visitors) -> 'parameters' AS parameters FROM seen;
\connect :base
DROP DATABASE page;
DROP DATABASE sample;
