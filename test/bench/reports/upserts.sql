\echo Upserts of one value into 100 full sketches, under pgbench: transactions a second, the best of three turns
CREATE TABLE counters AS SELECT id % 100 AS key, count(*) AS s FROM facts GROUP BY 1;
CREATE TABLE our_counts AS SELECT id % 100 AS key, hll_add_agg(id) AS s FROM facts GROUP BY 1;
CREATE TABLE peer_counts AS SELECT id % 100 AS key, peer.hll_add_agg(peer.hll_hash_bigint(id)) AS s FROM facts GROUP BY 1;
CREATE TABLE our_digests AS SELECT id % 100 AS key, tdigest_add_agg(ms) AS s FROM facts GROUP BY 1;
CREATE TABLE peer_digests AS SELECT id % 100 AS key, peer.tdigest(ms, 100) AS s FROM facts GROUP BY 1;
SELECT format('ALTER TABLE %I ADD PRIMARY KEY (key)', name)
FROM unnest(ARRAY['counters', 'our_counts', 'peer_counts', 'our_digests', 'peer_digests']) AS name \gexec

CREATE TABLE upserts (relation text, rate numeric);
\copy upserts FROM PROGRAM 'test/bench/upsert 3'

SELECT type, round(ours.rate) AS ours, round(ours.rate / floor.rate, 2) AS "ours / a counter's", round(ours.rate / peer.rate, 2) AS "ours / peer"
FROM (VALUES ('hll', 'counts'), ('tdigest', 'digests')) AS t(type, name),
     LATERAL (SELECT max(rate) AS rate FROM upserts WHERE relation = 'counters') AS floor,
     LATERAL (SELECT max(rate) AS rate FROM upserts WHERE relation = 'our_' || name) AS ours,
     LATERAL (SELECT max(rate) AS rate FROM upserts WHERE relation = 'peer_' || name) AS peer;
