@# The estimator of the operators @> and <@ of a filter.
CREATE FUNCTION {{T}}_contains_sel(internal, oid, internal, integer) RETURNS float8
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_contains_sel' {{c}} STRICT;
COMMENT ON FUNCTION {{T}}_contains_sel(internal, oid, internal, integer) IS 'planner support';
