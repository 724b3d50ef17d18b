@# Follows verbs.sql, for a type that takes weights. weights.hpp says why they come in three types.
@include verbs/weighted_by.sql weight=bigint by=
@include verbs/weighted_by.sql weight=numeric by=_by_numeric
@include verbs/weighted_by.sql weight=float8 by=_by_float
