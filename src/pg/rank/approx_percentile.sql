@# Follows tdigest.sql, whose cost and space it shares.
@set result float8
@set support approx_percentile
@include base/aggregate_support.sql
@set inputs value float8, q float8
@set purpose the estimated value at a quantile from 0 to 1
@include base/aggregate.sql name=approx_percentile step={{support}}_step step_cost=2 given=

@set result float8[]
@set support approx_percentiles
@include base/aggregate_support.sql
@set inputs value float8, q float8[]
@set purpose the estimated value at each quantile
@include base/aggregate.sql name=approx_percentile step={{support}}_step step_cost=2 given=
