CALL aggregate_case('qdigest_add_agg', 'facts', 'id', 'qdigest_add_agg(id)');
