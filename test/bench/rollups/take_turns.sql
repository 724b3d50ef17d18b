-- Times the tasks. Their contenders take turns, so that a slow moment of the machine falls on all alike.
SELECT step
FROM (SELECT min(position) OVER (PARTITION BY task) AS first, * FROM tasks) AS t, generate_series(1, rounds) AS round,
     unnest(before || format('CALL time_statement(%L, %L, %L)', task, contender, replace(statement, '$round', round::text)))
         WITH ORDINALITY AS steps(step, n)
ORDER BY first, round, position, n \gexec
