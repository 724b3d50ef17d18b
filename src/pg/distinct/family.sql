@include distinct/hll.sql
