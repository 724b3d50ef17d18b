@include distinct/hll.sql
@include distinct/approx_count_distinct.sql
@include distinct/pcsa.sql
@include distinct/kmv.sql
@include distinct/linear_counter.sql
