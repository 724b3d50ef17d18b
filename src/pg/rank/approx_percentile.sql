@set cost 300

@include rank/percentile_aggregates.sql type=float8 answer=float8 suffix=

@include rank/percentile_aggregates.sql type=interval answer=interval suffix=_interval
@include rank/percentile_aggregates.sql type=timestamp answer=timestamp suffix=_timestamp
@include rank/percentile_aggregates.sql type=timestamptz answer=timestamptz suffix=_timestamptz
@include rank/percentile_aggregates.sql type=date answer=date suffix=_date
@# A bare literal or NULL would fit all of those, and fits text best. It is read as a number.
@include rank/percentile_aggregates.sql type=text answer=float8 suffix=_literal
