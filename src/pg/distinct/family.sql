@include distinct/hll.sql
@include distinct/pcsa.sql
@include distinct/kmv.sql
@include distinct/linear_counter.sql
