CREATE EXTENSION sketches;
CREATE SCHEMA peer;
CREATE EXTENSION hll SCHEMA peer;
CREATE EXTENSION tdigest SCHEMA peer;

CREATE FUNCTION info(s anyelement, key text) RETURNS float8 LANGUAGE sql
AS $$ SELECT (sketch_info(s) ->> key)::float8 $$;

-- The integers first to last of a trial, which shares none with another.
CREATE FUNCTION integers(trial int, first int, last int) RETURNS SETOF bigint LANGUAGE sql STABLE
AS $$ SELECT generate_series((trial::bigint << 32) + first, (trial::bigint << 32) + last) $$;

-- Draws from an exponential distribution, in 100 parts.
CREATE FUNCTION exponential(trial int, OUT part bigint, OUT value float8) RETURNS SETOF record LANGUAGE sql STABLE
AS $$ SELECT i % 100, -1e6 * ln(abs(sketch_hash(i) / 2) / 2 ^ 62) FROM integers(trial, 1, 200000) AS i $$;

CREATE FUNCTION rank_error(q float8, value float8, ascending float8[]) RETURNS float8 LANGUAGE sql
AS $$ SELECT width_bucket(value, ascending)::float8 / cardinality(ascending) - q $$;

-- The share of some values that were never added which a filter claims.
CREATE FUNCTION false_positives(f anyelement, probes int) RETURNS float8 LANGUAGE sql
AS $$ SELECT avg((f @> i)::int) FROM integers(-1, 1, probes) AS i $$;
