\echo Use "CREATE EXTENSION sketches" to load this file. \quit

@include base/common.sql
@include distinct/family.sql
@include membership/family.sql
@include frequency/family.sql
@include rank/family.sql
@include similarity/family.sql
@include compat/hll.sql
@include compat/tdigest.sql
