CALL store_parts('pcsas', 'pcsa_add_agg(id)');
CALL store_parts('peer_hlls', 'peer.hll_add_agg(peer.hll_hash_bigint(id))');

CALL aggregate_case('pcsa_add_agg(bigint)', 'facts', 'id', 'pcsa_add_agg(id)',
                    'peer.hll_add_agg(peer.hll_hash_bigint(id))');
CALL aggregate_case('pcsa_union_agg', 'pcsas', 's', 'pcsa_union_agg(s)',
                    'peer.hll_union_agg(s)', 'peer_hlls');

CALL size_case('pcsa', 'pcsas', 'peer_hlls');
