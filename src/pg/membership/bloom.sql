@set T bloom
@set about Bloom filter: tells whether a value may have been added
@set cost 2000
@include membership/filter_verbs.sql
@include verbs/set_operation.sql operation=intersection op=& strict=STRICT

CREATE FUNCTION bloom_intersection_cardinality(a bloom, b bloom) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_bloom_intersection_cardinality' {{c}} STRICT COST 10000;
COMMENT ON FUNCTION bloom_intersection_cardinality(bloom, bloom) IS 'the estimated number of values in both';
