--! set title "Quantiles 0.01 to 0.99: 200,000 exponential values in 100 parts, 10 trials"
--! set xlabel "stored bytes"; set logscale xy; set xrange [200:30000]
--! set ylabel "root mean square error in rank"; set format y "%g%%"
SELECT series, avg(bytes), 100 * sqrt(avg(error ^ 2)), 100 * theory
FROM generate_series(1, 10) AS trial, unnest(ARRAY[25, 50, 100, 200, 400, 800]) AS size,
     rank_errors(trial, size, size, 2 * size, ARRAY(SELECT generate_series(0.01, 0.99, 0.01)::float8))
GROUP BY place, series, size, theory ORDER BY place, size;
