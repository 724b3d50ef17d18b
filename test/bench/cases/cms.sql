CALL aggregate_case('cms_add_agg(bigint)', 'facts', 'id', 'cms_add_agg(id)');
CALL aggregate_case('cms_add_agg(text), top 100', 'facts', 'word', 'cms_add_agg(word, 0.001, 0.01, 100)');
