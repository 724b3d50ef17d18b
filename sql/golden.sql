-- Sketches as released versions wrote them. Every later version must open them and give the same
-- answers, so rows are added to golden.tsv and never changed or removed.
\pset tuples_only on
\pset format unaligned
CREATE TABLE golden (type text, label text, bytes bytea);
\copy golden FROM 'sql/golden.tsv'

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
