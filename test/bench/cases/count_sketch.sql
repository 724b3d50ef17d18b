CALL aggregate_case('count_sketch_add_agg(bigint)', 'facts', 'id', 'count_sketch_add_agg(id)');
