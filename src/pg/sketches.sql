\echo Use "CREATE EXTENSION sketches" to load this file. \quit

@include base/common.sql
@include distinct/hll.sql
@include membership/bloom.sql
@include frequency/cms.sql
@include rank/tdigest.sql
@include rank/approx_percentile.sql
@include similarity/minhash.sql
