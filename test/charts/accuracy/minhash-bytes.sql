--! set title "minhash of two sets of 15,000 with a Jaccard index of one half: 1,000 trials"
--! set xlabel "stored bytes"; set logscale xy; set xrange [8:5000]
--! set ylabel "root mean square error"; set yrange [0.01:0.2]; set ytics (0.01, 0.02, 0.05, 0.1, 0.2)
SELECT series, bytes_of(a), sqrt(avg((minhash_jaccard(a, b) - 0.5) ^ 2)),
       sqrt((0.5 + chance / 2) * (0.5 - chance / 2) / size) / (1 - chance)
FROM generate_series(1, 1000) AS trial, unnest(ARRAY[32, 64, 128, 256, 512, 1024]) AS size,
     LATERAL (SELECT minhash_add_agg(i, size) AS whole_a, minhash_add_agg(i + 5000, size) AS whole_b
              FROM integers(trial, 1, 15000) AS i) AS built,
     LATERAL (VALUES (1, 'whole', whole_a, whole_b, 0),
                     (2, 'truncated to 4 bits', minhash_truncate(whole_a, 4), minhash_truncate(whole_b, 4), 1 / 16.0),
                     (3, 'truncated to 1 bit', minhash_truncate(whole_a, 1), minhash_truncate(whole_b, 1), 1 / 2.0))
         AS t(place, series, a, b, chance)
GROUP BY place, series, size, chance, 2 ORDER BY place, size;
