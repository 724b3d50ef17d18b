-- In a hash aggregate a group's rows wait in a log, in memory or in a file. That must change no result.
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
SELECT memory, count(*) > 45, string_agg(call, ', ') FILTER (WHERE hashed_as_sorted(call, memory) IS NOT TRUE)
FROM calls, unnest('{64kB, 400kB, 64MB}'::text[]) AS memory GROUP BY 1 ORDER BY 1;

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

-- Groups that all begin small and then grow stay near the limit, which is twice work_mem. A memory
-- context may waste up to half of its blocks.
CREATE TABLE grown AS SELECT i % 100 AS g, i FROM generate_series(1, 500000) AS i;
ANALYZE grown;
SET work_mem = '256kB';
SET temp_file_limit = 0;
SELECT sqlstate_of('SELECT count(s) FROM (SELECT kmv_add_agg(i) AS s FROM grown GROUP BY g) AS t');
RESET temp_file_limit;
SELECT type, jsonb_path_query_first(plan_of(format('SELECT %s_add_agg(i) FROM grown GROUP BY g', type))::jsonb, 'strict $.**."Peak Memory Usage"',
                                    silent => true)::int < 2 * 512
FROM unnest('{hll, kmv, tdigest, topk, ddsketch, bloom}'::text[]) AS type;

-- So do groups that end in a wide row.
SET work_mem = '1MB';
SELECT jsonb_path_query_first(plan_of($$ SELECT hll_add_agg(CASE WHEN i <= 500 THEN 'a' ELSE repeat('x', 90000) END) FROM numbers WHERE i <= 1000 GROUP BY i % 500 $$)::jsonb,
                              'strict $.**."Peak Memory Usage"', silent => true)::int < 1.5 * 2048;

DROP TABLE mixed, calls, grown;
DROP FUNCTION hashed_as_sorted, expanded;
