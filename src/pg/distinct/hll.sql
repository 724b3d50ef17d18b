@set T hll
@set about HyperLogLog: counts distinct values
@# compat/hll.sql adds hll_empty(), whose defaults are settings, and the type modifier.
@set parameters log2m integer
@set space 2304
@set cost 100
@include distinct/count_verbs.sql bounds_cost=300

CREATE FUNCTION hll_cardinality(s hll, estimator text) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_hll_cardinality' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION hll_cardinality(hll, text) IS
    'the number of distinct values by the estimator improved, classic or loglog';

CREATE FUNCTION hll_fold(s hll, log2m integer) RETURNS hll
    AS 'MODULE_PATHNAME', 'sketches_hll_fold' {{c}} STRICT COST 500;
COMMENT ON FUNCTION hll_fold IS 'a smaller and coarser sketch of the same values';

CREATE FUNCTION hll_intersection_cardinality(a hll, b hll) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_hll_intersection_cardinality' {{c}} STRICT COST 500;
COMMENT ON FUNCTION hll_intersection_cardinality IS 'the estimated number of values in both';

CREATE FUNCTION hll_jaccard(a hll, b hll) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_hll_jaccard' {{c}} STRICT COST 500;
COMMENT ON FUNCTION hll_jaccard IS 'the estimated share of all their values that are in both';
