@include membership/bloom.sql
@include membership/removable_filters.sql
