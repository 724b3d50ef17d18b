CALL store_parts('hlls', 'hll_add_agg(id)');
CALL store_parts('peer_hlls', 'peer.hll_add_agg(peer.hll_hash_bigint(id))');

CALL aggregate_case('hll_add_agg(bigint)', 'facts', 'id', 'hll_add_agg(id)',
                    'peer.hll_add_agg(peer.hll_hash_bigint(id))');
CALL aggregate_case('hll_add_agg(text)', 'facts', 'word', 'hll_add_agg(word)',
                    'peer.hll_add_agg(peer.hll_hash_text(word))');
CREATE UNLOGGED TABLE uuids AS SELECT md5(id::text)::uuid AS id FROM facts;
CALL aggregate_case('hll_add_agg(uuid)', 'uuids', 'id', 'hll_add_agg(id)',
                    'peer.hll_add_agg(peer.hll_hash_any(id))');
CALL aggregate_case('hll_union_agg', 'hlls', 's', 'hll_union_agg(s)',
                    'peer.hll_union_agg(s)', 'peer_hlls');
CALL aggregate_case('hll_cardinality', 'hlls', 's', 'sum(hll_cardinality(s))',
                    'sum(peer.hll_cardinality(s))', 'peer_hlls');

CALL size_case('hll', 'hlls', 'peer_hlls');
