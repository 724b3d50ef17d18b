CALL aggregate_case('range_cms_add_agg, 20 bits', 'facts', 'id', 'range_cms_add_agg(id)');
