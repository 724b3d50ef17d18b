CALL aggregate_case('topk_add_agg(text)', 'facts', 'word', 'topk_add_agg(word)');
CALL aggregate_case('topk_add_agg, nearly all new', 'facts', 'id', 'topk_add_agg(id)');
CALL aggregate_case('topk_add_weighted_agg(text)', 'facts', 'word', 'topk_add_weighted_agg(word, id)');
