@set T kmv
@set about k minimum values: counts distinct values through unions, intersections and differences
@set parameters k integer DEFAULT 4096
@set cost 5000
@include distinct/count_verbs.sql bounds_cost=30000
@include verbs/weighted.sql value=anycompatible
@include verbs/set_operation.sql operation=intersection op=& strict=STRICT

CREATE FUNCTION kmv_difference(a kmv, b kmv) RETURNS kmv
    AS 'MODULE_PATHNAME', 'sketches_kmv_difference' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION kmv_difference(kmv, kmv) IS 'a sketch of the values that are in a and not in b';
CREATE OPERATOR - (LEFTARG = kmv, RIGHTARG = kmv, FUNCTION = kmv_difference);
COMMENT ON OPERATOR - (kmv, kmv) IS 'difference';

CREATE FUNCTION kmv_jaccard(a kmv, b kmv) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_kmv_jaccard' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION kmv_jaccard(kmv, kmv) IS 'the estimated share of all their values that are in both';

CREATE FUNCTION kmv_weighted_jaccard(a kmv, b kmv) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_kmv_weighted_jaccard' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION kmv_weighted_jaccard(kmv, kmv) IS
    'the estimated sum of the lesser count of each value, over that of the greater';

CREATE FUNCTION kmv_cosine(a kmv, b kmv) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_kmv_cosine' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION kmv_cosine(kmv, kmv) IS 'the estimated cosine of the angle between two vectors of counts';

CREATE FUNCTION kmv_intersection_cardinality(a kmv, b kmv) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_kmv_intersection_cardinality' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION kmv_intersection_cardinality(kmv, kmv) IS 'the estimated number of values in both';
