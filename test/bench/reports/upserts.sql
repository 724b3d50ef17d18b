\echo Upserts of one value into 100 full sketches, under pgbench: transactions a second
CREATE TABLE counters AS SELECT id % 100 AS key, count(*) AS s FROM facts GROUP BY 1;
CREATE TABLE our_counts AS SELECT id % 100 AS key, hll_add_agg(id) AS s FROM facts GROUP BY 1;
CREATE TABLE peer_counts AS SELECT id % 100 AS key, peer.hll_add_agg(peer.hll_hash_bigint(id)) AS s FROM facts GROUP BY 1;
CREATE TABLE our_digests AS SELECT id % 100 AS key, tdigest_add_agg(ms) AS s FROM facts GROUP BY 1;
CREATE TABLE peer_digests AS SELECT id % 100 AS key, peer.tdigest(ms, 100) AS s FROM facts GROUP BY 1;
SELECT format('ALTER TABLE %I ADD PRIMARY KEY (key)', name)
FROM unnest(ARRAY['counters', 'our_counts', 'peer_counts', 'our_digests', 'peer_digests']) AS name \gexec

\set floor `test/bench/upsert counters 1 't.s + excluded.s'`
\set our_hll `test/bench/upsert our_counts 'hll_add(NULL, :id::bigint)' 't.s || excluded.s'`
\set peer_hll `test/bench/upsert peer_counts 'peer.hll_add(peer.hll_empty(), peer.hll_hash_bigint(:id))' 'peer.hll_union(t.s, excluded.s)'`
\set our_tdigest `test/bench/upsert our_digests 'tdigest_add(NULL, :ms::float8)' 't.s || excluded.s'`
\set peer_tdigest `test/bench/upsert peer_digests 'peer.tdigest_add(NULL, :ms::float8, 100)' 'peer.tdigest_union(t.s, excluded.s)'`

SELECT type, round(ours) AS ours, round(ours / :floor, 2) AS "ours / a counter's", round(ours / peer, 2) AS "ours / peer"
FROM (VALUES ('hll', :our_hll, :peer_hll), ('tdigest', :our_tdigest, :peer_tdigest)) AS t(type, ours, peer);
