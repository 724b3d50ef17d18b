CALL aggregate_case('hll_add_agg(bigint)', 'facts', 'id', 'hll_add_agg(id)',
                    'peer.hll_add_agg(peer.hll_hash_bigint(id))');
CALL aggregate_case('hll_add_agg(text)', 'facts', 'word', 'hll_add_agg(word)',
                    'peer.hll_add_agg(peer.hll_hash_text(word))');
CALL aggregate_case('hll_union_agg', 'hlls', 's', 'hll_union_agg(s)',
                    'peer.hll_union_agg(s)', 'peer_hlls');
CALL aggregate_case('hll_cardinality', 'hlls', 's', 'sum(hll_cardinality(s))',
                    'sum(peer.hll_cardinality(s))', 'peer_hlls');

CALL aggregate_case('tdigest_add_agg', 'facts', 'ms', 'tdigest_add_agg(ms)', 'peer.tdigest(ms, 100)');
CALL aggregate_case('tdigest_union_agg', 'tdigests', 's', 'tdigest_union_agg(s)',
                    'peer.tdigest(s)', 'peer_tdigests');

CALL aggregate_case('cms_add_agg(bigint)', 'facts', 'id', 'cms_add_agg(id)');
CALL aggregate_case('minhash_add_agg(bigint)', 'facts', 'id', 'minhash_add_agg(id)');

CALL aggregate_case('bloom_add_agg(bigint)', 'facts', 'id', 'bloom_add_agg(id, 1000000)');
INSERT INTO cases (name, floor, ours)
VALUES ('bloom_contains', 'SELECT count(*) FROM facts WHERE id >= 0',
        'SELECT count(*) FROM facts WHERE (SELECT f FROM filters) @> id');
