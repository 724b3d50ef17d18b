--! set title "Quantiles at the default size: 200,000 exponential values in 100 parts, 50 trials"
--! set xlabel "quantile"; set xrange [-7.5:7.5]
--! set xtics ("0.001" -6.907, "0.01" -4.595, "0.1" -2.197, "0.5" 0, "0.9" 2.197, "0.99" 4.595, "0.999" 6.907)
--! set ylabel "root mean square error in rank"; set logscale y; set yrange [0.0003:2]; set format y "%g%%"
SELECT series, round(ln(q / (1 - q))), 100 * sqrt(avg(error ^ 2)), 100 * theory
FROM generate_series(1, 50) AS trial,
     rank_errors(trial, 100, 200, 1000, ARRAY(SELECT 1 / (1 + exp(-logit)) FROM generate_series(-7, 7) AS logit))
GROUP BY place, series, q, theory ORDER BY place, q;
