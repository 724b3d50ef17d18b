\echo Use "ALTER EXTENSION sketches UPDATE" to load this file. \quit

CREATE OR REPLACE AGGREGATE hll_add_agg(value anycompatible) (
    SFUNC = hll_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = hll_add_agg_combine,
    SERIALFUNC = hll_add_agg_serialize, DESERIALFUNC = hll_add_agg_deserialize,
    FINALFUNC = hll_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE hll_add_agg(value anycompatible, log2m integer) (
    SFUNC = hll_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = hll_add_agg_combine,
    SERIALFUNC = hll_add_agg_serialize, DESERIALFUNC = hll_add_agg_deserialize,
    FINALFUNC = hll_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION hll_add_all(s hll, "values" anycompatiblearray) RETURNS hll
    AS 'MODULE_PATHNAME', 'sketches_hll_add_all' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION hll_add_all(hll, anycompatiblearray) IS 'a copy with each element of an array';
CREATE FUNCTION hll_union_agg_moving_step(internal, hll) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_hll_union_agg_moving_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 100;
CREATE FUNCTION hll_union_agg_moving_inverse(internal, hll) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_hll_union_agg_moving_inverse' LANGUAGE c IMMUTABLE PARALLEL SAFE;
CREATE FUNCTION hll_union_agg_moving_final(internal) RETURNS hll
    AS 'MODULE_PATHNAME', 'sketches_hll_union_agg_moving_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION hll_union_agg_moving_step(internal, hll) IS 'aggregate transition function';
COMMENT ON FUNCTION hll_union_agg_moving_inverse(internal, hll) IS 'aggregate inverse transition function';
COMMENT ON FUNCTION hll_union_agg_moving_final(internal) IS 'aggregate final function';
CREATE OR REPLACE AGGREGATE hll_union_agg(s hll) (
    SFUNC = hll_union_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = hll_union_agg_combine,
    SERIALFUNC = hll_union_agg_serialize, DESERIALFUNC = hll_union_agg_deserialize,
    FINALFUNC = hll_union_agg_final, PARALLEL = SAFE, MSTYPE = internal, MSFUNC = hll_union_agg_moving_step, MINVFUNC = hll_union_agg_moving_inverse, MFINALFUNC = hll_union_agg_moving_final
);
CREATE OR REPLACE AGGREGATE approx_count_distinct(value anycompatible) (
    SFUNC = approx_count_distinct_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_count_distinct_combine,
    SERIALFUNC = approx_count_distinct_serialize, DESERIALFUNC = approx_count_distinct_deserialize,
    FINALFUNC = approx_count_distinct_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE approx_count_distinct(value anycompatible, log2m integer) (
    SFUNC = approx_count_distinct_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_count_distinct_combine,
    SERIALFUNC = approx_count_distinct_serialize, DESERIALFUNC = approx_count_distinct_deserialize,
    FINALFUNC = approx_count_distinct_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE pcsa_add_agg(value anycompatible) (
    SFUNC = pcsa_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = pcsa_add_agg_combine,
    SERIALFUNC = pcsa_add_agg_serialize, DESERIALFUNC = pcsa_add_agg_deserialize,
    FINALFUNC = pcsa_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE pcsa_add_agg(value anycompatible, log2m integer) (
    SFUNC = pcsa_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = pcsa_add_agg_combine,
    SERIALFUNC = pcsa_add_agg_serialize, DESERIALFUNC = pcsa_add_agg_deserialize,
    FINALFUNC = pcsa_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION pcsa_add_all(s pcsa, "values" anycompatiblearray) RETURNS pcsa
    AS 'MODULE_PATHNAME', 'sketches_pcsa_add_all' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION pcsa_add_all(pcsa, anycompatiblearray) IS 'a copy with each element of an array';
CREATE FUNCTION pcsa_union_agg_moving_step(internal, pcsa) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_pcsa_union_agg_moving_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
CREATE FUNCTION pcsa_union_agg_moving_inverse(internal, pcsa) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_pcsa_union_agg_moving_inverse' LANGUAGE c IMMUTABLE PARALLEL SAFE;
CREATE FUNCTION pcsa_union_agg_moving_final(internal) RETURNS pcsa
    AS 'MODULE_PATHNAME', 'sketches_pcsa_union_agg_moving_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION pcsa_union_agg_moving_step(internal, pcsa) IS 'aggregate transition function';
COMMENT ON FUNCTION pcsa_union_agg_moving_inverse(internal, pcsa) IS 'aggregate inverse transition function';
COMMENT ON FUNCTION pcsa_union_agg_moving_final(internal) IS 'aggregate final function';
CREATE OR REPLACE AGGREGATE pcsa_union_agg(s pcsa) (
    SFUNC = pcsa_union_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = pcsa_union_agg_combine,
    SERIALFUNC = pcsa_union_agg_serialize, DESERIALFUNC = pcsa_union_agg_deserialize,
    FINALFUNC = pcsa_union_agg_final, PARALLEL = SAFE, MSTYPE = internal, MSFUNC = pcsa_union_agg_moving_step, MINVFUNC = pcsa_union_agg_moving_inverse, MFINALFUNC = pcsa_union_agg_moving_final
);
CREATE OR REPLACE AGGREGATE kmv_add_agg(value anycompatible) (
    SFUNC = kmv_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kmv_add_agg_combine,
    SERIALFUNC = kmv_add_agg_serialize, DESERIALFUNC = kmv_add_agg_deserialize,
    FINALFUNC = kmv_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE kmv_add_agg(value anycompatible, k integer) (
    SFUNC = kmv_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kmv_add_agg_combine,
    SERIALFUNC = kmv_add_agg_serialize, DESERIALFUNC = kmv_add_agg_deserialize,
    FINALFUNC = kmv_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION kmv_add_all(s kmv, "values" anycompatiblearray) RETURNS kmv
    AS 'MODULE_PATHNAME', 'sketches_kmv_add_all' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION kmv_add_all(kmv, anycompatiblearray) IS 'a copy with each element of an array';
CREATE FUNCTION kmv_union_agg_moving_step(internal, kmv) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_kmv_union_agg_moving_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 5000;
CREATE FUNCTION kmv_union_agg_moving_inverse(internal, kmv) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_kmv_union_agg_moving_inverse' LANGUAGE c IMMUTABLE PARALLEL SAFE;
CREATE FUNCTION kmv_union_agg_moving_final(internal) RETURNS kmv
    AS 'MODULE_PATHNAME', 'sketches_kmv_union_agg_moving_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION kmv_union_agg_moving_step(internal, kmv) IS 'aggregate transition function';
COMMENT ON FUNCTION kmv_union_agg_moving_inverse(internal, kmv) IS 'aggregate inverse transition function';
COMMENT ON FUNCTION kmv_union_agg_moving_final(internal) IS 'aggregate final function';
CREATE OR REPLACE AGGREGATE kmv_union_agg(s kmv) (
    SFUNC = kmv_union_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kmv_union_agg_combine,
    SERIALFUNC = kmv_union_agg_serialize, DESERIALFUNC = kmv_union_agg_deserialize,
    FINALFUNC = kmv_union_agg_final, PARALLEL = SAFE, MSTYPE = internal, MSFUNC = kmv_union_agg_moving_step, MINVFUNC = kmv_union_agg_moving_inverse, MFINALFUNC = kmv_union_agg_moving_final
);
CREATE OR REPLACE AGGREGATE kmv_add_weighted_agg(value anycompatible, weight bigint) (
    SFUNC = kmv_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kmv_add_agg_combine,
    SERIALFUNC = kmv_add_agg_serialize, DESERIALFUNC = kmv_add_agg_deserialize,
    FINALFUNC = kmv_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE kmv_add_weighted_agg(value anycompatible, weight bigint, k integer) (
    SFUNC = kmv_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kmv_add_agg_combine,
    SERIALFUNC = kmv_add_agg_serialize, DESERIALFUNC = kmv_add_agg_deserialize,
    FINALFUNC = kmv_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION kmv_add_weighted(s kmv, value anycompatible, weight numeric) RETURNS kmv
    AS 'MODULE_PATHNAME', 'sketches_kmv_add_weighted_by_numeric' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION kmv_add_weighted(kmv, anycompatible, numeric) IS 'a copy with a value added weight times';

CREATE FUNCTION kmv_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_kmv_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION kmv_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric) IS 'aggregate transition function';
CREATE AGGREGATE kmv_add_weighted_agg(value anycompatible, weight numeric) (
    SFUNC = kmv_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kmv_add_agg_combine,
    SERIALFUNC = kmv_add_agg_serialize, DESERIALFUNC = kmv_add_agg_deserialize,
    FINALFUNC = kmv_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE kmv_add_weighted_agg(value anycompatible, weight numeric) IS 'build kmv from values that each stand for weight rows';
CREATE FUNCTION kmv_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric, k integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_kmv_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION kmv_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric, k integer) IS 'aggregate transition function';
CREATE AGGREGATE kmv_add_weighted_agg(value anycompatible, weight numeric, k integer) (
    SFUNC = kmv_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kmv_add_agg_combine,
    SERIALFUNC = kmv_add_agg_serialize, DESERIALFUNC = kmv_add_agg_deserialize,
    FINALFUNC = kmv_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE kmv_add_weighted_agg(value anycompatible, weight numeric, k integer) IS 'build kmv from values that each stand for weight rows';
CREATE FUNCTION kmv_add_weighted(s kmv, value anycompatible, weight float8) RETURNS kmv
    AS 'MODULE_PATHNAME', 'sketches_kmv_add_weighted_by_float' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION kmv_add_weighted(kmv, anycompatible, float8) IS 'a copy with a value added weight times';

CREATE FUNCTION kmv_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_kmv_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION kmv_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8) IS 'aggregate transition function';
CREATE AGGREGATE kmv_add_weighted_agg(value anycompatible, weight float8) (
    SFUNC = kmv_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kmv_add_agg_combine,
    SERIALFUNC = kmv_add_agg_serialize, DESERIALFUNC = kmv_add_agg_deserialize,
    FINALFUNC = kmv_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE kmv_add_weighted_agg(value anycompatible, weight float8) IS 'build kmv from values that each stand for weight rows';
CREATE FUNCTION kmv_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8, k integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_kmv_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION kmv_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8, k integer) IS 'aggregate transition function';
CREATE AGGREGATE kmv_add_weighted_agg(value anycompatible, weight float8, k integer) (
    SFUNC = kmv_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kmv_add_agg_combine,
    SERIALFUNC = kmv_add_agg_serialize, DESERIALFUNC = kmv_add_agg_deserialize,
    FINALFUNC = kmv_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE kmv_add_weighted_agg(value anycompatible, weight float8, k integer) IS 'build kmv from values that each stand for weight rows';
CREATE OR REPLACE AGGREGATE kmv_intersection_agg(s kmv) (
    SFUNC = kmv_intersection_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kmv_intersection_agg_combine,
    SERIALFUNC = kmv_intersection_agg_serialize, DESERIALFUNC = kmv_intersection_agg_deserialize,
    FINALFUNC = kmv_intersection_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION kmv_intersection_cardinality(a kmv, b kmv) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_kmv_intersection_cardinality' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 5000;
COMMENT ON FUNCTION kmv_intersection_cardinality(kmv, kmv) IS 'the estimated number of values in both';
CREATE OR REPLACE AGGREGATE linear_counter_add_agg(value anycompatible) (
    SFUNC = linear_counter_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = linear_counter_add_agg_combine,
    SERIALFUNC = linear_counter_add_agg_serialize, DESERIALFUNC = linear_counter_add_agg_deserialize,
    FINALFUNC = linear_counter_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE linear_counter_add_agg(value anycompatible, capacity bigint) (
    SFUNC = linear_counter_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = linear_counter_add_agg_combine,
    SERIALFUNC = linear_counter_add_agg_serialize, DESERIALFUNC = linear_counter_add_agg_deserialize,
    FINALFUNC = linear_counter_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE linear_counter_add_agg(value anycompatible, capacity bigint, error float8) (
    SFUNC = linear_counter_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = linear_counter_add_agg_combine,
    SERIALFUNC = linear_counter_add_agg_serialize, DESERIALFUNC = linear_counter_add_agg_deserialize,
    FINALFUNC = linear_counter_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION linear_counter_add_all(s linear_counter, "values" anycompatiblearray) RETURNS linear_counter
    AS 'MODULE_PATHNAME', 'sketches_linear_counter_add_all' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION linear_counter_add_all(linear_counter, anycompatiblearray) IS 'a copy with each element of an array';
CREATE FUNCTION linear_counter_union_agg_moving_step(internal, linear_counter) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_linear_counter_union_agg_moving_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 500;
CREATE FUNCTION linear_counter_union_agg_moving_inverse(internal, linear_counter) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_linear_counter_union_agg_moving_inverse' LANGUAGE c IMMUTABLE PARALLEL SAFE;
CREATE FUNCTION linear_counter_union_agg_moving_final(internal) RETURNS linear_counter
    AS 'MODULE_PATHNAME', 'sketches_linear_counter_union_agg_moving_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION linear_counter_union_agg_moving_step(internal, linear_counter) IS 'aggregate transition function';
COMMENT ON FUNCTION linear_counter_union_agg_moving_inverse(internal, linear_counter) IS 'aggregate inverse transition function';
COMMENT ON FUNCTION linear_counter_union_agg_moving_final(internal) IS 'aggregate final function';
CREATE OR REPLACE AGGREGATE linear_counter_union_agg(s linear_counter) (
    SFUNC = linear_counter_union_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = linear_counter_union_agg_combine,
    SERIALFUNC = linear_counter_union_agg_serialize, DESERIALFUNC = linear_counter_union_agg_deserialize,
    FINALFUNC = linear_counter_union_agg_final, PARALLEL = SAFE, MSTYPE = internal, MSFUNC = linear_counter_union_agg_moving_step, MINVFUNC = linear_counter_union_agg_moving_inverse, MFINALFUNC = linear_counter_union_agg_moving_final
);
CREATE OR REPLACE AGGREGATE bloom_add_agg(value anycompatible) (
    SFUNC = bloom_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = bloom_add_agg_combine,
    SERIALFUNC = bloom_add_agg_serialize, DESERIALFUNC = bloom_add_agg_deserialize,
    FINALFUNC = bloom_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE bloom_add_agg(value anycompatible, capacity bigint) (
    SFUNC = bloom_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = bloom_add_agg_combine,
    SERIALFUNC = bloom_add_agg_serialize, DESERIALFUNC = bloom_add_agg_deserialize,
    FINALFUNC = bloom_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE bloom_add_agg(value anycompatible, capacity bigint, fp_rate float8) (
    SFUNC = bloom_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = bloom_add_agg_combine,
    SERIALFUNC = bloom_add_agg_serialize, DESERIALFUNC = bloom_add_agg_deserialize,
    FINALFUNC = bloom_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION bloom_add_all(s bloom, "values" anycompatiblearray) RETURNS bloom
    AS 'MODULE_PATHNAME', 'sketches_bloom_add_all' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION bloom_add_all(bloom, anycompatiblearray) IS 'a copy with each element of an array';
CREATE FUNCTION bloom_union_agg_moving_step(internal, bloom) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_bloom_union_agg_moving_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
CREATE FUNCTION bloom_union_agg_moving_inverse(internal, bloom) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_bloom_union_agg_moving_inverse' LANGUAGE c IMMUTABLE PARALLEL SAFE;
CREATE FUNCTION bloom_union_agg_moving_final(internal) RETURNS bloom
    AS 'MODULE_PATHNAME', 'sketches_bloom_union_agg_moving_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION bloom_union_agg_moving_step(internal, bloom) IS 'aggregate transition function';
COMMENT ON FUNCTION bloom_union_agg_moving_inverse(internal, bloom) IS 'aggregate inverse transition function';
COMMENT ON FUNCTION bloom_union_agg_moving_final(internal) IS 'aggregate final function';
CREATE OR REPLACE AGGREGATE bloom_union_agg(s bloom) (
    SFUNC = bloom_union_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = bloom_union_agg_combine,
    SERIALFUNC = bloom_union_agg_serialize, DESERIALFUNC = bloom_union_agg_deserialize,
    FINALFUNC = bloom_union_agg_final, PARALLEL = SAFE, MSTYPE = internal, MSFUNC = bloom_union_agg_moving_step, MINVFUNC = bloom_union_agg_moving_inverse, MFINALFUNC = bloom_union_agg_moving_final
);
CREATE FUNCTION bloom_contains_sel(internal, oid, internal, integer) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_bloom_contains_sel' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT;
COMMENT ON FUNCTION bloom_contains_sel(internal, oid, internal, integer) IS 'planner support';
CREATE OR REPLACE AGGREGATE bloom_intersection_agg(s bloom) (
    SFUNC = bloom_intersection_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = bloom_intersection_agg_combine,
    SERIALFUNC = bloom_intersection_agg_serialize, DESERIALFUNC = bloom_intersection_agg_deserialize,
    FINALFUNC = bloom_intersection_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION bloom_intersection_cardinality(a bloom, b bloom) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_bloom_intersection_cardinality' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 10000;
COMMENT ON FUNCTION bloom_intersection_cardinality(bloom, bloom) IS 'the estimated number of values in both';
CREATE OR REPLACE AGGREGATE counting_bloom_add_agg(value anycompatible) (
    SFUNC = counting_bloom_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = counting_bloom_add_agg_combine,
    SERIALFUNC = counting_bloom_add_agg_serialize, DESERIALFUNC = counting_bloom_add_agg_deserialize,
    FINALFUNC = counting_bloom_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE counting_bloom_add_agg(value anycompatible, capacity bigint) (
    SFUNC = counting_bloom_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = counting_bloom_add_agg_combine,
    SERIALFUNC = counting_bloom_add_agg_serialize, DESERIALFUNC = counting_bloom_add_agg_deserialize,
    FINALFUNC = counting_bloom_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE counting_bloom_add_agg(value anycompatible, capacity bigint, fp_rate float8) (
    SFUNC = counting_bloom_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = counting_bloom_add_agg_combine,
    SERIALFUNC = counting_bloom_add_agg_serialize, DESERIALFUNC = counting_bloom_add_agg_deserialize,
    FINALFUNC = counting_bloom_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION counting_bloom_add_all(s counting_bloom, "values" anycompatiblearray) RETURNS counting_bloom
    AS 'MODULE_PATHNAME', 'sketches_counting_bloom_add_all' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 8000;
COMMENT ON FUNCTION counting_bloom_add_all(counting_bloom, anycompatiblearray) IS 'a copy with each element of an array';
CREATE FUNCTION counting_bloom_union_agg_moving_step(internal, counting_bloom) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_counting_bloom_union_agg_moving_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 8000;
CREATE FUNCTION counting_bloom_union_agg_moving_inverse(internal, counting_bloom) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_counting_bloom_union_agg_moving_inverse' LANGUAGE c IMMUTABLE PARALLEL SAFE;
CREATE FUNCTION counting_bloom_union_agg_moving_final(internal) RETURNS counting_bloom
    AS 'MODULE_PATHNAME', 'sketches_counting_bloom_union_agg_moving_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 8000;
COMMENT ON FUNCTION counting_bloom_union_agg_moving_step(internal, counting_bloom) IS 'aggregate transition function';
COMMENT ON FUNCTION counting_bloom_union_agg_moving_inverse(internal, counting_bloom) IS 'aggregate inverse transition function';
COMMENT ON FUNCTION counting_bloom_union_agg_moving_final(internal) IS 'aggregate final function';
CREATE OR REPLACE AGGREGATE counting_bloom_union_agg(s counting_bloom) (
    SFUNC = counting_bloom_union_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = counting_bloom_union_agg_combine,
    SERIALFUNC = counting_bloom_union_agg_serialize, DESERIALFUNC = counting_bloom_union_agg_deserialize,
    FINALFUNC = counting_bloom_union_agg_final, PARALLEL = SAFE, MSTYPE = internal, MSFUNC = counting_bloom_union_agg_moving_step, MINVFUNC = counting_bloom_union_agg_moving_inverse, MFINALFUNC = counting_bloom_union_agg_moving_final
);
CREATE FUNCTION counting_bloom_contains_sel(internal, oid, internal, integer) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_counting_bloom_contains_sel' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT;
COMMENT ON FUNCTION counting_bloom_contains_sel(internal, oid, internal, integer) IS 'planner support';
CREATE OR REPLACE AGGREGATE cuckoo_add_agg(value anycompatible) (
    SFUNC = cuckoo_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cuckoo_add_agg_combine,
    SERIALFUNC = cuckoo_add_agg_serialize, DESERIALFUNC = cuckoo_add_agg_deserialize,
    FINALFUNC = cuckoo_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE cuckoo_add_agg(value anycompatible, capacity bigint) (
    SFUNC = cuckoo_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cuckoo_add_agg_combine,
    SERIALFUNC = cuckoo_add_agg_serialize, DESERIALFUNC = cuckoo_add_agg_deserialize,
    FINALFUNC = cuckoo_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE cuckoo_add_agg(value anycompatible, capacity bigint, fp_rate float8) (
    SFUNC = cuckoo_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cuckoo_add_agg_combine,
    SERIALFUNC = cuckoo_add_agg_serialize, DESERIALFUNC = cuckoo_add_agg_deserialize,
    FINALFUNC = cuckoo_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION cuckoo_add_all(s cuckoo, "values" anycompatiblearray) RETURNS cuckoo
    AS 'MODULE_PATHNAME', 'sketches_cuckoo_add_all' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 20000;
COMMENT ON FUNCTION cuckoo_add_all(cuckoo, anycompatiblearray) IS 'a copy with each element of an array';
CREATE FUNCTION cuckoo_union_agg_moving_step(internal, cuckoo) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_cuckoo_union_agg_moving_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 20000;
CREATE FUNCTION cuckoo_union_agg_moving_inverse(internal, cuckoo) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_cuckoo_union_agg_moving_inverse' LANGUAGE c IMMUTABLE PARALLEL SAFE;
CREATE FUNCTION cuckoo_union_agg_moving_final(internal) RETURNS cuckoo
    AS 'MODULE_PATHNAME', 'sketches_cuckoo_union_agg_moving_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 20000;
COMMENT ON FUNCTION cuckoo_union_agg_moving_step(internal, cuckoo) IS 'aggregate transition function';
COMMENT ON FUNCTION cuckoo_union_agg_moving_inverse(internal, cuckoo) IS 'aggregate inverse transition function';
COMMENT ON FUNCTION cuckoo_union_agg_moving_final(internal) IS 'aggregate final function';
CREATE OR REPLACE AGGREGATE cuckoo_union_agg(s cuckoo) (
    SFUNC = cuckoo_union_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cuckoo_union_agg_combine,
    SERIALFUNC = cuckoo_union_agg_serialize, DESERIALFUNC = cuckoo_union_agg_deserialize,
    FINALFUNC = cuckoo_union_agg_final, PARALLEL = SAFE, MSTYPE = internal, MSFUNC = cuckoo_union_agg_moving_step, MINVFUNC = cuckoo_union_agg_moving_inverse, MFINALFUNC = cuckoo_union_agg_moving_final
);
CREATE FUNCTION cuckoo_contains_sel(internal, oid, internal, integer) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_cuckoo_contains_sel' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT;
COMMENT ON FUNCTION cuckoo_contains_sel(internal, oid, internal, integer) IS 'planner support';
CREATE OR REPLACE AGGREGATE quotient_add_agg(value anycompatible) (
    SFUNC = quotient_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = quotient_add_agg_combine,
    SERIALFUNC = quotient_add_agg_serialize, DESERIALFUNC = quotient_add_agg_deserialize,
    FINALFUNC = quotient_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE quotient_add_agg(value anycompatible, capacity bigint) (
    SFUNC = quotient_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = quotient_add_agg_combine,
    SERIALFUNC = quotient_add_agg_serialize, DESERIALFUNC = quotient_add_agg_deserialize,
    FINALFUNC = quotient_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE quotient_add_agg(value anycompatible, capacity bigint, fp_rate float8) (
    SFUNC = quotient_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = quotient_add_agg_combine,
    SERIALFUNC = quotient_add_agg_serialize, DESERIALFUNC = quotient_add_agg_deserialize,
    FINALFUNC = quotient_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION quotient_add_all(s quotient, "values" anycompatiblearray) RETURNS quotient
    AS 'MODULE_PATHNAME', 'sketches_quotient_add_all' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 20000;
COMMENT ON FUNCTION quotient_add_all(quotient, anycompatiblearray) IS 'a copy with each element of an array';
CREATE FUNCTION quotient_union_agg_moving_step(internal, quotient) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_quotient_union_agg_moving_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 20000;
CREATE FUNCTION quotient_union_agg_moving_inverse(internal, quotient) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_quotient_union_agg_moving_inverse' LANGUAGE c IMMUTABLE PARALLEL SAFE;
CREATE FUNCTION quotient_union_agg_moving_final(internal) RETURNS quotient
    AS 'MODULE_PATHNAME', 'sketches_quotient_union_agg_moving_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 20000;
COMMENT ON FUNCTION quotient_union_agg_moving_step(internal, quotient) IS 'aggregate transition function';
COMMENT ON FUNCTION quotient_union_agg_moving_inverse(internal, quotient) IS 'aggregate inverse transition function';
COMMENT ON FUNCTION quotient_union_agg_moving_final(internal) IS 'aggregate final function';
CREATE OR REPLACE AGGREGATE quotient_union_agg(s quotient) (
    SFUNC = quotient_union_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = quotient_union_agg_combine,
    SERIALFUNC = quotient_union_agg_serialize, DESERIALFUNC = quotient_union_agg_deserialize,
    FINALFUNC = quotient_union_agg_final, PARALLEL = SAFE, MSTYPE = internal, MSFUNC = quotient_union_agg_moving_step, MINVFUNC = quotient_union_agg_moving_inverse, MFINALFUNC = quotient_union_agg_moving_final
);
CREATE FUNCTION quotient_contains_sel(internal, oid, internal, integer) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_quotient_contains_sel' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT;
COMMENT ON FUNCTION quotient_contains_sel(internal, oid, internal, integer) IS 'planner support';
CREATE OR REPLACE AGGREGATE cms_add_agg(value anycompatible) (
    SFUNC = cms_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cms_add_agg_combine,
    SERIALFUNC = cms_add_agg_serialize, DESERIALFUNC = cms_add_agg_deserialize,
    FINALFUNC = cms_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE cms_add_agg(value anycompatible, epsilon float8) (
    SFUNC = cms_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cms_add_agg_combine,
    SERIALFUNC = cms_add_agg_serialize, DESERIALFUNC = cms_add_agg_deserialize,
    FINALFUNC = cms_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE cms_add_agg(value anycompatible, epsilon float8, delta float8) (
    SFUNC = cms_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cms_add_agg_combine,
    SERIALFUNC = cms_add_agg_serialize, DESERIALFUNC = cms_add_agg_deserialize,
    FINALFUNC = cms_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE cms_add_agg(value anycompatible, epsilon float8, delta float8, top integer) (
    SFUNC = cms_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cms_add_agg_combine,
    SERIALFUNC = cms_add_agg_serialize, DESERIALFUNC = cms_add_agg_deserialize,
    FINALFUNC = cms_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION cms_add_all(s cms, "values" anycompatiblearray) RETURNS cms
    AS 'MODULE_PATHNAME', 'sketches_cms_add_all' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION cms_add_all(cms, anycompatiblearray) IS 'a copy with each element of an array';
CREATE FUNCTION cms_union_agg_moving_step(internal, cms) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_cms_union_agg_moving_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 5000;
CREATE FUNCTION cms_union_agg_moving_inverse(internal, cms) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_cms_union_agg_moving_inverse' LANGUAGE c IMMUTABLE PARALLEL SAFE;
CREATE FUNCTION cms_union_agg_moving_final(internal) RETURNS cms
    AS 'MODULE_PATHNAME', 'sketches_cms_union_agg_moving_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION cms_union_agg_moving_step(internal, cms) IS 'aggregate transition function';
COMMENT ON FUNCTION cms_union_agg_moving_inverse(internal, cms) IS 'aggregate inverse transition function';
COMMENT ON FUNCTION cms_union_agg_moving_final(internal) IS 'aggregate final function';
CREATE OR REPLACE AGGREGATE cms_union_agg(s cms) (
    SFUNC = cms_union_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cms_union_agg_combine,
    SERIALFUNC = cms_union_agg_serialize, DESERIALFUNC = cms_union_agg_deserialize,
    FINALFUNC = cms_union_agg_final, PARALLEL = SAFE, MSTYPE = internal, MSFUNC = cms_union_agg_moving_step, MINVFUNC = cms_union_agg_moving_inverse, MFINALFUNC = cms_union_agg_moving_final
);
CREATE OR REPLACE AGGREGATE cms_add_weighted_agg(value anycompatible, weight bigint) (
    SFUNC = cms_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cms_add_agg_combine,
    SERIALFUNC = cms_add_agg_serialize, DESERIALFUNC = cms_add_agg_deserialize,
    FINALFUNC = cms_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE cms_add_weighted_agg(value anycompatible, weight bigint, epsilon float8) (
    SFUNC = cms_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cms_add_agg_combine,
    SERIALFUNC = cms_add_agg_serialize, DESERIALFUNC = cms_add_agg_deserialize,
    FINALFUNC = cms_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE cms_add_weighted_agg(value anycompatible, weight bigint, epsilon float8, delta float8) (
    SFUNC = cms_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cms_add_agg_combine,
    SERIALFUNC = cms_add_agg_serialize, DESERIALFUNC = cms_add_agg_deserialize,
    FINALFUNC = cms_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE cms_add_weighted_agg(value anycompatible, weight bigint, epsilon float8, delta float8, top integer) (
    SFUNC = cms_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cms_add_agg_combine,
    SERIALFUNC = cms_add_agg_serialize, DESERIALFUNC = cms_add_agg_deserialize,
    FINALFUNC = cms_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION cms_add_weighted(s cms, value anycompatible, weight numeric) RETURNS cms
    AS 'MODULE_PATHNAME', 'sketches_cms_add_weighted_by_numeric' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION cms_add_weighted(cms, anycompatible, numeric) IS 'a copy with a value added weight times';

CREATE FUNCTION cms_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_cms_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION cms_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric) IS 'aggregate transition function';
CREATE AGGREGATE cms_add_weighted_agg(value anycompatible, weight numeric) (
    SFUNC = cms_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cms_add_agg_combine,
    SERIALFUNC = cms_add_agg_serialize, DESERIALFUNC = cms_add_agg_deserialize,
    FINALFUNC = cms_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE cms_add_weighted_agg(value anycompatible, weight numeric) IS 'build cms from values that each stand for weight rows';
CREATE FUNCTION cms_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric, epsilon float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_cms_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION cms_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric, epsilon float8) IS 'aggregate transition function';
CREATE AGGREGATE cms_add_weighted_agg(value anycompatible, weight numeric, epsilon float8) (
    SFUNC = cms_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cms_add_agg_combine,
    SERIALFUNC = cms_add_agg_serialize, DESERIALFUNC = cms_add_agg_deserialize,
    FINALFUNC = cms_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE cms_add_weighted_agg(value anycompatible, weight numeric, epsilon float8) IS 'build cms from values that each stand for weight rows';
CREATE FUNCTION cms_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric, epsilon float8, delta float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_cms_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION cms_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric, epsilon float8, delta float8) IS 'aggregate transition function';
CREATE AGGREGATE cms_add_weighted_agg(value anycompatible, weight numeric, epsilon float8, delta float8) (
    SFUNC = cms_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cms_add_agg_combine,
    SERIALFUNC = cms_add_agg_serialize, DESERIALFUNC = cms_add_agg_deserialize,
    FINALFUNC = cms_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE cms_add_weighted_agg(value anycompatible, weight numeric, epsilon float8, delta float8) IS 'build cms from values that each stand for weight rows';
CREATE FUNCTION cms_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric, epsilon float8, delta float8, top integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_cms_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION cms_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric, epsilon float8, delta float8, top integer) IS 'aggregate transition function';
CREATE AGGREGATE cms_add_weighted_agg(value anycompatible, weight numeric, epsilon float8, delta float8, top integer) (
    SFUNC = cms_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cms_add_agg_combine,
    SERIALFUNC = cms_add_agg_serialize, DESERIALFUNC = cms_add_agg_deserialize,
    FINALFUNC = cms_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE cms_add_weighted_agg(value anycompatible, weight numeric, epsilon float8, delta float8, top integer) IS 'build cms from values that each stand for weight rows';
CREATE FUNCTION cms_add_weighted(s cms, value anycompatible, weight float8) RETURNS cms
    AS 'MODULE_PATHNAME', 'sketches_cms_add_weighted_by_float' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION cms_add_weighted(cms, anycompatible, float8) IS 'a copy with a value added weight times';

CREATE FUNCTION cms_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_cms_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION cms_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8) IS 'aggregate transition function';
CREATE AGGREGATE cms_add_weighted_agg(value anycompatible, weight float8) (
    SFUNC = cms_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cms_add_agg_combine,
    SERIALFUNC = cms_add_agg_serialize, DESERIALFUNC = cms_add_agg_deserialize,
    FINALFUNC = cms_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE cms_add_weighted_agg(value anycompatible, weight float8) IS 'build cms from values that each stand for weight rows';
CREATE FUNCTION cms_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8, epsilon float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_cms_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION cms_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8, epsilon float8) IS 'aggregate transition function';
CREATE AGGREGATE cms_add_weighted_agg(value anycompatible, weight float8, epsilon float8) (
    SFUNC = cms_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cms_add_agg_combine,
    SERIALFUNC = cms_add_agg_serialize, DESERIALFUNC = cms_add_agg_deserialize,
    FINALFUNC = cms_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE cms_add_weighted_agg(value anycompatible, weight float8, epsilon float8) IS 'build cms from values that each stand for weight rows';
CREATE FUNCTION cms_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8, epsilon float8, delta float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_cms_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION cms_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8, epsilon float8, delta float8) IS 'aggregate transition function';
CREATE AGGREGATE cms_add_weighted_agg(value anycompatible, weight float8, epsilon float8, delta float8) (
    SFUNC = cms_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cms_add_agg_combine,
    SERIALFUNC = cms_add_agg_serialize, DESERIALFUNC = cms_add_agg_deserialize,
    FINALFUNC = cms_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE cms_add_weighted_agg(value anycompatible, weight float8, epsilon float8, delta float8) IS 'build cms from values that each stand for weight rows';
CREATE FUNCTION cms_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8, epsilon float8, delta float8, top integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_cms_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION cms_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8, epsilon float8, delta float8, top integer) IS 'aggregate transition function';
CREATE AGGREGATE cms_add_weighted_agg(value anycompatible, weight float8, epsilon float8, delta float8, top integer) (
    SFUNC = cms_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = cms_add_agg_combine,
    SERIALFUNC = cms_add_agg_serialize, DESERIALFUNC = cms_add_agg_deserialize,
    FINALFUNC = cms_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE cms_add_weighted_agg(value anycompatible, weight float8, epsilon float8, delta float8, top integer) IS 'build cms from values that each stand for weight rows';
CREATE OR REPLACE AGGREGATE count_sketch_add_agg(value anycompatible) (
    SFUNC = count_sketch_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = count_sketch_add_agg_combine,
    SERIALFUNC = count_sketch_add_agg_serialize, DESERIALFUNC = count_sketch_add_agg_deserialize,
    FINALFUNC = count_sketch_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE count_sketch_add_agg(value anycompatible, epsilon float8) (
    SFUNC = count_sketch_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = count_sketch_add_agg_combine,
    SERIALFUNC = count_sketch_add_agg_serialize, DESERIALFUNC = count_sketch_add_agg_deserialize,
    FINALFUNC = count_sketch_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE count_sketch_add_agg(value anycompatible, epsilon float8, delta float8) (
    SFUNC = count_sketch_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = count_sketch_add_agg_combine,
    SERIALFUNC = count_sketch_add_agg_serialize, DESERIALFUNC = count_sketch_add_agg_deserialize,
    FINALFUNC = count_sketch_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE count_sketch_add_agg(value anycompatible, epsilon float8, delta float8, top integer) (
    SFUNC = count_sketch_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = count_sketch_add_agg_combine,
    SERIALFUNC = count_sketch_add_agg_serialize, DESERIALFUNC = count_sketch_add_agg_deserialize,
    FINALFUNC = count_sketch_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION count_sketch_add_all(s count_sketch, "values" anycompatiblearray) RETURNS count_sketch
    AS 'MODULE_PATHNAME', 'sketches_count_sketch_add_all' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 20000;
COMMENT ON FUNCTION count_sketch_add_all(count_sketch, anycompatiblearray) IS 'a copy with each element of an array';
CREATE FUNCTION count_sketch_union_agg_moving_step(internal, count_sketch) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_count_sketch_union_agg_moving_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 20000;
CREATE FUNCTION count_sketch_union_agg_moving_inverse(internal, count_sketch) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_count_sketch_union_agg_moving_inverse' LANGUAGE c IMMUTABLE PARALLEL SAFE;
CREATE FUNCTION count_sketch_union_agg_moving_final(internal) RETURNS count_sketch
    AS 'MODULE_PATHNAME', 'sketches_count_sketch_union_agg_moving_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 20000;
COMMENT ON FUNCTION count_sketch_union_agg_moving_step(internal, count_sketch) IS 'aggregate transition function';
COMMENT ON FUNCTION count_sketch_union_agg_moving_inverse(internal, count_sketch) IS 'aggregate inverse transition function';
COMMENT ON FUNCTION count_sketch_union_agg_moving_final(internal) IS 'aggregate final function';
CREATE OR REPLACE AGGREGATE count_sketch_union_agg(s count_sketch) (
    SFUNC = count_sketch_union_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = count_sketch_union_agg_combine,
    SERIALFUNC = count_sketch_union_agg_serialize, DESERIALFUNC = count_sketch_union_agg_deserialize,
    FINALFUNC = count_sketch_union_agg_final, PARALLEL = SAFE, MSTYPE = internal, MSFUNC = count_sketch_union_agg_moving_step, MINVFUNC = count_sketch_union_agg_moving_inverse, MFINALFUNC = count_sketch_union_agg_moving_final
);
CREATE OR REPLACE AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight bigint) (
    SFUNC = count_sketch_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = count_sketch_add_agg_combine,
    SERIALFUNC = count_sketch_add_agg_serialize, DESERIALFUNC = count_sketch_add_agg_deserialize,
    FINALFUNC = count_sketch_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight bigint, epsilon float8) (
    SFUNC = count_sketch_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = count_sketch_add_agg_combine,
    SERIALFUNC = count_sketch_add_agg_serialize, DESERIALFUNC = count_sketch_add_agg_deserialize,
    FINALFUNC = count_sketch_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight bigint, epsilon float8, delta float8) (
    SFUNC = count_sketch_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = count_sketch_add_agg_combine,
    SERIALFUNC = count_sketch_add_agg_serialize, DESERIALFUNC = count_sketch_add_agg_deserialize,
    FINALFUNC = count_sketch_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight bigint, epsilon float8, delta float8, top integer) (
    SFUNC = count_sketch_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = count_sketch_add_agg_combine,
    SERIALFUNC = count_sketch_add_agg_serialize, DESERIALFUNC = count_sketch_add_agg_deserialize,
    FINALFUNC = count_sketch_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION count_sketch_add_weighted(s count_sketch, value anycompatible, weight numeric) RETURNS count_sketch
    AS 'MODULE_PATHNAME', 'sketches_count_sketch_add_weighted_by_numeric' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 20000;
COMMENT ON FUNCTION count_sketch_add_weighted(count_sketch, anycompatible, numeric) IS 'a copy with a value added weight times';

CREATE FUNCTION count_sketch_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_count_sketch_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION count_sketch_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric) IS 'aggregate transition function';
CREATE AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight numeric) (
    SFUNC = count_sketch_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = count_sketch_add_agg_combine,
    SERIALFUNC = count_sketch_add_agg_serialize, DESERIALFUNC = count_sketch_add_agg_deserialize,
    FINALFUNC = count_sketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight numeric) IS 'build count_sketch from values that each stand for weight rows';
CREATE FUNCTION count_sketch_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric, epsilon float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_count_sketch_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION count_sketch_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric, epsilon float8) IS 'aggregate transition function';
CREATE AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight numeric, epsilon float8) (
    SFUNC = count_sketch_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = count_sketch_add_agg_combine,
    SERIALFUNC = count_sketch_add_agg_serialize, DESERIALFUNC = count_sketch_add_agg_deserialize,
    FINALFUNC = count_sketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight numeric, epsilon float8) IS 'build count_sketch from values that each stand for weight rows';
CREATE FUNCTION count_sketch_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric, epsilon float8, delta float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_count_sketch_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION count_sketch_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric, epsilon float8, delta float8) IS 'aggregate transition function';
CREATE AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight numeric, epsilon float8, delta float8) (
    SFUNC = count_sketch_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = count_sketch_add_agg_combine,
    SERIALFUNC = count_sketch_add_agg_serialize, DESERIALFUNC = count_sketch_add_agg_deserialize,
    FINALFUNC = count_sketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight numeric, epsilon float8, delta float8) IS 'build count_sketch from values that each stand for weight rows';
CREATE FUNCTION count_sketch_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric, epsilon float8, delta float8, top integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_count_sketch_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION count_sketch_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric, epsilon float8, delta float8, top integer) IS 'aggregate transition function';
CREATE AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight numeric, epsilon float8, delta float8, top integer) (
    SFUNC = count_sketch_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = count_sketch_add_agg_combine,
    SERIALFUNC = count_sketch_add_agg_serialize, DESERIALFUNC = count_sketch_add_agg_deserialize,
    FINALFUNC = count_sketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight numeric, epsilon float8, delta float8, top integer) IS 'build count_sketch from values that each stand for weight rows';
CREATE FUNCTION count_sketch_add_weighted(s count_sketch, value anycompatible, weight float8) RETURNS count_sketch
    AS 'MODULE_PATHNAME', 'sketches_count_sketch_add_weighted_by_float' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 20000;
COMMENT ON FUNCTION count_sketch_add_weighted(count_sketch, anycompatible, float8) IS 'a copy with a value added weight times';

CREATE FUNCTION count_sketch_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_count_sketch_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION count_sketch_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8) IS 'aggregate transition function';
CREATE AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight float8) (
    SFUNC = count_sketch_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = count_sketch_add_agg_combine,
    SERIALFUNC = count_sketch_add_agg_serialize, DESERIALFUNC = count_sketch_add_agg_deserialize,
    FINALFUNC = count_sketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight float8) IS 'build count_sketch from values that each stand for weight rows';
CREATE FUNCTION count_sketch_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8, epsilon float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_count_sketch_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION count_sketch_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8, epsilon float8) IS 'aggregate transition function';
CREATE AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight float8, epsilon float8) (
    SFUNC = count_sketch_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = count_sketch_add_agg_combine,
    SERIALFUNC = count_sketch_add_agg_serialize, DESERIALFUNC = count_sketch_add_agg_deserialize,
    FINALFUNC = count_sketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight float8, epsilon float8) IS 'build count_sketch from values that each stand for weight rows';
CREATE FUNCTION count_sketch_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8, epsilon float8, delta float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_count_sketch_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION count_sketch_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8, epsilon float8, delta float8) IS 'aggregate transition function';
CREATE AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight float8, epsilon float8, delta float8) (
    SFUNC = count_sketch_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = count_sketch_add_agg_combine,
    SERIALFUNC = count_sketch_add_agg_serialize, DESERIALFUNC = count_sketch_add_agg_deserialize,
    FINALFUNC = count_sketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight float8, epsilon float8, delta float8) IS 'build count_sketch from values that each stand for weight rows';
CREATE FUNCTION count_sketch_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8, epsilon float8, delta float8, top integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_count_sketch_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION count_sketch_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8, epsilon float8, delta float8, top integer) IS 'aggregate transition function';
CREATE AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight float8, epsilon float8, delta float8, top integer) (
    SFUNC = count_sketch_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = count_sketch_add_agg_combine,
    SERIALFUNC = count_sketch_add_agg_serialize, DESERIALFUNC = count_sketch_add_agg_deserialize,
    FINALFUNC = count_sketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE count_sketch_add_weighted_agg(value anycompatible, weight float8, epsilon float8, delta float8, top integer) IS 'build count_sketch from values that each stand for weight rows';
CREATE OR REPLACE AGGREGATE topk_add_agg(value anycompatible) (
    SFUNC = topk_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = topk_add_agg_combine,
    SERIALFUNC = topk_add_agg_serialize, DESERIALFUNC = topk_add_agg_deserialize,
    FINALFUNC = topk_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE topk_add_agg(value anycompatible, capacity integer) (
    SFUNC = topk_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = topk_add_agg_combine,
    SERIALFUNC = topk_add_agg_serialize, DESERIALFUNC = topk_add_agg_deserialize,
    FINALFUNC = topk_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION topk_add_all(s topk, "values" anycompatiblearray) RETURNS topk
    AS 'MODULE_PATHNAME', 'sketches_topk_add_all' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION topk_add_all(topk, anycompatiblearray) IS 'a copy with each element of an array';
CREATE FUNCTION topk_union_agg_moving_step(internal, topk) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_topk_union_agg_moving_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10000;
CREATE FUNCTION topk_union_agg_moving_inverse(internal, topk) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_topk_union_agg_moving_inverse' LANGUAGE c IMMUTABLE PARALLEL SAFE;
CREATE FUNCTION topk_union_agg_moving_final(internal) RETURNS topk
    AS 'MODULE_PATHNAME', 'sketches_topk_union_agg_moving_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION topk_union_agg_moving_step(internal, topk) IS 'aggregate transition function';
COMMENT ON FUNCTION topk_union_agg_moving_inverse(internal, topk) IS 'aggregate inverse transition function';
COMMENT ON FUNCTION topk_union_agg_moving_final(internal) IS 'aggregate final function';
CREATE OR REPLACE AGGREGATE topk_union_agg(s topk) (
    SFUNC = topk_union_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = topk_union_agg_combine,
    SERIALFUNC = topk_union_agg_serialize, DESERIALFUNC = topk_union_agg_deserialize,
    FINALFUNC = topk_union_agg_final, PARALLEL = SAFE, MSTYPE = internal, MSFUNC = topk_union_agg_moving_step, MINVFUNC = topk_union_agg_moving_inverse, MFINALFUNC = topk_union_agg_moving_final
);
CREATE OR REPLACE AGGREGATE topk_add_weighted_agg(value anycompatible, weight bigint) (
    SFUNC = topk_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = topk_add_agg_combine,
    SERIALFUNC = topk_add_agg_serialize, DESERIALFUNC = topk_add_agg_deserialize,
    FINALFUNC = topk_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE topk_add_weighted_agg(value anycompatible, weight bigint, capacity integer) (
    SFUNC = topk_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = topk_add_agg_combine,
    SERIALFUNC = topk_add_agg_serialize, DESERIALFUNC = topk_add_agg_deserialize,
    FINALFUNC = topk_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION topk_add_weighted(s topk, value anycompatible, weight numeric) RETURNS topk
    AS 'MODULE_PATHNAME', 'sketches_topk_add_weighted_by_numeric' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION topk_add_weighted(topk, anycompatible, numeric) IS 'a copy with a value added weight times';

CREATE FUNCTION topk_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_topk_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION topk_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric) IS 'aggregate transition function';
CREATE AGGREGATE topk_add_weighted_agg(value anycompatible, weight numeric) (
    SFUNC = topk_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = topk_add_agg_combine,
    SERIALFUNC = topk_add_agg_serialize, DESERIALFUNC = topk_add_agg_deserialize,
    FINALFUNC = topk_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE topk_add_weighted_agg(value anycompatible, weight numeric) IS 'build topk from values that each stand for weight rows';
CREATE FUNCTION topk_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric, capacity integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_topk_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION topk_add_weighted_by_numeric_agg_step(internal, value anycompatible, weight numeric, capacity integer) IS 'aggregate transition function';
CREATE AGGREGATE topk_add_weighted_agg(value anycompatible, weight numeric, capacity integer) (
    SFUNC = topk_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = topk_add_agg_combine,
    SERIALFUNC = topk_add_agg_serialize, DESERIALFUNC = topk_add_agg_deserialize,
    FINALFUNC = topk_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE topk_add_weighted_agg(value anycompatible, weight numeric, capacity integer) IS 'build topk from values that each stand for weight rows';
CREATE FUNCTION topk_add_weighted(s topk, value anycompatible, weight float8) RETURNS topk
    AS 'MODULE_PATHNAME', 'sketches_topk_add_weighted_by_float' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION topk_add_weighted(topk, anycompatible, float8) IS 'a copy with a value added weight times';

CREATE FUNCTION topk_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_topk_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION topk_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8) IS 'aggregate transition function';
CREATE AGGREGATE topk_add_weighted_agg(value anycompatible, weight float8) (
    SFUNC = topk_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = topk_add_agg_combine,
    SERIALFUNC = topk_add_agg_serialize, DESERIALFUNC = topk_add_agg_deserialize,
    FINALFUNC = topk_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE topk_add_weighted_agg(value anycompatible, weight float8) IS 'build topk from values that each stand for weight rows';
CREATE FUNCTION topk_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8, capacity integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_topk_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION topk_add_weighted_by_float_agg_step(internal, value anycompatible, weight float8, capacity integer) IS 'aggregate transition function';
CREATE AGGREGATE topk_add_weighted_agg(value anycompatible, weight float8, capacity integer) (
    SFUNC = topk_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = topk_add_agg_combine,
    SERIALFUNC = topk_add_agg_serialize, DESERIALFUNC = topk_add_agg_deserialize,
    FINALFUNC = topk_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE topk_add_weighted_agg(value anycompatible, weight float8, capacity integer) IS 'build topk from values that each stand for weight rows';
CREATE OR REPLACE AGGREGATE approx_majority(value anycompatible) (
    SFUNC = approx_majority_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = topk_add_agg_combine,
    SERIALFUNC = topk_add_agg_serialize, DESERIALFUNC = topk_add_agg_deserialize,
    FINALFUNC = approx_majority_final, FINALFUNC_EXTRA, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE approx_top_k(value anycompatible, k integer) (
    SFUNC = approx_top_k_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = topk_add_agg_combine,
    SERIALFUNC = topk_add_agg_serialize, DESERIALFUNC = topk_add_agg_deserialize,
    FINALFUNC = approx_top_k_final, FINALFUNC_EXTRA, PARALLEL = SAFE
);
CREATE FUNCTION approx_top_k_sized_combine(internal, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_top_k_sized_combine' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10000;
CREATE FUNCTION approx_top_k_sized_serialize(internal) RETURNS bytea
    AS 'MODULE_PATHNAME', 'sketches_approx_top_k_sized_serialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 10000;
CREATE FUNCTION approx_top_k_sized_deserialize(bytea, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_top_k_sized_deserialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 10000;
COMMENT ON FUNCTION approx_top_k_sized_combine(internal, internal) IS 'aggregate combine function';
COMMENT ON FUNCTION approx_top_k_sized_serialize(internal) IS 'aggregate serial function';
COMMENT ON FUNCTION approx_top_k_sized_deserialize(bytea, internal) IS 'aggregate deserial function';
CREATE FUNCTION approx_top_k_sized_step(internal, value anycompatible, k integer, capacity integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_top_k_sized_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
CREATE FUNCTION approx_top_k_sized_final(internal, value anycompatible, k integer, capacity integer) RETURNS anycompatiblearray
    AS 'MODULE_PATHNAME', 'sketches_approx_top_k_sized_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION approx_top_k_sized_step(internal, value anycompatible, k integer, capacity integer) IS 'aggregate transition function';
COMMENT ON FUNCTION approx_top_k_sized_final(internal, value anycompatible, k integer, capacity integer) IS 'aggregate final function';
CREATE AGGREGATE approx_top_k(value anycompatible, k integer, capacity integer) (
    SFUNC = approx_top_k_sized_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_top_k_sized_combine,
    SERIALFUNC = approx_top_k_sized_serialize, DESERIALFUNC = approx_top_k_sized_deserialize,
    FINALFUNC = approx_top_k_sized_final, FINALFUNC_EXTRA, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_top_k(value anycompatible, k integer, capacity integer) IS 'an estimate of the k most frequent values, most frequent first';
CREATE OR REPLACE AGGREGATE tdigest_add_agg(value float8) (
    SFUNC = tdigest_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_add_agg_combine,
    SERIALFUNC = tdigest_add_agg_serialize, DESERIALFUNC = tdigest_add_agg_deserialize,
    FINALFUNC = tdigest_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_add_agg(value float8, compression integer) (
    SFUNC = tdigest_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_add_agg_combine,
    SERIALFUNC = tdigest_add_agg_serialize, DESERIALFUNC = tdigest_add_agg_deserialize,
    FINALFUNC = tdigest_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION tdigest_add_all(s tdigest, "values" float8[]) RETURNS tdigest
    AS 'MODULE_PATHNAME', 'sketches_tdigest_add_all' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION tdigest_add_all(tdigest, float8[]) IS 'a copy with each element of an array';
CREATE FUNCTION tdigest_union_agg_moving_step(internal, tdigest) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_tdigest_union_agg_moving_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
CREATE FUNCTION tdigest_union_agg_moving_inverse(internal, tdigest) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_tdigest_union_agg_moving_inverse' LANGUAGE c IMMUTABLE PARALLEL SAFE;
CREATE FUNCTION tdigest_union_agg_moving_final(internal) RETURNS tdigest
    AS 'MODULE_PATHNAME', 'sketches_tdigest_union_agg_moving_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION tdigest_union_agg_moving_step(internal, tdigest) IS 'aggregate transition function';
COMMENT ON FUNCTION tdigest_union_agg_moving_inverse(internal, tdigest) IS 'aggregate inverse transition function';
COMMENT ON FUNCTION tdigest_union_agg_moving_final(internal) IS 'aggregate final function';
CREATE OR REPLACE AGGREGATE tdigest_union_agg(s tdigest) (
    SFUNC = tdigest_union_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_union_agg_combine,
    SERIALFUNC = tdigest_union_agg_serialize, DESERIALFUNC = tdigest_union_agg_deserialize,
    FINALFUNC = tdigest_union_agg_final, PARALLEL = SAFE, MSTYPE = internal, MSFUNC = tdigest_union_agg_moving_step, MINVFUNC = tdigest_union_agg_moving_inverse, MFINALFUNC = tdigest_union_agg_moving_final
);
CREATE OR REPLACE AGGREGATE tdigest_add_weighted_agg(value float8, weight bigint) (
    SFUNC = tdigest_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_add_agg_combine,
    SERIALFUNC = tdigest_add_agg_serialize, DESERIALFUNC = tdigest_add_agg_deserialize,
    FINALFUNC = tdigest_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_add_weighted_agg(value float8, weight bigint, compression integer) (
    SFUNC = tdigest_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_add_agg_combine,
    SERIALFUNC = tdigest_add_agg_serialize, DESERIALFUNC = tdigest_add_agg_deserialize,
    FINALFUNC = tdigest_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION tdigest_add_weighted(s tdigest, value float8, weight numeric) RETURNS tdigest
    AS 'MODULE_PATHNAME', 'sketches_tdigest_add_weighted_by_numeric' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION tdigest_add_weighted(tdigest, float8, numeric) IS 'a copy with a value added weight times';

CREATE FUNCTION tdigest_add_weighted_by_numeric_agg_step(internal, value float8, weight numeric) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_tdigest_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION tdigest_add_weighted_by_numeric_agg_step(internal, value float8, weight numeric) IS 'aggregate transition function';
CREATE AGGREGATE tdigest_add_weighted_agg(value float8, weight numeric) (
    SFUNC = tdigest_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_add_agg_combine,
    SERIALFUNC = tdigest_add_agg_serialize, DESERIALFUNC = tdigest_add_agg_deserialize,
    FINALFUNC = tdigest_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE tdigest_add_weighted_agg(value float8, weight numeric) IS 'build tdigest from values that each stand for weight rows';
CREATE FUNCTION tdigest_add_weighted_by_numeric_agg_step(internal, value float8, weight numeric, compression integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_tdigest_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION tdigest_add_weighted_by_numeric_agg_step(internal, value float8, weight numeric, compression integer) IS 'aggregate transition function';
CREATE AGGREGATE tdigest_add_weighted_agg(value float8, weight numeric, compression integer) (
    SFUNC = tdigest_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_add_agg_combine,
    SERIALFUNC = tdigest_add_agg_serialize, DESERIALFUNC = tdigest_add_agg_deserialize,
    FINALFUNC = tdigest_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE tdigest_add_weighted_agg(value float8, weight numeric, compression integer) IS 'build tdigest from values that each stand for weight rows';
CREATE FUNCTION tdigest_add_weighted(s tdigest, value float8, weight float8) RETURNS tdigest
    AS 'MODULE_PATHNAME', 'sketches_tdigest_add_weighted_by_float' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION tdigest_add_weighted(tdigest, float8, float8) IS 'a copy with a value added weight times';

CREATE FUNCTION tdigest_add_weighted_by_float_agg_step(internal, value float8, weight float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_tdigest_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION tdigest_add_weighted_by_float_agg_step(internal, value float8, weight float8) IS 'aggregate transition function';
CREATE AGGREGATE tdigest_add_weighted_agg(value float8, weight float8) (
    SFUNC = tdigest_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_add_agg_combine,
    SERIALFUNC = tdigest_add_agg_serialize, DESERIALFUNC = tdigest_add_agg_deserialize,
    FINALFUNC = tdigest_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE tdigest_add_weighted_agg(value float8, weight float8) IS 'build tdigest from values that each stand for weight rows';
CREATE FUNCTION tdigest_add_weighted_by_float_agg_step(internal, value float8, weight float8, compression integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_tdigest_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION tdigest_add_weighted_by_float_agg_step(internal, value float8, weight float8, compression integer) IS 'aggregate transition function';
CREATE AGGREGATE tdigest_add_weighted_agg(value float8, weight float8, compression integer) (
    SFUNC = tdigest_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_add_agg_combine,
    SERIALFUNC = tdigest_add_agg_serialize, DESERIALFUNC = tdigest_add_agg_deserialize,
    FINALFUNC = tdigest_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE tdigest_add_weighted_agg(value float8, weight float8, compression integer) IS 'build tdigest from values that each stand for weight rows';
CREATE DOMAIN tdigest_operand AS tdigest;
COMMENT ON DOMAIN tdigest_operand IS 'any tdigest, as an argument of an overload that yields to the others';

CREATE FUNCTION tdigest_rank(s tdigest_operand, x float8[]) RETURNS float8[]
    AS 'MODULE_PATHNAME', 'sketches_tdigest_ranks' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
COMMENT ON FUNCTION tdigest_rank(tdigest_operand, float8[]) IS 'the share of rows at or below each x';

CREATE FUNCTION tdigest_histogram(s tdigest_operand, edges float8[])
    RETURNS TABLE (low float8, high float8, count bigint, bar text)
    AS 'MODULE_PATHNAME', 'sketches_tdigest_histogram_edges' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 1000 ROWS 10;
COMMENT ON FUNCTION tdigest_histogram(tdigest_operand, float8[]) IS
    'the rows before, between and from some edges, with a bar for each bin';

CREATE FUNCTION tdigest_rank(s tdigest_operand, x text) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_tdigest_rank_literal' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
COMMENT ON FUNCTION tdigest_rank(tdigest_operand, text) IS 'the share of rows at or below x, given as a bare literal';

CREATE FUNCTION tdigest_histogram(s tdigest_operand, bins text)
    RETURNS TABLE (low float8, high float8, count bigint, bar text)
    AS 'MODULE_PATHNAME', 'sketches_tdigest_histogram_literal' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 1000 ROWS 10;
COMMENT ON FUNCTION tdigest_histogram(tdigest_operand, text) IS
    'the rows in bins of equal width, whose number is given as a bare literal';
CREATE OR REPLACE AGGREGATE approx_percentile(value float8, q float8) (
    SFUNC = approx_percentile_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentile_combine,
    SERIALFUNC = approx_percentile_serialize, DESERIALFUNC = approx_percentile_deserialize,
    FINALFUNC = approx_percentile_final, PARALLEL = SAFE
);
CREATE FUNCTION approx_percentile_step(internal, value float8, q float8, compression integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentile_step(internal, value float8, q float8, compression integer) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value float8, q float8, compression integer) (
    SFUNC = approx_percentile_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentile_combine,
    SERIALFUNC = approx_percentile_serialize, DESERIALFUNC = approx_percentile_deserialize,
    FINALFUNC = approx_percentile_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value float8, q float8, compression integer) IS 'the estimated value at a quantile from 0 to 1';
CREATE OR REPLACE AGGREGATE approx_percentile(value float8, q float8[]) (
    SFUNC = approx_percentiles_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentiles_combine,
    SERIALFUNC = approx_percentiles_serialize, DESERIALFUNC = approx_percentiles_deserialize,
    FINALFUNC = approx_percentiles_final, PARALLEL = SAFE
);
CREATE FUNCTION approx_percentiles_step(internal, value float8, q float8[], compression integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentiles_step(internal, value float8, q float8[], compression integer) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value float8, q float8[], compression integer) (
    SFUNC = approx_percentiles_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentiles_combine,
    SERIALFUNC = approx_percentiles_serialize, DESERIALFUNC = approx_percentiles_deserialize,
    FINALFUNC = approx_percentiles_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value float8, q float8[], compression integer) IS 'the estimated value at each quantile';
CREATE FUNCTION approx_percentile_interval_combine(internal, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_interval_combine' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
CREATE FUNCTION approx_percentile_interval_serialize(internal) RETURNS bytea
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_interval_serialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
CREATE FUNCTION approx_percentile_interval_deserialize(bytea, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_interval_deserialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
COMMENT ON FUNCTION approx_percentile_interval_combine(internal, internal) IS 'aggregate combine function';
COMMENT ON FUNCTION approx_percentile_interval_serialize(internal) IS 'aggregate serial function';
COMMENT ON FUNCTION approx_percentile_interval_deserialize(bytea, internal) IS 'aggregate deserial function';
CREATE FUNCTION approx_percentile_interval_final(internal) RETURNS interval
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_interval_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION approx_percentile_interval_final(internal) IS 'aggregate final function';
CREATE FUNCTION approx_percentile_interval_step(internal, value interval, q float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_interval_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentile_interval_step(internal, value interval, q float8) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value interval, q float8) (
    SFUNC = approx_percentile_interval_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentile_interval_combine,
    SERIALFUNC = approx_percentile_interval_serialize, DESERIALFUNC = approx_percentile_interval_deserialize,
    FINALFUNC = approx_percentile_interval_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value interval, q float8) IS 'the estimated value at a quantile from 0 to 1';

CREATE FUNCTION approx_percentile_interval_step(internal, value interval, q float8, compression integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_interval_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentile_interval_step(internal, value interval, q float8, compression integer) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value interval, q float8, compression integer) (
    SFUNC = approx_percentile_interval_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentile_interval_combine,
    SERIALFUNC = approx_percentile_interval_serialize, DESERIALFUNC = approx_percentile_interval_deserialize,
    FINALFUNC = approx_percentile_interval_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value interval, q float8, compression integer) IS 'the estimated value at a quantile from 0 to 1';
CREATE FUNCTION approx_percentiles_interval_combine(internal, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_interval_combine' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
CREATE FUNCTION approx_percentiles_interval_serialize(internal) RETURNS bytea
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_interval_serialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
CREATE FUNCTION approx_percentiles_interval_deserialize(bytea, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_interval_deserialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
COMMENT ON FUNCTION approx_percentiles_interval_combine(internal, internal) IS 'aggregate combine function';
COMMENT ON FUNCTION approx_percentiles_interval_serialize(internal) IS 'aggregate serial function';
COMMENT ON FUNCTION approx_percentiles_interval_deserialize(bytea, internal) IS 'aggregate deserial function';
CREATE FUNCTION approx_percentiles_interval_final(internal) RETURNS interval[]
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_interval_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION approx_percentiles_interval_final(internal) IS 'aggregate final function';
CREATE FUNCTION approx_percentiles_interval_step(internal, value interval, q float8[]) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_interval_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentiles_interval_step(internal, value interval, q float8[]) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value interval, q float8[]) (
    SFUNC = approx_percentiles_interval_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentiles_interval_combine,
    SERIALFUNC = approx_percentiles_interval_serialize, DESERIALFUNC = approx_percentiles_interval_deserialize,
    FINALFUNC = approx_percentiles_interval_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value interval, q float8[]) IS 'the estimated value at each quantile';

CREATE FUNCTION approx_percentiles_interval_step(internal, value interval, q float8[], compression integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_interval_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentiles_interval_step(internal, value interval, q float8[], compression integer) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value interval, q float8[], compression integer) (
    SFUNC = approx_percentiles_interval_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentiles_interval_combine,
    SERIALFUNC = approx_percentiles_interval_serialize, DESERIALFUNC = approx_percentiles_interval_deserialize,
    FINALFUNC = approx_percentiles_interval_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value interval, q float8[], compression integer) IS 'the estimated value at each quantile';
CREATE FUNCTION approx_percentile_timestamp_combine(internal, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_timestamp_combine' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
CREATE FUNCTION approx_percentile_timestamp_serialize(internal) RETURNS bytea
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_timestamp_serialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
CREATE FUNCTION approx_percentile_timestamp_deserialize(bytea, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_timestamp_deserialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
COMMENT ON FUNCTION approx_percentile_timestamp_combine(internal, internal) IS 'aggregate combine function';
COMMENT ON FUNCTION approx_percentile_timestamp_serialize(internal) IS 'aggregate serial function';
COMMENT ON FUNCTION approx_percentile_timestamp_deserialize(bytea, internal) IS 'aggregate deserial function';
CREATE FUNCTION approx_percentile_timestamp_final(internal) RETURNS timestamp
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_timestamp_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION approx_percentile_timestamp_final(internal) IS 'aggregate final function';
CREATE FUNCTION approx_percentile_timestamp_step(internal, value timestamp, q float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_timestamp_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentile_timestamp_step(internal, value timestamp, q float8) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value timestamp, q float8) (
    SFUNC = approx_percentile_timestamp_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentile_timestamp_combine,
    SERIALFUNC = approx_percentile_timestamp_serialize, DESERIALFUNC = approx_percentile_timestamp_deserialize,
    FINALFUNC = approx_percentile_timestamp_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value timestamp, q float8) IS 'the estimated value at a quantile from 0 to 1';

CREATE FUNCTION approx_percentile_timestamp_step(internal, value timestamp, q float8, compression integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_timestamp_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentile_timestamp_step(internal, value timestamp, q float8, compression integer) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value timestamp, q float8, compression integer) (
    SFUNC = approx_percentile_timestamp_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentile_timestamp_combine,
    SERIALFUNC = approx_percentile_timestamp_serialize, DESERIALFUNC = approx_percentile_timestamp_deserialize,
    FINALFUNC = approx_percentile_timestamp_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value timestamp, q float8, compression integer) IS 'the estimated value at a quantile from 0 to 1';
CREATE FUNCTION approx_percentiles_timestamp_combine(internal, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_timestamp_combine' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
CREATE FUNCTION approx_percentiles_timestamp_serialize(internal) RETURNS bytea
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_timestamp_serialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
CREATE FUNCTION approx_percentiles_timestamp_deserialize(bytea, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_timestamp_deserialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
COMMENT ON FUNCTION approx_percentiles_timestamp_combine(internal, internal) IS 'aggregate combine function';
COMMENT ON FUNCTION approx_percentiles_timestamp_serialize(internal) IS 'aggregate serial function';
COMMENT ON FUNCTION approx_percentiles_timestamp_deserialize(bytea, internal) IS 'aggregate deserial function';
CREATE FUNCTION approx_percentiles_timestamp_final(internal) RETURNS timestamp[]
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_timestamp_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION approx_percentiles_timestamp_final(internal) IS 'aggregate final function';
CREATE FUNCTION approx_percentiles_timestamp_step(internal, value timestamp, q float8[]) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_timestamp_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentiles_timestamp_step(internal, value timestamp, q float8[]) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value timestamp, q float8[]) (
    SFUNC = approx_percentiles_timestamp_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentiles_timestamp_combine,
    SERIALFUNC = approx_percentiles_timestamp_serialize, DESERIALFUNC = approx_percentiles_timestamp_deserialize,
    FINALFUNC = approx_percentiles_timestamp_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value timestamp, q float8[]) IS 'the estimated value at each quantile';

CREATE FUNCTION approx_percentiles_timestamp_step(internal, value timestamp, q float8[], compression integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_timestamp_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentiles_timestamp_step(internal, value timestamp, q float8[], compression integer) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value timestamp, q float8[], compression integer) (
    SFUNC = approx_percentiles_timestamp_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentiles_timestamp_combine,
    SERIALFUNC = approx_percentiles_timestamp_serialize, DESERIALFUNC = approx_percentiles_timestamp_deserialize,
    FINALFUNC = approx_percentiles_timestamp_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value timestamp, q float8[], compression integer) IS 'the estimated value at each quantile';
CREATE FUNCTION approx_percentile_timestamptz_combine(internal, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_timestamptz_combine' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
CREATE FUNCTION approx_percentile_timestamptz_serialize(internal) RETURNS bytea
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_timestamptz_serialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
CREATE FUNCTION approx_percentile_timestamptz_deserialize(bytea, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_timestamptz_deserialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
COMMENT ON FUNCTION approx_percentile_timestamptz_combine(internal, internal) IS 'aggregate combine function';
COMMENT ON FUNCTION approx_percentile_timestamptz_serialize(internal) IS 'aggregate serial function';
COMMENT ON FUNCTION approx_percentile_timestamptz_deserialize(bytea, internal) IS 'aggregate deserial function';
CREATE FUNCTION approx_percentile_timestamptz_final(internal) RETURNS timestamptz
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_timestamptz_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION approx_percentile_timestamptz_final(internal) IS 'aggregate final function';
CREATE FUNCTION approx_percentile_timestamptz_step(internal, value timestamptz, q float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_timestamptz_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentile_timestamptz_step(internal, value timestamptz, q float8) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value timestamptz, q float8) (
    SFUNC = approx_percentile_timestamptz_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentile_timestamptz_combine,
    SERIALFUNC = approx_percentile_timestamptz_serialize, DESERIALFUNC = approx_percentile_timestamptz_deserialize,
    FINALFUNC = approx_percentile_timestamptz_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value timestamptz, q float8) IS 'the estimated value at a quantile from 0 to 1';

CREATE FUNCTION approx_percentile_timestamptz_step(internal, value timestamptz, q float8, compression integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_timestamptz_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentile_timestamptz_step(internal, value timestamptz, q float8, compression integer) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value timestamptz, q float8, compression integer) (
    SFUNC = approx_percentile_timestamptz_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentile_timestamptz_combine,
    SERIALFUNC = approx_percentile_timestamptz_serialize, DESERIALFUNC = approx_percentile_timestamptz_deserialize,
    FINALFUNC = approx_percentile_timestamptz_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value timestamptz, q float8, compression integer) IS 'the estimated value at a quantile from 0 to 1';
CREATE FUNCTION approx_percentiles_timestamptz_combine(internal, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_timestamptz_combine' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
CREATE FUNCTION approx_percentiles_timestamptz_serialize(internal) RETURNS bytea
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_timestamptz_serialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
CREATE FUNCTION approx_percentiles_timestamptz_deserialize(bytea, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_timestamptz_deserialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
COMMENT ON FUNCTION approx_percentiles_timestamptz_combine(internal, internal) IS 'aggregate combine function';
COMMENT ON FUNCTION approx_percentiles_timestamptz_serialize(internal) IS 'aggregate serial function';
COMMENT ON FUNCTION approx_percentiles_timestamptz_deserialize(bytea, internal) IS 'aggregate deserial function';
CREATE FUNCTION approx_percentiles_timestamptz_final(internal) RETURNS timestamptz[]
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_timestamptz_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION approx_percentiles_timestamptz_final(internal) IS 'aggregate final function';
CREATE FUNCTION approx_percentiles_timestamptz_step(internal, value timestamptz, q float8[]) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_timestamptz_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentiles_timestamptz_step(internal, value timestamptz, q float8[]) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value timestamptz, q float8[]) (
    SFUNC = approx_percentiles_timestamptz_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentiles_timestamptz_combine,
    SERIALFUNC = approx_percentiles_timestamptz_serialize, DESERIALFUNC = approx_percentiles_timestamptz_deserialize,
    FINALFUNC = approx_percentiles_timestamptz_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value timestamptz, q float8[]) IS 'the estimated value at each quantile';

CREATE FUNCTION approx_percentiles_timestamptz_step(internal, value timestamptz, q float8[], compression integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_timestamptz_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentiles_timestamptz_step(internal, value timestamptz, q float8[], compression integer) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value timestamptz, q float8[], compression integer) (
    SFUNC = approx_percentiles_timestamptz_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentiles_timestamptz_combine,
    SERIALFUNC = approx_percentiles_timestamptz_serialize, DESERIALFUNC = approx_percentiles_timestamptz_deserialize,
    FINALFUNC = approx_percentiles_timestamptz_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value timestamptz, q float8[], compression integer) IS 'the estimated value at each quantile';
CREATE FUNCTION approx_percentile_date_combine(internal, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_date_combine' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
CREATE FUNCTION approx_percentile_date_serialize(internal) RETURNS bytea
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_date_serialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
CREATE FUNCTION approx_percentile_date_deserialize(bytea, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_date_deserialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
COMMENT ON FUNCTION approx_percentile_date_combine(internal, internal) IS 'aggregate combine function';
COMMENT ON FUNCTION approx_percentile_date_serialize(internal) IS 'aggregate serial function';
COMMENT ON FUNCTION approx_percentile_date_deserialize(bytea, internal) IS 'aggregate deserial function';
CREATE FUNCTION approx_percentile_date_final(internal) RETURNS date
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_date_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION approx_percentile_date_final(internal) IS 'aggregate final function';
CREATE FUNCTION approx_percentile_date_step(internal, value date, q float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_date_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentile_date_step(internal, value date, q float8) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value date, q float8) (
    SFUNC = approx_percentile_date_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentile_date_combine,
    SERIALFUNC = approx_percentile_date_serialize, DESERIALFUNC = approx_percentile_date_deserialize,
    FINALFUNC = approx_percentile_date_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value date, q float8) IS 'the estimated value at a quantile from 0 to 1';

CREATE FUNCTION approx_percentile_date_step(internal, value date, q float8, compression integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_date_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentile_date_step(internal, value date, q float8, compression integer) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value date, q float8, compression integer) (
    SFUNC = approx_percentile_date_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentile_date_combine,
    SERIALFUNC = approx_percentile_date_serialize, DESERIALFUNC = approx_percentile_date_deserialize,
    FINALFUNC = approx_percentile_date_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value date, q float8, compression integer) IS 'the estimated value at a quantile from 0 to 1';
CREATE FUNCTION approx_percentiles_date_combine(internal, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_date_combine' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
CREATE FUNCTION approx_percentiles_date_serialize(internal) RETURNS bytea
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_date_serialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
CREATE FUNCTION approx_percentiles_date_deserialize(bytea, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_date_deserialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
COMMENT ON FUNCTION approx_percentiles_date_combine(internal, internal) IS 'aggregate combine function';
COMMENT ON FUNCTION approx_percentiles_date_serialize(internal) IS 'aggregate serial function';
COMMENT ON FUNCTION approx_percentiles_date_deserialize(bytea, internal) IS 'aggregate deserial function';
CREATE FUNCTION approx_percentiles_date_final(internal) RETURNS date[]
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_date_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION approx_percentiles_date_final(internal) IS 'aggregate final function';
CREATE FUNCTION approx_percentiles_date_step(internal, value date, q float8[]) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_date_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentiles_date_step(internal, value date, q float8[]) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value date, q float8[]) (
    SFUNC = approx_percentiles_date_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentiles_date_combine,
    SERIALFUNC = approx_percentiles_date_serialize, DESERIALFUNC = approx_percentiles_date_deserialize,
    FINALFUNC = approx_percentiles_date_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value date, q float8[]) IS 'the estimated value at each quantile';

CREATE FUNCTION approx_percentiles_date_step(internal, value date, q float8[], compression integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_date_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentiles_date_step(internal, value date, q float8[], compression integer) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value date, q float8[], compression integer) (
    SFUNC = approx_percentiles_date_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentiles_date_combine,
    SERIALFUNC = approx_percentiles_date_serialize, DESERIALFUNC = approx_percentiles_date_deserialize,
    FINALFUNC = approx_percentiles_date_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value date, q float8[], compression integer) IS 'the estimated value at each quantile';
CREATE FUNCTION approx_percentile_literal_combine(internal, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_literal_combine' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
CREATE FUNCTION approx_percentile_literal_serialize(internal) RETURNS bytea
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_literal_serialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
CREATE FUNCTION approx_percentile_literal_deserialize(bytea, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_literal_deserialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
COMMENT ON FUNCTION approx_percentile_literal_combine(internal, internal) IS 'aggregate combine function';
COMMENT ON FUNCTION approx_percentile_literal_serialize(internal) IS 'aggregate serial function';
COMMENT ON FUNCTION approx_percentile_literal_deserialize(bytea, internal) IS 'aggregate deserial function';
CREATE FUNCTION approx_percentile_literal_final(internal) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_literal_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION approx_percentile_literal_final(internal) IS 'aggregate final function';
CREATE FUNCTION approx_percentile_literal_step(internal, value text, q float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_literal_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentile_literal_step(internal, value text, q float8) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value text, q float8) (
    SFUNC = approx_percentile_literal_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentile_literal_combine,
    SERIALFUNC = approx_percentile_literal_serialize, DESERIALFUNC = approx_percentile_literal_deserialize,
    FINALFUNC = approx_percentile_literal_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value text, q float8) IS 'the estimated value at a quantile from 0 to 1';

CREATE FUNCTION approx_percentile_literal_step(internal, value text, q float8, compression integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentile_literal_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentile_literal_step(internal, value text, q float8, compression integer) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value text, q float8, compression integer) (
    SFUNC = approx_percentile_literal_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentile_literal_combine,
    SERIALFUNC = approx_percentile_literal_serialize, DESERIALFUNC = approx_percentile_literal_deserialize,
    FINALFUNC = approx_percentile_literal_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value text, q float8, compression integer) IS 'the estimated value at a quantile from 0 to 1';
CREATE FUNCTION approx_percentiles_literal_combine(internal, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_literal_combine' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
CREATE FUNCTION approx_percentiles_literal_serialize(internal) RETURNS bytea
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_literal_serialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
CREATE FUNCTION approx_percentiles_literal_deserialize(bytea, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_literal_deserialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
COMMENT ON FUNCTION approx_percentiles_literal_combine(internal, internal) IS 'aggregate combine function';
COMMENT ON FUNCTION approx_percentiles_literal_serialize(internal) IS 'aggregate serial function';
COMMENT ON FUNCTION approx_percentiles_literal_deserialize(bytea, internal) IS 'aggregate deserial function';
CREATE FUNCTION approx_percentiles_literal_final(internal) RETURNS float8[]
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_literal_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION approx_percentiles_literal_final(internal) IS 'aggregate final function';
CREATE FUNCTION approx_percentiles_literal_step(internal, value text, q float8[]) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_literal_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentiles_literal_step(internal, value text, q float8[]) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value text, q float8[]) (
    SFUNC = approx_percentiles_literal_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentiles_literal_combine,
    SERIALFUNC = approx_percentiles_literal_serialize, DESERIALFUNC = approx_percentiles_literal_deserialize,
    FINALFUNC = approx_percentiles_literal_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value text, q float8[]) IS 'the estimated value at each quantile';

CREATE FUNCTION approx_percentiles_literal_step(internal, value text, q float8[], compression integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_approx_percentiles_literal_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION approx_percentiles_literal_step(internal, value text, q float8[], compression integer) IS 'aggregate transition function';
CREATE AGGREGATE approx_percentile(value text, q float8[], compression integer) (
    SFUNC = approx_percentiles_literal_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = approx_percentiles_literal_combine,
    SERIALFUNC = approx_percentiles_literal_serialize, DESERIALFUNC = approx_percentiles_literal_deserialize,
    FINALFUNC = approx_percentiles_literal_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE approx_percentile(value text, q float8[], compression integer) IS 'the estimated value at each quantile';
CREATE TYPE ddsketch;

CREATE FUNCTION ddsketch_in(cstring, oid, integer) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_in' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
CREATE FUNCTION ddsketch_out(ddsketch) RETURNS cstring
    AS 'MODULE_PATHNAME', 'sketches_sketch_out' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
CREATE FUNCTION ddsketch_recv(internal, oid, integer) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_recv' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
CREATE FUNCTION ddsketch_send(ddsketch) RETURNS bytea AS 'byteasend' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT;
COMMENT ON FUNCTION ddsketch_in(cstring, oid, integer) IS 'I/O';
COMMENT ON FUNCTION ddsketch_out(ddsketch) IS 'I/O';
COMMENT ON FUNCTION ddsketch_recv(internal, oid, integer) IS 'I/O';
COMMENT ON FUNCTION ddsketch_send(ddsketch) IS 'I/O';

CREATE TYPE ddsketch (
    INPUT = ddsketch_in, OUTPUT = ddsketch_out, RECEIVE = ddsketch_recv, SEND = ddsketch_send,
    INTERNALLENGTH = VARIABLE, STORAGE = main
);
COMMENT ON TYPE ddsketch IS 'DDSketch: gives percentiles within a certain share of their value, however it was merged';

CREATE FUNCTION ddsketch_from_bytea(bytea) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_from_bytea' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION ddsketch_from_bytea(bytea) IS 'check bytes and convert them to ddsketch';
CREATE CAST (bytea AS ddsketch) WITH FUNCTION ddsketch_from_bytea(bytea) AS ASSIGNMENT;
COMMENT ON CAST (bytea AS ddsketch) IS 'check stored bytes';

CREATE FUNCTION sketch_info(s ddsketch) RETURNS jsonb
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_info' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 1000;
COMMENT ON FUNCTION sketch_info(ddsketch) IS 'type, format, parameters, kind of value, size and error';
CREATE CAST (ddsketch AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;
COMMENT ON CAST (ddsketch AS bytea) IS 'the stored bytes';
CREATE FUNCTION ddsketch_eq(ddsketch, ddsketch) RETURNS boolean AS 'byteaeq' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT LEAKPROOF;
COMMENT ON FUNCTION ddsketch_eq(ddsketch, ddsketch) IS 'implementation of the = operator';
CREATE OPERATOR = (
    LEFTARG = ddsketch, RIGHTARG = ddsketch, FUNCTION = ddsketch_eq,
    COMMUTATOR = =, NEGATOR = <>,
    RESTRICT = eqsel, JOIN = eqjoinsel,HASHES,MERGES
);
COMMENT ON OPERATOR = (ddsketch, ddsketch) IS 'compare as bytea';
CREATE FUNCTION ddsketch_ne(ddsketch, ddsketch) RETURNS boolean AS 'byteane' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT LEAKPROOF;
COMMENT ON FUNCTION ddsketch_ne(ddsketch, ddsketch) IS 'implementation of the <> operator';
CREATE OPERATOR <> (
    LEFTARG = ddsketch, RIGHTARG = ddsketch, FUNCTION = ddsketch_ne,
    COMMUTATOR = <>, NEGATOR = =,
    RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (ddsketch, ddsketch) IS 'compare as bytea';
CREATE FUNCTION ddsketch_lt(ddsketch, ddsketch) RETURNS boolean AS 'bytealt' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT LEAKPROOF;
COMMENT ON FUNCTION ddsketch_lt(ddsketch, ddsketch) IS 'implementation of the < operator';
CREATE OPERATOR < (
    LEFTARG = ddsketch, RIGHTARG = ddsketch, FUNCTION = ddsketch_lt,
    COMMUTATOR = >, NEGATOR = >=,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON OPERATOR < (ddsketch, ddsketch) IS 'compare as bytea';
CREATE FUNCTION ddsketch_le(ddsketch, ddsketch) RETURNS boolean AS 'byteale' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT LEAKPROOF;
COMMENT ON FUNCTION ddsketch_le(ddsketch, ddsketch) IS 'implementation of the <= operator';
CREATE OPERATOR <= (
    LEFTARG = ddsketch, RIGHTARG = ddsketch, FUNCTION = ddsketch_le,
    COMMUTATOR = >=, NEGATOR = >,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON OPERATOR <= (ddsketch, ddsketch) IS 'compare as bytea';
CREATE FUNCTION ddsketch_gt(ddsketch, ddsketch) RETURNS boolean AS 'byteagt' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT LEAKPROOF;
COMMENT ON FUNCTION ddsketch_gt(ddsketch, ddsketch) IS 'implementation of the > operator';
CREATE OPERATOR > (
    LEFTARG = ddsketch, RIGHTARG = ddsketch, FUNCTION = ddsketch_gt,
    COMMUTATOR = <, NEGATOR = <=,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON OPERATOR > (ddsketch, ddsketch) IS 'compare as bytea';
CREATE FUNCTION ddsketch_ge(ddsketch, ddsketch) RETURNS boolean AS 'byteage' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT LEAKPROOF;
COMMENT ON FUNCTION ddsketch_ge(ddsketch, ddsketch) IS 'implementation of the >= operator';
CREATE OPERATOR >= (
    LEFTARG = ddsketch, RIGHTARG = ddsketch, FUNCTION = ddsketch_ge,
    COMMUTATOR = <=, NEGATOR = <,
    RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON OPERATOR >= (ddsketch, ddsketch) IS 'compare as bytea';

CREATE FUNCTION ddsketch_cmp(ddsketch, ddsketch) RETURNS integer AS 'byteacmp' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT LEAKPROOF;
COMMENT ON FUNCTION ddsketch_cmp(ddsketch, ddsketch) IS 'btree support';
CREATE OPERATOR CLASS ddsketch_ops DEFAULT FOR TYPE ddsketch USING btree AS
    OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
    FUNCTION 1 ddsketch_cmp(ddsketch, ddsketch);
COMMENT ON OPERATOR CLASS ddsketch_ops USING btree IS 'as for bytea';
COMMENT ON OPERATOR FAMILY ddsketch_ops USING btree IS 'as for bytea';

CREATE FUNCTION ddsketch_ops_hash(ddsketch) RETURNS integer AS 'hashvarlena' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT;
CREATE FUNCTION ddsketch_ops_hash_extended(ddsketch, bigint) RETURNS bigint
    AS 'hashvarlenaextended' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT;
COMMENT ON FUNCTION ddsketch_ops_hash(ddsketch) IS 'hash support';
COMMENT ON FUNCTION ddsketch_ops_hash_extended(ddsketch, bigint) IS 'hash support';
CREATE OPERATOR CLASS ddsketch_ops DEFAULT FOR TYPE ddsketch USING hash AS
    OPERATOR 1 =,
    FUNCTION 1 ddsketch_ops_hash(ddsketch), FUNCTION 2 ddsketch_ops_hash_extended(ddsketch, bigint);
COMMENT ON OPERATOR CLASS ddsketch_ops USING hash IS 'as for bytea';
COMMENT ON OPERATOR FAMILY ddsketch_ops USING hash IS 'as for bytea';

CREATE FUNCTION ddsketch_empty(error float8 DEFAULT 0.01, max_buckets integer DEFAULT 2048) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_empty' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 10;
COMMENT ON FUNCTION ddsketch_empty(error float8, max_buckets integer) IS 'an empty ddsketch';

CREATE FUNCTION ddsketch_add_agg_combine(internal, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_agg_combine' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
CREATE FUNCTION ddsketch_add_agg_serialize(internal) RETURNS bytea
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_agg_serialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
CREATE FUNCTION ddsketch_add_agg_deserialize(bytea, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_agg_deserialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION ddsketch_add_agg_combine(internal, internal) IS 'aggregate combine function';
COMMENT ON FUNCTION ddsketch_add_agg_serialize(internal) IS 'aggregate serial function';
COMMENT ON FUNCTION ddsketch_add_agg_deserialize(bytea, internal) IS 'aggregate deserial function';
CREATE FUNCTION ddsketch_add_agg_final(internal) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_agg_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION ddsketch_add_agg_final(internal) IS 'aggregate final function';
CREATE FUNCTION ddsketch_add_agg_step(internal, value float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION ddsketch_add_agg_step(internal, value float8) IS 'aggregate transition function';
CREATE AGGREGATE ddsketch_add_agg(value float8) (
    SFUNC = ddsketch_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = ddsketch_add_agg_combine,
    SERIALFUNC = ddsketch_add_agg_serialize, DESERIALFUNC = ddsketch_add_agg_deserialize,
    FINALFUNC = ddsketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE ddsketch_add_agg(value float8) IS 'build ddsketch from values';
CREATE FUNCTION ddsketch_add_agg_step(internal, value float8, error float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION ddsketch_add_agg_step(internal, value float8, error float8) IS 'aggregate transition function';
CREATE AGGREGATE ddsketch_add_agg(value float8, error float8) (
    SFUNC = ddsketch_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = ddsketch_add_agg_combine,
    SERIALFUNC = ddsketch_add_agg_serialize, DESERIALFUNC = ddsketch_add_agg_deserialize,
    FINALFUNC = ddsketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE ddsketch_add_agg(value float8, error float8) IS 'build ddsketch from values';
CREATE FUNCTION ddsketch_add_agg_step(internal, value float8, error float8, max_buckets integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION ddsketch_add_agg_step(internal, value float8, error float8, max_buckets integer) IS 'aggregate transition function';
CREATE AGGREGATE ddsketch_add_agg(value float8, error float8, max_buckets integer) (
    SFUNC = ddsketch_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = ddsketch_add_agg_combine,
    SERIALFUNC = ddsketch_add_agg_serialize, DESERIALFUNC = ddsketch_add_agg_deserialize,
    FINALFUNC = ddsketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE ddsketch_add_agg(value float8, error float8, max_buckets integer) IS 'build ddsketch from values';
CREATE FUNCTION ddsketch_add_all(s ddsketch, "values" float8[]) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_all' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION ddsketch_add_all(ddsketch, float8[]) IS 'a copy with each element of an array';

CREATE FUNCTION ddsketch_add(s ddsketch, value float8) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION ddsketch_add(ddsketch, float8) IS 'a copy with one more value';

CREATE FUNCTION ddsketch_union(a ddsketch, b ddsketch) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_union' LANGUAGE c IMMUTABLE PARALLEL SAFE  COST 2000;
COMMENT ON FUNCTION ddsketch_union(ddsketch, ddsketch) IS 'the union of two sketches';
CREATE OPERATOR || (LEFTARG = ddsketch, RIGHTARG = ddsketch, FUNCTION = ddsketch_union);
COMMENT ON OPERATOR || (ddsketch, ddsketch) IS 'union';
CREATE FUNCTION ddsketch_union_agg_moving_step(internal, ddsketch) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_union_agg_moving_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
CREATE FUNCTION ddsketch_union_agg_moving_inverse(internal, ddsketch) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_union_agg_moving_inverse' LANGUAGE c IMMUTABLE PARALLEL SAFE;
CREATE FUNCTION ddsketch_union_agg_moving_final(internal) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_union_agg_moving_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION ddsketch_union_agg_moving_step(internal, ddsketch) IS 'aggregate transition function';
COMMENT ON FUNCTION ddsketch_union_agg_moving_inverse(internal, ddsketch) IS 'aggregate inverse transition function';
COMMENT ON FUNCTION ddsketch_union_agg_moving_final(internal) IS 'aggregate final function';
CREATE FUNCTION ddsketch_union_agg_combine(internal, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_union_agg_combine' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
CREATE FUNCTION ddsketch_union_agg_serialize(internal) RETURNS bytea
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_union_agg_serialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
CREATE FUNCTION ddsketch_union_agg_deserialize(bytea, internal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_union_agg_deserialize' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION ddsketch_union_agg_combine(internal, internal) IS 'aggregate combine function';
COMMENT ON FUNCTION ddsketch_union_agg_serialize(internal) IS 'aggregate serial function';
COMMENT ON FUNCTION ddsketch_union_agg_deserialize(bytea, internal) IS 'aggregate deserial function';
CREATE FUNCTION ddsketch_union_agg_final(internal) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_union_agg_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION ddsketch_union_agg_final(internal) IS 'aggregate final function';
CREATE FUNCTION ddsketch_union_agg_step(internal, s ddsketch) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_union_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION ddsketch_union_agg_step(internal, s ddsketch) IS 'aggregate transition function';
CREATE AGGREGATE ddsketch_union_agg(s ddsketch) (
    SFUNC = ddsketch_union_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = ddsketch_union_agg_combine,
    SERIALFUNC = ddsketch_union_agg_serialize, DESERIALFUNC = ddsketch_union_agg_deserialize,
    FINALFUNC = ddsketch_union_agg_final, PARALLEL = SAFE, MSTYPE = internal, MSFUNC = ddsketch_union_agg_moving_step, MINVFUNC = ddsketch_union_agg_moving_inverse, MFINALFUNC = ddsketch_union_agg_moving_final
);
COMMENT ON AGGREGATE ddsketch_union_agg(s ddsketch) IS 'the union of sketches';
CREATE FUNCTION ddsketch_add_weighted(s ddsketch, value float8, weight bigint) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_weighted' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION ddsketch_add_weighted(ddsketch, float8, bigint) IS 'a copy with a value added weight times';

CREATE FUNCTION ddsketch_add_weighted_agg_step(internal, value float8, weight bigint) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_weighted_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION ddsketch_add_weighted_agg_step(internal, value float8, weight bigint) IS 'aggregate transition function';
CREATE AGGREGATE ddsketch_add_weighted_agg(value float8, weight bigint) (
    SFUNC = ddsketch_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = ddsketch_add_agg_combine,
    SERIALFUNC = ddsketch_add_agg_serialize, DESERIALFUNC = ddsketch_add_agg_deserialize,
    FINALFUNC = ddsketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE ddsketch_add_weighted_agg(value float8, weight bigint) IS 'build ddsketch from values that each stand for weight rows';
CREATE FUNCTION ddsketch_add_weighted_agg_step(internal, value float8, weight bigint, error float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_weighted_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION ddsketch_add_weighted_agg_step(internal, value float8, weight bigint, error float8) IS 'aggregate transition function';
CREATE AGGREGATE ddsketch_add_weighted_agg(value float8, weight bigint, error float8) (
    SFUNC = ddsketch_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = ddsketch_add_agg_combine,
    SERIALFUNC = ddsketch_add_agg_serialize, DESERIALFUNC = ddsketch_add_agg_deserialize,
    FINALFUNC = ddsketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE ddsketch_add_weighted_agg(value float8, weight bigint, error float8) IS 'build ddsketch from values that each stand for weight rows';
CREATE FUNCTION ddsketch_add_weighted_agg_step(internal, value float8, weight bigint, error float8, max_buckets integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_weighted_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION ddsketch_add_weighted_agg_step(internal, value float8, weight bigint, error float8, max_buckets integer) IS 'aggregate transition function';
CREATE AGGREGATE ddsketch_add_weighted_agg(value float8, weight bigint, error float8, max_buckets integer) (
    SFUNC = ddsketch_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = ddsketch_add_agg_combine,
    SERIALFUNC = ddsketch_add_agg_serialize, DESERIALFUNC = ddsketch_add_agg_deserialize,
    FINALFUNC = ddsketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE ddsketch_add_weighted_agg(value float8, weight bigint, error float8, max_buckets integer) IS 'build ddsketch from values that each stand for weight rows';
CREATE FUNCTION ddsketch_add_weighted(s ddsketch, value float8, weight numeric) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_weighted_by_numeric' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION ddsketch_add_weighted(ddsketch, float8, numeric) IS 'a copy with a value added weight times';

CREATE FUNCTION ddsketch_add_weighted_by_numeric_agg_step(internal, value float8, weight numeric) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION ddsketch_add_weighted_by_numeric_agg_step(internal, value float8, weight numeric) IS 'aggregate transition function';
CREATE AGGREGATE ddsketch_add_weighted_agg(value float8, weight numeric) (
    SFUNC = ddsketch_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = ddsketch_add_agg_combine,
    SERIALFUNC = ddsketch_add_agg_serialize, DESERIALFUNC = ddsketch_add_agg_deserialize,
    FINALFUNC = ddsketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE ddsketch_add_weighted_agg(value float8, weight numeric) IS 'build ddsketch from values that each stand for weight rows';
CREATE FUNCTION ddsketch_add_weighted_by_numeric_agg_step(internal, value float8, weight numeric, error float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION ddsketch_add_weighted_by_numeric_agg_step(internal, value float8, weight numeric, error float8) IS 'aggregate transition function';
CREATE AGGREGATE ddsketch_add_weighted_agg(value float8, weight numeric, error float8) (
    SFUNC = ddsketch_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = ddsketch_add_agg_combine,
    SERIALFUNC = ddsketch_add_agg_serialize, DESERIALFUNC = ddsketch_add_agg_deserialize,
    FINALFUNC = ddsketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE ddsketch_add_weighted_agg(value float8, weight numeric, error float8) IS 'build ddsketch from values that each stand for weight rows';
CREATE FUNCTION ddsketch_add_weighted_by_numeric_agg_step(internal, value float8, weight numeric, error float8, max_buckets integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION ddsketch_add_weighted_by_numeric_agg_step(internal, value float8, weight numeric, error float8, max_buckets integer) IS 'aggregate transition function';
CREATE AGGREGATE ddsketch_add_weighted_agg(value float8, weight numeric, error float8, max_buckets integer) (
    SFUNC = ddsketch_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = ddsketch_add_agg_combine,
    SERIALFUNC = ddsketch_add_agg_serialize, DESERIALFUNC = ddsketch_add_agg_deserialize,
    FINALFUNC = ddsketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE ddsketch_add_weighted_agg(value float8, weight numeric, error float8, max_buckets integer) IS 'build ddsketch from values that each stand for weight rows';
CREATE FUNCTION ddsketch_add_weighted(s ddsketch, value float8, weight float8) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_weighted_by_float' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION ddsketch_add_weighted(ddsketch, float8, float8) IS 'a copy with a value added weight times';

CREATE FUNCTION ddsketch_add_weighted_by_float_agg_step(internal, value float8, weight float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION ddsketch_add_weighted_by_float_agg_step(internal, value float8, weight float8) IS 'aggregate transition function';
CREATE AGGREGATE ddsketch_add_weighted_agg(value float8, weight float8) (
    SFUNC = ddsketch_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = ddsketch_add_agg_combine,
    SERIALFUNC = ddsketch_add_agg_serialize, DESERIALFUNC = ddsketch_add_agg_deserialize,
    FINALFUNC = ddsketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE ddsketch_add_weighted_agg(value float8, weight float8) IS 'build ddsketch from values that each stand for weight rows';
CREATE FUNCTION ddsketch_add_weighted_by_float_agg_step(internal, value float8, weight float8, error float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION ddsketch_add_weighted_by_float_agg_step(internal, value float8, weight float8, error float8) IS 'aggregate transition function';
CREATE AGGREGATE ddsketch_add_weighted_agg(value float8, weight float8, error float8) (
    SFUNC = ddsketch_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = ddsketch_add_agg_combine,
    SERIALFUNC = ddsketch_add_agg_serialize, DESERIALFUNC = ddsketch_add_agg_deserialize,
    FINALFUNC = ddsketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE ddsketch_add_weighted_agg(value float8, weight float8, error float8) IS 'build ddsketch from values that each stand for weight rows';
CREATE FUNCTION ddsketch_add_weighted_by_float_agg_step(internal, value float8, weight float8, error float8, max_buckets integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION ddsketch_add_weighted_by_float_agg_step(internal, value float8, weight float8, error float8, max_buckets integer) IS 'aggregate transition function';
CREATE AGGREGATE ddsketch_add_weighted_agg(value float8, weight float8, error float8, max_buckets integer) (
    SFUNC = ddsketch_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = ddsketch_add_agg_combine,
    SERIALFUNC = ddsketch_add_agg_serialize, DESERIALFUNC = ddsketch_add_agg_deserialize,
    FINALFUNC = ddsketch_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE ddsketch_add_weighted_agg(value float8, weight float8, error float8, max_buckets integer) IS 'build ddsketch from values that each stand for weight rows';

CREATE FUNCTION ddsketch_quantile(s ddsketch, q float8) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_quantile' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION ddsketch_quantile(ddsketch, float8) IS 'the value at a quantile from 0 to 1';

CREATE FUNCTION ddsketch_quantile(s ddsketch, q float8[]) RETURNS float8[]
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_quantiles' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION ddsketch_quantile(ddsketch, float8[]) IS 'the value at each quantile';

CREATE FUNCTION ddsketch_rank(s ddsketch, x float8) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_rank' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION ddsketch_rank(ddsketch, float8) IS 'the share of rows at or below x';

CREATE FUNCTION ddsketch_range_count(s ddsketch, low float8, high float8) RETURNS bigint
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_range_count' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION ddsketch_range_count(ddsketch, float8, float8) IS
    'the number of rows with low <= value < high';

CREATE FUNCTION ddsketch_count(s ddsketch) RETURNS bigint
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_count' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION ddsketch_count(ddsketch) IS 'the exact number of rows';

CREATE FUNCTION ddsketch_min(s ddsketch) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_min' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION ddsketch_min(ddsketch) IS 'the exact least value';

CREATE FUNCTION ddsketch_max(s ddsketch) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_max' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION ddsketch_max(ddsketch) IS 'the exact greatest value';

CREATE FUNCTION ddsketch_histogram(s ddsketch, bins integer DEFAULT 10)
    RETURNS TABLE (low float8, high float8, count bigint, bar text)
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_histogram' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 1000 ROWS 10;
COMMENT ON FUNCTION ddsketch_histogram(ddsketch, integer) IS 'the rows in bins of equal width, with a bar for each';

CREATE DOMAIN ddsketch_operand AS ddsketch;
COMMENT ON DOMAIN ddsketch_operand IS 'any ddsketch, as an argument of an overload that yields to the others';

CREATE FUNCTION ddsketch_rank(s ddsketch_operand, x float8[]) RETURNS float8[]
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_ranks' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION ddsketch_rank(ddsketch_operand, float8[]) IS 'the share of rows at or below each x';

CREATE FUNCTION ddsketch_histogram(s ddsketch_operand, edges float8[])
    RETURNS TABLE (low float8, high float8, count bigint, bar text)
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_histogram_edges' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 1000 ROWS 10;
COMMENT ON FUNCTION ddsketch_histogram(ddsketch_operand, float8[]) IS
    'the rows before, between and from some edges, with a bar for each bin';

CREATE FUNCTION ddsketch_rank(s ddsketch_operand, x text) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_rank_literal' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION ddsketch_rank(ddsketch_operand, text) IS 'the share of rows at or below x, given as a bare literal';

CREATE FUNCTION ddsketch_histogram(s ddsketch_operand, bins text)
    RETURNS TABLE (low float8, high float8, count bigint, bar text)
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_histogram_literal' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 1000 ROWS 10;
COMMENT ON FUNCTION ddsketch_histogram(ddsketch_operand, text) IS
    'the rows in bins of equal width, whose number is given as a bare literal';
CREATE FUNCTION ddsketch_bounds(s ddsketch, q float8, confidence float8 DEFAULT 0.95) RETURNS sketch_bounds
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_bounds' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION ddsketch_bounds(ddsketch, float8, float8) IS 'the value at a quantile, with bounds';
CREATE FUNCTION ddsketch_mean(s ddsketch, low_q float8 DEFAULT 0, high_q float8 DEFAULT 1) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_mean' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION ddsketch_mean(ddsketch, float8, float8) IS 'the mean of the rows between two quantiles';

CREATE FUNCTION ddsketch_fold(s ddsketch, error float8) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_fold' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION ddsketch_fold(ddsketch, float8) IS 'the sketch that a greater error would have given';

CREATE FUNCTION ddsketch_difference(a ddsketch, b ddsketch) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_difference' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION ddsketch_difference(ddsketch, ddsketch) IS
    'the rows of a that came after b, or NULL if b is not part of a';
CREATE OPERATOR - (LEFTARG = ddsketch, RIGHTARG = ddsketch, FUNCTION = ddsketch_difference);
COMMENT ON OPERATOR - (ddsketch, ddsketch) IS 'difference';
CREATE OR REPLACE AGGREGATE kll_add_agg(value float8) (
    SFUNC = kll_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kll_add_agg_combine,
    SERIALFUNC = kll_add_agg_serialize, DESERIALFUNC = kll_add_agg_deserialize,
    FINALFUNC = kll_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE kll_add_agg(value float8, k integer) (
    SFUNC = kll_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kll_add_agg_combine,
    SERIALFUNC = kll_add_agg_serialize, DESERIALFUNC = kll_add_agg_deserialize,
    FINALFUNC = kll_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION kll_add_all(s kll, "values" float8[]) RETURNS kll
    AS 'MODULE_PATHNAME', 'sketches_kll_add_all' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION kll_add_all(kll, float8[]) IS 'a copy with each element of an array';
CREATE FUNCTION kll_union_agg_moving_step(internal, kll) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_kll_union_agg_moving_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
CREATE FUNCTION kll_union_agg_moving_inverse(internal, kll) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_kll_union_agg_moving_inverse' LANGUAGE c IMMUTABLE PARALLEL SAFE;
CREATE FUNCTION kll_union_agg_moving_final(internal) RETURNS kll
    AS 'MODULE_PATHNAME', 'sketches_kll_union_agg_moving_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION kll_union_agg_moving_step(internal, kll) IS 'aggregate transition function';
COMMENT ON FUNCTION kll_union_agg_moving_inverse(internal, kll) IS 'aggregate inverse transition function';
COMMENT ON FUNCTION kll_union_agg_moving_final(internal) IS 'aggregate final function';
CREATE OR REPLACE AGGREGATE kll_union_agg(s kll) (
    SFUNC = kll_union_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kll_union_agg_combine,
    SERIALFUNC = kll_union_agg_serialize, DESERIALFUNC = kll_union_agg_deserialize,
    FINALFUNC = kll_union_agg_final, PARALLEL = SAFE, MSTYPE = internal, MSFUNC = kll_union_agg_moving_step, MINVFUNC = kll_union_agg_moving_inverse, MFINALFUNC = kll_union_agg_moving_final
);
CREATE OR REPLACE AGGREGATE kll_add_weighted_agg(value float8, weight bigint) (
    SFUNC = kll_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kll_add_agg_combine,
    SERIALFUNC = kll_add_agg_serialize, DESERIALFUNC = kll_add_agg_deserialize,
    FINALFUNC = kll_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE kll_add_weighted_agg(value float8, weight bigint, k integer) (
    SFUNC = kll_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kll_add_agg_combine,
    SERIALFUNC = kll_add_agg_serialize, DESERIALFUNC = kll_add_agg_deserialize,
    FINALFUNC = kll_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION kll_add_weighted(s kll, value float8, weight numeric) RETURNS kll
    AS 'MODULE_PATHNAME', 'sketches_kll_add_weighted_by_numeric' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION kll_add_weighted(kll, float8, numeric) IS 'a copy with a value added weight times';

CREATE FUNCTION kll_add_weighted_by_numeric_agg_step(internal, value float8, weight numeric) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_kll_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION kll_add_weighted_by_numeric_agg_step(internal, value float8, weight numeric) IS 'aggregate transition function';
CREATE AGGREGATE kll_add_weighted_agg(value float8, weight numeric) (
    SFUNC = kll_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kll_add_agg_combine,
    SERIALFUNC = kll_add_agg_serialize, DESERIALFUNC = kll_add_agg_deserialize,
    FINALFUNC = kll_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE kll_add_weighted_agg(value float8, weight numeric) IS 'build kll from values that each stand for weight rows';
CREATE FUNCTION kll_add_weighted_by_numeric_agg_step(internal, value float8, weight numeric, k integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_kll_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION kll_add_weighted_by_numeric_agg_step(internal, value float8, weight numeric, k integer) IS 'aggregate transition function';
CREATE AGGREGATE kll_add_weighted_agg(value float8, weight numeric, k integer) (
    SFUNC = kll_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kll_add_agg_combine,
    SERIALFUNC = kll_add_agg_serialize, DESERIALFUNC = kll_add_agg_deserialize,
    FINALFUNC = kll_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE kll_add_weighted_agg(value float8, weight numeric, k integer) IS 'build kll from values that each stand for weight rows';
CREATE FUNCTION kll_add_weighted(s kll, value float8, weight float8) RETURNS kll
    AS 'MODULE_PATHNAME', 'sketches_kll_add_weighted_by_float' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION kll_add_weighted(kll, float8, float8) IS 'a copy with a value added weight times';

CREATE FUNCTION kll_add_weighted_by_float_agg_step(internal, value float8, weight float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_kll_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION kll_add_weighted_by_float_agg_step(internal, value float8, weight float8) IS 'aggregate transition function';
CREATE AGGREGATE kll_add_weighted_agg(value float8, weight float8) (
    SFUNC = kll_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kll_add_agg_combine,
    SERIALFUNC = kll_add_agg_serialize, DESERIALFUNC = kll_add_agg_deserialize,
    FINALFUNC = kll_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE kll_add_weighted_agg(value float8, weight float8) IS 'build kll from values that each stand for weight rows';
CREATE FUNCTION kll_add_weighted_by_float_agg_step(internal, value float8, weight float8, k integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_kll_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION kll_add_weighted_by_float_agg_step(internal, value float8, weight float8, k integer) IS 'aggregate transition function';
CREATE AGGREGATE kll_add_weighted_agg(value float8, weight float8, k integer) (
    SFUNC = kll_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = kll_add_agg_combine,
    SERIALFUNC = kll_add_agg_serialize, DESERIALFUNC = kll_add_agg_deserialize,
    FINALFUNC = kll_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE kll_add_weighted_agg(value float8, weight float8, k integer) IS 'build kll from values that each stand for weight rows';
CREATE DOMAIN kll_operand AS kll;
COMMENT ON DOMAIN kll_operand IS 'any kll, as an argument of an overload that yields to the others';

CREATE FUNCTION kll_rank(s kll_operand, x float8[]) RETURNS float8[]
    AS 'MODULE_PATHNAME', 'sketches_kll_ranks' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION kll_rank(kll_operand, float8[]) IS 'the share of rows at or below each x';

CREATE FUNCTION kll_histogram(s kll_operand, edges float8[])
    RETURNS TABLE (low float8, high float8, count bigint, bar text)
    AS 'MODULE_PATHNAME', 'sketches_kll_histogram_edges' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 1000 ROWS 10;
COMMENT ON FUNCTION kll_histogram(kll_operand, float8[]) IS
    'the rows before, between and from some edges, with a bar for each bin';

CREATE FUNCTION kll_rank(s kll_operand, x text) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_kll_rank_literal' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION kll_rank(kll_operand, text) IS 'the share of rows at or below x, given as a bare literal';

CREATE FUNCTION kll_histogram(s kll_operand, bins text)
    RETURNS TABLE (low float8, high float8, count bigint, bar text)
    AS 'MODULE_PATHNAME', 'sketches_kll_histogram_literal' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 1000 ROWS 10;
COMMENT ON FUNCTION kll_histogram(kll_operand, text) IS
    'the rows in bins of equal width, whose number is given as a bare literal';
CREATE OR REPLACE AGGREGATE qdigest_add_agg(value bigint) (
    SFUNC = qdigest_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = qdigest_add_agg_combine,
    SERIALFUNC = qdigest_add_agg_serialize, DESERIALFUNC = qdigest_add_agg_deserialize,
    FINALFUNC = qdigest_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE qdigest_add_agg(value bigint, compression integer) (
    SFUNC = qdigest_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = qdigest_add_agg_combine,
    SERIALFUNC = qdigest_add_agg_serialize, DESERIALFUNC = qdigest_add_agg_deserialize,
    FINALFUNC = qdigest_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE qdigest_add_agg(value bigint, compression integer, bits integer) (
    SFUNC = qdigest_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = qdigest_add_agg_combine,
    SERIALFUNC = qdigest_add_agg_serialize, DESERIALFUNC = qdigest_add_agg_deserialize,
    FINALFUNC = qdigest_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION qdigest_add_all(s qdigest, "values" bigint[]) RETURNS qdigest
    AS 'MODULE_PATHNAME', 'sketches_qdigest_add_all' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION qdigest_add_all(qdigest, bigint[]) IS 'a copy with each element of an array';
CREATE FUNCTION qdigest_union_agg_moving_step(internal, qdigest) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_qdigest_union_agg_moving_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10000;
CREATE FUNCTION qdigest_union_agg_moving_inverse(internal, qdigest) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_qdigest_union_agg_moving_inverse' LANGUAGE c IMMUTABLE PARALLEL SAFE;
CREATE FUNCTION qdigest_union_agg_moving_final(internal) RETURNS qdigest
    AS 'MODULE_PATHNAME', 'sketches_qdigest_union_agg_moving_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION qdigest_union_agg_moving_step(internal, qdigest) IS 'aggregate transition function';
COMMENT ON FUNCTION qdigest_union_agg_moving_inverse(internal, qdigest) IS 'aggregate inverse transition function';
COMMENT ON FUNCTION qdigest_union_agg_moving_final(internal) IS 'aggregate final function';
CREATE OR REPLACE AGGREGATE qdigest_union_agg(s qdigest) (
    SFUNC = qdigest_union_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = qdigest_union_agg_combine,
    SERIALFUNC = qdigest_union_agg_serialize, DESERIALFUNC = qdigest_union_agg_deserialize,
    FINALFUNC = qdigest_union_agg_final, PARALLEL = SAFE, MSTYPE = internal, MSFUNC = qdigest_union_agg_moving_step, MINVFUNC = qdigest_union_agg_moving_inverse, MFINALFUNC = qdigest_union_agg_moving_final
);
CREATE OR REPLACE AGGREGATE qdigest_add_weighted_agg(value bigint, weight bigint) (
    SFUNC = qdigest_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = qdigest_add_agg_combine,
    SERIALFUNC = qdigest_add_agg_serialize, DESERIALFUNC = qdigest_add_agg_deserialize,
    FINALFUNC = qdigest_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE qdigest_add_weighted_agg(value bigint, weight bigint, compression integer) (
    SFUNC = qdigest_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = qdigest_add_agg_combine,
    SERIALFUNC = qdigest_add_agg_serialize, DESERIALFUNC = qdigest_add_agg_deserialize,
    FINALFUNC = qdigest_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE qdigest_add_weighted_agg(value bigint, weight bigint, compression integer, bits integer) (
    SFUNC = qdigest_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = qdigest_add_agg_combine,
    SERIALFUNC = qdigest_add_agg_serialize, DESERIALFUNC = qdigest_add_agg_deserialize,
    FINALFUNC = qdigest_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION qdigest_add_weighted(s qdigest, value bigint, weight numeric) RETURNS qdigest
    AS 'MODULE_PATHNAME', 'sketches_qdigest_add_weighted_by_numeric' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION qdigest_add_weighted(qdigest, bigint, numeric) IS 'a copy with a value added weight times';

CREATE FUNCTION qdigest_add_weighted_by_numeric_agg_step(internal, value bigint, weight numeric) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_qdigest_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION qdigest_add_weighted_by_numeric_agg_step(internal, value bigint, weight numeric) IS 'aggregate transition function';
CREATE AGGREGATE qdigest_add_weighted_agg(value bigint, weight numeric) (
    SFUNC = qdigest_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = qdigest_add_agg_combine,
    SERIALFUNC = qdigest_add_agg_serialize, DESERIALFUNC = qdigest_add_agg_deserialize,
    FINALFUNC = qdigest_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE qdigest_add_weighted_agg(value bigint, weight numeric) IS 'build qdigest from values that each stand for weight rows';
CREATE FUNCTION qdigest_add_weighted_by_numeric_agg_step(internal, value bigint, weight numeric, compression integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_qdigest_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION qdigest_add_weighted_by_numeric_agg_step(internal, value bigint, weight numeric, compression integer) IS 'aggregate transition function';
CREATE AGGREGATE qdigest_add_weighted_agg(value bigint, weight numeric, compression integer) (
    SFUNC = qdigest_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = qdigest_add_agg_combine,
    SERIALFUNC = qdigest_add_agg_serialize, DESERIALFUNC = qdigest_add_agg_deserialize,
    FINALFUNC = qdigest_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE qdigest_add_weighted_agg(value bigint, weight numeric, compression integer) IS 'build qdigest from values that each stand for weight rows';
CREATE FUNCTION qdigest_add_weighted_by_numeric_agg_step(internal, value bigint, weight numeric, compression integer, bits integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_qdigest_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION qdigest_add_weighted_by_numeric_agg_step(internal, value bigint, weight numeric, compression integer, bits integer) IS 'aggregate transition function';
CREATE AGGREGATE qdigest_add_weighted_agg(value bigint, weight numeric, compression integer, bits integer) (
    SFUNC = qdigest_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = qdigest_add_agg_combine,
    SERIALFUNC = qdigest_add_agg_serialize, DESERIALFUNC = qdigest_add_agg_deserialize,
    FINALFUNC = qdigest_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE qdigest_add_weighted_agg(value bigint, weight numeric, compression integer, bits integer) IS 'build qdigest from values that each stand for weight rows';
CREATE FUNCTION qdigest_add_weighted(s qdigest, value bigint, weight float8) RETURNS qdigest
    AS 'MODULE_PATHNAME', 'sketches_qdigest_add_weighted_by_float' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION qdigest_add_weighted(qdigest, bigint, float8) IS 'a copy with a value added weight times';

CREATE FUNCTION qdigest_add_weighted_by_float_agg_step(internal, value bigint, weight float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_qdigest_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION qdigest_add_weighted_by_float_agg_step(internal, value bigint, weight float8) IS 'aggregate transition function';
CREATE AGGREGATE qdigest_add_weighted_agg(value bigint, weight float8) (
    SFUNC = qdigest_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = qdigest_add_agg_combine,
    SERIALFUNC = qdigest_add_agg_serialize, DESERIALFUNC = qdigest_add_agg_deserialize,
    FINALFUNC = qdigest_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE qdigest_add_weighted_agg(value bigint, weight float8) IS 'build qdigest from values that each stand for weight rows';
CREATE FUNCTION qdigest_add_weighted_by_float_agg_step(internal, value bigint, weight float8, compression integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_qdigest_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION qdigest_add_weighted_by_float_agg_step(internal, value bigint, weight float8, compression integer) IS 'aggregate transition function';
CREATE AGGREGATE qdigest_add_weighted_agg(value bigint, weight float8, compression integer) (
    SFUNC = qdigest_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = qdigest_add_agg_combine,
    SERIALFUNC = qdigest_add_agg_serialize, DESERIALFUNC = qdigest_add_agg_deserialize,
    FINALFUNC = qdigest_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE qdigest_add_weighted_agg(value bigint, weight float8, compression integer) IS 'build qdigest from values that each stand for weight rows';
CREATE FUNCTION qdigest_add_weighted_by_float_agg_step(internal, value bigint, weight float8, compression integer, bits integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_qdigest_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION qdigest_add_weighted_by_float_agg_step(internal, value bigint, weight float8, compression integer, bits integer) IS 'aggregate transition function';
CREATE AGGREGATE qdigest_add_weighted_agg(value bigint, weight float8, compression integer, bits integer) (
    SFUNC = qdigest_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = qdigest_add_agg_combine,
    SERIALFUNC = qdigest_add_agg_serialize, DESERIALFUNC = qdigest_add_agg_deserialize,
    FINALFUNC = qdigest_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE qdigest_add_weighted_agg(value bigint, weight float8, compression integer, bits integer) IS 'build qdigest from values that each stand for weight rows';
CREATE DOMAIN qdigest_operand AS qdigest;
COMMENT ON DOMAIN qdigest_operand IS 'any qdigest, as an argument of an overload that yields to the others';

CREATE FUNCTION qdigest_rank(s qdigest_operand, x bigint[]) RETURNS float8[]
    AS 'MODULE_PATHNAME', 'sketches_qdigest_ranks' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 10000;
COMMENT ON FUNCTION qdigest_rank(qdigest_operand, bigint[]) IS 'the share of rows at or below each x';

CREATE FUNCTION qdigest_histogram(s qdigest_operand, edges bigint[])
    RETURNS TABLE (low bigint, high bigint, count bigint, bar text)
    AS 'MODULE_PATHNAME', 'sketches_qdigest_histogram_edges' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 1000 ROWS 10;
COMMENT ON FUNCTION qdigest_histogram(qdigest_operand, bigint[]) IS
    'the rows before, between and from some edges, with a bar for each bin';

CREATE FUNCTION qdigest_rank(s qdigest_operand, x text) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_qdigest_rank_literal' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 10000;
COMMENT ON FUNCTION qdigest_rank(qdigest_operand, text) IS 'the share of rows at or below x, given as a bare literal';

CREATE FUNCTION qdigest_histogram(s qdigest_operand, bins text)
    RETURNS TABLE (low bigint, high bigint, count bigint, bar text)
    AS 'MODULE_PATHNAME', 'sketches_qdigest_histogram_literal' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 1000 ROWS 10;
COMMENT ON FUNCTION qdigest_histogram(qdigest_operand, text) IS
    'the rows in bins of equal width, whose number is given as a bare literal';
CREATE OR REPLACE AGGREGATE range_cms_add_agg(value bigint) (
    SFUNC = range_cms_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = range_cms_add_agg_combine,
    SERIALFUNC = range_cms_add_agg_serialize, DESERIALFUNC = range_cms_add_agg_deserialize,
    FINALFUNC = range_cms_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE range_cms_add_agg(value bigint, epsilon float8) (
    SFUNC = range_cms_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = range_cms_add_agg_combine,
    SERIALFUNC = range_cms_add_agg_serialize, DESERIALFUNC = range_cms_add_agg_deserialize,
    FINALFUNC = range_cms_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE range_cms_add_agg(value bigint, epsilon float8, delta float8) (
    SFUNC = range_cms_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = range_cms_add_agg_combine,
    SERIALFUNC = range_cms_add_agg_serialize, DESERIALFUNC = range_cms_add_agg_deserialize,
    FINALFUNC = range_cms_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE range_cms_add_agg(value bigint, epsilon float8, delta float8, bits integer) (
    SFUNC = range_cms_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = range_cms_add_agg_combine,
    SERIALFUNC = range_cms_add_agg_serialize, DESERIALFUNC = range_cms_add_agg_deserialize,
    FINALFUNC = range_cms_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION range_cms_add_all(s range_cms, "values" bigint[]) RETURNS range_cms
    AS 'MODULE_PATHNAME', 'sketches_range_cms_add_all' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 20000;
COMMENT ON FUNCTION range_cms_add_all(range_cms, bigint[]) IS 'a copy with each element of an array';
CREATE FUNCTION range_cms_union_agg_moving_step(internal, range_cms) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_range_cms_union_agg_moving_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 20000;
CREATE FUNCTION range_cms_union_agg_moving_inverse(internal, range_cms) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_range_cms_union_agg_moving_inverse' LANGUAGE c IMMUTABLE PARALLEL SAFE;
CREATE FUNCTION range_cms_union_agg_moving_final(internal) RETURNS range_cms
    AS 'MODULE_PATHNAME', 'sketches_range_cms_union_agg_moving_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 20000;
COMMENT ON FUNCTION range_cms_union_agg_moving_step(internal, range_cms) IS 'aggregate transition function';
COMMENT ON FUNCTION range_cms_union_agg_moving_inverse(internal, range_cms) IS 'aggregate inverse transition function';
COMMENT ON FUNCTION range_cms_union_agg_moving_final(internal) IS 'aggregate final function';
CREATE OR REPLACE AGGREGATE range_cms_union_agg(s range_cms) (
    SFUNC = range_cms_union_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = range_cms_union_agg_combine,
    SERIALFUNC = range_cms_union_agg_serialize, DESERIALFUNC = range_cms_union_agg_deserialize,
    FINALFUNC = range_cms_union_agg_final, PARALLEL = SAFE, MSTYPE = internal, MSFUNC = range_cms_union_agg_moving_step, MINVFUNC = range_cms_union_agg_moving_inverse, MFINALFUNC = range_cms_union_agg_moving_final
);
CREATE OR REPLACE AGGREGATE range_cms_add_weighted_agg(value bigint, weight bigint) (
    SFUNC = range_cms_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = range_cms_add_agg_combine,
    SERIALFUNC = range_cms_add_agg_serialize, DESERIALFUNC = range_cms_add_agg_deserialize,
    FINALFUNC = range_cms_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE range_cms_add_weighted_agg(value bigint, weight bigint, epsilon float8) (
    SFUNC = range_cms_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = range_cms_add_agg_combine,
    SERIALFUNC = range_cms_add_agg_serialize, DESERIALFUNC = range_cms_add_agg_deserialize,
    FINALFUNC = range_cms_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE range_cms_add_weighted_agg(value bigint, weight bigint, epsilon float8, delta float8) (
    SFUNC = range_cms_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = range_cms_add_agg_combine,
    SERIALFUNC = range_cms_add_agg_serialize, DESERIALFUNC = range_cms_add_agg_deserialize,
    FINALFUNC = range_cms_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE range_cms_add_weighted_agg(value bigint, weight bigint, epsilon float8, delta float8, bits integer) (
    SFUNC = range_cms_add_weighted_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = range_cms_add_agg_combine,
    SERIALFUNC = range_cms_add_agg_serialize, DESERIALFUNC = range_cms_add_agg_deserialize,
    FINALFUNC = range_cms_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION range_cms_add_weighted(s range_cms, value bigint, weight numeric) RETURNS range_cms
    AS 'MODULE_PATHNAME', 'sketches_range_cms_add_weighted_by_numeric' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 20000;
COMMENT ON FUNCTION range_cms_add_weighted(range_cms, bigint, numeric) IS 'a copy with a value added weight times';

CREATE FUNCTION range_cms_add_weighted_by_numeric_agg_step(internal, value bigint, weight numeric) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_range_cms_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION range_cms_add_weighted_by_numeric_agg_step(internal, value bigint, weight numeric) IS 'aggregate transition function';
CREATE AGGREGATE range_cms_add_weighted_agg(value bigint, weight numeric) (
    SFUNC = range_cms_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = range_cms_add_agg_combine,
    SERIALFUNC = range_cms_add_agg_serialize, DESERIALFUNC = range_cms_add_agg_deserialize,
    FINALFUNC = range_cms_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE range_cms_add_weighted_agg(value bigint, weight numeric) IS 'build range_cms from values that each stand for weight rows';
CREATE FUNCTION range_cms_add_weighted_by_numeric_agg_step(internal, value bigint, weight numeric, epsilon float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_range_cms_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION range_cms_add_weighted_by_numeric_agg_step(internal, value bigint, weight numeric, epsilon float8) IS 'aggregate transition function';
CREATE AGGREGATE range_cms_add_weighted_agg(value bigint, weight numeric, epsilon float8) (
    SFUNC = range_cms_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = range_cms_add_agg_combine,
    SERIALFUNC = range_cms_add_agg_serialize, DESERIALFUNC = range_cms_add_agg_deserialize,
    FINALFUNC = range_cms_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE range_cms_add_weighted_agg(value bigint, weight numeric, epsilon float8) IS 'build range_cms from values that each stand for weight rows';
CREATE FUNCTION range_cms_add_weighted_by_numeric_agg_step(internal, value bigint, weight numeric, epsilon float8, delta float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_range_cms_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION range_cms_add_weighted_by_numeric_agg_step(internal, value bigint, weight numeric, epsilon float8, delta float8) IS 'aggregate transition function';
CREATE AGGREGATE range_cms_add_weighted_agg(value bigint, weight numeric, epsilon float8, delta float8) (
    SFUNC = range_cms_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = range_cms_add_agg_combine,
    SERIALFUNC = range_cms_add_agg_serialize, DESERIALFUNC = range_cms_add_agg_deserialize,
    FINALFUNC = range_cms_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE range_cms_add_weighted_agg(value bigint, weight numeric, epsilon float8, delta float8) IS 'build range_cms from values that each stand for weight rows';
CREATE FUNCTION range_cms_add_weighted_by_numeric_agg_step(internal, value bigint, weight numeric, epsilon float8, delta float8, bits integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_range_cms_add_weighted_by_numeric_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION range_cms_add_weighted_by_numeric_agg_step(internal, value bigint, weight numeric, epsilon float8, delta float8, bits integer) IS 'aggregate transition function';
CREATE AGGREGATE range_cms_add_weighted_agg(value bigint, weight numeric, epsilon float8, delta float8, bits integer) (
    SFUNC = range_cms_add_weighted_by_numeric_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = range_cms_add_agg_combine,
    SERIALFUNC = range_cms_add_agg_serialize, DESERIALFUNC = range_cms_add_agg_deserialize,
    FINALFUNC = range_cms_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE range_cms_add_weighted_agg(value bigint, weight numeric, epsilon float8, delta float8, bits integer) IS 'build range_cms from values that each stand for weight rows';
CREATE FUNCTION range_cms_add_weighted(s range_cms, value bigint, weight float8) RETURNS range_cms
    AS 'MODULE_PATHNAME', 'sketches_range_cms_add_weighted_by_float' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 20000;
COMMENT ON FUNCTION range_cms_add_weighted(range_cms, bigint, float8) IS 'a copy with a value added weight times';

CREATE FUNCTION range_cms_add_weighted_by_float_agg_step(internal, value bigint, weight float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_range_cms_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION range_cms_add_weighted_by_float_agg_step(internal, value bigint, weight float8) IS 'aggregate transition function';
CREATE AGGREGATE range_cms_add_weighted_agg(value bigint, weight float8) (
    SFUNC = range_cms_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = range_cms_add_agg_combine,
    SERIALFUNC = range_cms_add_agg_serialize, DESERIALFUNC = range_cms_add_agg_deserialize,
    FINALFUNC = range_cms_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE range_cms_add_weighted_agg(value bigint, weight float8) IS 'build range_cms from values that each stand for weight rows';
CREATE FUNCTION range_cms_add_weighted_by_float_agg_step(internal, value bigint, weight float8, epsilon float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_range_cms_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION range_cms_add_weighted_by_float_agg_step(internal, value bigint, weight float8, epsilon float8) IS 'aggregate transition function';
CREATE AGGREGATE range_cms_add_weighted_agg(value bigint, weight float8, epsilon float8) (
    SFUNC = range_cms_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = range_cms_add_agg_combine,
    SERIALFUNC = range_cms_add_agg_serialize, DESERIALFUNC = range_cms_add_agg_deserialize,
    FINALFUNC = range_cms_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE range_cms_add_weighted_agg(value bigint, weight float8, epsilon float8) IS 'build range_cms from values that each stand for weight rows';
CREATE FUNCTION range_cms_add_weighted_by_float_agg_step(internal, value bigint, weight float8, epsilon float8, delta float8) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_range_cms_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION range_cms_add_weighted_by_float_agg_step(internal, value bigint, weight float8, epsilon float8, delta float8) IS 'aggregate transition function';
CREATE AGGREGATE range_cms_add_weighted_agg(value bigint, weight float8, epsilon float8, delta float8) (
    SFUNC = range_cms_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = range_cms_add_agg_combine,
    SERIALFUNC = range_cms_add_agg_serialize, DESERIALFUNC = range_cms_add_agg_deserialize,
    FINALFUNC = range_cms_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE range_cms_add_weighted_agg(value bigint, weight float8, epsilon float8, delta float8) IS 'build range_cms from values that each stand for weight rows';
CREATE FUNCTION range_cms_add_weighted_by_float_agg_step(internal, value bigint, weight float8, epsilon float8, delta float8, bits integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_range_cms_add_weighted_by_float_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION range_cms_add_weighted_by_float_agg_step(internal, value bigint, weight float8, epsilon float8, delta float8, bits integer) IS 'aggregate transition function';
CREATE AGGREGATE range_cms_add_weighted_agg(value bigint, weight float8, epsilon float8, delta float8, bits integer) (
    SFUNC = range_cms_add_weighted_by_float_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = range_cms_add_agg_combine,
    SERIALFUNC = range_cms_add_agg_serialize, DESERIALFUNC = range_cms_add_agg_deserialize,
    FINALFUNC = range_cms_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE range_cms_add_weighted_agg(value bigint, weight float8, epsilon float8, delta float8, bits integer) IS 'build range_cms from values that each stand for weight rows';
CREATE DOMAIN range_cms_operand AS range_cms;
COMMENT ON DOMAIN range_cms_operand IS 'any range_cms, as an argument of an overload that yields to the others';

CREATE FUNCTION range_cms_rank(s range_cms_operand, x bigint[]) RETURNS float8[]
    AS 'MODULE_PATHNAME', 'sketches_range_cms_ranks' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 20000;
COMMENT ON FUNCTION range_cms_rank(range_cms_operand, bigint[]) IS 'the share of rows at or below each x';

CREATE FUNCTION range_cms_histogram(s range_cms_operand, edges bigint[])
    RETURNS TABLE (low bigint, high bigint, count bigint, bar text)
    AS 'MODULE_PATHNAME', 'sketches_range_cms_histogram_edges' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 1000 ROWS 10;
COMMENT ON FUNCTION range_cms_histogram(range_cms_operand, bigint[]) IS
    'the rows before, between and from some edges, with a bar for each bin';

CREATE FUNCTION range_cms_rank(s range_cms_operand, x text) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_range_cms_rank_literal' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 20000;
COMMENT ON FUNCTION range_cms_rank(range_cms_operand, text) IS 'the share of rows at or below x, given as a bare literal';

CREATE FUNCTION range_cms_histogram(s range_cms_operand, bins text)
    RETURNS TABLE (low bigint, high bigint, count bigint, bar text)
    AS 'MODULE_PATHNAME', 'sketches_range_cms_histogram_literal' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 1000 ROWS 10;
COMMENT ON FUNCTION range_cms_histogram(range_cms_operand, text) IS
    'the rows in bins of equal width, whose number is given as a bare literal';
CREATE FUNCTION frugal_add_all(s frugal, "values" bigint[]) RETURNS frugal
    AS 'MODULE_PATHNAME', 'sketches_frugal_add_all' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10;
COMMENT ON FUNCTION frugal_add_all(frugal, bigint[]) IS 'a copy with each element of an array';
CREATE OR REPLACE AGGREGATE minhash_add_agg(value anycompatible) (
    SFUNC = minhash_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = minhash_add_agg_combine,
    SERIALFUNC = minhash_add_agg_serialize, DESERIALFUNC = minhash_add_agg_deserialize,
    FINALFUNC = minhash_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE minhash_add_agg(value anycompatible, size integer) (
    SFUNC = minhash_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = minhash_add_agg_combine,
    SERIALFUNC = minhash_add_agg_serialize, DESERIALFUNC = minhash_add_agg_deserialize,
    FINALFUNC = minhash_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION minhash_add_all(s minhash, "values" anycompatiblearray) RETURNS minhash
    AS 'MODULE_PATHNAME', 'sketches_minhash_add_all' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION minhash_add_all(minhash, anycompatiblearray) IS 'a copy with each element of an array';
CREATE FUNCTION minhash_union_agg_moving_step(internal, minhash) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_minhash_union_agg_moving_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 100;
CREATE FUNCTION minhash_union_agg_moving_inverse(internal, minhash) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_minhash_union_agg_moving_inverse' LANGUAGE c IMMUTABLE PARALLEL SAFE;
CREATE FUNCTION minhash_union_agg_moving_final(internal) RETURNS minhash
    AS 'MODULE_PATHNAME', 'sketches_minhash_union_agg_moving_final' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION minhash_union_agg_moving_step(internal, minhash) IS 'aggregate transition function';
COMMENT ON FUNCTION minhash_union_agg_moving_inverse(internal, minhash) IS 'aggregate inverse transition function';
COMMENT ON FUNCTION minhash_union_agg_moving_final(internal) IS 'aggregate final function';
CREATE OR REPLACE AGGREGATE minhash_union_agg(s minhash) (
    SFUNC = minhash_union_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = minhash_union_agg_combine,
    SERIALFUNC = minhash_union_agg_serialize, DESERIALFUNC = minhash_union_agg_deserialize,
    FINALFUNC = minhash_union_agg_final, PARALLEL = SAFE, MSTYPE = internal, MSFUNC = minhash_union_agg_moving_step, MINVFUNC = minhash_union_agg_moving_inverse, MFINALFUNC = minhash_union_agg_moving_final
);
CREATE OR REPLACE AGGREGATE simhash_add_agg(value anycompatible) (
    SFUNC = simhash_add_agg_step, STYPE = internal, SSPACE = 528,
    COMBINEFUNC = simhash_add_agg_combine,
    SERIALFUNC = simhash_add_agg_serialize, DESERIALFUNC = simhash_add_agg_deserialize,
    FINALFUNC = simhash_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE simhash_add_weighted_agg(value anycompatible, weight float8) (
    SFUNC = simhash_add_weighted_agg_step, STYPE = internal, SSPACE = 528,
    COMBINEFUNC = simhash_add_agg_combine,
    SERIALFUNC = simhash_add_agg_serialize, DESERIALFUNC = simhash_add_agg_deserialize,
    FINALFUNC = simhash_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION simhash_within_leakproof(simhash, simhash, integer) RETURNS boolean
    AS 'MODULE_PATHNAME', 'sketches_simhash_within_leakproof' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT LEAKPROOF COST 2
    SUPPORT simhash_within_support;
COMMENT ON FUNCTION simhash_within_leakproof(simhash, simhash, integer) IS
    'implementation of simhash_within for a constant distance';

CREATE FUNCTION simhash_from_numeric(numeric) RETURNS simhash
    AS 'MODULE_PATHNAME', 'sketches_simhash_from_numeric' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT;
CREATE FUNCTION simhash_to_numeric(simhash) RETURNS numeric
    AS 'MODULE_PATHNAME', 'sketches_simhash_to_numeric' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT;
COMMENT ON FUNCTION simhash_from_numeric(numeric) IS 'the fingerprint of a whole number, with a sign or without';
COMMENT ON FUNCTION simhash_to_numeric(simhash) IS 'the number with the same bits, without a sign';
CREATE CAST (numeric AS simhash) WITH FUNCTION simhash_from_numeric(numeric) AS ASSIGNMENT;
CREATE CAST (simhash AS numeric) WITH FUNCTION simhash_to_numeric(simhash) AS ASSIGNMENT;
COMMENT ON CAST (numeric AS simhash) IS 'keep the bits';
COMMENT ON CAST (simhash AS numeric) IS 'keep the bits';
CREATE FUNCTION simhash_from_bit(bit) RETURNS simhash
    AS 'MODULE_PATHNAME', 'sketches_simhash_from_bit' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT;
CREATE FUNCTION simhash_to_bit(simhash) RETURNS bit
    AS 'MODULE_PATHNAME', 'sketches_simhash_to_bit' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT;
COMMENT ON FUNCTION simhash_from_bit(bit) IS 'the fingerprint of 64 bits, highest first';
COMMENT ON FUNCTION simhash_to_bit(simhash) IS 'the 64 bits, highest first';
CREATE CAST (bit AS simhash) WITH FUNCTION simhash_from_bit(bit) AS ASSIGNMENT;
CREATE CAST (simhash AS bit) WITH FUNCTION simhash_to_bit(simhash) AS ASSIGNMENT;
COMMENT ON CAST (bit AS simhash) IS 'keep the bits';
COMMENT ON CAST (simhash AS bit) IS 'keep the bits';
CREATE OR REPLACE AGGREGATE hll_add_agg(value hll_hashval, log2m integer, regwidth integer) (
    SFUNC = hll_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = hll_add_agg_combine,
    SERIALFUNC = hll_add_agg_serialize, DESERIALFUNC = hll_add_agg_deserialize,
    FINALFUNC = hll_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE hll_add_agg(value hll_hashval, log2m integer, regwidth integer, expthresh bigint) (
    SFUNC = hll_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = hll_add_agg_combine,
    SERIALFUNC = hll_add_agg_serialize, DESERIALFUNC = hll_add_agg_deserialize,
    FINALFUNC = hll_add_agg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE hll_add_agg(value hll_hashval, log2m integer, regwidth integer, expthresh bigint, sparseon integer) (
    SFUNC = hll_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = hll_add_agg_combine,
    SERIALFUNC = hll_add_agg_serialize, DESERIALFUNC = hll_add_agg_deserialize,
    FINALFUNC = hll_add_agg_final, PARALLEL = SAFE
);
CREATE FUNCTION hll_add_agg_step(internal, value hll_hashval) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_hll_add_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION hll_add_agg_step(internal, value hll_hashval) IS 'aggregate transition function';
CREATE AGGREGATE hll_add_agg(value hll_hashval) (
    SFUNC = hll_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = hll_add_agg_combine,
    SERIALFUNC = hll_add_agg_serialize, DESERIALFUNC = hll_add_agg_deserialize,
    FINALFUNC = hll_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE hll_add_agg(value hll_hashval) IS 'build an hll in postgresql-hll''s format from hashes';
CREATE FUNCTION hll_add_agg_step(internal, value hll_hashval, log2m integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_hll_add_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION hll_add_agg_step(internal, value hll_hashval, log2m integer) IS 'aggregate transition function';
CREATE AGGREGATE hll_add_agg(value hll_hashval, log2m integer) (
    SFUNC = hll_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = hll_add_agg_combine,
    SERIALFUNC = hll_add_agg_serialize, DESERIALFUNC = hll_add_agg_deserialize,
    FINALFUNC = hll_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE hll_add_agg(value hll_hashval, log2m integer) IS 'build an hll in postgresql-hll''s format from hashes';

CREATE TYPE sketch_literal;
CREATE FUNCTION sketch_literal_in(cstring) RETURNS sketch_literal AS 'textin' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT;
CREATE FUNCTION sketch_literal_out(sketch_literal) RETURNS cstring AS 'textout' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT;
CREATE FUNCTION sketch_literal_recv(internal) RETURNS sketch_literal AS 'textrecv' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT;
CREATE FUNCTION sketch_literal_send(sketch_literal) RETURNS bytea AS 'textsend' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT;
COMMENT ON FUNCTION sketch_literal_in(cstring) IS 'I/O';
COMMENT ON FUNCTION sketch_literal_out(sketch_literal) IS 'I/O';
COMMENT ON FUNCTION sketch_literal_recv(internal) IS 'I/O';
COMMENT ON FUNCTION sketch_literal_send(sketch_literal) IS 'I/O';
CREATE TYPE sketch_literal (
    INPUT = sketch_literal_in, OUTPUT = sketch_literal_out, RECEIVE = sketch_literal_recv, SEND = sketch_literal_send,
    LIKE = text, CATEGORY = 'S', COLLATABLE = true
);
COMMENT ON TYPE sketch_literal IS 'the type of a bare literal in hll_add_agg, which is hashed as text';
CREATE FUNCTION hll_add_agg_step(internal, value sketch_literal) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_hll_add_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION hll_add_agg_step(internal, value sketch_literal) IS 'aggregate transition function';
CREATE AGGREGATE hll_add_agg(value sketch_literal) (
    SFUNC = hll_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = hll_add_agg_combine,
    SERIALFUNC = hll_add_agg_serialize, DESERIALFUNC = hll_add_agg_deserialize,
    FINALFUNC = hll_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE hll_add_agg(value sketch_literal) IS 'build hll from a bare literal';
CREATE FUNCTION hll_add_agg_step(internal, value sketch_literal, log2m integer) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_hll_add_agg_step' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2;
COMMENT ON FUNCTION hll_add_agg_step(internal, value sketch_literal, log2m integer) IS 'aggregate transition function';
CREATE AGGREGATE hll_add_agg(value sketch_literal, log2m integer) (
    SFUNC = hll_add_agg_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = hll_add_agg_combine,
    SERIALFUNC = hll_add_agg_serialize, DESERIALFUNC = hll_add_agg_deserialize,
    FINALFUNC = hll_add_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE hll_add_agg(value sketch_literal, log2m integer) IS 'build hll from a bare literal';
CREATE OR REPLACE AGGREGATE tdigest(value float8, compression integer) (
    SFUNC = tdigest_values_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_combine,
    SERIALFUNC = tdigest_serialize, DESERIALFUNC = tdigest_deserialize,
    FINALFUNC = tdigest_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest(value float8, count bigint, compression integer) (
    SFUNC = tdigest_counts_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_combine,
    SERIALFUNC = tdigest_serialize, DESERIALFUNC = tdigest_deserialize,
    FINALFUNC = tdigest_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest(digest tdigest) (
    SFUNC = tdigest_digests_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_combine,
    SERIALFUNC = tdigest_serialize, DESERIALFUNC = tdigest_deserialize,
    FINALFUNC = tdigest_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_percentile(value float8, compression integer, q float8) (
    SFUNC = tdigest_percentile_values_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_percentile_combine,
    SERIALFUNC = tdigest_percentile_serialize, DESERIALFUNC = tdigest_percentile_deserialize,
    FINALFUNC = tdigest_percentile_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_percentile(value float8, count bigint, compression integer, q float8) (
    SFUNC = tdigest_percentile_counts_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_percentile_combine,
    SERIALFUNC = tdigest_percentile_serialize, DESERIALFUNC = tdigest_percentile_deserialize,
    FINALFUNC = tdigest_percentile_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_percentile(digest tdigest, q float8) (
    SFUNC = tdigest_percentile_digests_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_percentile_combine,
    SERIALFUNC = tdigest_percentile_serialize, DESERIALFUNC = tdigest_percentile_deserialize,
    FINALFUNC = tdigest_percentile_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_percentile(value float8, compression integer, q float8[]) (
    SFUNC = tdigest_percentiles_values_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_percentiles_combine,
    SERIALFUNC = tdigest_percentiles_serialize, DESERIALFUNC = tdigest_percentiles_deserialize,
    FINALFUNC = tdigest_percentiles_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_percentile(value float8, count bigint, compression integer, q float8[]) (
    SFUNC = tdigest_percentiles_counts_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_percentiles_combine,
    SERIALFUNC = tdigest_percentiles_serialize, DESERIALFUNC = tdigest_percentiles_deserialize,
    FINALFUNC = tdigest_percentiles_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_percentile(digest tdigest, q float8[]) (
    SFUNC = tdigest_percentiles_digests_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_percentiles_combine,
    SERIALFUNC = tdigest_percentiles_serialize, DESERIALFUNC = tdigest_percentiles_deserialize,
    FINALFUNC = tdigest_percentiles_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_percentile_of(value float8, compression integer, x float8) (
    SFUNC = tdigest_percentile_of_values_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_percentile_of_combine,
    SERIALFUNC = tdigest_percentile_of_serialize, DESERIALFUNC = tdigest_percentile_of_deserialize,
    FINALFUNC = tdigest_percentile_of_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_percentile_of(value float8, count bigint, compression integer, x float8) (
    SFUNC = tdigest_percentile_of_counts_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_percentile_of_combine,
    SERIALFUNC = tdigest_percentile_of_serialize, DESERIALFUNC = tdigest_percentile_of_deserialize,
    FINALFUNC = tdigest_percentile_of_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_percentile_of(digest tdigest, x float8) (
    SFUNC = tdigest_percentile_of_digests_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_percentile_of_combine,
    SERIALFUNC = tdigest_percentile_of_serialize, DESERIALFUNC = tdigest_percentile_of_deserialize,
    FINALFUNC = tdigest_percentile_of_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_percentile_of(value float8, compression integer, x float8[]) (
    SFUNC = tdigest_percentiles_of_values_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_percentiles_of_combine,
    SERIALFUNC = tdigest_percentiles_of_serialize, DESERIALFUNC = tdigest_percentiles_of_deserialize,
    FINALFUNC = tdigest_percentiles_of_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_percentile_of(value float8, count bigint, compression integer, x float8[]) (
    SFUNC = tdigest_percentiles_of_counts_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_percentiles_of_combine,
    SERIALFUNC = tdigest_percentiles_of_serialize, DESERIALFUNC = tdigest_percentiles_of_deserialize,
    FINALFUNC = tdigest_percentiles_of_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_percentile_of(digest tdigest, x float8[]) (
    SFUNC = tdigest_percentiles_of_digests_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_percentiles_of_combine,
    SERIALFUNC = tdigest_percentiles_of_serialize, DESERIALFUNC = tdigest_percentiles_of_deserialize,
    FINALFUNC = tdigest_percentiles_of_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_avg(value float8, compression integer, low float8, high float8) (
    SFUNC = tdigest_avg_values_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_avg_combine,
    SERIALFUNC = tdigest_avg_serialize, DESERIALFUNC = tdigest_avg_deserialize,
    FINALFUNC = tdigest_avg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_avg(value float8, count bigint, compression integer, low float8, high float8) (
    SFUNC = tdigest_avg_counts_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_avg_combine,
    SERIALFUNC = tdigest_avg_serialize, DESERIALFUNC = tdigest_avg_deserialize,
    FINALFUNC = tdigest_avg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_avg(digest tdigest, low float8, high float8) (
    SFUNC = tdigest_avg_digests_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_avg_combine,
    SERIALFUNC = tdigest_avg_serialize, DESERIALFUNC = tdigest_avg_deserialize,
    FINALFUNC = tdigest_avg_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_sum(value float8, compression integer, low float8, high float8) (
    SFUNC = tdigest_sum_values_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_sum_combine,
    SERIALFUNC = tdigest_sum_serialize, DESERIALFUNC = tdigest_sum_deserialize,
    FINALFUNC = tdigest_sum_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_sum(value float8, count bigint, compression integer, low float8, high float8) (
    SFUNC = tdigest_sum_counts_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_sum_combine,
    SERIALFUNC = tdigest_sum_serialize, DESERIALFUNC = tdigest_sum_deserialize,
    FINALFUNC = tdigest_sum_final, PARALLEL = SAFE
);
CREATE OR REPLACE AGGREGATE tdigest_sum(digest tdigest, low float8, high float8) (
    SFUNC = tdigest_sum_digests_step, STYPE = internal, SSPACE = 1024,
    COMBINEFUNC = tdigest_sum_combine,
    SERIALFUNC = tdigest_sum_serialize, DESERIALFUNC = tdigest_sum_deserialize,
    FINALFUNC = tdigest_sum_final, PARALLEL = SAFE
);
CREATE FUNCTION ddsketch_from_otel(point jsonb) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_from_otel' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 5000;
COMMENT ON FUNCTION ddsketch_from_otel(jsonb) IS 'the sketch of a data point of an OpenTelemetry exponential histogram';

CREATE FUNCTION ddsketch_to_otel(s ddsketch) RETURNS jsonb
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_to_otel' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 20000;
COMMENT ON FUNCTION ddsketch_to_otel(ddsketch) IS 'a data point of an OpenTelemetry exponential histogram, in OTLP JSON';
CREATE TYPE datasketches_hashval;
CREATE FUNCTION datasketches_hashval_in(cstring) RETURNS datasketches_hashval AS 'uuid_in' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT;
CREATE FUNCTION datasketches_hashval_out(datasketches_hashval) RETURNS cstring AS 'uuid_out' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT;
CREATE FUNCTION datasketches_hashval_recv(internal) RETURNS datasketches_hashval AS 'uuid_recv' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT;
CREATE FUNCTION datasketches_hashval_send(datasketches_hashval) RETURNS bytea AS 'uuid_send' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT;
COMMENT ON FUNCTION datasketches_hashval_in(cstring) IS 'I/O';
COMMENT ON FUNCTION datasketches_hashval_out(datasketches_hashval) IS 'I/O';
COMMENT ON FUNCTION datasketches_hashval_recv(internal) IS 'I/O';
COMMENT ON FUNCTION datasketches_hashval_send(datasketches_hashval) IS 'I/O';
CREATE TYPE datasketches_hashval (
    INPUT = datasketches_hashval_in, OUTPUT = datasketches_hashval_out, RECEIVE = datasketches_hashval_recv, SEND = datasketches_hashval_send,
    LIKE = uuid
);
COMMENT ON TYPE datasketches_hashval IS 'a value as Apache DataSketches hashes it';
CREATE FUNCTION datasketches_hashval_eq(datasketches_hashval, datasketches_hashval) RETURNS boolean AS 'uuid_eq' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT LEAKPROOF;
COMMENT ON FUNCTION datasketches_hashval_eq(datasketches_hashval, datasketches_hashval) IS 'implementation of the = operator';
CREATE OPERATOR = (
    LEFTARG = datasketches_hashval, RIGHTARG = datasketches_hashval, FUNCTION = datasketches_hashval_eq,
    COMMUTATOR = =, NEGATOR = <>,
    RESTRICT = eqsel, JOIN = eqjoinsel,HASHES,MERGES
);
COMMENT ON OPERATOR = (datasketches_hashval, datasketches_hashval) IS 'compare as uuid';
CREATE FUNCTION datasketches_hashval_ne(datasketches_hashval, datasketches_hashval) RETURNS boolean AS 'uuid_ne' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT LEAKPROOF;
COMMENT ON FUNCTION datasketches_hashval_ne(datasketches_hashval, datasketches_hashval) IS 'implementation of the <> operator';
CREATE OPERATOR <> (
    LEFTARG = datasketches_hashval, RIGHTARG = datasketches_hashval, FUNCTION = datasketches_hashval_ne,
    COMMUTATOR = <>, NEGATOR = =,
    RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (datasketches_hashval, datasketches_hashval) IS 'compare as uuid';
CREATE FUNCTION datasketches_hashval_lt(datasketches_hashval, datasketches_hashval) RETURNS boolean AS 'uuid_lt' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT LEAKPROOF;
COMMENT ON FUNCTION datasketches_hashval_lt(datasketches_hashval, datasketches_hashval) IS 'implementation of the < operator';
CREATE OPERATOR < (
    LEFTARG = datasketches_hashval, RIGHTARG = datasketches_hashval, FUNCTION = datasketches_hashval_lt,
    COMMUTATOR = >, NEGATOR = >=,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON OPERATOR < (datasketches_hashval, datasketches_hashval) IS 'compare as uuid';
CREATE FUNCTION datasketches_hashval_le(datasketches_hashval, datasketches_hashval) RETURNS boolean AS 'uuid_le' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT LEAKPROOF;
COMMENT ON FUNCTION datasketches_hashval_le(datasketches_hashval, datasketches_hashval) IS 'implementation of the <= operator';
CREATE OPERATOR <= (
    LEFTARG = datasketches_hashval, RIGHTARG = datasketches_hashval, FUNCTION = datasketches_hashval_le,
    COMMUTATOR = >=, NEGATOR = >,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON OPERATOR <= (datasketches_hashval, datasketches_hashval) IS 'compare as uuid';
CREATE FUNCTION datasketches_hashval_gt(datasketches_hashval, datasketches_hashval) RETURNS boolean AS 'uuid_gt' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT LEAKPROOF;
COMMENT ON FUNCTION datasketches_hashval_gt(datasketches_hashval, datasketches_hashval) IS 'implementation of the > operator';
CREATE OPERATOR > (
    LEFTARG = datasketches_hashval, RIGHTARG = datasketches_hashval, FUNCTION = datasketches_hashval_gt,
    COMMUTATOR = <, NEGATOR = <=,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON OPERATOR > (datasketches_hashval, datasketches_hashval) IS 'compare as uuid';
CREATE FUNCTION datasketches_hashval_ge(datasketches_hashval, datasketches_hashval) RETURNS boolean AS 'uuid_ge' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT LEAKPROOF;
COMMENT ON FUNCTION datasketches_hashval_ge(datasketches_hashval, datasketches_hashval) IS 'implementation of the >= operator';
CREATE OPERATOR >= (
    LEFTARG = datasketches_hashval, RIGHTARG = datasketches_hashval, FUNCTION = datasketches_hashval_ge,
    COMMUTATOR = <=, NEGATOR = <,
    RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON OPERATOR >= (datasketches_hashval, datasketches_hashval) IS 'compare as uuid';

CREATE FUNCTION datasketches_hashval_cmp(datasketches_hashval, datasketches_hashval) RETURNS integer AS 'uuid_cmp' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT LEAKPROOF;
COMMENT ON FUNCTION datasketches_hashval_cmp(datasketches_hashval, datasketches_hashval) IS 'btree support';
CREATE OPERATOR CLASS datasketches_hashval_ops DEFAULT FOR TYPE datasketches_hashval USING btree AS
    OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
    FUNCTION 1 datasketches_hashval_cmp(datasketches_hashval, datasketches_hashval);
COMMENT ON OPERATOR CLASS datasketches_hashval_ops USING btree IS 'as for uuid';
COMMENT ON OPERATOR FAMILY datasketches_hashval_ops USING btree IS 'as for uuid';

CREATE FUNCTION datasketches_hashval_ops_hash(datasketches_hashval) RETURNS integer AS 'uuid_hash' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT;
CREATE FUNCTION datasketches_hashval_ops_hash_extended(datasketches_hashval, bigint) RETURNS bigint
    AS 'uuid_hash_extended' LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT;
COMMENT ON FUNCTION datasketches_hashval_ops_hash(datasketches_hashval) IS 'hash support';
COMMENT ON FUNCTION datasketches_hashval_ops_hash_extended(datasketches_hashval, bigint) IS 'hash support';
CREATE OPERATOR CLASS datasketches_hashval_ops DEFAULT FOR TYPE datasketches_hashval USING hash AS
    OPERATOR 1 =,
    FUNCTION 1 datasketches_hashval_ops_hash(datasketches_hashval), FUNCTION 2 datasketches_hashval_ops_hash_extended(datasketches_hashval, bigint);
COMMENT ON OPERATOR CLASS datasketches_hashval_ops USING hash IS 'as for uuid';
COMMENT ON OPERATOR FAMILY datasketches_hashval_ops USING hash IS 'as for uuid';

CREATE FUNCTION datasketches_hash(value anycompatible) RETURNS datasketches_hashval
    AS 'MODULE_PATHNAME', 'sketches_datasketches_hash' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2;
COMMENT ON FUNCTION datasketches_hash(anycompatible) IS 'a value as Spark hashes it, for an hll or a kmv';

CREATE FUNCTION hll_from_datasketches(bytes bytea) RETURNS hll
    AS 'MODULE_PATHNAME', 'sketches_hll_from_datasketches' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 200;
COMMENT ON FUNCTION hll_from_datasketches(bytea) IS 'an hll from a DataSketches HLL sketch';

CREATE FUNCTION hll_to_datasketches(s hll) RETURNS bytea
    AS 'MODULE_PATHNAME', 'sketches_hll_to_datasketches' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 300;
COMMENT ON FUNCTION hll_to_datasketches(hll) IS 'a DataSketches HLL sketch from an hll of its hashes';

CREATE FUNCTION kmv_from_datasketches(bytes bytea) RETURNS kmv
    AS 'MODULE_PATHNAME', 'sketches_kmv_from_datasketches' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 5000;
COMMENT ON FUNCTION kmv_from_datasketches(bytea) IS 'a kmv from a DataSketches Theta sketch, with all its entries';

CREATE FUNCTION kmv_from_datasketches(bytes bytea, k integer) RETURNS kmv
    AS 'MODULE_PATHNAME', 'sketches_kmv_from_datasketches' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 5000;
COMMENT ON FUNCTION kmv_from_datasketches(bytea, integer) IS 'a kmv of a given k from a DataSketches Theta sketch';

CREATE FUNCTION kmv_to_datasketches(s kmv) RETURNS bytea
    AS 'MODULE_PATHNAME', 'sketches_kmv_to_datasketches' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 5000;
COMMENT ON FUNCTION kmv_to_datasketches(kmv) IS 'a DataSketches Theta sketch from a kmv of its hashes';

CREATE FUNCTION kll_from_datasketches(bytes bytea, item_type text) RETURNS kll
    AS 'MODULE_PATHNAME', 'sketches_kll_from_datasketches' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION kll_from_datasketches(bytea, text) IS
    'a kll from a DataSketches KLL sketch of double, float or bigint';

CREATE FUNCTION kll_to_datasketches(s kll, item_type text DEFAULT 'double') RETURNS bytea
    AS 'MODULE_PATHNAME', 'sketches_kll_to_datasketches' LANGUAGE c IMMUTABLE PARALLEL SAFE STRICT COST 2000;
COMMENT ON FUNCTION kll_to_datasketches(kll, text) IS 'a DataSketches KLL sketch of double, float or bigint';

CREATE FUNCTION rollup_create(name text, query text) RETURNS regclass
    AS 'MODULE_PATHNAME', 'sketches_rollup_create' LANGUAGE c VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION rollup_create(text, text) IS 'make a view of a grouped query that each insert keeps current';

CREATE FUNCTION rollup_drop(name regclass) RETURNS void
    AS 'MODULE_PATHNAME', 'sketches_rollup_drop' LANGUAGE c VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION rollup_drop(regclass) IS 'drop a rollup, with its triggers and its history';

CREATE FUNCTION rollup_compact(name regclass) RETURNS void
    AS 'MODULE_PATHNAME', 'sketches_rollup_compact' LANGUAGE c VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION rollup_compact(regclass) IS 'merge each group of a rollup into one part';

CREATE FUNCTION rollup_rebuild(name regclass, allow_loss boolean DEFAULT false) RETURNS void
    AS 'MODULE_PATHNAME', 'sketches_rollup_rebuild' LANGUAGE c VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION rollup_rebuild(regclass, boolean) IS 'count a rollup''s table anew';

CREATE FUNCTION rollup_list()
    RETURNS TABLE (name regclass, source regclass, query text, time_zone text, groups bigint, parts bigint, bytes bigint)
    AS 'MODULE_PATHNAME', 'sketches_rollup_list' LANGUAGE c STABLE PARALLEL RESTRICTED ROWS 10;
COMMENT ON FUNCTION rollup_list() IS 'implementation of the view rollups';
CREATE VIEW rollups AS SELECT * FROM rollup_list();
COMMENT ON VIEW rollups IS 'the rollups of this database';
COMMENT ON TYPE rollups IS 'a row of the view rollups';
GRANT SELECT ON rollups TO PUBLIC;

CREATE FUNCTION rollup_guard(source regclass, query regclass, groups regclass, time_zone text, zone_abbreviations text)
    RETURNS boolean AS 'MODULE_PATHNAME', 'sketches_rollup_guard' LANGUAGE c STABLE PARALLEL SAFE STRICT;
COMMENT ON FUNCTION rollup_guard(regclass, regclass, regclass, text, text) IS
    'implementation of a rollup: names its relations, and upholds row security';

CREATE FUNCTION rollup_merge(parts anyarray, merge regprocedure, VARIADIC key "any") RETURNS anyelement
    AS 'MODULE_PATHNAME', 'sketches_rollup_merge' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10;
COMMENT ON FUNCTION rollup_merge(anyarray, regprocedure, "any") IS
    'implementation of a rollup: merges the parts of a group';

CREATE FUNCTION rollup_after_insert() RETURNS trigger
    AS 'MODULE_PATHNAME', 'sketches_rollup_after_insert' LANGUAGE c VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION rollup_after_insert() IS 'implementation of a rollup: counts new rows';
CREATE FUNCTION rollup_after_update() RETURNS trigger
    AS 'MODULE_PATHNAME', 'sketches_rollup_after_update' LANGUAGE c VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION rollup_after_update() IS 'implementation of a rollup: warns of changed rows';
CREATE FUNCTION rollup_after_move() RETURNS trigger
    AS 'MODULE_PATHNAME', 'sketches_rollup_after_move' LANGUAGE c VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION rollup_after_move() IS 'implementation of a rollup: notices rows that move between partitions';
CREATE FUNCTION rollup_instead_of_delete() RETURNS trigger
    AS 'MODULE_PATHNAME', 'sketches_rollup_instead_of_delete' LANGUAGE c VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION rollup_instead_of_delete() IS 'implementation of a rollup: drops a group';
CREATE FUNCTION rollup_before_write() RETURNS trigger
    AS 'MODULE_PATHNAME', 'sketches_rollup_before_write' LANGUAGE c VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION rollup_before_write() IS 'implementation of a rollup: guards its parts';

CREATE FUNCTION rollup_after_ddl() RETURNS event_trigger
    AS 'MODULE_PATHNAME', 'sketches_rollup_after_ddl' LANGUAGE c VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION rollup_after_ddl() IS 'implementation of a rollup: follows new partitions and owners';
CREATE EVENT TRIGGER sketches_rollup_ddl ON ddl_command_end
    WHEN TAG IN ('CREATE TABLE', 'CREATE FOREIGN TABLE', 'CREATE SCHEMA', 'ALTER TABLE', 'ALTER FOREIGN TABLE', 'ALTER VIEW')
    EXECUTE FUNCTION rollup_after_ddl();
ALTER EVENT TRIGGER sketches_rollup_ddl ENABLE ALWAYS;
COMMENT ON EVENT TRIGGER sketches_rollup_ddl IS 'lets rollups follow new partitions and owners';

CREATE FUNCTION rollup_after_drop() RETURNS event_trigger
    AS 'MODULE_PATHNAME', 'sketches_rollup_after_drop' LANGUAGE c VOLATILE PARALLEL UNSAFE;
COMMENT ON FUNCTION rollup_after_drop() IS 'implementation of a rollup: drops what a cascade leaves of it';
CREATE EVENT TRIGGER sketches_rollup_drop ON sql_drop EXECUTE FUNCTION rollup_after_drop();
ALTER EVENT TRIGGER sketches_rollup_drop ENABLE ALWAYS;
COMMENT ON EVENT TRIGGER sketches_rollup_drop IS 'drops what a cascade leaves of a rollup';

ALTER OPERATOR @> (bloom, anycompatible) SET (RESTRICT = bloom_contains_sel, JOIN = matchingjoinsel);
ALTER OPERATOR <@ (anycompatible, bloom) SET (RESTRICT = bloom_contains_sel, JOIN = matchingjoinsel);
ALTER OPERATOR @> (counting_bloom, anycompatible) SET (RESTRICT = counting_bloom_contains_sel, JOIN = matchingjoinsel);
ALTER OPERATOR <@ (anycompatible, counting_bloom) SET (RESTRICT = counting_bloom_contains_sel, JOIN = matchingjoinsel);
ALTER OPERATOR @> (cuckoo, anycompatible) SET (RESTRICT = cuckoo_contains_sel, JOIN = matchingjoinsel);
ALTER OPERATOR <@ (anycompatible, cuckoo) SET (RESTRICT = cuckoo_contains_sel, JOIN = matchingjoinsel);
ALTER OPERATOR @> (quotient, anycompatible) SET (RESTRICT = quotient_contains_sel, JOIN = matchingjoinsel);
ALTER OPERATOR <@ (anycompatible, quotient) SET (RESTRICT = quotient_contains_sel, JOIN = matchingjoinsel);

ALTER FUNCTION counting_bloom_remove(counting_bloom, anycompatible) CALLED ON NULL INPUT;
ALTER FUNCTION cuckoo_remove(cuckoo, anycompatible) CALLED ON NULL INPUT;
ALTER FUNCTION quotient_remove(quotient, anycompatible) CALLED ON NULL INPUT;

ALTER TYPE hll SET (STORAGE = main);
ALTER TYPE pcsa SET (STORAGE = main);
ALTER TYPE minhash SET (STORAGE = main);
ALTER TYPE frugal SET (STORAGE = main);

ALTER FUNCTION simhash_from_bigint(bigint) LEAKPROOF;
ALTER FUNCTION simhash_to_bigint(simhash) LEAKPROOF;
ALTER FUNCTION simhash_distance(simhash, simhash) LEAKPROOF;
ALTER FUNCTION simhash_cosine(simhash, simhash) LEAKPROOF;
ALTER FUNCTION bloom_eq(bloom, bloom) LEAKPROOF;
ALTER FUNCTION bloom_ne(bloom, bloom) LEAKPROOF;
ALTER FUNCTION bloom_lt(bloom, bloom) LEAKPROOF;
ALTER FUNCTION bloom_le(bloom, bloom) LEAKPROOF;
ALTER FUNCTION bloom_gt(bloom, bloom) LEAKPROOF;
ALTER FUNCTION bloom_ge(bloom, bloom) LEAKPROOF;
ALTER FUNCTION bloom_cmp(bloom, bloom) LEAKPROOF;
ALTER FUNCTION cms_eq(cms, cms) LEAKPROOF;
ALTER FUNCTION cms_ne(cms, cms) LEAKPROOF;
ALTER FUNCTION cms_lt(cms, cms) LEAKPROOF;
ALTER FUNCTION cms_le(cms, cms) LEAKPROOF;
ALTER FUNCTION cms_gt(cms, cms) LEAKPROOF;
ALTER FUNCTION cms_ge(cms, cms) LEAKPROOF;
ALTER FUNCTION cms_cmp(cms, cms) LEAKPROOF;
ALTER FUNCTION count_sketch_eq(count_sketch, count_sketch) LEAKPROOF;
ALTER FUNCTION count_sketch_ne(count_sketch, count_sketch) LEAKPROOF;
ALTER FUNCTION count_sketch_lt(count_sketch, count_sketch) LEAKPROOF;
ALTER FUNCTION count_sketch_le(count_sketch, count_sketch) LEAKPROOF;
ALTER FUNCTION count_sketch_gt(count_sketch, count_sketch) LEAKPROOF;
ALTER FUNCTION count_sketch_ge(count_sketch, count_sketch) LEAKPROOF;
ALTER FUNCTION count_sketch_cmp(count_sketch, count_sketch) LEAKPROOF;
ALTER FUNCTION counting_bloom_eq(counting_bloom, counting_bloom) LEAKPROOF;
ALTER FUNCTION counting_bloom_ne(counting_bloom, counting_bloom) LEAKPROOF;
ALTER FUNCTION counting_bloom_lt(counting_bloom, counting_bloom) LEAKPROOF;
ALTER FUNCTION counting_bloom_le(counting_bloom, counting_bloom) LEAKPROOF;
ALTER FUNCTION counting_bloom_gt(counting_bloom, counting_bloom) LEAKPROOF;
ALTER FUNCTION counting_bloom_ge(counting_bloom, counting_bloom) LEAKPROOF;
ALTER FUNCTION counting_bloom_cmp(counting_bloom, counting_bloom) LEAKPROOF;
ALTER FUNCTION cuckoo_eq(cuckoo, cuckoo) LEAKPROOF;
ALTER FUNCTION cuckoo_ne(cuckoo, cuckoo) LEAKPROOF;
ALTER FUNCTION cuckoo_lt(cuckoo, cuckoo) LEAKPROOF;
ALTER FUNCTION cuckoo_le(cuckoo, cuckoo) LEAKPROOF;
ALTER FUNCTION cuckoo_gt(cuckoo, cuckoo) LEAKPROOF;
ALTER FUNCTION cuckoo_ge(cuckoo, cuckoo) LEAKPROOF;
ALTER FUNCTION cuckoo_cmp(cuckoo, cuckoo) LEAKPROOF;
ALTER FUNCTION frugal_eq(frugal, frugal) LEAKPROOF;
ALTER FUNCTION frugal_ne(frugal, frugal) LEAKPROOF;
ALTER FUNCTION frugal_lt(frugal, frugal) LEAKPROOF;
ALTER FUNCTION frugal_le(frugal, frugal) LEAKPROOF;
ALTER FUNCTION frugal_gt(frugal, frugal) LEAKPROOF;
ALTER FUNCTION frugal_ge(frugal, frugal) LEAKPROOF;
ALTER FUNCTION frugal_cmp(frugal, frugal) LEAKPROOF;
ALTER FUNCTION hll_eq(hll, hll) LEAKPROOF;
ALTER FUNCTION hll_ne(hll, hll) LEAKPROOF;
ALTER FUNCTION hll_lt(hll, hll) LEAKPROOF;
ALTER FUNCTION hll_le(hll, hll) LEAKPROOF;
ALTER FUNCTION hll_gt(hll, hll) LEAKPROOF;
ALTER FUNCTION hll_ge(hll, hll) LEAKPROOF;
ALTER FUNCTION hll_cmp(hll, hll) LEAKPROOF;
ALTER FUNCTION hll_hashval_eq(hll_hashval, hll_hashval) LEAKPROOF;
ALTER FUNCTION hll_hashval_ne(hll_hashval, hll_hashval) LEAKPROOF;
ALTER FUNCTION hll_hashval_lt(hll_hashval, hll_hashval) LEAKPROOF;
ALTER FUNCTION hll_hashval_le(hll_hashval, hll_hashval) LEAKPROOF;
ALTER FUNCTION hll_hashval_gt(hll_hashval, hll_hashval) LEAKPROOF;
ALTER FUNCTION hll_hashval_ge(hll_hashval, hll_hashval) LEAKPROOF;
ALTER FUNCTION hll_hashval_cmp(hll_hashval, hll_hashval) LEAKPROOF;
ALTER FUNCTION kll_eq(kll, kll) LEAKPROOF;
ALTER FUNCTION kll_ne(kll, kll) LEAKPROOF;
ALTER FUNCTION kll_lt(kll, kll) LEAKPROOF;
ALTER FUNCTION kll_le(kll, kll) LEAKPROOF;
ALTER FUNCTION kll_gt(kll, kll) LEAKPROOF;
ALTER FUNCTION kll_ge(kll, kll) LEAKPROOF;
ALTER FUNCTION kll_cmp(kll, kll) LEAKPROOF;
ALTER FUNCTION kmv_eq(kmv, kmv) LEAKPROOF;
ALTER FUNCTION kmv_ne(kmv, kmv) LEAKPROOF;
ALTER FUNCTION kmv_lt(kmv, kmv) LEAKPROOF;
ALTER FUNCTION kmv_le(kmv, kmv) LEAKPROOF;
ALTER FUNCTION kmv_gt(kmv, kmv) LEAKPROOF;
ALTER FUNCTION kmv_ge(kmv, kmv) LEAKPROOF;
ALTER FUNCTION kmv_cmp(kmv, kmv) LEAKPROOF;
ALTER FUNCTION linear_counter_eq(linear_counter, linear_counter) LEAKPROOF;
ALTER FUNCTION linear_counter_ne(linear_counter, linear_counter) LEAKPROOF;
ALTER FUNCTION linear_counter_lt(linear_counter, linear_counter) LEAKPROOF;
ALTER FUNCTION linear_counter_le(linear_counter, linear_counter) LEAKPROOF;
ALTER FUNCTION linear_counter_gt(linear_counter, linear_counter) LEAKPROOF;
ALTER FUNCTION linear_counter_ge(linear_counter, linear_counter) LEAKPROOF;
ALTER FUNCTION linear_counter_cmp(linear_counter, linear_counter) LEAKPROOF;
ALTER FUNCTION minhash_eq(minhash, minhash) LEAKPROOF;
ALTER FUNCTION minhash_ne(minhash, minhash) LEAKPROOF;
ALTER FUNCTION minhash_lt(minhash, minhash) LEAKPROOF;
ALTER FUNCTION minhash_le(minhash, minhash) LEAKPROOF;
ALTER FUNCTION minhash_gt(minhash, minhash) LEAKPROOF;
ALTER FUNCTION minhash_ge(minhash, minhash) LEAKPROOF;
ALTER FUNCTION minhash_cmp(minhash, minhash) LEAKPROOF;
ALTER FUNCTION pcsa_eq(pcsa, pcsa) LEAKPROOF;
ALTER FUNCTION pcsa_ne(pcsa, pcsa) LEAKPROOF;
ALTER FUNCTION pcsa_lt(pcsa, pcsa) LEAKPROOF;
ALTER FUNCTION pcsa_le(pcsa, pcsa) LEAKPROOF;
ALTER FUNCTION pcsa_gt(pcsa, pcsa) LEAKPROOF;
ALTER FUNCTION pcsa_ge(pcsa, pcsa) LEAKPROOF;
ALTER FUNCTION pcsa_cmp(pcsa, pcsa) LEAKPROOF;
ALTER FUNCTION qdigest_eq(qdigest, qdigest) LEAKPROOF;
ALTER FUNCTION qdigest_ne(qdigest, qdigest) LEAKPROOF;
ALTER FUNCTION qdigest_lt(qdigest, qdigest) LEAKPROOF;
ALTER FUNCTION qdigest_le(qdigest, qdigest) LEAKPROOF;
ALTER FUNCTION qdigest_gt(qdigest, qdigest) LEAKPROOF;
ALTER FUNCTION qdigest_ge(qdigest, qdigest) LEAKPROOF;
ALTER FUNCTION qdigest_cmp(qdigest, qdigest) LEAKPROOF;
ALTER FUNCTION quotient_eq(quotient, quotient) LEAKPROOF;
ALTER FUNCTION quotient_ne(quotient, quotient) LEAKPROOF;
ALTER FUNCTION quotient_lt(quotient, quotient) LEAKPROOF;
ALTER FUNCTION quotient_le(quotient, quotient) LEAKPROOF;
ALTER FUNCTION quotient_gt(quotient, quotient) LEAKPROOF;
ALTER FUNCTION quotient_ge(quotient, quotient) LEAKPROOF;
ALTER FUNCTION quotient_cmp(quotient, quotient) LEAKPROOF;
ALTER FUNCTION range_cms_eq(range_cms, range_cms) LEAKPROOF;
ALTER FUNCTION range_cms_ne(range_cms, range_cms) LEAKPROOF;
ALTER FUNCTION range_cms_lt(range_cms, range_cms) LEAKPROOF;
ALTER FUNCTION range_cms_le(range_cms, range_cms) LEAKPROOF;
ALTER FUNCTION range_cms_gt(range_cms, range_cms) LEAKPROOF;
ALTER FUNCTION range_cms_ge(range_cms, range_cms) LEAKPROOF;
ALTER FUNCTION range_cms_cmp(range_cms, range_cms) LEAKPROOF;
ALTER FUNCTION simhash_eq(simhash, simhash) LEAKPROOF;
ALTER FUNCTION simhash_ne(simhash, simhash) LEAKPROOF;
ALTER FUNCTION simhash_lt(simhash, simhash) LEAKPROOF;
ALTER FUNCTION simhash_le(simhash, simhash) LEAKPROOF;
ALTER FUNCTION simhash_gt(simhash, simhash) LEAKPROOF;
ALTER FUNCTION simhash_ge(simhash, simhash) LEAKPROOF;
ALTER FUNCTION simhash_cmp(simhash, simhash) LEAKPROOF;
ALTER FUNCTION tdigest_eq(tdigest, tdigest) LEAKPROOF;
ALTER FUNCTION tdigest_ne(tdigest, tdigest) LEAKPROOF;
ALTER FUNCTION tdigest_lt(tdigest, tdigest) LEAKPROOF;
ALTER FUNCTION tdigest_le(tdigest, tdigest) LEAKPROOF;
ALTER FUNCTION tdigest_gt(tdigest, tdigest) LEAKPROOF;
ALTER FUNCTION tdigest_ge(tdigest, tdigest) LEAKPROOF;
ALTER FUNCTION tdigest_cmp(tdigest, tdigest) LEAKPROOF;
ALTER FUNCTION topk_eq(topk, topk) LEAKPROOF;
ALTER FUNCTION topk_ne(topk, topk) LEAKPROOF;
ALTER FUNCTION topk_lt(topk, topk) LEAKPROOF;
ALTER FUNCTION topk_le(topk, topk) LEAKPROOF;
ALTER FUNCTION topk_gt(topk, topk) LEAKPROOF;
ALTER FUNCTION topk_ge(topk, topk) LEAKPROOF;
ALTER FUNCTION topk_cmp(topk, topk) LEAKPROOF;
