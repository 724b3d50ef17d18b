--! set title "Quantiles at the default size: 200,000 exponential values in 100 parts, 50 trials"
--! set xlabel "quantile"; set xrange [-7.5:7.5]
--! set xtics ("0.001" -6.907, "0.01" -4.595, "0.1" -2.197, "0.5" 0, "0.9" 2.197, "0.99" 4.595, "0.999" 6.907)
--! set ylabel "root mean square error in rank"; set logscale y; set yrange [0.0003:2]; set format y "%g%%"
SELECT series, logit, 100 * sqrt(avg(rank_error(q, estimate, ascending) ^ 2)), 100 * theory
FROM generate_series(1, 50) AS trial,
     LATERAL (SELECT array_agg(value ORDER BY value) AS ascending FROM exponential(trial)) AS exact,
     LATERAL (SELECT tdigest_union_agg(tdigest) AS tdigest, kll_union_agg(kll) AS kll,
                     qdigest_union_agg(qdigest) AS qdigest, peer.tdigest(peer) AS peer
              FROM (SELECT tdigest_add_agg(value) AS tdigest, kll_add_agg(value) AS kll,
                           qdigest_add_agg(value::bigint) AS qdigest, peer.tdigest(value, 100) AS peer
                    FROM exponential(trial) GROUP BY part) AS parts) AS merged,
     generate_series(-7, 7) AS logit, CAST(1 / (1 + exp(-logit)) AS float8) AS q,
     LATERAL (VALUES
         (1, 'tdigest', tdigest_quantile(tdigest, q), NULL),
         (2, 'kll', kll_quantile(kll, q), 1.032 / 200),
         (3, 'qdigest', qdigest_quantile(qdigest, q), NULL),
         (4, 'peer: tdigest', (SELECT peer.tdigest_percentile(d, q) FROM (SELECT peer) AS t(d)), NULL))
         AS t(place, series, estimate, theory)
GROUP BY place, series, logit, theory ORDER BY place, logit;
