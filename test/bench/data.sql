CREATE EXTENSION sketches;
CREATE SCHEMA peer;
CREATE EXTENSION hll SCHEMA peer;
CREATE EXTENSION tdigest SCHEMA peer;
CREATE EXTENSION pg_prewarm;

DO $$ BEGIN PERFORM setseed(0.5); END $$;

-- id has a million distinct values, word is Zipf with exponent 1, and ms is log-normal.
CREATE UNLOGGED TABLE facts AS
SELECT floor(random() * 1000000)::bigint AS id,
       exp(4 + sqrt(-2 * ln(1 - random())) * cos(2 * pi() * random())) AS ms,
       'word-' || floor(1000000::float8 ^ random()) AS word
FROM generate_series(1, :rows);

-- A hundredth as many stored sketches, each large enough to be dense. A thousand differ.
CREATE TEMP TABLE parts AS
SELECT hll_add_agg(id) AS hll, peer.hll_add_agg(peer.hll_hash_bigint(id)) AS peer_hll,
       tdigest_add_agg(ms) AS tdigest, peer.tdigest(ms, 100) AS peer_tdigest
FROM (SELECT row_number() OVER () % 1000 AS part, id, ms FROM facts) AS numbered
GROUP BY part;

CREATE UNLOGGED TABLE hlls AS SELECT hll AS s FROM generate_series(1, :rows / 100000), parts;
CREATE UNLOGGED TABLE peer_hlls AS SELECT peer_hll AS s FROM generate_series(1, :rows / 100000), parts;
CREATE UNLOGGED TABLE tdigests AS SELECT tdigest AS s FROM generate_series(1, :rows / 100000), parts;
CREATE UNLOGGED TABLE peer_tdigests AS
SELECT peer_tdigest AS s FROM generate_series(1, :rows / 100000), parts;

CREATE UNLOGGED TABLE filters AS SELECT bloom_add_agg(id, 1000000) AS f FROM facts;
