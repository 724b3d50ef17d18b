--! set title "Distinct counts at the default size: 400 trials"
--! set xlabel "distinct values"; set logscale x; set xrange [10:300000]; set format x "%.0f"
--! set ylabel "root mean square error"; set yrange [0:3]; set format y "%g%%"
WITH steps AS (
    SELECT coalesce(lag(n) OVER (ORDER BY n), 0) AS before, n
    FROM generate_series(8, 36) AS power, CAST(2 ^ (power / 2.0) AS int) AS n),
parts AS (
    SELECT trial, n, part.* FROM generate_series(1, 400) AS trial, steps, LATERAL (
        SELECT hll_add_agg(i) AS hll, pcsa_add_agg(i) AS pcsa, kmv_add_agg(i) AS kmv,
               peer.hll_add_agg(peer.hll_hash_bigint(i)) AS peer
        FROM integers(trial, before + 1, n) AS i) AS part),
counts AS (
    SELECT n, #hll_union_agg(hll) OVER w AS hll, #pcsa_union_agg(pcsa) OVER w AS pcsa, #kmv_union_agg(kmv) OVER w AS kmv,
           peer.hll_cardinality(peer.hll_union_agg(peer) OVER w) AS peer
    FROM parts WINDOW w AS (PARTITION BY trial ORDER BY n))
SELECT series, n, 100 * sqrt(avg((estimate / n - 1) ^ 2)), 100 * theory
FROM counts, LATERAL (VALUES
    (1, 'hll', hll, 1.04 / sqrt(2048)),
    (2, 'pcsa', pcsa, 0.649 / sqrt(2048)),
    (3, 'kmv', kmv, 1 / sqrt(4096)),
    (4, 'peer: postgresql-hll', peer, NULL)) AS t(place, series, estimate, theory)
GROUP BY place, series, n, theory ORDER BY place, n;
