-- Passages of real text, from Debian's dict-gcide.
CREATE TEMP TABLE lines (n bigint GENERATED ALWAYS AS IDENTITY, line text);
\copy lines (line) FROM PROGRAM 'gzip -dc <"$GCIDE" | LC_ALL=C tr -c " -[]-~\n" " "'
CREATE TEMP TABLE words AS
SELECT row_number() OVER (ORDER BY n, place) AS n, word
FROM lines, unnest(string_to_array(line, ' ')) WITH ORDINALITY AS w(word, place) WHERE word <> '';

-- Passages of 50 words, of which every tenth is the one before with a word more.
CREATE UNLOGGED TABLE passages AS
SELECT id, body, minhash_from_text(body) AS sig
FROM (SELECT id, CASE WHEN id % 10 = 9 THEN lag(body) OVER (ORDER BY id) || ' more' ELSE body END AS body
      FROM (SELECT n / 50 AS id, string_agg(word, ' ' ORDER BY n) AS body FROM words GROUP BY 1) AS plain) AS planted
WHERE id < 100000;
CREATE UNLOGGED TABLE few_passages AS SELECT * FROM passages WHERE id < 10000;
CREATE INDEX ON passages USING gin (sig);
CREATE INDEX ON few_passages USING gin (sig);

-- A million passages of 20 words, which overlap.
CREATE UNLOGGED TABLE minhashes AS
SELECT id, minhash_from_text(body) AS sig, simhash_from_text(body, 2) AS hash
FROM (SELECT id, string_agg(five, ' ') OVER (ORDER BY id ROWS 3 PRECEDING) AS body
      FROM (SELECT n / 5 AS id, string_agg(word, ' ' ORDER BY n) AS five FROM words GROUP BY 1) AS fives
      LIMIT 1000000) AS overlapping;
CREATE UNLOGGED TABLE simhashes AS SELECT id, hash FROM minhashes;
CREATE INDEX ON minhashes USING gin (sig);
CREATE INDEX ON simhashes USING gin (hash);

-- No index serves IS TRUE.
INSERT INTO cases (name, ours, peer)
SELECT name, query, query || ' IS TRUE'
FROM minhashes, LATERAL (VALUES
    ('minhash lookup, to a scan', format('SELECT id FROM minhashes WHERE minhash_similar(sig, %L, 0.8)', sig)),
    ('simhash lookup, to a scan', format('SELECT id FROM simhashes WHERE simhash_within(hash, %L, 3)', hash)))
    AS lookups(name, query)
WHERE id = 500000;

\set self_join '''SELECT count(*) FROM %I a JOIN %1$I b ON minhash_similar(a.sig, b.sig, 0.8) AND a.id < b.id'''
INSERT INTO cases (name, floor, ours)
VALUES ('self-join, 10 times the rows', format(:self_join, 'few_passages'), format(:self_join, 'passages'));

CALL aggregate_case('minhash_from_text, to to_tsvector', 'passages', 'body', 'count(minhash_from_text(body))',
                    $$count(to_tsvector('simple', body))$$);
