\echo Use "CREATE EXTENSION sketches" to load this file. \quit

@# A COST of 1 is about 5 ns.
@set c LANGUAGE c IMMUTABLE PARALLEL SAFE
@set internal LANGUAGE internal IMMUTABLE PARALLEL SAFE STRICT
@# The SSPACE of an aggregate whose groups can be packed; see groups/hashed_groups.hpp.
@set space 1024
@set moving
@set kept external
@include verbs/common.sql
@include distinct/family.sql
@include membership/family.sql
@include frequency/family.sql
@include rank/family.sql
@include similarity/family.sql
@include interop/hll.sql
@include interop/tdigest.sql
@include interop/otel.sql
@include interop/datasketches.sql
@include rollup/entry/rollup.sql
@include rollup/entry/statistics.sql
