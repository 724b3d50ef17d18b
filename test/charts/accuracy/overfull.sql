--! set title "Filters with a capacity of 100,000 at 1%; a cuckoo refuses to be overfull"
--! set xlabel "distinct values, as a multiple of the capacity"; set logscale xy
--! set xrange [0.45:9]; set xtics (0.5, 1, 2, 4, 8)
--! set ylabel "false positives"; set yrange [0.01:120]; set format y "%g%%"
SELECT series, load, 100 * rate, NULL
FROM generate_series(-2, 6) AS power, pow(2, power / 2.0) AS load,
     LATERAL (SELECT bloom_add_agg(i) AS bloom, cuckoo_add_agg(i) FILTER (WHERE load <= 1) AS cuckoo,
                     quotient_add_agg(i) AS quotient
              FROM integers(1, 1, (100000 * load)::int) AS i) AS built,
     LATERAL (VALUES (1, 'bloom', false_positives(bloom, 1000000)),
                     (2, 'cuckoo', false_positives(cuckoo, 1000000)),
                     (3, 'quotient', false_positives(quotient, 1000000))) AS t(place, series, rate)
ORDER BY place, load;
