-- The golden test of 0.2.0, with what it builds on.

-- A query's one value as text, or its error.
CREATE FUNCTION outcome(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    result text;
BEGIN
    EXECUTE format('SELECT (%s)::text', query) INTO result;
    RETURN coalesce(result, 'NULL');
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE || ' ' || SQLERRM;
END $$;

CREATE FUNCTION sqlstate_of(query text) RETURNS text LANGUAGE sql
AS $$ SELECT coalesce(substring(outcome(query) FROM '^([0-9][0-9A-Z]{4}) '), 'none') $$;

CREATE FUNCTION plan_of(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    plan text;
BEGIN
    EXECUTE 'EXPLAIN (FORMAT json, ANALYZE) ' || query INTO plan;
    RETURN plan;
END $$;

CREATE VIEW members AS
SELECT classid, objid FROM pg_depend
WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'sketches');

CREATE VIEW functions AS
SELECT p.* FROM pg_proc AS p JOIN members ON (classid, objid) = (p.tableoid, p.oid);

CREATE VIEW arguments AS
SELECT f.oid AS function, n, coalesce(name, '') COLLATE "default" AS name, format_type(type, NULL) AS type
FROM functions AS f, unnest(proargtypes::oid[], proargnames[1:pronargs]) WITH ORDINALITY AS a(type, name, n);

-- The tests of the common rules find their types here, and so cover each new one.
CREATE VIEW stored_types AS
SELECT type AS name FROM arguments JOIN functions ON oid = function WHERE proname = 'sketch_info';

-- Those that merge, and so have all the common verbs.
CREATE VIEW sketch_types AS
SELECT name FROM stored_types JOIN functions ON proname = name || '_union_agg';

-- Runs a query for each type that has all the functions it names, with {T} as the type's name, and
-- gathers the types by outcome. One that names no function runs for the types that cannot merge too.
CREATE FUNCTION for_each_type(query text, OUT types text, OUT outcome text) RETURNS SETOF record
LANGUAGE sql AS $$
    WITH all_types AS (TABLE sketch_types UNION SELECT name FROM stored_types WHERE query !~ '\{T\}_'),
    chosen AS (
        SELECT name FROM all_types
        WHERE NOT EXISTS (SELECT FROM regexp_matches(query, '\{T\}(_\w+)', 'g') AS suffix
                          WHERE name || suffix[1] NOT IN (SELECT proname FROM functions)))
    SELECT CASE WHEN count(*) = (SELECT count(*) FROM all_types) THEN 'all'
                ELSE string_agg(name, ' ' ORDER BY name) END,
           regexp_replace(outcome(replace(query, '{T}', name)), '\m' || name || '\M', '{T}', 'g')
    FROM chosen GROUP BY 2 ORDER BY 1
$$;

-- Enough distinct values to make any default sketch dense, and the same in every run.
CREATE TABLE numbers AS
SELECT i, (sketch_hash(i) & 1048575) % 30000 AS v, i % 7 AS part FROM generate_series(1, 60000) AS i;
ANALYZE numbers;

SELECT count(*) >= 5 AS has_types FROM sketch_types;

-- Small sketches of every type in every form, and a way to ask them everything. All of it comes from
-- the catalog, so a new type or function is tested as soon as it is declared.
\pset tuples_only on

-- A fitting argument, by its name or else by its type.
CREATE FUNCTION fitting(name text, type text) RETURNS text LANGUAGE sql AS $$
    SELECT format('%L::%s',
        CASE WHEN name IN ('log2m', 'i_log2m') THEN '6'
             WHEN name = 'capacity' THEN CASE type WHEN 'bigint' THEN '200' ELSE '20' END
             WHEN name IN ('k', 'compression', 'p_compression', 'size', 'bits', 'max_buckets') THEN '16'
             WHEN name IN ('sparseon', 'i_sparseon', 'variant') THEN '1'
             WHEN name = 'estimator' THEN 'classic'
             WHEN name = 'item_type' THEN 'double'
             WHEN type = 'datasketches_hashval' THEN repeat('4', 32)
             WHEN name = 'unit' THEN 'char'
             WHEN name IN ('high', 'high_q', 'p_high', 'confidence') THEN CASE type WHEN 'bigint' THEN '90' ELSE '0.9' END
             WHEN type = 'double precision' THEN '0.2'
             WHEN type = 'date' OR type LIKE 'timestamp%' THEN '2026-01-02'
             WHEN type = 'boolean' THEN 'true'
             WHEN type IN ('bigint[]', 'anycompatiblearray') THEN '{4, 90}'
             WHEN type LIKE '%[]' OR type = 'anyarray' THEN '{0.2, 0.9}'
             ELSE '4' END,
        CASE type WHEN 'anyarray' THEN 'numeric[]' WHEN 'anyelement' THEN 'int' WHEN 'anycompatible' THEN 'int'
                  WHEN 'anycompatiblearray' THEN 'int[]' ELSE type END)
$$;

-- Each builder with all its parameters, over no values, a few, and enough to make it dense.
CREATE TABLE samples (type text, label text, call text, count int, bytes bytea);
INSERT INTO samples
SELECT builder.type, label, format('%s(v%s)', proname, parameters), count
FROM (SELECT DISTINCT ON (name) name AS type, oid, proname
      FROM stored_types JOIN functions ON proname = name || '_add_agg'
      WHERE NOT 'regwidth' = ANY (proargnames) ORDER BY name, pronargs DESC) AS builder,
     LATERAL (SELECT string_agg(', ' || fitting(name, type), '' ORDER BY n) AS parameters
              FROM arguments WHERE function = oid AND n > 1) AS a,
     (VALUES ('empty', 0), ('few', 2), ('many', 200)) AS sizes(label, count);

-- And the forms that no builder's parameters lead to.
INSERT INTO samples VALUES
    ('hll', 'outlier', 'hll_add(hll_add_agg(v, 4), (SELECT min(n) FROM generate_series(1, 200000) AS n WHERE sketch_hash(n) << 4 >> 48 = 0))', 10),
    ('hll', 'named kind', 'hll_add_agg(ARRAY[v::text])', 2),
    ('hll', 'v1 undefined', $$'\x108b7f'::hll$$, 1),
    ('hll', 'v1 explicit', 'hll_add_agg(hll_hash_bigint(v))', 2),
    ('hll', 'v1 sparse', 'hll_add_agg(hll_hash_bigint(v), 8, 5, 0)', 20),
    ('hll', 'v1 full', 'hll_add_agg(hll_hash_bigint(v), 6, 5)', 200),
    ('hll', 'datasketches few', 'hll_add_agg(datasketches_hash(v), 6)', 2),
    ('hll', 'datasketches many', 'hll_add_agg(datasketches_hash(v), 6)', 200),
    ('kmv', 'datasketches', 'kmv_add_agg(datasketches_hash(v), 16)', 200),
    ('kmv', 'counted', 'kmv_add_weighted_agg(v, v + 1, 16)', 200),
    ('kmv', 'difference', 'kmv_add_agg(v, 16) - kmv_add_agg(v * 2, 16)', 200),
    ('cms', 'listed', 'cms_add_agg(v)', 5),
    ('cms', 'no candidates', 'cms_add_agg(v, 0.2)', 200),
    ('count_sketch', 'negative', 'count_sketch_add_weighted_agg(v, 3 - v)', 5),
    ('topk', 'text', $$topk_add_agg('é' || v)$$, 5),
    ('linear_counter', 'listed', 'linear_counter_add_agg(v)', 5),
    ('range_cms', 'listed', 'range_cms_add_agg(v)', 5),
    ('range_cms', 'negative', 'range_cms_add_agg(v - 50, 0.2, 0.2)', 200),
    ('tdigest', 'not finite', $$tdigest_add_agg(('{-inf, 1, inf, NaN}'::float8[])[1 + i % 4])$$, 20),
    ('kll', 'not finite', $$kll_add_agg(('{-inf, 1, inf, NaN}'::float8[])[1 + i % 4])$$, 20),
    ('ddsketch', 'not finite', $$ddsketch_add_agg(('{-inf, -2, 0, 1, inf, NaN}'::float8[])[1 + i % 6])$$, 20),
    ('ddsketch', 'dropped', 'ddsketch_add_weighted_agg(v - 50, v, 0.01, 40)', 200),
    ('ddsketch', 'difference', 'ddsketch_add_agg(v) - ddsketch_add_agg(v) FILTER (WHERE i <= 110)', 150),
    ('frugal', 'variant 2', 'frugal_add_agg(v, 0.5, 2)', 200),
    ('counting_bloom', 'listed', 'counting_bloom_add_agg(v % 3)', 9),
    ('cuckoo', 'listed', 'cuckoo_add_agg(v % 3)', 9),
    ('quotient', 'listed', 'quotient_add_agg(v % 3)', 9),
    ('minhash', 'truncated', 'minhash_truncate(minhash_add_agg(v, 16), 3)', 200);

CREATE FUNCTION built(call text, count int, OUT bytes bytea) LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('SELECT substr((%s)::bytea, 1) FROM (SELECT i, CASE WHEN i <= %s THEN i * i %% 211 END::bigint AS v '
                   'FROM generate_series(1, %2$s + 1) AS i) AS t GROUP BY ()', call, count) INTO bytes;
END $$;
UPDATE samples SET bytes = built(call, count);
DELETE FROM samples WHERE bytes IS NULL RETURNING type, label;

SELECT type, string_agg(DISTINCT outcome(format($$SELECT sketch_info(%L::%s) ->> 'form'$$, bytes, type)), ' ')
FROM samples GROUP BY 1 ORDER BY 1;

-- Each function that takes a sketch first, with $1 for every sketch. Comparisons aside.
CREATE TABLE questions AS
SELECT first.type, proname::text COLLATE "C" AS name, format_type(prorettype, NULL) AS result,
       format('%s(%s)', proname,
              string_agg(CASE WHEN a.type = first.type THEN '$1'
                              WHEN a.name = 'estimator' AND first.type = 'cms' THEN $$'mean_min'$$
                              WHEN a.type LIKE '%\_query' THEN format('ROW($1, 1)::%s', a.type)
                              ELSE fitting(a.name, a.type) END, ', ' ORDER BY a.n)) AS call
FROM functions JOIN arguments AS first ON (first.function, first.n) = (oid, 1) JOIN arguments AS a ON a.function = oid
WHERE first.type IN (TABLE stored_types) AND proname !~ '_(eq|ne|lt|le|gt|ge|cmp|ops_hash.*|out|send|gin_.*)$'
GROUP BY oid, first.type, proname, prorettype;

-- A call's rows as text, or its SQLSTATE. The last digits of a float depend on the machine's libm.
CREATE FUNCTION answer(call text, s anyelement, OUT answer text) LANGUAGE plpgsql SET extra_float_digits = -6 AS $$
BEGIN
    EXECUTE format($q$SELECT coalesce(string_agg(x::text, ' '), 'NULL') FROM (SELECT %s AS x) AS t$q$, call) USING s INTO answer;
EXCEPTION WHEN OTHERS THEN
    answer := SQLSTATE;
END $$;

CREATE FUNCTION answers(s anyelement) RETURNS TABLE (name text, result text, answer text) LANGUAGE sql AS $$
    SELECT name, result, answer(call, s) FROM questions WHERE type = pg_typeof(s)::text ORDER BY call COLLATE "C"
$$;

-- Sketches as released versions wrote them. Every later version must open them and give the same
-- answers, so rows are added to golden.tsv and never changed or removed.
\pset tuples_only on
\pset format unaligned
CREATE TABLE golden (type text, label text, bytes bytea);
\copy golden FROM 'golden.tsv'

-- The same values still give the same bytes. This prints the line for any sample that is missing.
SELECT format(E'%s\t%s\t\\%s', type, label, bytes) FROM samples
WHERE (type, label, bytes) NOT IN (TABLE golden) ORDER BY type, label;

CREATE FUNCTION answers_of(type text, bytes bytea) RETURNS TABLE (name text, result text, answer text) LANGUAGE plpgsql AS $$
BEGIN
    RETURN QUERY EXECUTE format('SELECT * FROM answers(%L::%s)', bytes, type);
END $$;

-- A long answer, such as another sketch, is shown by its hash.
SELECT type, label, name, CASE WHEN length(answer) > 100 OR result = type THEN left(md5(answer), 8) ELSE answer END
FROM golden, answers_of(type, bytes) WITH ORDINALITY ORDER BY type, label, ordinality;

-- The hash of a value of each kind is part of the format too.
SELECT value, outcome(format('SELECT sketch_hash(%s)', value)) FROM unnest(ARRAY[
    '1', '-1.50', '1e30', '0.1::float4', $$'NaN'::float8$$, $$''$$, $$'é'$$, $$repeat('long', 100)$$, 'true',
    $$'\x00ff'::bytea$$, $$'01234567-89ab-cdef-0123-456789abcdef'::uuid$$, $$date '2026-01-02'$$,
    $$time '01:02:03'$$, $$timetz '01:02:03+04'$$, $$timestamp '2026-01-02 03:04'$$,
    $$timestamptz '2026-01-02 03:04+05'$$, $$interval '1 mon 2 days 3 s'$$, $$inet '10.1.2.3/8'$$, $$inet '::1'$$,
    $$macaddr '08:00:2b:01:02:03'$$, $$B'101'$$, $$'1/2'::pg_lsn$$, $$'{"a": [1, "b", null, true]}'::jsonb$$,
    $$'[2:3]={1,NULL}'::int[]$$, $$ROW(1, 'a', NULL::date)$$, 'int4range(1, 5)', $$'a b'::tsvector$$]) AS value;
SELECT minhash_bands(bytes::minhash, 2) FROM golden WHERE (type, label) = ('minhash', 'many');
SELECT minhash_from_text('Größe, ΟΔΌΣ; 東京', 2, 'char', 4), simhash_from_text('Größe, ΟΔΌΣ; 東京'), simhash_from_vector('{1, -2}');

DROP TABLE golden;
