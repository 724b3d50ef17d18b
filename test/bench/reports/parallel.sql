\echo Two processes: the speed-up over one
SELECT aggregate, time_ratio(query, 'SET LOCAL max_parallel_workers_per_gather = 1; ' || query, :rounds) AS "speed-up"
FROM unnest(ARRAY['count(id)', 'hll_add_agg(id)', 'tdigest_add_agg(ms)', 'cms_add_agg(id)', 'minhash_add_agg(id)',
                  'bloom_add_agg(id, 1000000)', 'topk_add_agg(word)']) AS aggregate,
     format('SELECT %s FROM facts', aggregate) AS query;
