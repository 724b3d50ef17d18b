@include rank/tdigest.sql
@include rank/approx_percentile.sql
