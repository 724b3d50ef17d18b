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

SELECT bool_and(minhash_similar(a.sig, b.sig, t) = (minhash_jaccard(a.sig, b.sig) >= t)) AS similar_is_jaccard
FROM sets AS a, sets AS b, LATERAL (SELECT n / 512.0 AS t FROM generate_series(0, 512) AS n) AS thresholds;

-- A truncated signature is smaller, and compares with any other in the bits that both have.
SELECT bits, length(short::bytea) AS bytes, round(estimate::numeric, 3) AS jaccard,
       9 / 11.0 BETWEEN low AND high AS covered,
       minhash_jaccard(short, minhash_truncate(b.sig, bits)) = estimate
       AND minhash_jaccard(short, minhash_truncate(b.sig, 16)) = estimate AS same_in_any_bits,
       short = minhash_truncate(minhash_truncate(a.sig, 16), bits)::text::minhash AS same_in_steps,
       sketch_info(short) -> 'parameters' AS parameters
FROM sets AS a, sets AS b, unnest(ARRAY[1, 4, 16]) AS bits, minhash_truncate(a.sig, bits) AS short,
     minhash_bounds(short, b.sig, 0.999)
WHERE a.shift = 0 AND b.shift = 100;

-- Bands find the alike, and a band's key is its own.
SELECT b.shift, minhash_bands(a.sig, bands) && minhash_bands(b.sig, bands) AS share_a_band,
       (SELECT count(DISTINCT key) FROM unnest(minhash_bands(b.sig, bands)) AS key) = bands AS has_all_keys
FROM sets AS a, sets AS b, minhash_band_count(512, 0.7) AS bands WHERE a.shift = 0 ORDER BY 1;
SELECT threshold, bands, round((1.0 / bands) ^ (1.0 / (128 / bands)), 2) AS curve_rises_at
FROM unnest(ARRAY[0, 0.3, 0.5, 0.8, 0.9, 1]) AS threshold, minhash_band_count(128, threshold) AS bands;

-- An array is the set of its elements.
SELECT minhash_from_array(ARRAY[['b', NULL], ['a', 'b']]) = minhash_add_agg(v) AS text,
       minhash_from_array(ARRAY[1.0, 2.0]) = minhash_from_array(ARRAY[2, 1]) AS numbers,
       minhash_from_array(ARRAY[ROW(1, 2)]) = minhash_add(NULL, ROW(1, 2)) AS rows,
       minhash_from_array('{}'::int[], size => 64) = minhash_empty(64) AS empty
FROM unnest(ARRAY['a', 'b']) AS v;

-- An empty signature is like nothing.
SELECT minhash_jaccard(e, e) AS itself, minhash_jaccard(e, sig) AS other, minhash_bounds(e, sig),
       minhash_containment(e, sig), #e AS count, minhash_similar(e, e, 0) OR minhash_similar(sig, e, 0) AS similar,
       minhash_bands(e, 8), minhash_truncate(e, 1) = e AS stays_empty
FROM minhash_empty() AS e, sets WHERE shift = 0;

SELECT outcome(query) FROM unnest(ARRAY[
    'SELECT minhash_empty(0)',
    'SELECT minhash_from_array(ARRAY[1], 100000)',
    $$SELECT minhash_from_array(ARRAY['{}'::json])$$,
    'SELECT minhash_add_agg(1, 64) || minhash_add_agg(1)',
    'SELECT minhash_add_agg(1, 64) <-> minhash_add_agg(1)',
    $$SELECT minhash_jaccard(minhash_add(NULL, 1), minhash_add(NULL, 'a'))$$,
    'SELECT minhash_bounds(minhash_empty(), minhash_empty(), -1)',
    'SELECT minhash_similar(minhash_empty(), minhash_empty(), 1.1)',
    $$SELECT minhash_similar(sig, sig, 'NaN') FROM sets$$,
    'SELECT minhash_bands(sig, 513) FROM sets',
    'SELECT minhash_band_count(128, -0.1)',
    'SELECT minhash_truncate(sig, 17) FROM sets',
    'SELECT minhash_truncate(minhash_truncate(sig, 2), 3) FROM sets',
    'SELECT minhash_truncate(sig, 8) || sig FROM sets',
    'SELECT sig || minhash_truncate(sig, 8) FROM sets',
    'SELECT minhash_union_agg(minhash_truncate(sig, 8)) FROM sets',
    'SELECT minhash_add(minhash_truncate(sig, 8), 1) FROM sets',
    'SELECT #minhash_truncate(sig, 8) FROM sets',
    'SELECT minhash_containment(sig, minhash_truncate(sig, 8)) FROM sets']) AS query;

DROP TABLE sets;
