--! set title "Distinct counts of 200,000 values: 400 trials"
--! set xlabel "stored bytes"; set logscale xy; set xrange [30:60000]
--! set ylabel "root mean square error"; set yrange [0.6:16]; set ytics (1, 2, 4, 8, 16); set format y "%g%%"
SELECT series, avg(bytes), 100 * sqrt(avg((estimate / 200000 - 1) ^ 2)), 100 * factor / sqrt(2 ^ log2m)
FROM generate_series(1, 400) AS trial, generate_series(6, 13) AS log2m,
     LATERAL (SELECT hll_add_agg(i, log2m) AS hll, pcsa_add_agg(i, log2m) AS pcsa, kmv_add_agg(i, 1 << log2m) AS kmv,
                     peer.hll_add_agg(peer.hll_hash_bigint(i), log2m) AS peer
              FROM integers(trial, 1, 200000) AS i) AS built,
     LATERAL (VALUES
         (1, 'hll', #hll, bytes_of(hll), 1.04),
         (2, 'pcsa', #pcsa, bytes_of(pcsa), 0.649),
         (3, 'kmv', #kmv, bytes_of(kmv), 1),
         (4, 'peer: postgresql-hll', peer.hll_cardinality(peer), length(peer.hll_send(peer)), NULL))
         AS t(place, series, estimate, bytes, factor)
GROUP BY place, series, log2m, factor ORDER BY place, log2m;
