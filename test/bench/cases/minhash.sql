CALL aggregate_case('minhash_add_agg(bigint)', 'facts', 'id', 'minhash_add_agg(id)');
