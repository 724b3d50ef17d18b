-- Finding near-duplicates among the entries of a real dictionary, Debian's dict-gcide.
\pset tuples_only on
CREATE TEMP TABLE lines (n bigint GENERATED ALWAYS AS IDENTITY, line text);
\copy lines (line) FROM PROGRAM 'gzip -dc <"$GCIDE" | sed -n "1000,250000p" | LC_ALL=C tr -c " -[]-~\n" " "'

-- An entry starts at an unindented line.
CREATE TEMP TABLE entries AS
SELECT row_number() OVER (ORDER BY entry) AS id, body
FROM (SELECT entry, string_agg(line, E'\n' ORDER BY n) AS body
      FROM (SELECT *, count(*) FILTER (WHERE line ~ '^\S') OVER (ORDER BY n) AS entry FROM lines) AS numbered
      GROUP BY 1) AS whole
WHERE length(body) BETWEEN 400 AND 4000 ORDER BY entry LIMIT 4000;

-- Replaces about so many in a thousand words.
CREATE FUNCTION edited(body text, rate bigint) RETURNS text LANGUAGE sql AS $$
    SELECT string_agg(CASE WHEN (sketch_hash(n || body) & 1048575) % 1000 < rate THEN 'edit' || n ELSE word END,
                      ' ' ORDER BY n)
    FROM regexp_split_to_table(body, '\s+') WITH ORDINALITY AS words(word, n)
$$;

-- The copy of entry n is -n.
CREATE TABLE docs (id bigint PRIMARY KEY, body text) WITH (autovacuum_enabled = off);
INSERT INTO docs SELECT id, body FROM entries UNION ALL SELECT -id, edited(body, id % 40 * (1 + id % 3)) FROM entries;
INSERT INTO docs VALUES (100001, ''), (100002, '...'), (100003, NULL);
ALTER TABLE docs ADD sig minhash GENERATED ALWAYS AS (minhash_from_text(body)) STORED,
                 ADD hash simhash GENERATED ALWAYS AS (simhash_from_text(body, 2)) STORED;
CREATE INDEX docs_sig ON docs USING gin (sig);
CREATE INDEX docs_hash ON docs USING gin (hash);
ANALYZE docs;
SELECT count(*) FROM docs;

CREATE FUNCTION explained(query text, OUT plan json) LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE 'EXPLAIN (FORMAT json) ' || query INTO plan;
END $$;

CREATE FUNCTION index_of(query text) RETURNS text LANGUAGE sql AS $$
    SELECT coalesce(substring(explained(query)::text FROM '"Index Name": "(docs_(?!pkey)\w+)"'), 'none')
$$;

-- The planner chooses the index by itself: for a constant, a parameter and a join, either way round.
SET plan_cache_mode = force_generic_plan;
SET max_parallel_workers_per_gather = 0;
PREPARE sig_first(minhash, float8) AS SELECT id FROM docs WHERE minhash_similar(sig, $1, $2);
PREPARE sig_second(minhash, float8) AS SELECT id FROM docs WHERE minhash_similar($1, sig, $2);
PREPARE hash_first(simhash, int) AS SELECT id FROM docs WHERE simhash_within(hash, $1, $2);
PREPARE hash_second(simhash, int) AS SELECT id FROM docs WHERE simhash_within($1, hash, $2);
SELECT index_of(query), query FROM unnest(ARRAY[
    $$SELECT id FROM docs WHERE minhash_similar(sig, minhash_from_text('a b c d'), 0.8)$$,
    $$SELECT id FROM docs WHERE minhash_similar(minhash_from_text('a b c d'), sig, 0.8)$$,
    $$SELECT id FROM docs WHERE simhash_within(hash, simhash_from_text('a b c d'), 3)$$,
    $$SELECT id FROM docs WHERE simhash_within(simhash_from_text('a b c d'), hash, 3)$$,
    'EXECUTE sig_first(NULL, 0.8)', 'EXECUTE sig_second(NULL, 0.8)',
    'EXECUTE hash_first(NULL, 3)', 'EXECUTE hash_second(NULL, 3)',
    'SELECT FROM docs a JOIN docs b ON minhash_similar(a.sig, b.sig, 0.8) AND a.id < b.id',
    'SELECT FROM docs a JOIN docs b ON minhash_similar(a.sig, b.sig, 0.8) WHERE a.id = 1',
    'SELECT FROM docs a JOIN docs b ON minhash_similar(b.sig, a.sig, 0.8) WHERE a.id = 1',
    'SELECT FROM docs a JOIN docs b ON simhash_within(a.hash, b.hash, 3) AND a.id < b.id',
    'SELECT FROM docs a JOIN docs b ON simhash_within(b.hash, a.hash, 3) WHERE a.id = 1',
    -- No index can serve these.
    'SELECT FROM docs WHERE minhash_similar(sig, sig, 0.8)',
    $$SELECT FROM docs WHERE simhash_within(hash, simhash_from_text('a'), length(body))$$]) AS query;
EXECUTE sig_first(NULL, 0.8);
EXECUTE hash_first(simhash_from_text('a'), NULL);
RESET plan_cache_mode;
EXPLAIN (COSTS off) SELECT a.id, b.id FROM docs a JOIN docs b ON minhash_similar(a.sig, b.sig, 0.8) AND a.id < b.id;

-- It expects few rows from a narrow search, and many from a wide one.
SELECT explained('SELECT FROM docs WHERE ' || condition) -> 0 -> 'Plan' -> 'Plan Rows', condition FROM unnest(ARRAY[
    $$minhash_similar(sig, minhash_from_text('a'), 0.8)$$, $$minhash_similar(sig, minhash_from_text('a'), 0)$$,
    $$simhash_within(hash, simhash_from_text('a'), 3)$$, $$simhash_within(hash, simhash_from_text('a'), 32)$$]) AS condition;

-- Against exact Jaccard, at least 99% of the pairs above 0.9 are found, and at most 1% of those below 0.7.
CREATE TEMP TABLE found AS
SELECT a.id AS a, b.id AS b FROM docs a JOIN docs b ON minhash_similar(a.sig, b.sig, 0.8) AND a.id < b.id;
CREATE TEMP TABLE judged AS
SELECT (a, b) IN (TABLE found) AS is_found,
       (SELECT avg((sides = 2)::int)
        FROM (SELECT count(DISTINCT id) AS sides FROM docs, unnest(shingles(body)) AS shingle
              WHERE id IN (a, b) GROUP BY shingle) AS shingles) AS exact
FROM (TABLE found UNION SELECT -id, id FROM entries) AS pairs;
SELECT 'above 0.9', count(*) > 500, avg(is_found::int) >= 0.99 FROM judged WHERE exact > 0.9;
SELECT 'below 0.7', count(*) > 500, avg(is_found::int) <= 0.01 FROM judged WHERE exact < 0.7;

-- Joins some documents to all, at each of some limits, by an index and then without.
CREATE FUNCTION compared(condition text, limits text, OUT index text, OUT has_rows boolean, OUT same boolean)
LANGUAGE plpgsql SET enable_seqscan = off SET enable_bitmapscan = on SET enable_indexscan = off AS $$
DECLARE
    query text := format('SELECT ROW(count(*), sum(sketch_hash(ROW(a.id, b.id, l)))) '
                         'FROM (SELECT * FROM docs WHERE id %% 1000 IN (1, 2) AND id NOT BETWEEN -1000 AND 2000 OFFSET 0) AS a, '
                         'unnest(ARRAY(SELECT %s)) AS l, '
                         'LATERAL (SELECT id FROM docs AS b WHERE %s OFFSET 0) AS b', limits, condition);
    by_index text;
    by_scan text;
BEGIN
    index := index_of(query);
    EXECUTE query INTO by_index;
    SET LOCAL enable_seqscan = on;
    SET LOCAL enable_bitmapscan = off;
    ASSERT index_of(query) = 'none';
    EXECUTE query INTO by_scan;
    has_rows := by_scan <> '(0,)';
    same := by_index = by_scan;
END $$;

-- Thresholds on and between all counts of slots, and all distances.
CREATE VIEW comparisons AS
SELECT * FROM compared('minhash_similar(a.sig, b.sig, l)', 'generate_series(0, 1, 1 / 128.0)::float8') UNION ALL
SELECT * FROM compared('minhash_similar(b.sig, a.sig, l)', 'generate_series(0.7, 1, 0.05)::float8') UNION ALL
SELECT * FROM compared('simhash_within(a.hash, b.hash, l)', 'generate_series(0, 65)');
TABLE comparisons;

-- The same after changes, while they are in the pending list and once they have left it.
CREATE OR REPLACE VIEW comparisons AS
SELECT * FROM compared('minhash_similar(a.sig, b.sig, l)', 'generate_series(0, 1, 0.1)::float8') UNION ALL
SELECT * FROM compared('simhash_within(a.hash, b.hash, l)', 'generate_series(0, 18, 3)');
INSERT INTO docs SELECT id + 10000, edited(body, 5) FROM entries WHERE id % 1000 < 10;
UPDATE docs SET body = edited(body, 10) WHERE abs(id) % 1000 IN (2, 500);
DELETE FROM docs WHERE id % 1000 IN (-1, 600);
TABLE comparisons;
VACUUM docs;
TABLE comparisons;

-- And with other layouts.
DROP INDEX docs_sig, docs_hash;
CREATE INDEX docs_sig ON docs USING gin (sig minhash_ops (bands = 50));
CREATE INDEX docs_hash ON docs USING gin (hash simhash_ops (blocks = 7));
TABLE comparisons;
DROP INDEX docs_sig, docs_hash;
CREATE INDEX docs_both ON docs USING gin (sig minhash_ops (bands = 1), hash simhash_ops (blocks = 1));
TABLE comparisons;
CREATE INDEX ON docs USING gin (hash simhash_ops (blocks = 65));

-- Truncated signatures, also sought with more bits or fewer.
ALTER TABLE docs ADD two minhash, ADD four minhash;
UPDATE docs SET two = minhash_truncate(sig, 2), four = minhash_truncate(sig, 4);
CREATE INDEX docs_four ON docs USING gin (four);
SELECT sought, c.* FROM unnest(ARRAY['two', 'four', 'sig']) AS sought,
     compared(format('minhash_similar(a.%s, b.four, l)', sought), 'generate_series(0.4, 1, 0.2)::float8') AS c;

-- What a sequential scan refuses, the index does too.
SET enable_seqscan = off;
SELECT id FROM docs WHERE minhash_similar(sig, minhash_from_text('a', size => 64), 1);
SELECT id FROM docs WHERE minhash_similar(sig, minhash_add(NULL, 1), 1);
SELECT id FROM docs WHERE minhash_similar(sig, minhash_empty(), 2);
SELECT id FROM docs WHERE simhash_within(hash, simhash_from_text('a'), -1);
RESET enable_seqscan;

-- The operator is the predicate.
SELECT bool_and((a.sig @@ ROW(b.sig, 0.8)::minhash_query) = minhash_similar(a.sig, b.sig, 0.8)),
       bool_and((a.hash @@ ROW(b.hash, 3)::simhash_query) = simhash_within(a.hash, b.hash, 3))
FROM docs a JOIN docs b ON a.id = -b.id;

DROP VIEW comparisons;
DROP TABLE docs;
