-- A user's database under 0.2.0, with the extension in the schema kit. dump.sql is what 0.2.0 dumped of it.
CREATE TABLE public.golden (type text, label text, bytes bytea);
\copy public.golden FROM 'golden.tsv'
SELECT format('CREATE TABLE public.kept_%s AS SELECT label, bytes::%1$s AS s FROM golden WHERE type = %1$L', type)
FROM golden GROUP BY type ORDER BY type \gexec
SELECT 'CREATE VIEW public.kept AS ' || string_agg(DISTINCT format('SELECT %L AS type, label, s::bytea FROM kept_%1$s', type), ' UNION ALL ')
FROM golden \gexec
DROP TABLE golden;

CREATE TABLE public.visits (day int, visitor bigint, url text, ms float8);
INSERT INTO visits SELECT i % 3, i * i % 23, '/' || i % 4, i * 7 % 50 FROM generate_series(1, 30) AS i;

CREATE TABLE public.totals (
    day int PRIMARY KEY, visitors hll(12) DEFAULT hll_empty(12) CHECK (#visitors >= 0), legacy hll DEFAULT hll_empty(),
    seen bloom, gone cuckoo, count float8 GENERATED ALWAYS AS (#(visitors || hll_empty())) STORED
);
CREATE INDEX ON totals (hll_cardinality(coalesce(legacy, hll_empty())));
INSERT INTO totals (day, visitors, seen, gone)
SELECT day, hll_add_agg(visitor, 12), bloom_add_agg(visitor, 100), cuckoo_add_agg(visitor, 100) FROM visits GROUP BY day;

CREATE MATERIALIZED VIEW public.daily AS
SELECT day, tdigest_add_agg(ms) AS latency, kll_add_weighted_agg(ms, 2) AS doubled, topk_add_agg(url) AS urls,
       kmv_add_agg(visitor) AS audience, hll_add_agg(hll_hash_bigint(visitor), 10, 4) AS hashed,
       approx_count_distinct(visitor), approx_percentile(ms, 0.5), approx_top_k(url, 1)
FROM visits GROUP BY day;
CREATE UNIQUE INDEX ON daily (day);

CREATE TABLE public.docs (
    body text, sig minhash GENERATED ALWAYS AS (minhash_from_text(body)) STORED,
    hash simhash GENERATED ALWAYS AS (simhash_from_text(body, 2, 'char')) STORED
);
CREATE INDEX ON docs USING gin (sig minhash_ops (bands = 40), hash);
INSERT INTO docs SELECT 'Été à Besançon, jour ' || i % 3 FROM generate_series(1, 6) AS i;

-- Rollups. The ledger keeps every row of hits, so that they can be checked once the old rows are gone.
CREATE TABLE public.hits (at timestamptz, site text, visitor bigint, ms int) PARTITION BY RANGE (at);
CREATE TABLE public.january PARTITION OF hits FOR VALUES FROM ('2026-01-01 00:00+09') TO ('2026-02-01 00:00+09');
CREATE TABLE public.february PARTITION OF hits FOR VALUES FROM ('2026-02-01 00:00+09') TO ('2026-03-01 00:00+09');
CREATE TABLE public.ledger (LIKE hits);
INSERT INTO ledger
SELECT timestamptz '2026-01-30 00:00+09' + i * interval '2 hours', (ARRAY['blog', 'shop', NULL])[1 + i % 3], i * i % 23, i * 7 % 50
FROM generate_series(0, 47) AS i;
INSERT INTO hits SELECT * FROM ledger WHERE visitor % 2 = 0;

SET TimeZone = 'Asia/Tokyo';
SELECT FROM rollup_create('public.by_day', $$
    SELECT at::date AS day, site, count(*) AS views, avg(ms), max(ms) FILTER (WHERE visitor > 5) AS slowest,
           sum(ms) / count(*) AS whole_ms, hll_add_agg(visitor) AS visitors, ddsketch_add_agg(ms) AS latency
    FROM hits WHERE ms > 0 GROUP BY 1, 2 $$);
SELECT FROM rollup_create('public."All hits"', 'SELECT count(*), kmv_add_agg(visitor, 16) AS visitors FROM hits');
RESET TimeZone;
INSERT INTO hits SELECT * FROM ledger WHERE visitor % 2 = 1;

-- Two writers at once leave a group in two parts. Its site is NULL.
\setenv PGDATABASE :DBNAME
BEGIN;
INSERT INTO hits VALUES ('2026-01-31 03:00+09', NULL, 100, 10);
\! psql --no-psqlrc --quiet --command="SET lock_timeout = '1min'; INSERT INTO hits VALUES ('2026-01-31 04:00+09', NULL, 101, 31)"
COMMIT;
INSERT INTO ledger VALUES ('2026-01-31 03:00+09', NULL, 100, 10), ('2026-01-31 04:00+09', NULL, 101, 31);
DROP TABLE january;

CREATE VIEW public.by_site AS
SELECT site, sum(views) AS views, round(#hll_union_agg(visitors)) AS visitors FROM by_day GROUP BY site;
CREATE VIEW public.watched AS SELECT * FROM rollups;
GRANT USAGE ON SCHEMA kit TO PUBLIC;
GRANT SELECT ON by_day TO PUBLIC;
GRANT INSERT ON hits, ledger TO PUBLIC;

CREATE TABLE public.orders (shop text, buyer int, cents int);
INSERT INTO orders SELECT (ARRAY['open', 'secret'])[1 + i % 2], i % 5, i * 100 FROM generate_series(1, 12) AS i;
ALTER TABLE orders ENABLE ROW LEVEL SECURITY;
CREATE POLICY only_open ON orders USING (shop = 'open');
SELECT FROM rollup_create('public.by_shop', 'SELECT shop, sum(cents), hll_add_agg(buyer) AS buyers FROM orders GROUP BY 1');
GRANT SELECT, INSERT ON orders TO PUBLIC;
GRANT SELECT ON by_shop TO PUBLIC;

-- It has no SET search_path.
CREATE FUNCTION public.section_of(url text) RETURNS text LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
    section text := split_part(url, '/', 2);
BEGIN
    RETURN lower(section);
END $$;
CREATE TABLE public.clicks (url text);
SELECT FROM rollup_create('public.by_section', 'SELECT section_of(url) AS section, count(*) FROM clicks GROUP BY 1');
INSERT INTO clicks VALUES ('/News/1'), ('/news/2'), ('/help');
GRANT INSERT ON clicks TO PUBLIC;

CREATE VIEW public.answers (answer) AS
SELECT concat_ws(' ', type, label, md5(s)) FROM kept
UNION ALL SELECT concat_ws(' ', day, count, seen @> 4, 5 <@ seen, #cuckoo_remove(gone, 4), #(legacy || hll_hash_integer(1))) FROM totals
UNION ALL SELECT concat_ws(' ', day, approx_count_distinct, approx_percentile, approx_top_k, tdigest_max(tdigest_add(latency, 99))) FROM daily
UNION ALL SELECT concat_ws(' ', tdigest_quantile(tdigest_union_agg(tdigest_union(latency, latency || latency)), 0.9), kll_count(kll_union_agg(doubled)),
                           topk_frequency(topk_union_agg(urls), '/1'), #kmv_intersection_agg(audience), #hll_union_agg(hashed)) FROM daily
UNION ALL SELECT 'similar ' || count(*) FROM docs WHERE minhash_similar(sig, minhash_from_text('été à besançon jour 1'), 0.8)
UNION ALL SELECT 'within ' || count(*) FROM docs WHERE simhash_within(hash, simhash_from_text('été à besançon jour 1', 2, 'char'), 0)
UNION ALL SELECT concat_ws(' ', 'by_day', day, site, views, avg, slowest, whole_ms, md5(visitors::bytea), md5(latency::bytea)) FROM by_day
UNION ALL SELECT concat_ws(' ', 'all hits', count, md5(visitors::bytea)) FROM "All hits"
UNION ALL SELECT concat_ws(' ', 'by_site', site, views, visitors) FROM by_site
UNION ALL SELECT concat_ws(' ', 'by_shop', shop, sum, md5(buyers::bytea)) FROM by_shop
UNION ALL SELECT concat_ws(' ', 'by_section', section, count) FROM by_section
UNION ALL SELECT concat_ws(' ', 'rollups', name, source, time_zone, groups) FROM watched;
