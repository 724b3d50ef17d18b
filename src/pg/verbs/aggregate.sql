@# The aggregate {{name}}, which follows aggregate_support.sql.
CREATE FUNCTION {{step}}(internal, {{inputs}}{{given}}) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_{{step}}' {{c}} COST {{step_cost}};
COMMENT ON FUNCTION {{step}}(internal, {{inputs}}{{given}}) IS 'aggregate transition function';
CREATE AGGREGATE {{name}}({{inputs}}{{given}}) (
    SFUNC = {{step}}, STYPE = internal, SSPACE = {{space}},
    COMBINEFUNC = {{support}}_combine,
    SERIALFUNC = {{support}}_serialize, DESERIALFUNC = {{support}}_deserialize,
    FINALFUNC = {{support}}_final, PARALLEL = SAFE{{moving}}
);
COMMENT ON AGGREGATE {{name}}({{inputs}}{{given}}) IS '{{purpose}}';
