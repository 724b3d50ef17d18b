@include membership/bloom.sql
@include membership/counting_bloom.sql
@include membership/cuckoo.sql
@include membership/quotient.sql
