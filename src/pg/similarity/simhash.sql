@set T simhash
@set about SimHash fingerprint: 64 bits that tell the angle between weighted features
@set cost 1
@set send 'MODULE_PATHNAME', 'sketches_simhash_send' {{c}} STRICT
@set storage LIKE = bigint
@include verbs/io.sql out=simhash_out
CREATE CAST (simhash AS bytea) WITH FUNCTION simhash_send(simhash) AS ASSIGNMENT;
COMMENT ON CAST (simhash AS bytea) IS 'the 8 bytes, highest first';
@include verbs/ordering.sql like=int8 compare=int8 cmp=btint8cmp hash=hashint8 hash_extended=hashint8extended

CREATE FUNCTION simhash_from_bigint(bigint) RETURNS simhash
    AS 'MODULE_PATHNAME', 'sketches_simhash_from_bigint' {{c}} STRICT LEAKPROOF;
CREATE FUNCTION simhash_to_bigint(simhash) RETURNS bigint
    AS 'MODULE_PATHNAME', 'sketches_simhash_to_bigint' {{c}} STRICT LEAKPROOF;
COMMENT ON FUNCTION simhash_from_bigint(bigint) IS 'the fingerprint with the same bits';
COMMENT ON FUNCTION simhash_to_bigint(simhash) IS 'the number with the same bits';
CREATE CAST (bigint AS simhash) WITH FUNCTION simhash_from_bigint(bigint) AS ASSIGNMENT;
CREATE CAST (simhash AS bigint) WITH FUNCTION simhash_to_bigint(simhash) AS ASSIGNMENT;
COMMENT ON CAST (bigint AS simhash) IS 'keep the bits';
COMMENT ON CAST (simhash AS bigint) IS 'keep the bits';

@set result simhash
@set support simhash_add_agg
@set space 528
@include verbs/aggregate_support.sql cost=20
@set inputs value anycompatible
@set purpose the fingerprint of features, each weighted by its number of rows
@include verbs/aggregate.sql name=simhash_add_agg step=simhash_add_agg_step step_cost=5 given=
@set inputs value anycompatible, weight float8
@set purpose the fingerprint of weighted features
@include verbs/aggregate.sql name=simhash_add_weighted_agg step=simhash_add_weighted_agg_step step_cost=5 given=

CREATE FUNCTION simhash_from_text(text text, width integer DEFAULT 1, unit text DEFAULT 'word')
    RETURNS simhash AS 'MODULE_PATHNAME', 'sketches_simhash_from_text' {{c}} STRICT COST 1000;
COMMENT ON FUNCTION simhash_from_text(text, integer, text) IS 'the fingerprint of a text''s shingles';

CREATE FUNCTION simhash_from_vector(vector float8[]) RETURNS simhash
    AS 'MODULE_PATHNAME', 'sketches_simhash_from_vector' {{c}} STRICT COST 1000;
COMMENT ON FUNCTION simhash_from_vector(float8[]) IS 'the fingerprint of a vector''s direction';

CREATE FUNCTION simhash_distance(a simhash, b simhash) RETURNS integer
    AS 'MODULE_PATHNAME', 'sketches_simhash_distance' {{c}} STRICT LEAKPROOF;
COMMENT ON FUNCTION simhash_distance(simhash, simhash) IS 'the number of bits that differ';
CREATE OPERATOR <-> (
    LEFTARG = simhash, RIGHTARG = simhash, FUNCTION = simhash_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (simhash, simhash) IS 'Hamming distance';

CREATE FUNCTION simhash_cosine(a simhash, b simhash) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_simhash_cosine' {{c}} STRICT LEAKPROOF COST 4;
COMMENT ON FUNCTION simhash_cosine(simhash, simhash) IS 'the cosine that the distance implies';

@set limit distance integer
@set meaning at most so many bits differ
@include similarity/band_index.sql predicate=simhash_within cost=2

CREATE FUNCTION simhash_within_leakproof(simhash, simhash, integer) RETURNS boolean
    AS 'MODULE_PATHNAME', 'sketches_simhash_within_leakproof' {{c}} STRICT LEAKPROOF COST 2
    SUPPORT simhash_within_support;
COMMENT ON FUNCTION simhash_within_leakproof(simhash, simhash, integer) IS
    'implementation of simhash_within for a constant distance';

@set from_text a whole number, with a sign or without
@set to_text the number with the same bits, without a sign
@include similarity/simhash_cast.sql other=numeric
@set from_text 64 bits, highest first
@set to_text the 64 bits, highest first
@include similarity/simhash_cast.sql other=bit
