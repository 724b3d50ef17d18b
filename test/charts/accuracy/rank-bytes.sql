--! set title "Quantiles 0.01 to 0.99: 200,000 exponential values in 100 parts, 10 trials"
--! set xlabel "stored bytes"; set logscale xy; set xrange [200:30000]
--! set ylabel "root mean square error in rank"; set format y "%g%%"
SELECT series, avg(bytes), 100 * sqrt(avg(rank_error(q, estimate, ascending) ^ 2)), 100 * theory
FROM generate_series(1, 10) AS trial, unnest(ARRAY[25, 50, 100, 200, 400, 800]) AS size,
     LATERAL (SELECT array_agg(value ORDER BY value) AS ascending FROM exponential(trial)) AS exact,
     LATERAL (SELECT tdigest_union_agg(tdigest) AS tdigest, kll_union_agg(kll) AS kll,
                     qdigest_union_agg(qdigest) AS qdigest, peer.tdigest(peer) AS peer
              FROM (SELECT tdigest_add_agg(value, size) AS tdigest, kll_add_agg(value, size) AS kll,
                           qdigest_add_agg(value::bigint, 2 * size) AS qdigest, peer.tdigest(value, size) AS peer
                    FROM exponential(trial) GROUP BY part) AS parts) AS merged,
     generate_series(0.01, 0.99, 0.01) AS q,
     LATERAL (VALUES
         (1, 'tdigest', tdigest_quantile(tdigest, q), info(tdigest, 'bytes'), NULL),
         (2, 'kll', kll_quantile(kll, q), info(kll, 'bytes'), 1.032 / size),
         (3, 'qdigest', qdigest_quantile(qdigest, q), info(qdigest, 'bytes'), NULL),
         (4, 'peer: tdigest', (SELECT peer.tdigest_percentile(d, q) FROM (SELECT peer) AS t(d)),
          length(peer.tdigest_send(peer)), NULL)) AS t(place, series, estimate, bytes, theory)
GROUP BY place, series, size, theory ORDER BY place, size;
