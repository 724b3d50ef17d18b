@# The aggregate {{name}}, whose state is a topk and whose {{result}} follows the type of its value.
@# So, unlike in verbs/aggregate.sql, the final function takes the {{inputs}} too. Its own functions'
@# names start with {{prefix}}, and those that combine its states with {{support}}.
CREATE FUNCTION {{prefix}}_step(internal, {{inputs}}) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_{{prefix}}_step' {{c}} COST 2;
CREATE FUNCTION {{prefix}}_final(internal, {{inputs}}) RETURNS {{result}}
    AS 'MODULE_PATHNAME', 'sketches_{{prefix}}_final' {{c}} COST {{cost}};
COMMENT ON FUNCTION {{prefix}}_step(internal, {{inputs}}) IS 'aggregate transition function';
COMMENT ON FUNCTION {{prefix}}_final(internal, {{inputs}}) IS 'aggregate final function';
CREATE AGGREGATE {{name}}({{inputs}}) (
    SFUNC = {{prefix}}_step, STYPE = internal, SSPACE = {{space}},
    COMBINEFUNC = {{support}}_combine,
    SERIALFUNC = {{support}}_serialize, DESERIALFUNC = {{support}}_deserialize,
    FINALFUNC = {{prefix}}_final, FINALFUNC_EXTRA, PARALLEL = SAFE
);
COMMENT ON AGGREGATE {{name}}({{inputs}}) IS '{{purpose}}';
