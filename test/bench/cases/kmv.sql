CALL aggregate_case('kmv_add_agg(bigint)', 'facts', 'id', 'kmv_add_agg(id)');
