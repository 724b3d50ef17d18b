-- The tdigest extension's values load, and its SQL gives answers at least as close to the truth.
CREATE SCHEMA peer;
CREATE EXTENSION tdigest SCHEMA peer;
SET client_min_messages = warning;
DO $$ BEGIN PERFORM setseed(0.25); END $$;

-- Each of its aggregates and functions is here, with the same parameters and result.
CREATE VIEW signatures AS
SELECT pronamespace::regnamespace::text AS schema, prokind,
       replace(concat(proname, '(', oidvectortypes(proargtypes), ') ', prorettype::regtype, ' ',
                      CASE WHEN prokind = 'f' THEN proargnames END, ' ', pronargdefaults), 'peer.', '') AS signature
FROM pg_proc
WHERE 'internal'::regtype <> ALL (proargtypes::oid[] || prorettype) AND proname !~ '_(in|out|send|count)$';
SELECT signature FROM signatures WHERE schema = 'peer' EXCEPT SELECT signature FROM signatures WHERE schema = 'public';
SELECT count(*) AS aggregates FROM signatures WHERE schema = 'peer' AND prokind = 'a';

CREATE TABLE samples AS
SELECT shape, i % 50 AS part,
       CASE shape WHEN 'uniform' THEN 1000 * random() WHEN 'exponential' THEN -100 * ln(1 - random())
                  ELSE floor(-20 * ln(1 - random())) END AS v
FROM unnest(ARRAY['uniform', 'exponential', 'tied']) AS shape, generate_series(1, 50000) AS i;
CREATE TABLE theirs AS SELECT shape, part, peer.tdigest(v, 100) AS d FROM samples GROUP BY 1, 2;

-- Its binary form, and its text, which has six decimals.
SELECT current_setting('data_directory') || '/peer.copy' AS file \gset
CREATE TABLE loaded (shape text, part int, d tdigest);
COPY theirs TO :'file' (FORMAT binary);
COPY loaded FROM :'file' (FORMAT binary);
SELECT bool_and(tdigest_count(l.d) = 1000 AND tdigest_count(t.d::text::tdigest) = 1000) AS counts,
       bool_and(abs(tdigest_mean(l.d) - exact) < 1e-9) AS binary_means,
       bool_and(abs(tdigest_mean(t.d::text::tdigest) - exact) <= 5e-7) AS text_means
FROM loaded AS l JOIN theirs AS t USING (shape, part)
     JOIN (SELECT shape, part, avg(v) AS exact FROM samples GROUP BY 1, 2) AS e USING (shape, part);

\set qs 'ARRAY(SELECT generate_series(1, 199) / 200::float8)'
CREATE TABLE truth AS
SELECT shape, percentile_cont(:qs) WITHIN GROUP (ORDER BY v) AS xs FROM samples GROUP BY 1;
CREATE TABLE mid_ranks AS
SELECT shape, array_agg(rank ORDER BY n) AS ranks
FROM (SELECT shape, n, (sum(copies) FILTER (WHERE v < x) + sum(copies) FILTER (WHERE v <= x)) / 2 / 50000 AS rank
      FROM truth CROSS JOIN unnest(xs) WITH ORDINALITY AS u(x, n)
           JOIN (SELECT shape, v, count(*) AS copies FROM samples GROUP BY 1, 2) AS c USING (shape)
      WHERE n % 10 = 0 GROUP BY 1, 2) AS r
GROUP BY 1;

CREATE FUNCTION distance(a float8[], b float8[]) RETURNS float8 LANGUAGE sql
AS $$ SELECT sum(abs(x - y)) FROM unnest(a, b) AS u(x, y) $$;
CREATE FUNCTION every_tenth(a float8[]) RETURNS float8[] LANGUAGE sql
AS $$ SELECT array_agg(x ORDER BY n) FROM unnest(a) WITH ORDINALITY AS u(x, n) WHERE n % 10 = 0 $$;
ALTER TABLE truth ADD probes float8[];
UPDATE truth SET probes = every_tenth(xs);

SELECT shape,
       distance(tdigest_percentile(v, 100, :qs), xs) <= distance(peer.tdigest_percentile(v, 100, :qs), xs) AS percentile,
       distance(tdigest_percentile_of(v, 100, probes), ranks)
           <= distance(peer.tdigest_percentile_of(v, 100, probes), ranks) AS percentile_of
FROM samples JOIN truth USING (shape) JOIN mid_ranks USING (shape) GROUP BY shape, xs, ranks ORDER BY 1;

SELECT shape,
       distance(tdigest_percentile(l.d, :qs), xs) <= distance(peer.tdigest_percentile(t.d, :qs), xs) AS from_its_digests
FROM loaded AS l JOIN theirs AS t USING (shape, part) JOIN truth USING (shape) GROUP BY shape, xs ORDER BY 1;

-- Where it is exact, we agree.
SELECT tdigest_percentile_of(v, 100, '{0,1,2,3,10,11}'::float8[]) = peer.tdigest_percentile_of(v, 100, '{0,1,2,3,10,11}'::float8[]) AS ranks,
       tdigest_sum(v, 100, 0.25, 0.5) = peer.tdigest_sum(v, 100, 0.25, 0.5) AS sum,
       tdigest_avg(v, 100, 0.1, 0.7) = peer.tdigest_avg(v, 100, 0.1, 0.7) AS avg
FROM unnest(ARRAY[1, 2, 2, 3, 10]) AS v;
SELECT tdigest(v, 50)::json::text = peer.tdigest(v, 50)::json::text AS json,
       tdigest(v, 50)::float8[] = peer.tdigest(v, 50)::float8[] AS array
FROM unnest(ARRAY[1, 2.5, 10]) AS v;

DROP VIEW signatures;
DROP SCHEMA peer CASCADE;
DROP TABLE samples, theirs, loaded, truth, mid_ranks;
