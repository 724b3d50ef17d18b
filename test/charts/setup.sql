CREATE EXTENSION sketches;
CREATE SCHEMA peer;
CREATE EXTENSION hll SCHEMA peer;
CREATE EXTENSION tdigest SCHEMA peer;

CREATE FUNCTION bytes_of(s anyelement) RETURNS float8 LANGUAGE sql
AS $$ SELECT (sketch_info(s) ->> 'bytes')::float8 $$;

-- The integers first to last of a trial, which shares none with another.
CREATE FUNCTION integers(trial int, first int, last int) RETURNS SETOF bigint LANGUAGE sql STABLE
AS $$ SELECT generate_series((trial::bigint << 32) + first, (trial::bigint << 32) + last) $$;

-- Draws from an exponential distribution, in 100 parts.
CREATE FUNCTION exponential(trial int, OUT part bigint, OUT value float8) RETURNS SETOF record LANGUAGE sql STABLE
AS $$ SELECT i % 100, -1e6 * ln(abs(sketch_hash(i) / 2) / 2 ^ 62) FROM integers(trial, 1, 200000) AS i $$;

-- How far each sketch of ranks errs at some quantiles, when it is merged from those parts.
CREATE FUNCTION rank_errors(trial int, compression int, k int, qdigest_compression int, qs float8[])
RETURNS TABLE (place int, series text, q float8, error float8, bytes float8, theory numeric) LANGUAGE sql STABLE AS $$
    SELECT place, series, q, width_bucket(estimate, ascending)::float8 / cardinality(ascending) - q, bytes, theory
    FROM (SELECT array_agg(value ORDER BY value) AS ascending FROM exponential(trial)) AS exact,
         (SELECT tdigest_union_agg(tdigest) AS tdigest, kll_union_agg(kll) AS kll,
                 qdigest_union_agg(qdigest) AS qdigest, peer.tdigest(peer) AS peer
          FROM (SELECT tdigest_add_agg(value, compression) AS tdigest, kll_add_agg(value, k) AS kll,
                       qdigest_add_agg(value::bigint, qdigest_compression) AS qdigest,
                       peer.tdigest(value, compression) AS peer
                FROM exponential(trial) GROUP BY part) AS parts) AS merged,
         unnest(qs) AS q,
         LATERAL (VALUES
             (1, 'tdigest', tdigest_quantile(tdigest, q), bytes_of(tdigest), NULL),
             (2, 'kll', kll_quantile(kll, q), bytes_of(kll), 1.032 / k),
             (3, 'qdigest', qdigest_quantile(qdigest, q), bytes_of(qdigest), NULL),
             (4, 'peer: tdigest', (SELECT peer.tdigest_percentile(d, q) FROM (SELECT peer) AS t(d)),
              length(peer.tdigest_send(peer)), NULL)) AS t(place, series, estimate, bytes, theory)
$$;

-- The share of some values that were never added which a filter claims.
CREATE FUNCTION false_positives(f anyelement, probes int) RETURNS float8 LANGUAGE sql
AS $$ SELECT avg((f @> i)::int) FROM integers(-1, 1, probes) AS i $$;
