@# The SQL of postgresql-hll. hll_add and hll_add_agg take an hll_hashval as they are.
@set about a hash made by the caller, for an hll in postgresql-hll''s format
@include verbs/twin_type.sql T=hll_hashval like=bigint io=int8 options=
@include verbs/ordering.sql T=hll_hashval like=int8 compare=int8 cmp=btint8cmp hash=hashint8 hash_extended=hashint8extended

CREATE FUNCTION hll_hashval(bigint) RETURNS hll_hashval AS 'int8up' {{internal}};
CREATE FUNCTION hll_hashval_int4(integer) RETURNS hll_hashval AS 'int48' {{internal}};
COMMENT ON FUNCTION hll_hashval(bigint) IS 'take a bigint as a hash';
COMMENT ON FUNCTION hll_hashval_int4(integer) IS 'take an integer as a hash';
CREATE CAST (bigint AS hll_hashval) WITHOUT FUNCTION;
CREATE CAST (integer AS hll_hashval) WITH FUNCTION hll_hashval_int4(integer);
COMMENT ON CAST (bigint AS hll_hashval) IS 'take a bigint as a hash';
COMMENT ON CAST (integer AS hll_hashval) IS 'take an integer as a hash';

@include interop/hll_hash.sql name=boolean type=boolean
@include interop/hll_hash.sql name=smallint type=smallint
@include interop/hll_hash.sql name=integer type=integer
@include interop/hll_hash.sql name=bigint type=bigint
@include interop/hll_hash.sql name=bytea type=bytea
@include interop/hll_hash.sql name=text type=text
@include interop/hll_hash.sql name=any type=anyelement

@set cost 100
@set parameters expthresh bigint, sparseon integer
@overloads interop/hll_empty.sql

@set support hll_add_agg
@set inputs value hll_hashval, log2m integer, regwidth integer
@set purpose build an hll in postgresql-hll''s format from hashes
@overloads verbs/aggregate.sql name=hll_add_agg step=hll_add_agg_step step_cost=2

CREATE FUNCTION hll_add_hashval(hll, hll_hashval) RETURNS hll
    AS 'MODULE_PATHNAME', 'sketches_hll_add_hashval' {{c}} COST {{cost}};
CREATE FUNCTION hll_add_rev(hll_hashval, hll) RETURNS hll
    AS 'MODULE_PATHNAME', 'sketches_hll_add_rev' {{c}} COST {{cost}};
COMMENT ON FUNCTION hll_add_hashval(hll, hll_hashval) IS 'implementation of the || operator';
COMMENT ON FUNCTION hll_add_rev(hll_hashval, hll) IS 'implementation of the || operator';
CREATE OPERATOR || (LEFTARG = hll, RIGHTARG = hll_hashval, FUNCTION = hll_add_hashval);
CREATE OPERATOR || (LEFTARG = hll_hashval, RIGHTARG = hll, FUNCTION = hll_add_rev);
COMMENT ON OPERATOR || (hll, hll_hashval) IS 'add a hash';
COMMENT ON OPERATOR || (hll_hashval, hll) IS 'add a hash';

@include interop/hll_layout.sql name=schema_version
@include interop/hll_layout.sql name=type
@include interop/hll_layout.sql name=log2m
@include interop/hll_layout.sql name=regwidth
@include interop/hll_layout.sql name=sparseon

CREATE FUNCTION hll_expthresh(hll, OUT specified bigint, OUT effective bigint)
    AS 'MODULE_PATHNAME', 'sketches_hll_expthresh' {{c}} STRICT COST 50;
COMMENT ON FUNCTION hll_expthresh(hll) IS 'how many values an hll lists exactly';

CREATE FUNCTION hll_print(hll) RETURNS cstring
    AS 'MODULE_PATHNAME', 'sketches_hll_print' {{c}} STRICT COST 10000;
COMMENT ON FUNCTION hll_print(hll) IS 'the contents of an hll, for reading';

@# These change settings, so they alone are volatile and stay out of parallel plans.
CREATE FUNCTION hll_set_defaults(
    i_log2m integer, i_regwidth integer, i_expthresh bigint, i_sparseon integer,
    OUT o_log2m integer, OUT o_regwidth integer, OUT o_expthresh bigint, OUT o_sparseon integer)
    AS 'MODULE_PATHNAME', 'sketches_hll_set_defaults' LANGUAGE c STRICT;
COMMENT ON FUNCTION hll_set_defaults(integer, integer, bigint, integer) IS
    'set the defaults for postgresql-hll''s format, and return the old';

CREATE FUNCTION hll_set_max_sparse(integer) RETURNS integer
    AS 'MODULE_PATHNAME', 'sketches_hll_set_max_sparse' LANGUAGE c STRICT;
COMMENT ON FUNCTION hll_set_max_sparse(integer) IS 'set sketches.hll_max_sparse, and return the old value';

CREATE FUNCTION hll_set_output_version(integer) RETURNS integer
    AS 'MODULE_PATHNAME', 'sketches_hll_set_output_version' LANGUAGE c STRICT;
COMMENT ON FUNCTION hll_set_output_version(integer) IS
    'set sketches.hll_output_version, and return the old value';

@# postgresql-hll's two shortest forms, which would otherwise resolve to the polymorphic aggregate.
@set inputs value hll_hashval
@set parameters log2m integer
@overloads verbs/aggregate.sql name=hll_add_agg step=hll_add_agg_step step_cost=2

@# Beside those, a bare literal is ambiguous unless an overload takes a string. One for text would
@# capture citext, so this type, to which nothing else is cast, stands in for it.
@set about the type of a bare literal in hll_add_agg, which is hashed as text
@set options , CATEGORY = 'S', COLLATABLE = true
@include verbs/twin_type.sql T=sketch_literal like=text io=text
@set inputs value sketch_literal
@set purpose build hll from a bare literal
@overloads verbs/aggregate.sql name=hll_add_agg step=hll_add_agg_step step_cost=2
