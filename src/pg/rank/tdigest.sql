@set T tdigest
@set about t-digest: gives percentiles and range counts, sharpest in the tails
@set value float8
@set parameters compression integer DEFAULT 100
@set space 49152
@set cost 300
@include rank/rank_verbs.sql

CREATE FUNCTION tdigest_mean(s tdigest, low_q float8 DEFAULT 0, high_q float8 DEFAULT 1) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_tdigest_mean' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION tdigest_mean IS 'the mean of the rows between two quantiles';
