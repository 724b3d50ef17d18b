@# Declares a type and the common verbs. Beside what type.sql needs, {{value}} is the type of what is
@# added, {{parameters}} are those of T_empty, and {{space}} is the usual size of a group's state.
@include base/type.sql

CREATE FUNCTION {{T}}_empty({{parameters}}) RETURNS {{T}}
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_empty' {{c}} STRICT COST 10;
COMMENT ON FUNCTION {{T}}_empty IS 'an empty {{T}}';

CREATE FUNCTION {{T}}_add(s {{T}}, value {{value}}) RETURNS {{T}}
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_add' {{c}} COST {{cost}};
COMMENT ON FUNCTION {{T}}_add IS 'a copy with one more value';

@set result {{T}}
@set support {{T}}_add_agg
@include base/aggregate_support.sql
@set inputs value {{value}}
@set purpose build {{T}} from values
@overloads base/aggregate.sql name={{T}}_add_agg step={{T}}_add_agg_step step_cost=2

@include base/set_operation.sql operation=union op=|| strict=
