@# The {{operation}} of sketches, as a function, the operator {{op}} and an aggregate.
CREATE FUNCTION {{T}}_{{operation}}(a {{T}}, b {{T}}) RETURNS {{T}}
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_{{operation}}' {{c}} {{strict}} COST {{cost}};
COMMENT ON FUNCTION {{T}}_{{operation}} IS 'the {{operation}} of two sketches';
CREATE OPERATOR {{op}} (LEFTARG = {{T}}, RIGHTARG = {{T}}, FUNCTION = {{T}}_{{operation}});
COMMENT ON OPERATOR {{op}} ({{T}}, {{T}}) IS '{{operation}}';

@set result {{T}}
@set support {{T}}_{{operation}}_agg
@include base/aggregate_support.sql
@set inputs s {{T}}
@set purpose the {{operation}} of sketches
@include base/aggregate.sql name={{support}} step={{support}}_step step_cost={{cost}} given=
