SELECT #pcsa_empty() AS empty, #pcsa_add(NULL, 'alice') AS one, pcsa_bounds(pcsa_empty());

SELECT log2m, exact, round(#s) AS estimate, exact BETWEEN b.low AND b.high AS covered,
       length(s::bytea) AS bytes
FROM (SELECT log2m, pcsa_add_agg(v, log2m) AS s, count(DISTINCT v) AS exact
      FROM numbers, unnest(ARRAY[4, 10, 11, 16]) AS log2m GROUP BY 1) AS t,
     pcsa_bounds(s, 0.9999) AS b
ORDER BY 1;

-- Different sizes merge at the coarser one.
SELECT pcsa_fold(pcsa_add_agg(v, 14), 9) = pcsa_add_agg(v, 9) AS folded,
       pcsa_add_agg(v, 14) FILTER (WHERE part < 3) || pcsa_add_agg(v, 9) FILTER (WHERE part >= 3)
           = pcsa_add_agg(v, 9) AS merged
FROM numbers;

SELECT outcome(query) FROM unnest(ARRAY[
    'SELECT pcsa_empty(3)',
    'SELECT pcsa_add_agg(1, 17)',
    'SELECT pcsa_fold(pcsa_empty(10), 11)',
    'SELECT pcsa_bounds(pcsa_empty(), 1)',
    $$SELECT '\x220c010b3100'::pcsa$$,
    $$SELECT '\x220c0104010008'::pcsa$$]) AS query;
