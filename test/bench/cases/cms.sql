CALL aggregate_case('cms_add_agg(bigint)', 'facts', 'id', 'cms_add_agg(id)');
