@include membership/bloom.sql
