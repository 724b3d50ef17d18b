CALL store_parts('tdigests', 'tdigest_add_agg(ms)');
CALL store_parts('peer_tdigests', 'peer.tdigest(ms, 100)');

CALL aggregate_case('tdigest_add_agg', 'facts', 'ms', 'tdigest_add_agg(ms)', 'peer.tdigest(ms, 100)');
CALL aggregate_case('tdigest_union_agg', 'tdigests', 's', 'tdigest_union_agg(s)',
                    'peer.tdigest(s)', 'peer_tdigests');

CREATE UNLOGGED TABLE small_tdigests AS SELECT tdigest_add_agg(ms) AS s FROM facts GROUP BY id / 10;
CREATE UNLOGGED TABLE small_peer_tdigests AS SELECT peer.tdigest(ms, 100) AS s FROM facts GROUP BY id / 10;
CALL aggregate_case('tdigest_union_agg, of 100 rows each', 'small_tdigests', 's', 'tdigest_union_agg(s)',
                    'peer.tdigest(s)', 'small_peer_tdigests');

CALL size_case('tdigest', 'tdigests', 'peer_tdigests');
