CALL aggregate_case('kll_add_agg', 'facts', 'ms', 'kll_add_agg(ms)');
