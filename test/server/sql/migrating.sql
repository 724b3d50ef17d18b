-- Follows docs/migrating.md to the letter.
\set first_database :DBNAME
CREATE DATABASE old_db;
\connect old_db
CREATE EXTENSION hll;
CREATE EXTENSION tdigest;

CREATE TABLE daily (day int PRIMARY KEY, visitors hll(12, 4, 16) DEFAULT hll_empty(12, 4, 16), pages hll, latency tdigest);
INSERT INTO daily
SELECT day, hll_add_agg(hll_hash_integer(i), 12, 4, 16), hll_add_agg(hll_hash_text('page ' || i % 50)), tdigest(i, 100)
FROM generate_series(1, 5) AS day, generate_series(1, (10 ^ (day - 1))::int) AS i GROUP BY day;
CREATE INDEX ON daily ((#visitors));
CREATE TABLE hashes AS SELECT hll_hash_any(day) AS hash FROM daily;
CREATE VIEW totals AS
SELECT #hll_union_agg(visitors || hll_hash_bigint(0)) AS visitors, hll_cardinality(hll_union_agg(pages)) AS pages,
       tdigest_count(tdigest(tdigest_add(latency, 1))) AS count, tdigest_percentile(latency, 0.99) AS p99
FROM daily;
CREATE MATERIALIZED VIEW running AS
SELECT day, hll_union_agg(visitors) OVER (ORDER BY day) AS visitors, tdigest_union(latency, NULL) AS latency FROM daily;

\set state 'SELECT md5(string_agg(concat(d.visitors, pages, r.visitors, tdigest_count(r.latency)), '''' ORDER BY day)) FROM daily AS d JOIN running AS r USING (day)'
\set change 'UPDATE daily SET visitors = hll_add(visitors, hll_hash_integer(-day)), latency = tdigest_add(latency, ARRAY[5, 6]); REFRESH MATERIALIZED VIEW running'
SELECT (:state) AS before \gset
SELECT round(visitors::numeric, 6) AS visitors, pages, count, round(p99, -1) AS p99
FROM (SELECT visitors, pages, count, p99::numeric FROM totals) AS t;

\! sed -n '/^```sh$/,/^```$/{/^```/!p}' docs/migrating.md | sh -e >/dev/null && echo migrated

:change;
SELECT (:state) AS after_change \gset

\connect new_db
SELECT extname FROM pg_extension ORDER BY 1;
SELECT format_type(atttypid, atttypmod) FROM pg_attribute WHERE attrelid = 'daily'::regclass AND attnum > 0 ORDER BY attnum;
SELECT (:state) = :'before' AS same_sketches;
SELECT round(visitors::numeric, 6) AS visitors, pages, count, round(p99, -1) AS p99
FROM (SELECT visitors, pages, count, p99::numeric FROM totals) AS t;
SELECT percentile_cont(0.99) WITHIN GROUP (ORDER BY i) AS true_p99
FROM generate_series(1, 5) AS day, generate_series(1, (10 ^ (day - 1))::int) AS i;
:change;
SELECT (:state) = :'after_change' AS same_after_change;
SELECT #hll_add_agg(hash) AS hashes FROM hashes;

-- All three extensions in one session, with the libraries loaded in either order.
\connect old_db
CREATE SCHEMA ours;
CREATE EXTENSION sketches SCHEMA ours;
\set theirs 'SELECT hll_cardinality(hll_union_agg(pages)), tdigest_count(tdigest(latency)) FROM daily'
\set ours 'SELECT ours.hll_cardinality(ours.hll_union_agg(pages::text::ours.hll)), ours.tdigest_count(ours.tdigest(latency::text::ours.tdigest)) FROM daily'
\connect
LOAD 'sketches';
:theirs;
:ours;
\connect
LOAD 'hll';
LOAD 'tdigest';
:ours;
:theirs;

\connect :first_database
DROP DATABASE old_db;
DROP DATABASE new_db;
