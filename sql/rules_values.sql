-- The rules on NULL, kinds, merging and size that every type keeps.
\pset tuples_only on

-- No rows give NULL, and only NULL values an empty sketch, with the same defaults as T_empty.
SELECT * FROM for_each_type($$ SELECT {T}_add_agg(v) FROM numbers WHERE false $$);
SELECT * FROM for_each_type($$ SELECT {T}_union_agg({T}_empty()) WHERE false $$);
SELECT * FROM for_each_type($$ SELECT {T}_add_agg(NULL::int) = {T}_empty() $$);
SELECT * FROM for_each_type($$ SELECT {T}_union_agg(NULL::{T}) $$);
SELECT * FROM for_each_type($$
    SELECT {T}_add_agg(v) = {T}_add({T}_empty(), 1) FROM (VALUES (NULL), (1), (NULL)) AS t(v) $$);

-- Adding and merging ignore a NULL side.
SELECT * FROM for_each_type($$
    SELECT ARRAY[s || NULL::{T}, NULL::{T} || s, {T}_add(s, NULL::int), {T}_add(NULL, 1),
                 (SELECT {T}_union_agg(x) FROM (VALUES (NULL), (s), (NULL)) AS t(x))]
           = array_fill(s, '{5}')
    FROM {T}_add({T}_empty(), 1) AS s $$);
SELECT * FROM for_each_type($$ SELECT coalesce({T}_union(NULL, NULL), {T}_add(NULL, NULL::int)) $$);
SELECT * FROM for_each_type($$ SELECT {T}_intersection({T}_add(NULL, 1), NULL) $$);

-- A weight of w is w rows. A weighted kmv differs by keeping counts, and has no total to overflow.
SELECT * FROM for_each_type($$
    SELECT {T}_add_weighted_agg(v, w) = (SELECT {T}_add_agg(v) FROM unnest('{1,1,1,4}'::int[]) AS v)
    FROM (VALUES (1, 3), (2, 0), (3, NULL), (NULL, 5), (4, 1)) AS t(v, w) $$);
SELECT * FROM for_each_type($$ SELECT {T}_add_weighted(NULL, 1, 2) = {T}_add({T}_add(NULL, 1), 1) $$);
SELECT * FROM for_each_type($$ SELECT {T}_add_weighted({T}_empty(), 1, 0) = {T}_empty() $$);
SELECT * FROM for_each_type($$ SELECT {T}_add_weighted_agg(1, -1) IS NOT NULL $$);
SELECT * FROM for_each_type($$
    SELECT {T}_add_weighted({T}_add(NULL, 1), 2, 9223372036854775807) IS NOT NULL $$);
SELECT * FROM for_each_type($$ SELECT s || s FROM {T}_add_weighted(NULL, 2, 5e18::bigint) AS s $$);

-- Kinds never mix. The sketches of ranks take one type alone.
SELECT * FROM for_each_type($$ SELECT {T}_add({T}_add(NULL, 1), 'alice') $$);
SELECT * FROM for_each_type($$ SELECT {T}_add(NULL, 1) || {T}_add(NULL, 1::float8) IS NULL $$);
SELECT * FROM for_each_type($$
    SELECT {T}_union_agg(s) IS NULL
    FROM (VALUES ({T}_add(NULL, 1)), ({T}_add(NULL, 1::float8))) AS t(s) $$);

-- Any order and any split give the same bytes, for the types that are order-independent.
SELECT * FROM for_each_type($$
    SELECT (SELECT {T}_add_agg(v ORDER BY v DESC) FROM numbers) = {T}_union_agg(s)
    FROM (SELECT {T}_add_agg(v) AS s FROM numbers GROUP BY least(i / 20, 300)) AS parts $$);

-- An empty sketch changes nothing.
SELECT * FROM for_each_type($$
    SELECT s || {T}_empty() = s AND {T}_empty() || s = s
    FROM (SELECT {T}_add_agg(v) AS s FROM numbers) AS t $$);

-- Size follows content.
SELECT * FROM for_each_type($$
    SELECT pg_column_size({T}_add_agg(v)) < 64 FROM generate_series(1, 3) AS v $$);

-- What sketch_info tells.
SELECT name, outcome(format('SELECT sketch_info(%s_empty())', name)) FROM sketch_types ORDER BY 1;
SELECT name, outcome(format('SELECT sketch_info(%s_add_agg(v)) FROM numbers', name))
FROM sketch_types ORDER BY 1;

-- T_add_all is T_add of each element, whatever the dimensions, and leaves out NULLs.
SELECT * FROM for_each_type($$
    SELECT {T}_add_all({T}_add(NULL, 1), '{{2, NULL}, {3, 2}}'::int[]) = (SELECT {T}_add_agg(v) FROM unnest('{1, 2, 3, 2}'::int[]) AS v) $$);
SELECT * FROM for_each_type($$
    SELECT {T}_add_all(NULL, array_agg(v ORDER BY i)) = {T}_add_agg(v ORDER BY i) FROM numbers $$);
SELECT * FROM for_each_type($$
    SELECT ARRAY[{T}_add_all(s, NULL::int[]), {T}_add_all(s, '{}'::int[]), {T}_add_all(s, '{NULL}'::int[])] = array_fill(s, '{3}')
           AND {T}_add_all(NULL, '{}'::int[]) IS NULL
    FROM {T}_add(NULL, 1) AS s $$);
SELECT item, estimate FROM topk_items(topk_add_all(s => NULL, "values" => '{b, a, b}'));
SELECT hll_add_all(NULL, ARRAY[hll_hash_integer(1), NULL, hll_hash_integer(2)]) = hll_add_agg(hll_hash_integer(i)),
       #hll_add(NULL, ARRAY[1, 2, 3]) AS one_value
FROM generate_series(1, 2) AS i;

-- A weight may be of any type of number, if it is whole.
SELECT weight, t.* FROM unnest(ARRAY['3::smallint', '3', $$'3'$$, '3.00', '3::real', '3::float8', '(SELECT sum(3::bigint))']) AS weight,
     for_each_type(format('SELECT {T}_add_weighted(NULL, 1, %s) = {T}_add_weighted(NULL, 1, 3::bigint) AND '
                          '{T}_add_weighted_agg(1, %1$s) = {T}_add_weighted_agg(1, 3::bigint)', weight)) AS t;
SELECT * FROM for_each_type($$
    SELECT {T}_add_weighted_agg(1, 9007199254740993::numeric) = {T}_add_weighted_agg(1, 9007199254740993) $$);
SELECT weight, outcome FROM unnest(ARRAY['2.5', '2.5::float8', '1.0000000000000000001', $$'NaN'::numeric$$, $$'inf'::float8$$, '1e19', '1e16::float8',
                                         '-1e19', '-1e16::float8']) AS weight,
     for_each_type(format('SELECT {T}_add_weighted_agg(1, %s)', weight));

-- A parameter that is NULL is refused in a group's later rows too.
SELECT outcome('SELECT hll_add_agg(1, log2m) FROM (VALUES (11), (NULL)) AS t(log2m)');

-- A char(n) is listed without its padding, whichever came first, and so is one that 0.1.0 stored with it.
SELECT quote_literal(item), estimate FROM topk_items(topk_add(topk_add(NULL, 'a'::char(3)), 'a'::text))
UNION ALL SELECT quote_literal(item), estimate FROM cms_items(cms_add(cms_empty(top => 5), 'a'::char(3)))
UNION ALL SELECT quote_literal(item), estimate FROM topk_items('\x210603e80300000101076120201f4e961eb632c6e601')
UNION ALL SELECT quote_literal(item), estimate FROM topk_items(topk_add(NULL, 'a  '::text));
SELECT approx_top_k('a'::char(3), 1);
