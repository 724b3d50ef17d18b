-- Every way in and out, for every type in every form.
\pset tuples_only on

-- Text is hex whatever bytea_output says, and both it and bytea are lossless.
SET bytea_output = escape;
SELECT * FROM for_each_type($$
    SELECT bool_and(bytes::{T}::text = '\x' || encode(bytes, 'hex') AND bytes::{T}::text::{T}::bytea = bytes)
    FROM samples WHERE type = '{T}' $$);
RESET bytea_output;

-- Binary COPY too, and it checks what it reads.
CREATE FUNCTION through_binary_copy(source bytea, type text, OUT result bytea) LANGUAGE plpgsql AS $$
DECLARE
    file text := current_setting('data_directory') || '/sketches_regress.copy';
BEGIN
    EXECUTE format('CREATE TEMP TABLE copied (s %s)', type);
    EXECUTE format('COPY (SELECT %L::bytea) TO %L (FORMAT binary)', source, file);
    EXECUTE format('COPY copied FROM %L (FORMAT binary)', file);
    EXECUTE format('COPY copied TO %L (FORMAT binary)', file);
    TRUNCATE copied;
    EXECUTE format('COPY copied FROM %L (FORMAT binary)', file);
    EXECUTE 'SELECT substr(s::bytea, 1) FROM copied' INTO result;
    DROP TABLE copied;
END $$;
SELECT * FROM for_each_type($$
    SELECT bool_and(through_binary_copy(bytes, '{T}') = bytes)
    FROM samples WHERE type = '{T}' $$);
SELECT * FROM for_each_type($$ SELECT through_binary_copy('\x22', '{T}') $$);
-- A column's modifier binds it too.
SELECT log2m, outcome(format($$ SELECT through_binary_copy(s::bytea, 'hll(10)') = s::bytea FROM hll_add(hll_empty(%s), 1) AS s $$, log2m))
FROM unnest('{10, 11}'::int[]) AS log2m;

-- Bad bytes.
SELECT * FROM for_each_type($$ SELECT 'a'::{T} $$);
SELECT * FROM for_each_type($$ SELECT ''::{T} $$);
SELECT * FROM for_each_type($$ SELECT '\xzz'::{T} $$);
SELECT * FROM for_each_type($$ SELECT (bytes || '\x00'::bytea)::{T} FROM samples WHERE (type, label) = ('{T}', 'many') $$);
SELECT outcome($$ SELECT cms_add(NULL, 1)::bytea::hll $$);

-- No truncation is accepted, nor another type's bytes. postgresql-hll's lists have no length to check.
SELECT DISTINCT sqlstate_of(format('SELECT %L::bytea::%s', substr(bytes, 1, n), type))
FROM samples, generate_series(0, length(bytes) - 1) AS n
WHERE label NOT IN ('v1 explicit', 'v1 sparse');
SELECT DISTINCT sqlstate_of(format('SELECT %L::%s', bytes, name))
FROM samples JOIN sketch_types ON name <> type;

-- Sketches sort and hash by their bytes.
SET enable_hashagg = off;
SELECT * FROM for_each_type($$
    SELECT array_agg(s::bytea ORDER BY s) = array_agg(s::bytea ORDER BY s::bytea) AND count(*) > 1
    FROM (SELECT DISTINCT bytes::{T} AS s FROM samples, generate_series(1, 2) WHERE type = '{T}') AS t $$);
RESET enable_hashagg;
SET enable_sort = off;
SELECT * FROM for_each_type($$
    SELECT count(*) = (SELECT count(*) FROM samples WHERE type = '{T}')
    FROM (SELECT DISTINCT bytes::{T} FROM samples, generate_series(1, 2) WHERE type = '{T}') AS t $$);
RESET enable_sort;
SELECT * FROM for_each_type($$
    SELECT ARRAY[a = b, a <> b, a < b, a <= b, a > b, a >= b]
    FROM (SELECT (array_agg(bytes ORDER BY bytes))[1]::{T}, (array_agg(bytes ORDER BY bytes))[2]::{T}
          FROM samples WHERE type = '{T}') AS t(a, b) $$);

-- No function changes its argument.
SELECT * FROM for_each_type($$
    SELECT bool_and((SELECT count(*) FROM answers(s)) > 0 AND s::bytea = bytes)
    FROM (SELECT bytes, bytes::{T} AS s FROM samples WHERE type = '{T}' OFFSET 0) AS t $$);

-- From PostgreSQL 16, a caller can ask about bad input without an error. The answer is the same.
CREATE FUNCTION soft_outcome(input text, type text, OUT outcome text) LANGUAGE plpgsql AS $$
BEGIN
    IF current_setting('server_version_num')::int < 160000 THEN
        outcome := outcome(format('SELECT %L::%s', input, type));
    ELSIF NOT pg_input_is_valid(input, type) THEN
        SELECT sql_error_code || ' ' || message INTO outcome FROM pg_input_error_info(input, type);
    END IF;
END $$;
SELECT count(*) > 100, bool_and(soft_outcome(input, name) IS NOT DISTINCT FROM outcome(format('SELECT %L::%s', input, name)))
FROM (TABLE stored_types UNION VALUES ('hll(12)'), ('hll_hashval')) AS t,
     unnest(ARRAY['\xzz', '\x2', 'a\', '', '\x22', 'flags 1 count x']) AS input;
