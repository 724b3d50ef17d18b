@# The function rollup_{{name}}, for a trigger or an event trigger.
CREATE FUNCTION rollup_{{name}}() RETURNS {{result}}
    AS 'MODULE_PATHNAME', 'sketches_rollup_{{name}}' {{command}};
COMMENT ON FUNCTION rollup_{{name}}() IS 'implementation of a rollup: {{purpose}}';
