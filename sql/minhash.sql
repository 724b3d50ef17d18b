-- Each set is a thousand numbers, starting further on than the first.
CREATE TABLE sets (
    shift int, elements int[], sig minhash GENERATED ALWAYS AS (minhash_from_array(elements, 512)) STORED
);
INSERT INTO sets SELECT shift, ARRAY(SELECT generate_series(shift, shift + 999))
FROM unnest(ARRAY[0, 100, 500, 1000]) AS shift;

SELECT b.shift, round(exact, 3) AS exact, round(minhash_jaccard(a.sig, b.sig)::numeric, 3) AS jaccard,
       exact BETWEEN low AND high AS covered, a.sig <-> b.sig = 1 - estimate AS distance,
       round(minhash_containment(a.sig, b.sig)::numeric, 2) AS containment, round(#b.sig) AS count
FROM sets AS a, sets AS b, minhash_bounds(a.sig, b.sig, 0.999),
     LATERAL (SELECT (1000.0 - b.shift) / (1000 + b.shift) AS exact) AS e
WHERE a.shift = 0 ORDER BY a.sig <-> b.sig;

-- An array is the set of its elements.
SELECT minhash_from_array(ARRAY[['b', NULL], ['a', 'b']]) = minhash_add_agg(v) AS text,
       minhash_from_array(ARRAY[1.0, 2.0]) = minhash_from_array(ARRAY[2, 1]) AS numbers,
       minhash_from_array(ARRAY[ROW(1, 2)]) = minhash_add(NULL, ROW(1, 2)) AS rows,
       minhash_from_array('{}'::int[], size => 64) = minhash_empty(64) AS empty
FROM unnest(ARRAY['a', 'b']) AS v;

-- An empty signature is like nothing.
SELECT minhash_jaccard(e, e) AS itself, minhash_jaccard(e, sig) AS other, minhash_bounds(e, sig),
       minhash_containment(e, sig), #e AS count
FROM minhash_empty() AS e, sets WHERE shift = 0;

SELECT outcome(query) FROM unnest(ARRAY[
    'SELECT minhash_empty(0)',
    'SELECT minhash_from_array(ARRAY[1], 100000)',
    $$SELECT minhash_from_array(ARRAY['{}'::json])$$,
    'SELECT minhash_add_agg(1, 64) || minhash_add_agg(1)',
    'SELECT minhash_add_agg(1, 64) <-> minhash_add_agg(1)',
    $$SELECT minhash_jaccard(minhash_add(NULL, 1), minhash_add(NULL, 'a'))$$,
    'SELECT minhash_bounds(minhash_empty(), minhash_empty(), -1)']) AS query;

DROP TABLE sets;
