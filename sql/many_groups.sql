-- In a hash aggregate a group may be packed: a stored sketch, and a log of its later rows.
\pset tuples_only on
SET sketches.on_misuse = ignore;

-- There are 600 groups of a few rows, of which one has only NULLs. Three large ones begin after them.
CREATE TABLE mixed AS
SELECT i, g, CASE WHEN i % 11 > 0 AND g <> 590 THEN v % 150 END AS v
FROM numbers, LATERAL (SELECT CASE WHEN i > 1200 AND i % 4 > 0 THEN -(i % 4) ELSE i % 600 END AS g) AS t
WHERE i <= 8000 ORDER BY i;
ANALYZE mixed;

-- Whether a hash aggregate gives what a sorted one does, which takes each row as it comes.
CREATE FUNCTION hashed_as_sorted(call text, memory text) RETURNS boolean LANGUAGE plpgsql
SET max_parallel_workers_per_gather = 0 SET work_mem = '4MB' SET enable_sort = on SET enable_hashagg = off AS $$
DECLARE
    query text := format('SELECT sum(hashtextextended(g || coalesce(s::text, ''''), 0)) FROM (SELECT g, %s AS s FROM {rows} GROUP BY g) AS t', call);
    sorted text;
    hashed text;
BEGIN
    EXECUTE replace(query, '{rows}', '(SELECT * FROM mixed ORDER BY g, i OFFSET 0) AS t') INTO sorted;
    PERFORM set_config('enable_sort', 'off', true), set_config('enable_hashagg', 'on', true), set_config('work_mem', memory, true);
    EXECUTE replace(query, '{rows}', 'mixed') INTO hashed;
    RETURN hashed = sorted AND plan_of(replace(query, '{rows}', 'mixed')) ~ '"Hashed"';
END $$;

CREATE TABLE calls AS
SELECT call FROM samples WHERE label = 'many' UNION ALL
SELECT format('%s_union_agg(%1$s_add(NULL, v))', name) FROM sketch_types WHERE name <> 'frugal' UNION ALL
VALUES ('approx_count_distinct(v)'), ('approx_percentile(v, ARRAY[0.1, 0.9])'), ('approx_percentile(v, abs(g) / 600.0)'),
       ('approx_top_k(v::text, 3)'), ('approx_majority(v)'), ('tdigest_percentile(v, 100, 0.5)'), ('hll_add_agg(7)'),
       ('hll_add_agg(hll_hash_bigint(v))'), ('hll_add_agg(datasketches_hash(v))'), ('topk_add_weighted_agg(v::numeric, i::numeric)'),
       ('topk_add_agg(repeat(v::text, v::int))'), ('topk_add_agg(md5(v::text)::uuid)'), ('topk_add_agg(ROW(v, i % 2))'),
       ('kmv_intersection_agg(kmv_add(NULL, v / 149))'), ('hll_add_agg(v) FILTER (WHERE i > 4000)'),
       ('hll_add_agg(CASE WHEN i BETWEEN 5000 AND 5004 THEN repeat(i::text, 300000) ELSE v::text END)');
-- With little memory, a sketch that depends on the order of its rows may differ. Those are checked further down.
\set depends_on_order '^(tdigest|kll|qdigest|topk|approx_[mpt])|^(cms|count_sketch)_add_agg'
SELECT memory, count(*) > 30, string_agg(call, ', ') FILTER (WHERE hashed_as_sorted(call, memory) IS NOT TRUE)
FROM calls, unnest('{64kB, 400kB, 64MB}'::text[]) AS memory
WHERE memory = '64MB' OR call !~ :'depends_on_order' GROUP BY 1 ORDER BY 1;

-- A group may be stored while it is still empty, and in each form, and must go on as it began.
BEGIN;
TRUNCATE mixed;
INSERT INTO mixed SELECT i, i % 40, CASE WHEN i > 72000 THEN i % 151 END FROM generate_series(1, 84000) AS i;
DELETE FROM calls WHERE call ~ 'repeat';
INSERT INTO calls SELECT call FROM samples WHERE label NOT IN ('empty', 'few', 'many') AND call ~ '^\w+_agg\(';
SELECT count(*) > 45, string_agg(call, ', ') FILTER (WHERE hashed_as_sorted(call, '64kB') IS NOT TRUE)
FROM calls WHERE call !~ :'depends_on_order';
ROLLBACK;

-- Values that are stored short, compressed and out of line.
ALTER TABLE mixed ADD short text, ADD long text;
UPDATE mixed SET short = 'v' || v, long = CASE WHEN i % 50 = 0 THEN repeat(v::text, 3000) WHEN i % 51 = 0 THEN
                                               (SELECT string_agg(md5(n::text || v), '') FROM generate_series(1, 200) AS n) END;
SELECT call, hashed_as_sorted(call, '64kB'), hashed_as_sorted(call, '64MB')
FROM unnest(ARRAY['hll_add_agg(short)', 'hll_add_agg(long)', 'cms_add_weighted_agg(short, v)']) AS call;

-- PL/pgSQL returns an array as a pointer to memory that lasts only for the row.
CREATE FUNCTION expanded(v bigint) RETURNS bigint[] LANGUAGE plpgsql IMMUTABLE
AS $$ DECLARE list bigint[]; BEGIN list[1] := v; RETURN list; END $$;
SELECT hashed_as_sorted('hll_add_agg(expanded(v))', '64MB');

SET enable_sort = off;
SET max_parallel_workers_per_gather = 0;

-- The logs end with each run of a subquery.
SELECT n, (SELECT sum(#s) FROM (SELECT hll_add_agg(v % n) AS s FROM mixed GROUP BY g) AS t)
          = (SELECT count(*) FROM (SELECT DISTINCT g, v % n FROM mixed WHERE v IS NOT NULL) AS t)
FROM generate_series(2, 4) AS n;
SELECT outcome($$ SELECT count(s) FROM (SELECT hll_add_agg(v, CASE WHEN i = 7796 THEN 10 ELSE 11 END) AS s FROM mixed GROUP BY g) AS t $$);

-- Small groups need no file, although as many full sketches would not fit.
SET work_mem = '2MB';
SET temp_file_limit = 0;
SELECT * FROM for_each_type($$ SELECT count(s) FROM (SELECT {T}_add_agg(v) AS s FROM numbers GROUP BY i % 1200) AS t $$);
RESET temp_file_limit;

-- Groups that grow take no file, and no more memory than the table's limit, which is twice work_mem,
-- and four times their sketches: three for a log, and one for the headers of its chunks and for waste.
CREATE TABLE grown AS
SELECT i % 100 AS g, i, hashint4(i) & 1048575 AS v, i::text || repeat('x', 190) AS wide FROM generate_series(1, 200000) AS i;
ANALYZE grown;
CREATE FUNCTION is_bounded(call text, rows text) RETURNS boolean LANGUAGE plpgsql
SET work_mem = '128kB' SET temp_file_limit = 0 AS $$
DECLARE
    query text := format('SELECT sum(length(s::bytea)) FROM (SELECT %s AS s FROM %s GROUP BY g) AS t', call, rows);
    bytes bigint;
BEGIN
    EXECUTE query INTO bytes;
    RETURN jsonb_path_query_first(plan_of(query)::jsonb, 'strict $.**."Peak Memory Usage"', silent => true)::int
           < 2 * 128 + 4 * bytes / 1024;
END $$;

CREATE TABLE growing_calls AS
SELECT format('%s_add_agg(v)', name) AS call FROM sketch_types WHERE name <> 'frugal' UNION ALL
VALUES ('kmv_add_agg(wide, 64)'), ('cms_add_agg(wide, 0.2)'), ('topk_add_agg(wide, 5)'), ('sampler_add_agg(wide, 5)'),
       ('hll_add_agg(wide, 4)'), ('bloom_add_agg(wide, 100)'), ('tdigest_add_agg(v, 10)'), ('tdigest_add_agg(v, 10000)'),
       ('kll_add_agg(v, 8)'), ('qdigest_add_agg(v, 5)'), ('hll_union_agg(hll_add(NULL, v))');
SELECT rows, count(*) > 25, string_agg(call, ', ') FILTER (WHERE is_bounded(call, 'grown WHERE i <= ' || rows) IS NOT TRUE)
FROM growing_calls, unnest('{20000, 200000}'::int[]) AS rows GROUP BY 1 ORDER BY 1;

-- Early groups leave room for those that begin late, whose rows PostgreSQL would put in a file.
SELECT call, is_bounded(call, '(SELECT i / 4000 AS g, v, wide FROM grown) AS t')
FROM unnest(ARRAY['kmv_add_agg(wide, 64)', 'tdigest_add_agg(v, 10)']) AS call;

-- A sketch that depends on the order of its rows is stored many times on the way, and keeps its error.
-- That is 1 / compression for a tdigest and bits / compression for a qdigest. For a kll it is 1.032 / k,
-- times the 4.5 deviations that all 100 groups stay within but for a chance of 1 in 1,000.
SET work_mem = '64kB';
CREATE TABLE packed AS
SELECT g, tdigest_add_agg(v) AS t, kll_add_agg(v) AS k, qdigest_add_agg(v, 200) AS q, topk_add_agg(v % (1 + i % 97), 20) AS top,
       approx_percentile(v, 0.5) AS median, approx_majority(CASE WHEN i % 1900 < 900 THEN v ELSE g END) AS winner,
       cms_add_agg(v % (1 + i % 97), 0.01, 0.01, 30) AS c
FROM grown GROUP BY g;
RESET work_mem;
SELECT bool_and((tdigest_count(t), kll_count(k), qdigest_count(q), topk_total(top)) = (2000, 2000, 2000, 2000)),
       max(abs(by_t - 0.5)) <= 0.01, max(abs(by_k - 0.5)) <= 4.5 * 1.032 / 200, max(abs(by_q - 0.5)) <= 20 / 200.0,
       bool_and(topk_frequency(top, 0) BETWEEN zeros AND zeros + 2000 / 21),
       max(abs(by_median - 0.5)) <= 0.01, bool_and(winner = g), bool_and(cms_frequency(c, 0) >= zeros AND '0' IN (SELECT item FROM cms_items(c, 30)))
FROM packed,
     LATERAL (SELECT tdigest_quantile(t, 0.5) AS t50, kll_quantile(k, 0.5) AS k50, qdigest_quantile(q, 0.5) AS q50 OFFSET 0) AS medians,
     LATERAL (SELECT avg((v <= t50)::int) AS by_t, avg((v <= k50)::int) AS by_k, avg((v <= q50)::int) AS by_q,
                     avg((v <= median)::int) AS by_median, count(*) FILTER (WHERE v % (1 + i % 97) = 0) AS zeros
              FROM grown WHERE grown.g = packed.g) AS truth;

-- Partial results that are combined in a hash table are packed too, and so are the hashed ones of grouping sets.
CREATE TABLE split (g int, i int, v int) PARTITION BY HASH (i);
DO $$ BEGIN
    EXECUTE (SELECT string_agg(format('CREATE TABLE split_%s PARTITION OF split FOR VALUES WITH (MODULUS 8, REMAINDER %1$s)', n), ';')
             FROM generate_series(0, 7) AS n);
END $$;
INSERT INTO split SELECT g % 20, i, v FROM grown;
ANALYZE split;
CREATE TABLE whole AS SELECT g, (SELECT kmv_add_agg(v) FROM split WHERE split.g = t.g) AS s FROM generate_series(0, 19) AS t(g);
SET work_mem = '64kB';
SET enable_partitionwise_aggregate = on;
SET cpu_tuple_cost = 10;
SELECT outcome(query), plan_of(query) ~ wanted
FROM (VALUES ('g', '"Strategy": "Hashed",\s*"Partial Mode": "Finalize"'), ('GROUPING SETS (g, ())', '"Mixed"')) AS t(groups, wanted),
     format('SELECT count(*) FROM (SELECT g, kmv_add_agg(v) AS s FROM split GROUP BY %s) AS t WHERE s = (SELECT s FROM whole WHERE g = t.g)', groups) AS query;
RESET enable_partitionwise_aggregate;
RESET cpu_tuple_cost;

-- Groups that end in a wide row stay near the limit too.
SET work_mem = '1MB';
SELECT jsonb_path_query_first(plan_of($$ SELECT hll_add_agg(CASE WHEN i <= 500 THEN 'a' ELSE repeat('x', 90000) END) FROM numbers WHERE i <= 1000 GROUP BY i % 500 $$)::jsonb,
                              'strict $.**."Peak Memory Usage"', silent => true)::int < 1.5 * 2048;

DROP TABLE mixed, calls, grown, growing_calls, packed, split, whole;
DROP FUNCTION hashed_as_sorted, expanded, is_bounded;
