@set T minhash
@set about MinHash signature: tells how alike two sets are
@set value anycompatible
@set parameters size integer DEFAULT 128
@set space 4096
@set cost 100
@include base/verbs.sql
@include base/cardinality.sql

CREATE FUNCTION minhash_from_array(elements anyarray, size integer DEFAULT 128) RETURNS minhash
    AS 'MODULE_PATHNAME', 'sketches_minhash_from_array' {{c}} STRICT COST 1000;
COMMENT ON FUNCTION minhash_from_array IS 'the signature of the set of an array''s elements';

CREATE FUNCTION minhash_jaccard(a minhash, b minhash) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_minhash_jaccard' {{c}} STRICT COST 10;
COMMENT ON FUNCTION minhash_jaccard IS 'the estimated share of all their values that are in both';

CREATE FUNCTION minhash_distance(a minhash, b minhash) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_minhash_distance' {{c}} STRICT COST 10;
COMMENT ON FUNCTION minhash_distance IS '1 minus minhash_jaccard';
CREATE OPERATOR <-> (
    LEFTARG = minhash, RIGHTARG = minhash, FUNCTION = minhash_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (minhash, minhash) IS 'Jaccard distance';

CREATE FUNCTION minhash_bounds(a minhash, b minhash, confidence float8 DEFAULT 0.95)
    RETURNS sketch_bounds AS 'MODULE_PATHNAME', 'sketches_minhash_bounds' {{c}} STRICT COST 3000;
COMMENT ON FUNCTION minhash_bounds IS 'minhash_jaccard, with bounds';

CREATE FUNCTION minhash_containment(a minhash, b minhash) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_minhash_containment' {{c}} STRICT COST 10;
COMMENT ON FUNCTION minhash_containment IS 'the estimated share of a''s values that are in b';
