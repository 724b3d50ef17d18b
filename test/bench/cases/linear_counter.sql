CALL aggregate_case('linear_counter_add_agg(bigint)', 'facts', 'id', 'linear_counter_add_agg(id)');
