@# Follows hll.sql, whose cost and parameters it shares.
@set result bigint
@set support approx_count_distinct
@set space 16640
@include base/aggregate_support.sql
@set inputs value anycompatible
@set purpose the estimated number of distinct values
@overloads base/aggregate.sql name=approx_count_distinct step=approx_count_distinct_step step_cost=2
