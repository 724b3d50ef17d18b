CALL aggregate_case('frugal_add_agg', 'facts', 'id', 'frugal_add_agg(id, 0.5)');
