@# Follows verbs/verbs.sql, for a sketch of ranks.
@include verbs/weighted.sql

CREATE FUNCTION {{T}}_quantile(s {{T}}, q float8) RETURNS {{value}}
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_quantile' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION {{T}}_quantile({{T}}, float8) IS 'the value at a quantile from 0 to 1';

CREATE FUNCTION {{T}}_quantile(s {{T}}, q float8[]) RETURNS {{value}}[]
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_quantiles' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION {{T}}_quantile({{T}}, float8[]) IS 'the value at each quantile';

CREATE FUNCTION {{T}}_rank(s {{T}}, x {{value}}) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_rank' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION {{T}}_rank({{T}}, {{value}}) IS 'the share of rows at or below x';

CREATE FUNCTION {{T}}_range_count(s {{T}}, low {{value}}, high {{value}}) RETURNS bigint
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_range_count' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION {{T}}_range_count({{T}}, {{value}}, {{value}}) IS
    'the number of rows with low <= value < high';

CREATE FUNCTION {{T}}_count(s {{T}}) RETURNS bigint
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_count' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION {{T}}_count({{T}}) IS 'the exact number of rows';

CREATE FUNCTION {{T}}_min(s {{T}}) RETURNS {{value}}
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_min' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION {{T}}_min({{T}}) IS 'the exact least value';

CREATE FUNCTION {{T}}_max(s {{T}}) RETURNS {{value}}
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_max' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION {{T}}_max({{T}}) IS 'the exact greatest value';

CREATE FUNCTION {{T}}_histogram(s {{T}}, bins integer DEFAULT 10)
    RETURNS TABLE (low {{value}}, high {{value}}, count bigint, bar text)
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_histogram' {{c}} STRICT COST 1000 ROWS 10;
COMMENT ON FUNCTION {{T}}_histogram({{T}}, integer) IS 'the rows in bins of equal width, with a bar for each';

@# In T_rank(s, $1), a parameter, a bare literal or NULL fits an array as well as a number. So the overloads
@# for arrays take the sketch as a domain, and the call goes to the one whose sketch fits exactly.
CREATE DOMAIN {{T}}_operand AS {{T}};
COMMENT ON DOMAIN {{T}}_operand IS 'any {{T}}, as an argument of an overload that yields to the others';

CREATE FUNCTION {{T}}_rank(s {{T}}_operand, x {{value}}[]) RETURNS float8[]
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_ranks' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION {{T}}_rank({{T}}_operand, {{value}}[]) IS 'the share of rows at or below each x';

CREATE FUNCTION {{T}}_histogram(s {{T}}_operand, edges {{value}}[])
    RETURNS TABLE (low {{value}}, high {{value}}, count bigint, bar text)
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_histogram_edges' {{c}} STRICT COST 1000 ROWS 10;
COMMENT ON FUNCTION {{T}}_histogram({{T}}_operand, {{value}}[]) IS
    'the rows before, between and from some edges, with a bar for each bin';

@# If the sketch has no type either, the call fits text best.
CREATE FUNCTION {{T}}_rank(s {{T}}_operand, x text) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_rank_literal' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION {{T}}_rank({{T}}_operand, text) IS 'the share of rows at or below x, given as a bare literal';

CREATE FUNCTION {{T}}_histogram(s {{T}}_operand, bins text)
    RETURNS TABLE (low {{value}}, high {{value}}, count bigint, bar text)
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_histogram_literal' {{c}} STRICT COST 1000 ROWS 10;
COMMENT ON FUNCTION {{T}}_histogram({{T}}_operand, text) IS
    'the rows in bins of equal width, whose number is given as a bare literal';
