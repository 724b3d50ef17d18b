@# One approx_percentile, without a compression and with one.
@set name approx_percentile
@set step {{support}}_step
@set step_cost 2
@set inputs value {{type}}, q {{q}}
@include verbs/aggregate_support.sql
@include verbs/aggregate.sql given=

@set given , compression integer
@include verbs/aggregate.sql
