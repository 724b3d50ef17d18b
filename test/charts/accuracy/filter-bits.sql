--! set title "Filters at a capacity of 100,000; dashed is the rate that was asked for"
--! set xlabel "stored bits for each value"; set xrange [5:25]
--! set ylabel "false positives"; set logscale y; set format y "%g%%"
SELECT series, bytes * 8 / 100000, 100 * rate, 100 * asked
FROM unnest('{0.05, 0.02, 0.01, 0.003, 0.001, 0.0003, 0.0001}'::float8[]) AS asked,
     LATERAL (SELECT bloom_add_agg(i, 100000, asked) AS bloom, cuckoo_add_agg(i, 100000, asked) AS cuckoo,
                     quotient_add_agg(i, 100000, asked) AS quotient
              FROM integers(1, 1, 100000) AS i) AS built,
     LATERAL (VALUES (1, 'bloom', bytes_of(bloom), false_positives(bloom, 5000000)),
                     (2, 'cuckoo', bytes_of(cuckoo), false_positives(cuckoo, 5000000)),
                     (3, 'quotient', bytes_of(quotient), false_positives(quotient, 5000000)))
         AS t(place, series, bytes, rate)
ORDER BY place, asked;
