SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA kit;
CREATE EXTENSION IF NOT EXISTS sketches WITH SCHEMA kit;
COMMENT ON EXTENSION sketches IS 'mergeable summaries: distinct counts, percentiles, frequencies, membership, similarity';
CREATE FUNCTION public.section_of(url text) RETURNS text
    LANGUAGE plpgsql IMMUTABLE
    AS $$
DECLARE
    section text := split_part(url, '/', 2);
BEGIN
    RETURN lower(section);
END $$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public."All hits_parts" (
    partial_1 bigint,
    partial_2 kit.kmv,
    rows bigint,
    drift bigint
)
WITH (toast_tuple_target='4000');
ALTER TABLE ONLY public."All hits_parts" REPLICA IDENTITY FULL;
CREATE VIEW public."All hits_groups" WITH (security_invoker='true') AS
 SELECT count(*) AS parts
   FROM public."All hits_parts"
  WHERE int8gt("All hits_parts".rows, '0'::bigint);
CREATE TABLE public.hits (
    at timestamp with time zone,
    site text,
    visitor bigint,
    ms integer
)
PARTITION BY RANGE (at);
CREATE VIEW public."All hits_query" WITH (security_invoker='true') AS
 SELECT count(*) AS count,
    kit.kmv_add_agg(hits.visitor, 16) AS visitors
   FROM public.hits;
CREATE VIEW public."All hits" AS
 SELECT COALESCE(kit.rollup_merge(grouped.partial_1, 'int8pl(bigint,bigint)'::regprocedure, 'all rows'::text), '0'::bigint) AS count,
    kit.rollup_merge(grouped.partial_2, 'kit.kmv_union(kit.kmv,kit.kmv)'::regprocedure, 'all rows'::text) AS visitors
   FROM ( SELECT array_agg("All hits_parts".partial_1) AS partial_1,
            array_agg("All hits_parts".partial_2) AS partial_2
           FROM public."All hits_parts"
          WHERE (kit.rollup_guard('public.hits'::regclass, 'public."All hits_query"'::regclass, 'public."All hits_groups"'::regclass, 'Asia/Tokyo'::text, 'Default'::text) AND int8gt("All hits_parts".rows, '0'::bigint))) grouped;
CREATE TABLE public.by_day_parts (
    key_1 date,
    key_2 text,
    partial_1 bigint,
    partial_2 bigint,
    partial_3 bigint,
    partial_4 integer,
    partial_5 bigint,
    partial_6 bigint,
    partial_7 kit.hll,
    partial_8 kit.ddsketch,
    rows bigint,
    drift bigint
)
WITH (toast_tuple_target='4000');
ALTER TABLE ONLY public.by_day_parts REPLICA IDENTITY FULL;
CREATE VIEW public.by_day_groups WITH (security_invoker='true') AS
 SELECT by_day_parts.key_1,
    by_day_parts.key_2,
    count(*) AS parts
   FROM public.by_day_parts
  WHERE int8gt(by_day_parts.rows, '0'::bigint)
  GROUP BY by_day_parts.key_1, by_day_parts.key_2;
CREATE VIEW public.by_day_query WITH (security_invoker='true') AS
 SELECT (hits.at)::date AS day,
    hits.site,
    count(*) AS views,
    avg(hits.ms) AS avg,
    max(hits.ms) FILTER (WHERE (hits.visitor > 5)) AS slowest,
    (sum(hits.ms) / count(*)) AS whole_ms,
    kit.hll_add_agg(hits.visitor) AS visitors,
    kit.ddsketch_add_agg((hits.ms)::double precision) AS latency
   FROM public.hits
  WHERE (hits.ms > 0)
  GROUP BY ((hits.at)::date), hits.site;
CREATE VIEW public.by_day AS
 SELECT grouped.key_1 AS day,
    grouped.key_2 AS site,
    COALESCE(kit.rollup_merge(grouped.partial_1, 'int8pl(bigint,bigint)'::regprocedure, grouped.key_1, grouped.key_2), '0'::bigint) AS views,
    numeric_div((kit.rollup_merge(grouped.partial_2, 'int8pl(bigint,bigint)'::regprocedure, grouped.key_1, grouped.key_2))::numeric, (kit.rollup_merge(grouped.partial_3, 'int8pl(bigint,bigint)'::regprocedure, grouped.key_1, grouped.key_2))::numeric) AS avg,
    kit.rollup_merge(grouped.partial_4, 'int4larger(integer,integer)'::regprocedure, grouped.key_1, grouped.key_2) AS slowest,
    (kit.rollup_merge(grouped.partial_2, 'int8pl(bigint,bigint)'::regprocedure, grouped.key_1, grouped.key_2) / COALESCE(kit.rollup_merge(grouped.partial_1, 'int8pl(bigint,bigint)'::regprocedure, grouped.key_1, grouped.key_2), '0'::bigint)) AS whole_ms,
    kit.rollup_merge(grouped.partial_7, 'kit.hll_union(kit.hll,kit.hll)'::regprocedure, grouped.key_1, grouped.key_2) AS visitors,
    kit.rollup_merge(grouped.partial_8, 'kit.ddsketch_union(kit.ddsketch,kit.ddsketch)'::regprocedure, grouped.key_1, grouped.key_2) AS latency
   FROM ( SELECT by_day_parts.key_1,
            by_day_parts.key_2,
            array_agg(by_day_parts.partial_1) AS partial_1,
            array_agg(by_day_parts.partial_2) AS partial_2,
            array_agg(by_day_parts.partial_3) AS partial_3,
            array_agg(by_day_parts.partial_4) AS partial_4,
            array_agg(by_day_parts.partial_5) AS partial_5,
            array_agg(by_day_parts.partial_6) AS partial_6,
            array_agg(by_day_parts.partial_7) AS partial_7,
            array_agg(by_day_parts.partial_8) AS partial_8
           FROM public.by_day_parts
          WHERE (kit.rollup_guard('public.hits'::regclass, 'public.by_day_query'::regclass, 'public.by_day_groups'::regclass, 'Asia/Tokyo'::text, 'Default'::text) AND int8gt(by_day_parts.rows, '0'::bigint))
          GROUP BY by_day_parts.key_1, by_day_parts.key_2) grouped;
CREATE TABLE public.by_section_parts (
    key_1 text,
    partial_1 bigint,
    rows bigint,
    drift bigint
)
WITH (toast_tuple_target='4000');
ALTER TABLE ONLY public.by_section_parts REPLICA IDENTITY FULL;
CREATE VIEW public.by_section_groups WITH (security_invoker='true') AS
 SELECT by_section_parts.key_1,
    count(*) AS parts
   FROM public.by_section_parts
  WHERE int8gt(by_section_parts.rows, '0'::bigint)
  GROUP BY by_section_parts.key_1;
CREATE TABLE public.clicks (
    url text
);
CREATE VIEW public.by_section_query WITH (security_invoker='true') AS
 SELECT public.section_of(clicks.url) AS section,
    count(*) AS count
   FROM public.clicks
  GROUP BY (public.section_of(clicks.url));
CREATE VIEW public.by_section AS
 SELECT grouped.key_1 AS section,
    COALESCE(kit.rollup_merge(grouped.partial_1, 'int8pl(bigint,bigint)'::regprocedure, grouped.key_1), '0'::bigint) AS count
   FROM ( SELECT by_section_parts.key_1,
            array_agg(by_section_parts.partial_1) AS partial_1
           FROM public.by_section_parts
          WHERE (kit.rollup_guard('public.clicks'::regclass, 'public.by_section_query'::regclass, 'public.by_section_groups'::regclass, 'UTC'::text, 'Default'::text) AND int8gt(by_section_parts.rows, '0'::bigint))
          GROUP BY by_section_parts.key_1) grouped;
CREATE TABLE public.by_shop_parts (
    key_1 text,
    partial_1 bigint,
    partial_2 kit.hll,
    rows bigint,
    drift bigint
)
WITH (toast_tuple_target='4000');
ALTER TABLE ONLY public.by_shop_parts REPLICA IDENTITY FULL;
CREATE VIEW public.by_shop_groups WITH (security_invoker='true') AS
 SELECT by_shop_parts.key_1,
    count(*) AS parts
   FROM public.by_shop_parts
  WHERE int8gt(by_shop_parts.rows, '0'::bigint)
  GROUP BY by_shop_parts.key_1;
CREATE TABLE public.orders (
    shop text,
    buyer integer,
    cents integer
);
CREATE VIEW public.by_shop_query WITH (security_invoker='true') AS
 SELECT orders.shop,
    sum(orders.cents) AS sum,
    kit.hll_add_agg(orders.buyer) AS buyers
   FROM public.orders
  GROUP BY orders.shop;
CREATE VIEW public.by_shop AS
 SELECT grouped.key_1 AS shop,
    kit.rollup_merge(grouped.partial_1, 'int8pl(bigint,bigint)'::regprocedure, grouped.key_1) AS sum,
    kit.rollup_merge(grouped.partial_2, 'kit.hll_union(kit.hll,kit.hll)'::regprocedure, grouped.key_1) AS buyers
   FROM ( SELECT by_shop_parts.key_1,
            array_agg(by_shop_parts.partial_1) AS partial_1,
            array_agg(by_shop_parts.partial_2) AS partial_2
           FROM public.by_shop_parts
          WHERE (kit.rollup_guard('public.orders'::regclass, 'public.by_shop_query'::regclass, 'public.by_shop_groups'::regclass, 'UTC'::text, 'Default'::text) AND int8gt(by_shop_parts.rows, '0'::bigint))
          GROUP BY by_shop_parts.key_1) grouped;
CREATE VIEW public.by_site AS
 SELECT by_day.site,
    sum(by_day.views) AS views,
    round((OPERATOR(kit.#) kit.hll_union_agg(by_day.visitors))) AS visitors
   FROM public.by_day
  GROUP BY by_day.site;
CREATE TABLE public.visits (
    day integer,
    visitor bigint,
    url text,
    ms double precision
);
CREATE MATERIALIZED VIEW public.daily AS
 SELECT visits.day,
    kit.tdigest_add_agg(visits.ms) AS latency,
    kit.kll_add_weighted_agg(visits.ms, (2)::double precision) AS doubled,
    kit.topk_add_agg(visits.url) AS urls,
    kit.kmv_add_agg(visits.visitor) AS audience,
    kit.hll_add_agg(kit.hll_hash_bigint(visits.visitor), 10, 4) AS hashed,
    kit.approx_count_distinct(visits.visitor) AS approx_count_distinct,
    kit.approx_percentile(visits.ms, (0.5)::double precision) AS approx_percentile,
    kit.approx_top_k(visits.url, 1) AS approx_top_k
   FROM public.visits
  GROUP BY visits.day
  WITH NO DATA;
CREATE TABLE public.docs (
    body text,
    sig kit.minhash GENERATED ALWAYS AS (kit.minhash_from_text(body)) STORED,
    hash kit.simhash GENERATED ALWAYS AS (kit.simhash_from_text(body, 2, 'char'::text)) STORED
);
CREATE TABLE public.kept_bloom (
    label text,
    s kit.bloom
);
CREATE TABLE public.kept_cms (
    label text,
    s kit.cms
);
CREATE TABLE public.kept_count_sketch (
    label text,
    s kit.count_sketch
);
CREATE TABLE public.kept_counting_bloom (
    label text,
    s kit.counting_bloom
);
CREATE TABLE public.kept_cuckoo (
    label text,
    s kit.cuckoo
);
CREATE TABLE public.kept_ddsketch (
    label text,
    s kit.ddsketch
);
CREATE TABLE public.kept_frugal (
    label text,
    s kit.frugal
);
CREATE TABLE public.kept_hll (
    label text,
    s kit.hll
);
CREATE TABLE public.kept_kll (
    label text,
    s kit.kll
);
CREATE TABLE public.kept_kmv (
    label text,
    s kit.kmv
);
CREATE TABLE public.kept_linear_counter (
    label text,
    s kit.linear_counter
);
CREATE TABLE public.kept_minhash (
    label text,
    s kit.minhash
);
CREATE TABLE public.kept_pcsa (
    label text,
    s kit.pcsa
);
CREATE TABLE public.kept_qdigest (
    label text,
    s kit.qdigest
);
CREATE TABLE public.kept_quotient (
    label text,
    s kit.quotient
);
CREATE TABLE public.kept_range_cms (
    label text,
    s kit.range_cms
);
CREATE TABLE public.kept_simhash (
    label text,
    s kit.simhash
);
CREATE TABLE public.kept_tdigest (
    label text,
    s kit.tdigest
);
CREATE TABLE public.kept_topk (
    label text,
    s kit.topk
);
CREATE VIEW public.kept AS
 SELECT 'bloom'::text AS type,
    kept_bloom.label,
    (kept_bloom.s)::bytea AS s
   FROM public.kept_bloom
UNION ALL
 SELECT 'cms'::text AS type,
    kept_cms.label,
    (kept_cms.s)::bytea AS s
   FROM public.kept_cms
UNION ALL
 SELECT 'count_sketch'::text AS type,
    kept_count_sketch.label,
    (kept_count_sketch.s)::bytea AS s
   FROM public.kept_count_sketch
UNION ALL
 SELECT 'counting_bloom'::text AS type,
    kept_counting_bloom.label,
    (kept_counting_bloom.s)::bytea AS s
   FROM public.kept_counting_bloom
UNION ALL
 SELECT 'cuckoo'::text AS type,
    kept_cuckoo.label,
    (kept_cuckoo.s)::bytea AS s
   FROM public.kept_cuckoo
UNION ALL
 SELECT 'ddsketch'::text AS type,
    kept_ddsketch.label,
    (kept_ddsketch.s)::bytea AS s
   FROM public.kept_ddsketch
UNION ALL
 SELECT 'frugal'::text AS type,
    kept_frugal.label,
    (kept_frugal.s)::bytea AS s
   FROM public.kept_frugal
UNION ALL
 SELECT 'hll'::text AS type,
    kept_hll.label,
    (kept_hll.s)::bytea AS s
   FROM public.kept_hll
UNION ALL
 SELECT 'kll'::text AS type,
    kept_kll.label,
    (kept_kll.s)::bytea AS s
   FROM public.kept_kll
UNION ALL
 SELECT 'kmv'::text AS type,
    kept_kmv.label,
    (kept_kmv.s)::bytea AS s
   FROM public.kept_kmv
UNION ALL
 SELECT 'linear_counter'::text AS type,
    kept_linear_counter.label,
    (kept_linear_counter.s)::bytea AS s
   FROM public.kept_linear_counter
UNION ALL
 SELECT 'minhash'::text AS type,
    kept_minhash.label,
    (kept_minhash.s)::bytea AS s
   FROM public.kept_minhash
UNION ALL
 SELECT 'pcsa'::text AS type,
    kept_pcsa.label,
    (kept_pcsa.s)::bytea AS s
   FROM public.kept_pcsa
UNION ALL
 SELECT 'qdigest'::text AS type,
    kept_qdigest.label,
    (kept_qdigest.s)::bytea AS s
   FROM public.kept_qdigest
UNION ALL
 SELECT 'quotient'::text AS type,
    kept_quotient.label,
    (kept_quotient.s)::bytea AS s
   FROM public.kept_quotient
UNION ALL
 SELECT 'range_cms'::text AS type,
    kept_range_cms.label,
    (kept_range_cms.s)::bytea AS s
   FROM public.kept_range_cms
UNION ALL
 SELECT 'simhash'::text AS type,
    kept_simhash.label,
    (kept_simhash.s)::bytea AS s
   FROM public.kept_simhash
UNION ALL
 SELECT 'tdigest'::text AS type,
    kept_tdigest.label,
    (kept_tdigest.s)::bytea AS s
   FROM public.kept_tdigest
UNION ALL
 SELECT 'topk'::text AS type,
    kept_topk.label,
    (kept_topk.s)::bytea AS s
   FROM public.kept_topk;
CREATE TABLE public.totals (
    day integer NOT NULL,
    visitors kit.hll(12,5,-1,1) DEFAULT kit.hll_empty(12),
    legacy kit.hll DEFAULT kit.hll_empty(),
    seen kit.bloom,
    gone kit.cuckoo,
    count double precision GENERATED ALWAYS AS ((OPERATOR(kit.#) (visitors OPERATOR(kit.||) kit.hll_empty()))) STORED,
    CONSTRAINT totals_visitors_check CHECK (((OPERATOR(kit.#) visitors) >= (0)::double precision))
);
CREATE VIEW public.watched AS
 SELECT rollups.name,
    rollups.source,
    rollups.query,
    rollups.time_zone,
    rollups.groups,
    rollups.parts,
    rollups.bytes
   FROM kit.rollups;
CREATE VIEW public.answers AS
 SELECT concat_ws(' '::text, kept.type, kept.label, md5(kept.s)) AS answer
   FROM public.kept
UNION ALL
 SELECT concat_ws(' '::text, totals.day, totals.count, (totals.seen OPERATOR(kit.@>) 4), (5 OPERATOR(kit.<@) totals.seen), (OPERATOR(kit.#) kit.cuckoo_remove(totals.gone, 4)), (OPERATOR(kit.#) (totals.legacy OPERATOR(kit.||) kit.hll_hash_integer(1)))) AS answer
   FROM public.totals
UNION ALL
 SELECT concat_ws(' '::text, daily.day, daily.approx_count_distinct, daily.approx_percentile, daily.approx_top_k, kit.tdigest_max(kit.tdigest_add(daily.latency, (99)::double precision))) AS answer
   FROM public.daily
UNION ALL
 SELECT concat_ws(' '::text, kit.tdigest_quantile(kit.tdigest_union_agg(kit.tdigest_union(daily.latency, (daily.latency OPERATOR(kit.||) daily.latency))), (0.9)::double precision), kit.kll_count(kit.kll_union_agg(daily.doubled)), kit.topk_frequency(kit.topk_union_agg(daily.urls), '/1'::text), (OPERATOR(kit.#) kit.kmv_intersection_agg(daily.audience)), (OPERATOR(kit.#) kit.hll_union_agg(daily.hashed))) AS answer
   FROM public.daily
UNION ALL
 SELECT ('similar '::text || count(*)) AS answer
   FROM public.docs
  WHERE kit.minhash_similar(docs.sig, kit.minhash_from_text('été à besançon jour 1'::text), (0.8)::double precision)
UNION ALL
 SELECT ('within '::text || count(*)) AS answer
   FROM public.docs
  WHERE kit.simhash_within(docs.hash, kit.simhash_from_text('été à besançon jour 1'::text, 2, 'char'::text), 0)
UNION ALL
 SELECT concat_ws(' '::text, 'by_day', by_day.day, by_day.site, by_day.views, by_day.avg, by_day.slowest, by_day.whole_ms, md5((by_day.visitors)::bytea), md5((by_day.latency)::bytea)) AS answer
   FROM public.by_day
UNION ALL
 SELECT concat_ws(' '::text, 'all hits', "All hits".count, md5(("All hits".visitors)::bytea)) AS answer
   FROM public."All hits"
UNION ALL
 SELECT concat_ws(' '::text, 'by_site', by_site.site, by_site.views, by_site.visitors) AS answer
   FROM public.by_site
UNION ALL
 SELECT concat_ws(' '::text, 'by_shop', by_shop.shop, by_shop.sum, md5((by_shop.buyers)::bytea)) AS answer
   FROM public.by_shop
UNION ALL
 SELECT concat_ws(' '::text, 'by_section', by_section.section, by_section.count) AS answer
   FROM public.by_section
UNION ALL
 SELECT concat_ws(' '::text, 'rollups', watched.name, watched.source, watched.time_zone, watched.groups) AS answer
   FROM public.watched;
CREATE TABLE public.february (
    at timestamp with time zone,
    site text,
    visitor bigint,
    ms integer
);
CREATE TABLE public.ledger (
    at timestamp with time zone,
    site text,
    visitor bigint,
    ms integer
);
ALTER TABLE ONLY public.hits ATTACH PARTITION public.february FOR VALUES FROM ('2026-01-31 15:00:00+00') TO ('2026-02-28 15:00:00+00');
COPY public."All hits_parts" (partial_1, partial_2, rows, drift) FROM stdin;
49	\\x210d0110000000000d2b27f7c0f5e89d273c033141502c9b8420aba1614e280957bbf3f0a82d4cb2ba25bb34b664cdeb548bd1456f5cddf6e2bc15c2ae1c386e8977fceae6134cb3c9faffbf7bae91ebeb82c1037fc9f6c1e5732116d07c4f62ebb42777531142cc87f1088d3500	49	0
1	\\x210d011000000000015bffc6dafddfd6ef	1	0
\.
COPY public.by_day_parts (key_1, key_2, partial_1, partial_2, partial_3, partial_4, partial_5, partial_6, partial_7, partial_8, rows, drift) FROM stdin;
2026-01-31	blog	4	112	4	34	112	4	\\x2101010b04f5e89dc7f0e85bcebe4289c5976e440f	\\x2212027b14ae47e17a843f80100600000000000000144000000000008047400488c0808001280818000a0006	4	0
2026-01-30	\N	4	82	4	27	82	4	\\x2101010b04f5e89dc7f0e85bcebe4289c5976e440f	\\x2212027b14ae47e17a843f8010060000000000000018400000000000804140048ac08080010a022602200010	4	0
2026-02-01	shop	4	126	4	38	126	4	\\x2101010b04f5e89dc7f0e85bcebe4289c5976e440f	\\x2212027b14ae47e17a843f80100600000000000000314000000000000047400490c08080010a0012001e0002	4	0
2026-01-30	blog	3	76	3	42	76	3	\\x2101010b03115fc10e3258f65c7997607a	\\x2212027b14ae47e17a843f801006000000000000002a400000000000004540038ec08080011800320232	3	0
2026-02-02	shop	4	62	4	30	62	4	\\x2101010b04115fc10e64b0ecb996d473a396565314	\\x2212027b14ae47e17a843f80100600000000000000f03f0000000000003e4004febf8080013e0c14023a0034	4	0
2026-02-01	blog	4	98	4	39	98	4	\\x2101010b04774b778c79b380e9bc7175e73a471a05	\\x2212027b14ae47e17a843f8010060000000000000024400000000000804340048cc0808001280214003a0024	4	0
2026-02-02	blog	4	84	4	44	84	4	\\x2101010b04774b778c79b380e9bc7175e73a471a05	\\x2212027b14ae47e17a843f80100600000000000000004000000000000046400482c08080013e0a340202003a	4	0
2026-02-02	\N	4	90	4	16	90	4	\\x2101010b04f5e89dc7f0e85b1e5bb2e641eae7320d	\\x2212027b14ae47e17a843f8010060000000000000020400000000000804240048ac08080013e023e022c001a	4	0
2026-01-30	shop	4	104	4	28	104	4	\\x2101010b04774b778c79b380e9bc7175e73a471a05	\\x2212027b14ae47e17a843f801006000000000000001c400000000000804840048ac08080012604280026020e	4	0
2026-02-01	\N	4	104	4	45	104	4	\\x2101010b04115fc10e4671e21075f309a6bc4b301d	\\x2212027b14ae47e17a843f80100600000000000000084000000000008046400386c08080010a0a0b3e003e	4	0
2026-01-31	shop	4	90	4	41	90	4	\\x2101010b04774b778c79b380e9bc7175e73a471a05	\\x2212027b14ae47e17a843f80100600000000000000104000000000008044400386c08080013e060a04052c	4	0
2026-01-31	\N	5	128	5	48	128	5	\\x2101010b05115fc10e64b0ecb93bdf51f3c3029ad7d26a8a02	\\x2212027b14ae47e17a843f8010060000000000000024400000000000004840048cc0808001293a021e0228000a	5	0
2026-01-31	\N	1	31	1	31	31	1	\\x2101010b01fddfd6ef	\\x2212027b14ae47e17a843f801006000000000000003f400000000000003f400192c08080013a	1	0
\.
COPY public.by_section_parts (key_1, partial_1, rows, drift) FROM stdin;
help	1	1	0
news	2	2	0
\.
COPY public.by_shop_parts (key_1, partial_1, partial_2, rows, drift) FROM stdin;
secret	3600	\\x2101010b0572191b82d89235efbc7175c7488df4dcc9dd5400	6	0
open	4200	\\x2101010b0572191b82d89235efbc7175c7488df4dcc9dd5400	6	0
\.
COPY public.clicks (url) FROM stdin;
/News/1
/news/2
/help
\.
COPY public.docs (body) FROM stdin;
Été à Besançon, jour 1
Été à Besançon, jour 2
Été à Besançon, jour 0
Été à Besançon, jour 1
Été à Besançon, jour 2
Été à Besançon, jour 0
\.
COPY public.february (at, site, visitor, ms) FROM stdin;
2026-01-31 17:00:00+00	shop	4	25
2026-01-31 21:00:00+00	blog	16	39
2026-01-31 23:00:00+00	shop	2	46
2026-02-01 05:00:00+00	shop	18	17
2026-02-01 07:00:00+00	\N	12	24
2026-02-01 09:00:00+00	blog	8	31
2026-02-01 11:00:00+00	shop	6	38
2026-02-01 13:00:00+00	\N	6	45
2026-02-01 15:00:00+00	blog	8	2
2026-02-01 17:00:00+00	shop	12	9
2026-02-01 19:00:00+00	\N	18	16
2026-02-02 01:00:00+00	\N	2	37
2026-02-02 03:00:00+00	blog	16	44
2026-02-02 07:00:00+00	\N	4	8
2026-02-02 11:00:00+00	shop	0	22
2026-01-31 15:00:00+00	blog	1	18
2026-01-31 19:00:00+00	\N	9	32
2026-02-01 01:00:00+00	\N	13	3
2026-02-01 03:00:00+00	blog	3	10
2026-02-01 21:00:00+00	blog	3	23
2026-02-01 23:00:00+00	shop	13	30
2026-02-02 05:00:00+00	shop	9	1
2026-02-02 09:00:00+00	blog	1	15
2026-02-02 13:00:00+00	\N	1	29
\.
COPY public.kept_bloom (label, s) FROM stdin;
empty	\\x200200c8000000000000009a9999999999c93f0200000001
few	\\x210201c8000000000000009a9999999999c93f0200000001022e79db643559bc2f78715ed90a2922ca
many	\\x220201c8000000000000009a9999999999c93f0200000001000088000004400062100211000208003000200000020000080002004008108494008008880000c841000218118000020084000000000200000402000000008428000410000000030200208800014020400810004000034c000140000000c0000000800044000400004814414208000002000000042108000000d00010002000
\.
COPY public.kept_cms (label, s) FROM stdin;
empty	\\x2003009a9999999999c93f9a9999999999c93f04
few	\\x2203019a9999999999c93f9a9999999999c93f040201040824000203312e79db643559bc2f033478715ed90a2922ca
listed	\\x210301fca9f1d24d62503f7b14ae47e17a843f00050586a03fe5bba53b069704751988af60072e79db643559bc2f78715ed90a2922ca3e3236e5fcd9ead7011f
many	\\x2203019a9999999999c93f9a9999999999c93f04c801050cbe3519ac0e2d56d99ad235c81cf44a25040403358ca7aa39aae9038e053433ec4561db902f38e107323039cd5b523552d42be4073133393c122e2068dc4ae9
no candidates	\\x2203019a9999999999c93f7b14ae47e17a843f00c801050cbe3519ac0e2d56d99ad235c81cf44a2544d7931422061d82cc4d569384c2b50a93834b33e8d45c69170619
\.
COPY public.kept_count_sketch (label, s) FROM stdin;
empty	\\x2007009a9999999999c93f9a9999999999c93f04
few	\\x2107019a9999999999c93f9a9999999999c93f0404022e79db643559bc2f78715ed90a2922ca010301000203312e79db643559bc2f033478715ed90a2922ca
many	\\x2207019a9999999999c93f9a9999999999c93f0490030380940012008180284000240001204000084500020802040902040102004014200882220182240910244000044100a0009020414024088006089084401204001000090134a0101010c000010100031405902010240408260860040539362176e6896ff68116073230337ce4fcecf33a29170731393405e96f672bcd1b3f07313730fd3ffc0712d17a3f
negative	\\x210701b81e85eb51b89e3f7b14ae47e17a843f00510586a03fe5bba53b069704751988af60072e79db643559bc2f78715ed90a2922ca3e3236e5fcd9ead705cd886001011b
\.
COPY public.kept_counting_bloom (label, s) FROM stdin;
empty	\\x200f00c8000000000000009a9999999999c93f0200000001
few	\\x210f01c8000000000000009a9999999999c93f0200000001022e79db643559bc2f78715ed90a2922ca06
listed	\\x210f01a0860100000000007b14ae47e17a843fc207000007022e79db643559bc2fd9ac876fbb3a7bc75905
many	\\x220f01c8000000000000009a9999999999c93f02000000010000000000000000002000200000000000000000000200000000000400000000100020040000020020000000020002000000000020000000002000000000000000002200000000000000200000000000000000002000000000000000000000000020000000000000200000000000000000000002002000000000020000020010000102100000000000000020002000000020002000000000000000000010002202000004000000002000000000200200020002000000002000000000200000000000000000020020000000000000000000000000000000002000000000000000000000000002000020000000000000000000000000000000000000000002002000102000000000000002000000000200000000000000000000000000220000002000000000000000000020000020002000000000020000000000000200002000000000020020000000000200000000000000000200000000140000000022000400000000020000000000000200000000000000000000000000000021000000000000000000000000000000200000000000020001000000000002000000000000000000000020000200020400020000022000000200200000000000000000000020000000000000000000000000000000000200000200200000200000000000000000000000000000000001220000000000000200000000000000200000000000
\.
COPY public.kept_cuckoo (label, s) FROM stdin;
empty	\\x201000c8000000000000009a9999999999c93f4800000008
few	\\x211001c8000000000000009a9999999999c93f4800000008022e79db643559bc2f78715ed90a2922ca06
listed	\\x211001a0860100000000007b14ae47e17a843fda6800000a022e79db643559bc2fd9ac876fbb3a7bc75905
many	\\x221001c8000000000000009a9999999999c93f480000000868000000ed000000e55f00001ac800004c330000000000008a000000ed8a00007800000050ce02002f000000000000007cd5bc00895b000065c72000d700000000000000490000000868000055000000de9300004000000000000000886f39008e000000c8505a00033b0000920000005000000034000000680000004890000000000000a43459efd0ed0000130000005100000066000000f5d33d00d26200003ace0000cd0af5006b200000670000007b000000608e0000b70000000000000016000000000000007a0000000000000013ee00000000000057a50000a33100000e000000d9000000691800004c00000000000000e546d0006600000000000000dbfe00002648ee36262100003b0000008a0000000ced00003500000000000000bde40000b3a4cf933bf98af83af18a48ee2cee2bf9ba932449ceffef24c9aefbfeba93e48e8888c9ef3be28eb9224efe3b49ee881b
\.
COPY public.kept_ddsketch (label, s) FROM stdin;
difference	\\x2212027b14ae47e17a843f801006302234124ca6de13400000000000206a400988c080800128023a022932000a0300010a1841000011272d31380100011400222e010001f0244024004305070b131a
dropped	\\x2212027b14ae47e17a843f28020000000000008048c00000000000e0634004fefbff7f9302951ad722d93b9b24dd1de133e324e92aeb2bed2cf12df22e008018fc07fe3201000d000000000034000000801a600300c00dc0013a600700001f300a8a4023a88467c11ff082e040229a8788d01bfda532e10c000000
empty	\\x2012009a9999999999c93f10
few	\\x2212029a9999999999c93f100100000000000000f03f000000000000104002fe818080013e0006
many	\\x2212029a9999999999c93f100100000000000000f03f0000000000206a4002fe818080013e0007494b8d018f02d10293029505d70b990e9b13dd14de0e
not finite	\\x2212027b14ae47e17a843f8010060f000000000000f0ff000000000000f87f0304030302fcbfff7fc001808001fe01
\.
COPY public.kept_frugal (label, s) FROM stdin;
empty	\\x200b009a9999999999c93f01
few	\\x220b019a9999999999c93f01010000000000000096ef82de432534d10100000001
many	\\x220b019a9999999999c93f011e0000000000000078d8c217095ea6700100000001
variant 2	\\x220b01000000000000e03f026e0000000000000078d8c217095ea670fbffffff01
\.
COPY public.kept_hll (label, s) FROM stdin;
empty	\\x11867f
few	\\x21010106026bb2785f523f9769
many	\\x2201010600113223242034213311014151022342212112112128111401215121300135012100
named kind	\\x2101ff06746578745b5d0b03bf0f950b661c72eb29a7a629
outlier	\\x22010104002f000110132020000111000000
v1 explicit	\\x128b7fb419d210486ab6c1004403b7fb05c44a
v1 full	\\x14867f19086004020902918860204831842031825004210844419442190a0004a220c21000670806018060
v1 sparse	\\x13884009107044c24812e19b84f829435b0b009f035c1c11610b145ba1e20f307c85f010
v1 undefined	\\x108b7f
datasketches few	\\x21010e06020c0279bbfea9359e
datasketches many	\\x22010e06000000000000000000432201213103045111435511011341113002102135041016313200224033121400
\.
COPY public.kept_kll (label, s) FROM stdin;
empty	\\x2008001000
few	\\x21080210000102000000000000f03f0000000000001040
many	\\x2208021000000000000000f03f0000000000206a400400000019000000000000f03f000000000000264000000000000034400000000000003e40000000000000464000000000008048400000000000004b400000000000804d400000000000405140000000000000534000000000004054400000000000c055400000000000c058400000000000c05a400000000000405d400000000000805e400000000000c060400000000000e061400000000000e0624000000000002065400000000000a065400000000000806640000000000020674000000000004068400000000000606940
not finite	\\x210802c8000115000000000000f0ff000000000000f0ff000000000000f0ff000000000000f0ff000000000000f0ff000000000000f03f000000000000f03f000000000000f03f000000000000f03f000000000000f03f000000000000f03f000000000000f07f000000000000f07f000000000000f07f000000000000f07f000000000000f07f000000000000f87f000000000000f87f000000000000f87f000000000000f87f000000000000f87f
\.
COPY public.kept_kmv (label, s) FROM stdin;
counted	\\x220d011000000022f297d57e5f262a011052d135b51b5db4749056234e077ad1d6bb6b431d5f4121c86a6898134a36b2cc726d5fc929358dfc20a938ecc2b6d5e68230bcf116dcfa4aa2998cf20e79ffbf3a166ab9598c11129d923e9f50b1911fff1cc536452aa1d2fbab4a9bcad1681c1919f54b179a42940904b0612ac6f4d3dc6fd2f9a506016e052c841013e051601dd8064fc060809701960598156062c07ec067e016
difference	\\x220d0110000000662cc0570a3cec19000a52d135b51b5db4749056234e077ad1d6bb6b431d5f4121c86a6898134a36b2cc726d5fc929358dfc20a938ecc2b6d5e68230bcf116dcfa4aa2998cf20e79ffbf3a166ab9598c11129d02
empty	\\x200d0010000000
few	\\x210d011000000000025df2b6c96ab2785f26e10bd2553f9769
many	\\x220d011000000022f297d57e5f262a001052d135b51b5db4749056234e077ad1d6bb6b431d5f4121c86a6898134a36b2cc726d5fc929358dfc20a938ecc2b6d5e68230bcf116dcfa4aa2998cf20e79ffbf3a166ab9598c11129d923e9f50b1911fff1cc536452aa1d2fbab4a9bcad1681c1919f54b179a42940904b0612ac6f4d3dc6fd2f9a506
datasketches	\\x220d0e10000000d58c9d6f3a04232400105210d9bee538fc1adec233da9ef3852748300d92c944ce295005306c591a138fe2618d46788598be66c2e7a34fda61bcd69835a782659a381b5c32fee1339ec148fedcac94899eae577f7d60ffb12644c1e2bb2b6b8376f036bfc6fa89586c1d3b3959653ce1cdbabbcbdc0ca820c3516c36fb4b8302
\.
COPY public.kept_linear_counter (label, s) FROM stdin;
empty	\\x200e00c8000000000000009a9999999999c93f46000000
few	\\x220e01c8000000000000009a9999999999c93f46000000002000000000800000
listed	\\x210e0140420f00000000007b14ae47e17a843f3b5a02000586a03fe5bba53b069704751988af60072e79db643559bc2f78715ed90a2922ca3e3236e5fcd9ead7
many	\\x220e01c8000000000000009a9999999999c93f46000000efeff6afffddfeff2f
\.
COPY public.kept_minhash (label, s) FROM stdin;
empty	\\x2005001000
few	\\x2205011000206ca9396432e2ec659a2cde5bec163c60b460326920ddd4606408ca5c7579c3698008e35edcb296637fad656b336e706385141159e16ea665c54c9b68b0369967
many	\\x2205011000208d2e5a52afbb6b54d0f4b6519fe6514cc2184d513874f4354687e750d1e29550385224509895e64c895a74518b4bdc55b0217b4de156a94c43bee04cb8d6d754
truncated	\\x2205011000038b6c5a484b00
\.
COPY public.kept_pcsa (label, s) FROM stdin;
empty	\\x200c0006
few	\\x210c010602146577
many	\\x220c010607002189f9f17c4a489140d08b0ba4b6834a42cc026aa28984b1dc4f958274a9404d085029
\.
COPY public.kept_qdigest (label, s) FROM stdin;
empty	\\x2009001000000010
few	\\x21090110000000100100000000000000030200010301
many	\\x22090110000000100100000000000000d0011803000603010704010c03020503010a03010b03010803010b03010803010b02030403010903010603010803010c04010a04010a02040403010a03010c030108030108030106010404
\.
COPY public.kept_quotient (label, s) FROM stdin;
empty	\\x201100c8000000000000009a9999999999c93f0b
few	\\x211101c8000000000000009a9999999999c93f0b022e79db643559bc2f78715ed90a2922ca06
listed	\\x211101a0860100000000007b14ae47e17a843f18022e79db643559bc2fd9ac876fbb3a7bc75905
many	\\x221101c8000000000000009a9999999999c93f0b6800000000340000005d735d5dabadb65d357bd5eb6d2d4d6dad2efb3667b9c54d041c34677394edb1f28ed87978d79faade004a2fe4a5334e2e6d50eedf094f937e399877e28735a3ab08d80937958671ab54fbf7a985a4e455d45893b4abefffffffafffaffaffffdfffffbffeffffffaffffaafffafffff01
\.
COPY public.kept_range_cms (label, s) FROM stdin;
empty	\\x200a009a9999999999c93f9a9999999999c93f10
few	\\x220a019a9999999999c93f9a9999999999c93f10020100000000000000030109
listed	\\x210a01fca9f1d24d62503f7b14ae47e17a843f4005010000000000000018050003050709011f
many	\\x220a019a9999999999c93f9a9999999999c93f10c8010100000000000000d00105aae1c5a8240ea655234cb0a9f56e93733906060fb2108a94460c125911a0108747450c9324c25342058dbd39dfa34a39ea08
negative	\\x220a019a9999999999c93f9a9999999999c93f40c801cfffffffffffffffd001058649eae8724c2af5e882f235831a93536508068a0129c4066ad281540f400c90e61888261146924e05a12d58a77b92294721
\.
COPY public.kept_simhash (label, s) FROM stdin;
few	\\xb7baaa01997594f7
many	\\x303a8a08c3554071
\.
COPY public.kept_tdigest (label, s) FROM stdin;
empty	\\x2004001000
few	\\x220402100000000002000000000000f03f0000000000001040000000000000f03f03000000000000104003
many	\\x220402100000000012000000000000f03f0000000000206a40000000000000f03f030000000000001040030000000000001440050000000000001c4006000000000000284008dbb66ddbb66d31400e6666666666e63b401400000000008046401eca6b28afa1bc4c4026ea4d6f7ad3db52402ed7a3703d0ad75840327662277662675f4034175d74d1459763402c1cc7711cc751664024abaaaaaaaada6740180000000000386940100000000000006a40050000000000206a4005
not finite	\\x220402640005050501000000000000f03f000000000000f03f000000000000f03f0d
\.
COPY public.kept_topk (label, s) FROM stdin;
empty	\\x20060014000000
few	\\x21060114000000020203312e79db643559bc2f01033478715ed90a2922ca01
many	\\x22060114000000c80102140731373354744ded46172d030000053636d828685e81e7b805000007313633de9acec775db99080000053538b3cfc04b1abe4a0c0000053534768696329dee060e00000531392e676d8aafbb6b1400000539362176e6896ff681160000073230337ce4fcecf33a291700000731373871de81778137221b000007313732ab68ef01d679c71c000007313936a9be944fbbe2fb1c000007313236cde137cea4254f1d000007313033f6f43f2e687adb220000053435758f3b7ca239b027000005393923f297d57e5f262a00000531310cdf235b6b13bb2a000005373937c4e08830cb8a2b00000531343678e5c6a7791431000007313039cbc7841f64ce8f310000053736e9a383d794c3fc340000
text	\\x210603e8030000050508c3a932350108c3a931360106c3a9310106c3a9340106c3a93901
\.
COPY public.ledger (at, site, visitor, ms) FROM stdin;
2026-01-29 15:00:00+00	blog	0	0
2026-01-29 17:00:00+00	shop	1	7
2026-01-29 19:00:00+00	\N	4	14
2026-01-29 21:00:00+00	blog	9	21
2026-01-29 23:00:00+00	shop	16	28
2026-01-30 01:00:00+00	\N	2	35
2026-01-30 03:00:00+00	blog	13	42
2026-01-30 05:00:00+00	shop	3	49
2026-01-30 07:00:00+00	\N	18	6
2026-01-30 09:00:00+00	blog	12	13
2026-01-30 11:00:00+00	shop	8	20
2026-01-30 13:00:00+00	\N	6	27
2026-01-30 15:00:00+00	blog	6	34
2026-01-30 17:00:00+00	shop	8	41
2026-01-30 19:00:00+00	\N	12	48
2026-01-30 21:00:00+00	blog	18	5
2026-01-30 23:00:00+00	shop	3	12
2026-01-31 01:00:00+00	\N	13	19
2026-01-31 03:00:00+00	blog	2	26
2026-01-31 05:00:00+00	shop	16	33
2026-01-31 07:00:00+00	\N	9	40
2026-01-31 09:00:00+00	blog	4	47
2026-01-31 11:00:00+00	shop	1	4
2026-01-31 13:00:00+00	\N	0	11
2026-01-31 15:00:00+00	blog	1	18
2026-01-31 17:00:00+00	shop	4	25
2026-01-31 19:00:00+00	\N	9	32
2026-01-31 21:00:00+00	blog	16	39
2026-01-31 23:00:00+00	shop	2	46
2026-02-01 01:00:00+00	\N	13	3
2026-02-01 03:00:00+00	blog	3	10
2026-02-01 05:00:00+00	shop	18	17
2026-02-01 07:00:00+00	\N	12	24
2026-02-01 09:00:00+00	blog	8	31
2026-02-01 11:00:00+00	shop	6	38
2026-02-01 13:00:00+00	\N	6	45
2026-02-01 15:00:00+00	blog	8	2
2026-02-01 17:00:00+00	shop	12	9
2026-02-01 19:00:00+00	\N	18	16
2026-02-01 21:00:00+00	blog	3	23
2026-02-01 23:00:00+00	shop	13	30
2026-02-02 01:00:00+00	\N	2	37
2026-02-02 03:00:00+00	blog	16	44
2026-02-02 05:00:00+00	shop	9	1
2026-02-02 07:00:00+00	\N	4	8
2026-02-02 09:00:00+00	blog	1	15
2026-02-02 11:00:00+00	shop	0	22
2026-02-02 13:00:00+00	\N	1	29
2026-01-30 18:00:00+00	\N	100	10
2026-01-30 19:00:00+00	\N	101	31
\.
COPY public.orders (shop, buyer, cents) FROM stdin;
secret	1	100
open	2	200
secret	3	300
open	4	400
secret	0	500
open	1	600
secret	2	700
open	3	800
secret	4	900
open	0	1000
secret	1	1100
open	2	1200
\.
COPY public.totals (day, visitors, legacy, seen, gone) FROM stdin;
0	\\x2101010c0af5e89d27502c9b644e2809a72d4c32b664cd3b6f5cddc2ae1c38eae6130ce9c607d72334d600	\\x118b7f	\\x21020164000000000000007b14ae47e17a843f03000000030a95937be07af4ce0386a03fe5bba53b069704751988af600743e2ee915cc686202e79db643559bc2f7d2ef4c12920924d3b676347da4b996b9749810695459e9e78715ed90a2922ca89d39c655291cedb	\\x22100164000000000000007b14ae47e17a843f2c000000090a000000c10100003043390000000000000000000000000000004012000000000000000000000000ca00000000000000000000000000000000000000000040180000000000000000000000000000000000000000008f000000000000000000000000000000000000000000000000000000000000000000000000000000d000000000000000000000000000000000000000000000000000000000000000b2010000000000000000000000b00c0000000000000000000000000000000000000000000000000000000000008031
2	\\x2101010c08f5e89d67c36ee4386d6192b0af506251379f605852cf8d9ddc4dc52334d600	\\x118b7f	\\x21020164000000000000007b14ae47e17a843f03000000030895937be07af4ce039704751988af600743e2ee915cc686203b676347da4b996b9749810695459e9ed9ac876fbb3a7bc778715ed90a2922ca89d39c655291cedb	\\x22100164000000000000007b14ae47e17a843f2c0000000908000000c101000030030000000000000000000000000000000040120000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000008f000000000000000000000000000000000000000000000000000000000000000000000000000000d000000000000000000000000000000000000000000000000000000000000000b2bf0100000000000000000000b00c0000000000000000000000000000000000000000000000000000000000002c202464
1	\\x2101010c06774b774c5090251d5bb2e69d37aeee5ce748a3d2af9b20	\\x118b7f	\\x21020164000000000000007b14ae47e17a843f03000000030686a03fe5bba53b0643e2ee915cc686202e79db643559bc2f7d2ef4c12920924dfedc7606153dfba178715ed90a2922ca	\\x21100164000000000000007b14ae47e17a843f2c000000090686a03fe5bba53b0643e2ee915cc686202e79db643559bc2f7d2ef4c12920924dfedc7606153dfba178715ed90a2922caeb0b
\.
COPY public.visits (day, visitor, url, ms) FROM stdin;
1	1	/1	7
2	4	/2	14
0	9	/3	21
1	16	/0	28
2	2	/1	35
0	13	/2	42
1	3	/3	49
2	18	/0	6
0	12	/1	13
1	8	/2	20
2	6	/3	27
0	6	/0	34
1	8	/1	41
2	12	/2	48
0	18	/3	5
1	3	/0	12
2	13	/1	19
0	2	/2	26
1	16	/3	33
2	9	/0	40
0	4	/1	47
1	1	/2	4
2	0	/3	11
0	1	/0	18
1	4	/1	25
2	9	/2	32
0	16	/3	39
1	2	/0	46
2	13	/1	3
0	3	/2	10
\.
ALTER TABLE ONLY public.totals
    ADD CONSTRAINT totals_pkey PRIMARY KEY (day);
CREATE INDEX "All hits_parts_expr_idx" ON public."All hits_parts" USING btree ((true));
CREATE INDEX by_day_parts_key_1_key_2_idx ON public.by_day_parts USING btree (key_1, key_2);
CREATE INDEX by_section_parts_key_1_idx ON public.by_section_parts USING btree (key_1);
CREATE INDEX by_shop_parts_key_1_idx ON public.by_shop_parts USING btree (key_1);
CREATE UNIQUE INDEX daily_day_idx ON public.daily USING btree (day);
CREATE INDEX docs_sig_hash_idx ON public.docs USING gin (sig kit.minhash_ops (bands='40'), hash);
CREATE INDEX totals_hll_cardinality_idx ON public.totals USING btree (kit.hll_cardinality(COALESCE(legacy, kit.hll_empty())));
CREATE RULE sketches_rollup_delete AS
    ON DELETE TO public."All hits" DO INSTEAD  DELETE FROM public."All hits_groups" AS doomed
  WHERE ((hash_record(ROW()) = hash_record(ROW())) AND (ARRAY[ROW()] = ARRAY[ROW()]));
CREATE RULE sketches_rollup_delete AS
    ON DELETE TO public.by_day DO INSTEAD  DELETE FROM public.by_day_groups AS doomed
  WHERE ((hash_record(ROW(doomed.key_1, doomed.key_2)) = hash_record(ROW(old.day, old.site))) AND (ARRAY[ROW(doomed.key_1, doomed.key_2)] = ARRAY[ROW(old.day, old.site)]));
CREATE RULE sketches_rollup_delete AS
    ON DELETE TO public.by_section DO INSTEAD  DELETE FROM public.by_section_groups AS doomed
  WHERE ((hash_record(ROW(doomed.key_1)) = hash_record(ROW(old.section))) AND (ARRAY[ROW(doomed.key_1)] = ARRAY[ROW(old.section)]));
CREATE RULE sketches_rollup_delete AS
    ON DELETE TO public.by_shop DO INSTEAD  DELETE FROM public.by_shop_groups AS doomed
  WHERE ((hash_record(ROW(doomed.key_1)) = hash_record(ROW(old.shop))) AND (ARRAY[ROW(doomed.key_1)] = ARRAY[ROW(old.shop)]));
CREATE RULE sketches_rollup_member AS
    ON UPDATE TO public."All hits_groups"
   WHERE ('public."All hits"'::regclass IS NOT NULL) DO NOTHING;
CREATE RULE sketches_rollup_member AS
    ON UPDATE TO public."All hits_parts"
   WHERE ('public."All hits"'::regclass IS NOT NULL) DO NOTHING;
CREATE RULE sketches_rollup_member AS
    ON UPDATE TO public."All hits_query"
   WHERE ('public."All hits"'::regclass IS NOT NULL) DO NOTHING;
CREATE RULE sketches_rollup_member AS
    ON UPDATE TO public.by_day_groups
   WHERE ('public.by_day'::regclass IS NOT NULL) DO NOTHING;
CREATE RULE sketches_rollup_member AS
    ON UPDATE TO public.by_day_parts
   WHERE ('public.by_day'::regclass IS NOT NULL) DO NOTHING;
CREATE RULE sketches_rollup_member AS
    ON UPDATE TO public.by_day_query
   WHERE ('public.by_day'::regclass IS NOT NULL) DO NOTHING;
CREATE RULE sketches_rollup_member AS
    ON UPDATE TO public.by_section_groups
   WHERE ('public.by_section'::regclass IS NOT NULL) DO NOTHING;
CREATE RULE sketches_rollup_member AS
    ON UPDATE TO public.by_section_parts
   WHERE ('public.by_section'::regclass IS NOT NULL) DO NOTHING;
CREATE RULE sketches_rollup_member AS
    ON UPDATE TO public.by_section_query
   WHERE ('public.by_section'::regclass IS NOT NULL) DO NOTHING;
CREATE RULE sketches_rollup_member AS
    ON UPDATE TO public.by_shop_groups
   WHERE ('public.by_shop'::regclass IS NOT NULL) DO NOTHING;
CREATE RULE sketches_rollup_member AS
    ON UPDATE TO public.by_shop_parts
   WHERE ('public.by_shop'::regclass IS NOT NULL) DO NOTHING;
CREATE RULE sketches_rollup_member AS
    ON UPDATE TO public.by_shop_query
   WHERE ('public.by_shop'::regclass IS NOT NULL) DO NOTHING;
CREATE TRIGGER "All hits_delete" INSTEAD OF DELETE ON public."All hits_groups" FOR EACH ROW EXECUTE FUNCTION kit.rollup_instead_of_delete();
CREATE TRIGGER "All hits_insert" AFTER INSERT ON public.february REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT WHEN (('public."All hits"'::regclass IS NOT NULL)) EXECUTE FUNCTION kit.rollup_after_insert();
CREATE TRIGGER "All hits_insert" AFTER INSERT ON public.hits REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT WHEN (('public."All hits"'::regclass IS NOT NULL)) EXECUTE FUNCTION kit.rollup_after_insert();
CREATE TRIGGER "All hits_move" AFTER DELETE ON public.hits FOR EACH ROW WHEN (('public."All hits"'::regclass IS NOT NULL)) EXECUTE FUNCTION kit.rollup_after_move();
CREATE TRIGGER "All hits_update" AFTER UPDATE ON public.february REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT WHEN (('public."All hits"'::regclass IS NOT NULL)) EXECUTE FUNCTION kit.rollup_after_update();
CREATE TRIGGER "All hits_update" AFTER UPDATE ON public.hits REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT WHEN (('public."All hits"'::regclass IS NOT NULL)) EXECUTE FUNCTION kit.rollup_after_update();
CREATE TRIGGER "All hits_write" BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON public."All hits_parts" FOR EACH STATEMENT EXECUTE FUNCTION kit.rollup_before_write();
CREATE TRIGGER by_day_delete INSTEAD OF DELETE ON public.by_day_groups FOR EACH ROW EXECUTE FUNCTION kit.rollup_instead_of_delete();
CREATE TRIGGER by_day_insert AFTER INSERT ON public.february REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT WHEN (('public.by_day'::regclass IS NOT NULL)) EXECUTE FUNCTION kit.rollup_after_insert();
CREATE TRIGGER by_day_insert AFTER INSERT ON public.hits REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT WHEN (('public.by_day'::regclass IS NOT NULL)) EXECUTE FUNCTION kit.rollup_after_insert();
CREATE TRIGGER by_day_move AFTER DELETE ON public.hits FOR EACH ROW WHEN (('public.by_day'::regclass IS NOT NULL)) EXECUTE FUNCTION kit.rollup_after_move();
CREATE TRIGGER by_day_update AFTER UPDATE ON public.february REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT WHEN (('public.by_day'::regclass IS NOT NULL)) EXECUTE FUNCTION kit.rollup_after_update();
CREATE TRIGGER by_day_update AFTER UPDATE ON public.hits REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT WHEN (('public.by_day'::regclass IS NOT NULL)) EXECUTE FUNCTION kit.rollup_after_update();
CREATE TRIGGER by_day_write BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON public.by_day_parts FOR EACH STATEMENT EXECUTE FUNCTION kit.rollup_before_write();
CREATE TRIGGER by_section_delete INSTEAD OF DELETE ON public.by_section_groups FOR EACH ROW EXECUTE FUNCTION kit.rollup_instead_of_delete();
CREATE TRIGGER by_section_insert AFTER INSERT ON public.clicks REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT WHEN (('public.by_section'::regclass IS NOT NULL)) EXECUTE FUNCTION kit.rollup_after_insert();
CREATE TRIGGER by_section_update AFTER UPDATE ON public.clicks REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT WHEN (('public.by_section'::regclass IS NOT NULL)) EXECUTE FUNCTION kit.rollup_after_update();
CREATE TRIGGER by_section_write BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON public.by_section_parts FOR EACH STATEMENT EXECUTE FUNCTION kit.rollup_before_write();
CREATE TRIGGER by_shop_delete INSTEAD OF DELETE ON public.by_shop_groups FOR EACH ROW EXECUTE FUNCTION kit.rollup_instead_of_delete();
CREATE TRIGGER by_shop_insert AFTER INSERT ON public.orders REFERENCING NEW TABLE AS new_rows FOR EACH STATEMENT WHEN (('public.by_shop'::regclass IS NOT NULL)) EXECUTE FUNCTION kit.rollup_after_insert();
CREATE TRIGGER by_shop_update AFTER UPDATE ON public.orders REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows FOR EACH STATEMENT WHEN (('public.by_shop'::regclass IS NOT NULL)) EXECUTE FUNCTION kit.rollup_after_update();
CREATE TRIGGER by_shop_write BEFORE INSERT OR DELETE OR UPDATE OR TRUNCATE ON public.by_shop_parts FOR EACH STATEMENT EXECUTE FUNCTION kit.rollup_before_write();
ALTER TABLE public.by_shop_parts ENABLE ROW LEVEL SECURITY;
CREATE POLICY only_open ON public.orders USING ((shop = 'open'::text));
ALTER TABLE public.orders ENABLE ROW LEVEL SECURITY;
GRANT USAGE ON SCHEMA kit TO PUBLIC;
GRANT INSERT ON TABLE public.hits TO PUBLIC;
GRANT SELECT ON TABLE public.by_day TO PUBLIC;
GRANT INSERT ON TABLE public.clicks TO PUBLIC;
GRANT SELECT,INSERT ON TABLE public.orders TO PUBLIC;
GRANT SELECT ON TABLE public.by_shop TO PUBLIC;
GRANT INSERT ON TABLE public.ledger TO PUBLIC;
REFRESH MATERIALIZED VIEW public.daily;
