@include similarity/minhash.sql
