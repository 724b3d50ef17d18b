CALL store_parts('tdigests', 'tdigest_add_agg(ms)');
CALL store_parts('peer_tdigests', 'peer.tdigest(ms, 100)');

CALL aggregate_case('tdigest_add_agg', 'facts', 'ms', 'tdigest_add_agg(ms)', 'peer.tdigest(ms, 100)');
CALL aggregate_case('tdigest_union_agg', 'tdigests', 's', 'tdigest_union_agg(s)',
                    'peer.tdigest(s)', 'peer_tdigests');

CALL size_case('tdigest', 'tdigests', 'peer_tdigests');
