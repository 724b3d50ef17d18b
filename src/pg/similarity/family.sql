@include similarity/shingles.sql
@include similarity/band_support.sql
@include similarity/minhash.sql
@include similarity/simhash.sql
