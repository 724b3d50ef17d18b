CALL aggregate_case('simhash_add_agg(bigint)', 'facts', 'id', 'simhash_add_agg(id)');
