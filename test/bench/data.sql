CREATE EXTENSION sketches;
CREATE SCHEMA peer;
CREATE EXTENSION hll SCHEMA peer;
CREATE EXTENSION tdigest SCHEMA peer;
CREATE EXTENSION pg_prewarm;

\ir distributions.sql

-- Each page has about 50 rows, in random order.
CREATE UNLOGGED TABLE facts AS
SELECT random_id() AS id, random_ms() AS ms, random_word() AS word, floor(random() * (:rows / 50))::int AS page
FROM generate_series(1, :rows);
