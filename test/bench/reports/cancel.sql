\echo Very large sketches: the longest that any of their functions ran on past statement_timeout
CREATE DATABASE cancel;
\connect cancel
SET client_min_messages = error;
\o /dev/null
\i sql/setup.sql
\i sql/samples.sql
\o
\pset tuples_only off

CREATE UNLOGGED TABLE largest (type text, s bytea);
SELECT format('INSERT INTO largest SELECT %L, %s FROM (SELECT generate_series(1::bigint, %s)) AS t(v)', type, call, rows)
FROM (VALUES
    ('bloom', 'bloom_add_agg(v, 200000000)', 3000000),
    ('cms', 'cms_add_agg(v, 0.0000005, 0.01, 100000)', 3000000),
    ('count_sketch', 'count_sketch_add_agg(v, 0.0011, 0.01, 100000)', 3000000),
    ('counting_bloom', 'counting_bloom_add_agg(v, 50000000)', 3000000),
    ('cuckoo', 'cuckoo_add_agg(v, 50000000)', 20000000),
    ('kll', 'kll_add_agg(v, 65535)', 3000000),
    ('kmv', 'kmv_add_weighted_agg(v, 2, 4194304)', 5000000),
    ('linear_counter', 'linear_counter_add_agg(v, 20000000000)', 3000000),
    ('qdigest', 'qdigest_add_agg(v, 100000)', 3000000),
    ('quotient', 'quotient_add_agg(v, 50000000)', 20000000),
    ('range_cms', 'range_cms_add_agg(sketch_hash(v), 0.00002)', 1000000),
    ('topk', 'topk_add_agg(v, 1000000)', 1900000)) AS t(type, call, rows) \gexec

CREATE TABLE attempts (type text, call text, timeout int, late_ms float8);

-- Once a call has finished in time, a longer timeout tells nothing.
CREATE PROCEDURE attempt(of_type text, question text, timeout int) LANGUAGE plpgsql AS $$
BEGIN
    IF EXISTS (SELECT FROM attempts WHERE (type, call) = (of_type, question) AND late_ms < 0) THEN
        RETURN;
    END IF;
    BEGIN
        EXECUTE format('SELECT %s FROM (SELECT as_%s(s) AS s FROM largest WHERE type = %2$L) AS t', replace(question, '$1', 's'), of_type);
        PERFORM pg_sleep(0.001);  -- takes a cancel that the call never looked for
    EXCEPTION WHEN query_canceled OR OTHERS THEN
    END;
    INSERT INTO attempts
    VALUES (of_type, question, timeout, extract(epoch FROM clock_timestamp() - statement_timestamp()) * 1000 - timeout);
END $$;

-- These bytes need no checking, and the time of that would hide the function's.
SELECT format('CREATE FUNCTION as_%s(bytea) RETURNS %1$s LANGUAGE internal IMMUTABLE STRICT AS $$int8up$$', type) FROM largest \gexec

-- A timeout may yet strike just after a call that was in time.
\set ON_ERROR_STOP off
SELECT 'SET statement_timeout = ' || timeout, format('CALL attempt(%L, %L, %s)', type, call, timeout)
FROM (SELECT type, call FROM questions WHERE name !~ '_agg$' UNION ALL SELECT name, '$1::bytea::' || name FROM stored_types) AS calls
JOIN largest USING (type), unnest(ARRAY[400, 1200, 2500, 5000]) AS timeout ORDER BY type, call, timeout \gexec
RESET statement_timeout;

SELECT DISTINCT ON (type) type, pg_size_pretty(length(s)::bigint) AS size, greatest(0, round(late_ms)) AS "ms late", split_part(call, '(', 1) AS "in"
FROM attempts JOIN largest USING (type) ORDER BY type, late_ms DESC;
