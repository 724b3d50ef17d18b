@# The SQL of the tdigest extension.
@set cost 300
@set space 49152

@set purpose build a tdigest
@include compat/tdigest_aggregates.sql name=tdigest support=tdigest result=tdigest given=

@set purpose the estimated value at a quantile
@set given , q float8
@include compat/tdigest_aggregates.sql name=tdigest_percentile support=tdigest_percentile result=float8
@set given , q float8[]
@include compat/tdigest_aggregates.sql name=tdigest_percentile support=tdigest_percentiles result=float8[]

@set purpose the estimated share of rows below x, with half of those equal to it
@set given , x float8
@include compat/tdigest_aggregates.sql name=tdigest_percentile_of support=tdigest_percentile_of result=float8
@set given , x float8[]
@include compat/tdigest_aggregates.sql name=tdigest_percentile_of support=tdigest_percentiles_of result=float8[]

@set given , low float8, high float8
@set purpose the estimated mean of the rows between two quantiles
@include compat/tdigest_aggregates.sql name=tdigest_avg support=tdigest_avg result=float8
@set purpose the estimated sum of the rows between two quantiles
@include compat/tdigest_aggregates.sql name=tdigest_sum support=tdigest_sum result=float8

@# These two take the place of the common verbs, beside which their defaults would make every call
@# ambiguous. A digest is always as compact as it needs to be, so p_compact has no effect.
DROP FUNCTION tdigest_add(tdigest, float8);
CREATE FUNCTION tdigest_add(
    p_digest tdigest, p_element float8, p_compression integer DEFAULT NULL, p_compact boolean DEFAULT true)
    RETURNS tdigest AS 'MODULE_PATHNAME', 'sketches_tdigest_add' {{c}} COST {{cost}};
COMMENT ON FUNCTION tdigest_add IS 'a copy with one more value';

ALTER FUNCTION tdigest_union(tdigest, tdigest) RENAME TO tdigest_union_operator;
COMMENT ON FUNCTION tdigest_union_operator IS 'implementation of the || operator';
CREATE FUNCTION tdigest_union(p_digest1 tdigest, p_digest2 tdigest, p_compact boolean DEFAULT true)
    RETURNS tdigest AS 'MODULE_PATHNAME', 'sketches_tdigest_union' {{c}} COST {{cost}};
COMMENT ON FUNCTION tdigest_union IS 'the union of two sketches';

CREATE FUNCTION tdigest_add(
    p_digest tdigest, p_elements float8[], p_compression integer DEFAULT NULL, p_compact boolean DEFAULT true)
    RETURNS tdigest AS 'MODULE_PATHNAME', 'sketches_tdigest_add_array' {{c}} COST {{cost}};
COMMENT ON FUNCTION tdigest_add(tdigest, float8[], integer, boolean) IS 'a copy with more values';

@# A bare literal or NULL would fit both of those, and fits text best.
CREATE FUNCTION tdigest_add(s tdigest, value text) RETURNS tdigest
    AS 'MODULE_PATHNAME', 'sketches_tdigest_add_literal' {{c}} COST {{cost}};
COMMENT ON FUNCTION tdigest_add(tdigest, text) IS 'a copy with one more value, given as a bare literal';

CREATE FUNCTION tdigest_digest_avg(p_digest tdigest, p_low float8 DEFAULT 0, p_high float8 DEFAULT 1)
    RETURNS float8 AS 'MODULE_PATHNAME', 'sketches_tdigest_digest_avg' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION tdigest_digest_avg IS 'the mean of the whole rows between two quantiles';

CREATE FUNCTION tdigest_digest_sum(p_digest tdigest, p_low float8 DEFAULT 0, p_high float8 DEFAULT 1)
    RETURNS float8 AS 'MODULE_PATHNAME', 'sketches_tdigest_digest_sum' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION tdigest_digest_sum IS 'the sum of the whole rows between two quantiles';

CREATE FUNCTION tdigest_json(tdigest) RETURNS json
    AS 'MODULE_PATHNAME', 'sketches_tdigest_json' {{c}} STRICT COST 5000;
COMMENT ON FUNCTION tdigest_json IS 'a digest''s centroids as JSON';
CREATE CAST (tdigest AS json) WITH FUNCTION tdigest_json AS ASSIGNMENT;
COMMENT ON CAST (tdigest AS json) IS 'list the centroids';

CREATE FUNCTION tdigest_double_array(tdigest) RETURNS float8[]
    AS 'MODULE_PATHNAME', 'sketches_tdigest_double_array' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION tdigest_double_array IS 'flags, count, compression, the number of centroids, then each mean and weight';
CREATE CAST (tdigest AS float8[]) WITH FUNCTION tdigest_double_array AS ASSIGNMENT;
COMMENT ON CAST (tdigest AS float8[]) IS 'list the centroids';
