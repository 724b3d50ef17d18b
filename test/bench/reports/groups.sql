\echo Groups of about 50 rows in random order, under work_mem = 256MB
CREATE UNLOGGED TABLE threes AS SELECT row_number() OVER () % (:rows / 10) AS g, id FROM facts LIMIT :rows / 10 * 3;
\ir ../settle.sql

CREATE TABLE floor_usage AS SELECT * FROM hash_usage('SELECT count(id) FROM facts GROUP BY page');
SELECT aggregate, time_ratio(query, floor, least(:rounds, 5)) AS "time / floor",
       (usage.memory_kb - floor_usage.memory_kb) * 1024 / (:rows / 50) AS "bytes a group",
       usage.memory_kb / 1024 AS "MB held", usage.spilled_kb / 1024 AS "MB on disk"
FROM (VALUES ('hll_add_agg(id)', 'id'), ('peer.hll_add_agg(peer.hll_hash_bigint(id))', 'id'),
             ('tdigest_add_agg(ms)', 'ms'), ('ddsketch_add_agg(ms)', 'ms'), ('topk_add_agg(word)', 'word'))
         AS t(aggregate, col),
     format('SELECT %s FROM facts GROUP BY page', aggregate) AS query,
     format('SELECT count(%s) FROM facts GROUP BY page', col) AS floor, hash_usage(query) AS usage, floor_usage;

\echo 2,000 groups under work_mem = 4MB and with no temporary file, from a 50th of the facts and from a fifth
CREATE UNLOGGED TABLE urls AS SELECT row_number() OVER () AS n, page % 2000 AS g, id, ms, rpad(id::text, 192, 'x') AS url FROM facts LIMIT :rows / 5;
ANALYZE urls;
CREATE FUNCTION bounded(call text, most bigint, OUT held numeric, OUT result numeric) LANGUAGE plpgsql
SET work_mem = '4MB' SET temp_file_limit = 0 SET enable_sort = off SET client_min_messages = error AS $$
DECLARE
    query text := format('SELECT round(sum(length(s::bytea)) / 1048576.0, 1) FROM (SELECT %s AS s FROM urls WHERE n <= %s GROUP BY g) AS t', call, most);
BEGIN
    held := round((hash_usage(query)).memory_kb / 1024.0, 1);
    EXECUTE query INTO result;
END $$;
SELECT call, few.held AS "MB held", few.result AS "MB of result", many.held AS "held for ten times the rows", many.result AS "their result"
FROM (SELECT call FROM mergers WHERE call !~ 'word' UNION ALL
      VALUES ('kmv_add_agg(url, 64)'), ('cms_add_agg(url, 0.1)'), ('topk_add_agg(url, 10)'), ('sampler_add_agg(url, 10)')) AS t,
     bounded(call, :rows / 50) AS few, bounded(call, :rows / 5) AS many ORDER BY 1;
DROP TABLE urls;

-- The kernel's count of the backend's own memory also sees what a memory context might not.
CREATE FUNCTION private_kb() RETURNS bigint LANGUAGE sql AS $$
    SELECT substring(pg_read_file('/proc/self/status') FROM 'RssAnon:\s*(\d+)')::bigint
$$;

CREATE FUNCTION most_private_kb(call text, OUT kb bigint) LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('SELECT max(private_kb()) FILTER (WHERE g %% 1000 = 0 AND s IS NOT NULL) '
                   'FROM (SELECT g, %s AS s FROM threes GROUP BY g OFFSET 0) AS t', call) INTO kb;
END $$;

\echo A tenth as many groups as facts, of 3 rows, under work_mem = 4MB: the hash limit is 8 MB
\connect
SET enable_sort = off;
SET work_mem = '4MB';
SELECT type, round((hash_usage(format('SELECT %s FROM threes GROUP BY g', call))).memory_kb / 1024.0, 1) AS "MB held",
       round(most_private_kb(call) / 1024.0, 1) AS "MB of the backend"
FROM (SELECT * FROM (SELECT 'count', 'count(id)' UNION ALL (TABLE builders ORDER BY 1)) AS t(type, call)) AS all_types;
