@set T ddsketch
@set kept main
@set about DDSketch: gives percentiles within a certain share of their value, however it was merged
@set value float8
@set parameters error float8 DEFAULT 0.01, max_buckets integer DEFAULT 2048
@set cost 2000
@include verbs/verbs.sql
@include rank/rank_verbs.sql
@include rank/quantile_bounds.sql
@include rank/mean.sql

CREATE FUNCTION ddsketch_fold(s ddsketch, error float8) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_fold' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION ddsketch_fold(ddsketch, float8) IS 'the sketch that a greater error would have given';

CREATE FUNCTION ddsketch_difference(a ddsketch, b ddsketch) RETURNS ddsketch
    AS 'MODULE_PATHNAME', 'sketches_ddsketch_difference' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION ddsketch_difference(ddsketch, ddsketch) IS
    'the rows of a that came after b, or NULL if b is not part of a';
CREATE OPERATOR - (LEFTARG = ddsketch, RIGHTARG = ddsketch, FUNCTION = ddsketch_difference);
COMMENT ON OPERATOR - (ddsketch, ddsketch) IS 'difference';
