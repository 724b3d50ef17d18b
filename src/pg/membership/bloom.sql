@set T bloom
@set about Bloom filter: tells whether a value may have been added
@set value anycompatible
@set parameters capacity bigint DEFAULT 100000, fp_rate float8 DEFAULT 0.01
@set space 131072
@set cost 2000
@include base/verbs.sql
@include base/cardinality.sql
@include base/fold.sql fold=intersection op=& strict=STRICT

CREATE FUNCTION bloom_contains(f bloom, value anycompatible) RETURNS boolean
    AS 'MODULE_PATHNAME', 'sketches_bloom_contains' {{c}} STRICT COST 4;
COMMENT ON FUNCTION bloom_contains IS 'false if the value was certainly never added';
CREATE OPERATOR @> (
    LEFTARG = bloom, RIGHTARG = anycompatible, FUNCTION = bloom_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (bloom, anycompatible) IS 'may contain';

CREATE FUNCTION bloom_contained(value anycompatible, f bloom) RETURNS boolean
    AS 'MODULE_PATHNAME', 'sketches_bloom_contained' {{c}} STRICT COST 4;
COMMENT ON FUNCTION bloom_contained IS 'implementation of the <@ operator';
CREATE OPERATOR <@ (
    LEFTARG = anycompatible, RIGHTARG = bloom, FUNCTION = bloom_contained, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (anycompatible, bloom) IS 'may be contained in';

CREATE FUNCTION bloom_fp_rate(f bloom) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_bloom_fp_rate' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION bloom_fp_rate IS 'the false-positive rate at the present load';
