@set cost 10000
@set support topk_add_agg

@set inputs value anycompatible
@set purpose the value of over half the rows if there is one, and otherwise any value
@include frequency/value_aggregate.sql name=approx_majority prefix=approx_majority result=anycompatible

@set result anycompatiblearray
@set purpose an estimate of the k most frequent values, most frequent first
@set inputs value anycompatible, k integer
@include frequency/value_aggregate.sql name=approx_top_k prefix=approx_top_k

@set support approx_top_k_sized
@include verbs/partial_support.sql
@set inputs value anycompatible, k integer, capacity integer
@include frequency/value_aggregate.sql name=approx_top_k prefix=approx_top_k_sized
