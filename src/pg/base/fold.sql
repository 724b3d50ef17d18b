@# A {{fold}} of sketches, as a function, the operator {{op}} and an aggregate.
CREATE FUNCTION {{T}}_{{fold}}(a {{T}}, b {{T}}) RETURNS {{T}}
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_{{fold}}' {{c}} {{strict}} COST {{cost}};
COMMENT ON FUNCTION {{T}}_{{fold}} IS 'the {{fold}} of two sketches';
CREATE OPERATOR {{op}} (LEFTARG = {{T}}, RIGHTARG = {{T}}, FUNCTION = {{T}}_{{fold}});
COMMENT ON OPERATOR {{op}} ({{T}}, {{T}}) IS '{{fold}}';

@set result {{T}}
@set support {{T}}_{{fold}}_agg
@include base/aggregate_support.sql
@set inputs s {{T}}
@set purpose the {{fold}} of sketches
@include base/aggregate.sql name={{support}} step={{support}}_step step_cost={{cost}} given=
