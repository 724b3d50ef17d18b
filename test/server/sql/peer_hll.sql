-- The same calls to postgresql-hll and to us give the same bytes and answers.
CREATE SCHEMA peer;
CREATE EXTENSION hll SCHEMA peer;
SET client_min_messages = error;  -- negative seeds warn in both
DO $$ BEGIN PERFORM setseed(0.25); END $$;

-- Runs a query with each extension first in the search path, and shows it only if they differ.
CREATE FUNCTION differs(query text, OUT ours text, OUT theirs text) RETURNS SETOF record
LANGUAGE plpgsql SET search_path = public AS $$
BEGIN
    EXECUTE format('SELECT (%s)::text', query) INTO ours;
    SET LOCAL search_path = peer;
    EXECUTE format('SELECT (%s)::text', query) INTO theirs;
    IF ours IS DISTINCT FROM theirs THEN
        RETURN NEXT;
    END IF;
END $$;

-- It does tell them apart: only we ignore NULL.
SELECT * FROM differs('hll_empty() || NULL::hll');

-- Hashes, at every length around a block.
SELECT query, d.*
FROM unnest(ARRAY[0, 1, 2147483647, -1]) AS seed,
     unnest(ARRAY[
         'hll_hash_boolean(i % 2 = 0, SEED)', 'hll_hash_smallint((i * -300)::int2, SEED)',
         'hll_hash_integer(i * -7654321, SEED)', 'hll_hash_bigint(i * -98765432109876543, SEED)',
         'hll_hash_text(left(repeat(md5(i::text), 3) || ''é'', i), SEED)',
         'hll_hash_bytea(substr(sha512(int4send(i)), 1, i), SEED)',
         'hll_hash_any(i % 2 = 0, SEED)', 'hll_hash_any(-i::int2, SEED)', 'hll_hash_any(-i, SEED)',
         'hll_hash_any(i / 3::float8, SEED)', 'hll_hash_any(i / 3.0, SEED)', 'hll_hash_any(md5(i::text), SEED)',
         'hll_hash_any(md5(i::text)::uuid, SEED)', 'hll_hash_any(i * interval ''25 hours'', SEED)',
         'hll_hash_any(i::text::name, SEED)',
         'hll_hash_any(date ''2020-01-01'' + i, SEED)', 'hll_hash_any(ARRAY[i], SEED)',
         '(-i)::hll_hashval', 'hll_hashval(i::bigint)']) AS call,
     format('SELECT array_agg(%s) FROM generate_series(0, 70) AS i', replace(call, 'SEED', seed::text)) AS query,
     differs(query) AS d;

CREATE FUNCTION pick(choices anyarray) RETURNS anyelement LANGUAGE sql
AS $$ SELECT choices[1 + floor(random() * cardinality(choices))] $$;

-- A random expression that builds an hll, with sizes on both sides of each change of representation.
CREATE FUNCTION random_hll(params text, log2m int, depth int) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    first int := floor(random() * 50);
    size int := least(floor((4 * 2 ^ log2m) ^ random()), 3000);
BEGIN
    CASE pick(CASE WHEN depth = 0 THEN '{0,1,1,1}'::int[] ELSE '{1,2,3,4,4,5}' END)
    WHEN 0 THEN
        RETURN format('hll_empty(%s)', params);
    WHEN 1 THEN
        RETURN format('(SELECT hll_add_agg(hll_hash_integer(i), %s) FROM generate_series(%s, %s) AS i)',
                      params, first, first + size - 1);
    WHEN 2 THEN
        RETURN format('hll_add(%s, hll_hash_integer(%s))', random_hll(params, log2m, depth - 1), first);
    WHEN 3 THEN
        RETURN format('(%s::hll_hashval || %s || hll_hash_integer(%1$s))', first, random_hll(params, log2m, depth - 1));
    WHEN 4 THEN
        RETURN format('(%s || %s)', random_hll(params, log2m, depth - 1), random_hll(params, log2m, depth - 1));
    WHEN 5 THEN
        RETURN format('(SELECT hll_union_agg(s) FROM unnest(ARRAY[%s, NULL, %s, %s]) AS s)',
                      random_hll(params, log2m, depth - 1), random_hll(params, log2m, 0), random_hll(params, log2m, 0));
    END CASE;
END $$;

-- postgresql-hll misreads its own SPARSE values when an entry is under 8 bits, so those are only built.
CREATE TABLE trials AS
SELECT log2m, regwidth, pick('{-1,-1,-1,0,5,100000}'::int[]) AS max_sparse,
       random_hll(concat_ws(', ', log2m, regwidth, pick('{-1,-1,-1,0,0,1,2,16,256,8192}'::int[]), pick('{0,1,1}'::int[])),
                  log2m, CASE WHEN log2m + regwidth < 8 THEN 0 ELSE 3 END) AS expression
FROM generate_series(0, 17) AS log2m, generate_series(1, 7) AS regwidth, generate_series(1, 12)
ORDER BY random();

CREATE FUNCTION run(t trials, OUT ours hll, OUT theirs peer.hll) LANGUAGE plpgsql SET search_path = public AS $$
BEGIN
    PERFORM hll_set_max_sparse(t.max_sparse), peer.hll_set_max_sparse(t.max_sparse);
    EXECUTE 'SELECT ' || t.expression INTO ours;
    SET LOCAL search_path = peer;
    EXECUTE 'SELECT ' || t.expression INTO theirs;
END $$;
CREATE TABLE results AS SELECT * FROM trials AS t, run(t);

SELECT hll_type(ours) AS type, count(*) >= 20 AS well_covered, bool_and(ours::text = theirs::text) AS same_bytes,
       bool_and((hll_schema_version(ours), hll_type(ours), hll_log2m(ours), hll_regwidth(ours), hll_sparseon(ours),
                 hll_expthresh(ours)::text)
                = (peer.hll_schema_version(theirs), peer.hll_type(theirs), peer.hll_log2m(theirs),
                   peer.hll_regwidth(theirs), peer.hll_sparseon(theirs), peer.hll_expthresh(theirs)::text)) AS same_facts,
       bool_and(hll_print(ours)::text = peer.hll_print(theirs)::text)
           FILTER (WHERE log2m <= 12 AND log2m + regwidth >= 8) AS same_print
FROM results GROUP BY 1 ORDER BY 1;

-- It reads what we wrote, and counts the same. Its faults are left out: it has no estimate for
-- under 16 registers, and a wrong one or NaN for registers that are 6 bits wide or are all full.
SELECT count(*) > 700 AS compared, bool_and(abs(mine - its) <= 1e-12 * its) AS same_count
FROM (SELECT hll_cardinality(ours) AS mine, peer.hll_cardinality(ours::bytea::peer.hll) AS its
      FROM results WHERE log2m >= 4 AND regwidth <= 5 AND log2m + regwidth >= 8 OFFSET 0) AS counts
WHERE its <> 'NaN';
SELECT count(*) FILTER (WHERE 'NaN' IN (hll_cardinality(ours), hll_cardinality(ours, 'improved'),
                                        hll_cardinality(ours, 'loglog'), low, high)) AS not_a_number
FROM results, hll_bounds(ours);

-- Binary COPY, both ways.
SELECT current_setting('data_directory') || '/peer.copy' AS file \gset
CREATE TABLE swapped (theirs peer.hll, ours hll);
COPY results (ours, theirs) TO :'file' (FORMAT binary);
COPY swapped FROM :'file' (FORMAT binary);
SELECT count(*) = (SELECT count(*) FROM results) AND bool_and(ours::text = theirs::text) AS same FROM swapped;

-- The rest of its SQL.
SELECT hll_set_max_sparse(-1) * 0 + peer.hll_set_max_sparse(-1) * 0 AS reset;
SELECT query, d.*
FROM unnest(ARRAY[
         'hll_empty()', 'hll_empty(12)', 'hll_empty(12, 4)', 'hll_empty(12, 4, 16)',
         'SELECT hll_add_agg(NULL::hll_hashval, 12, 4)', 'SELECT hll_add_agg(1::hll_hashval) WHERE false',
         'SELECT hll_union_agg(NULL::hll)',
         'SELECT hll_add_agg(hll_hash_integer(i)) FROM generate_series(1, 500) AS i',
         'SELECT hll_add_agg(hll_hash_integer(i), 10) FROM generate_series(1, 500) AS i',
         $$#'\x108b7f'::hll$$, $$hll_print('\x108b7f')$$, $$'\x108b7f'::hll || 1::hll_hashval$$,
         $$(hll_empty() || 1::hll_hashval) || '\x108b7f'::hll$$,
         $$'\x12847f00000000000000010000000000000002'::hll || hll_empty(4)$$,
         $$'\x119f7f'::hll || 1::hll_hashval$$,
         'ARRAY[hll_eq(hll_empty(), hll_empty()), hll_ne(hll_empty(), hll_empty(12)), hll_empty() <> hll_empty()]',
         $$ARRAY[1::hll_hashval = '1', 1::hll_hashval <> '1']$$,
         'hll_empty(10, 4, 8, 0)::hll(10, 4, 8, 0)',
         'hll_set_output_version(1)', 'hll_set_defaults(12, 4, 8, 0)', 'hll_empty()', 'hll_empty(10)',
         'SELECT hll_add_agg(1::hll_hashval)', 'hll_empty(10)::hll(10)', 'hll_set_defaults(11, 5, -1, 1)'])
         AS query,
     differs(query) AS d;

DROP SCHEMA peer CASCADE;
DROP TABLE trials, results, swapped CASCADE;
