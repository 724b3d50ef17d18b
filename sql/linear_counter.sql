SELECT #linear_counter_empty() AS empty, linear_counter_bounds(linear_counter_add_agg(i)) AS listed
FROM generate_series(1, 1000) AS i;

-- Whang's 154,171 and 26,729 bits, after a header of 23 bytes.
SELECT capacity, exact, round(#s) AS estimate, exact BETWEEN b.low AND b.high AS covered,
       length(s::bytea) - 23 AS bytes
FROM (SELECT capacity, linear_counter_add_agg(v, capacity) AS s, count(DISTINCT v) AS exact
      FROM numbers, unnest(ARRAY[100000, 1000000]) AS capacity GROUP BY 1) AS t,
     linear_counter_bounds(s, 0.9999) AS b
ORDER BY 1;

-- A full bitmap.
SELECT linear_counter_bounds(linear_counter_add_agg(i, 100, 0.1)) FROM numbers;

SELECT linear_counter_empty(1000000000000);
SELECT linear_counter_add_agg(1, 10) || linear_counter_add_agg(1, 20);
SELECT outcome(query) FROM unnest(ARRAY[
    'SELECT linear_counter_empty(0)',
    'SELECT linear_counter_empty(error => 1)',
    $$SELECT linear_counter_empty(error => 'NaN')$$,
    'SELECT linear_counter_empty(9223372036854775807, 0.5)']) AS query;
