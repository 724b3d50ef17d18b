@# What lets the union of {{T}} follow a window frame that moves.
CREATE FUNCTION {{T}}_union_agg_moving_step(internal, {{T}}) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_union_agg_moving_step' {{c}} COST {{cost}};
CREATE FUNCTION {{T}}_union_agg_moving_inverse(internal, {{T}}) RETURNS internal
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_union_agg_moving_inverse' {{c}};
CREATE FUNCTION {{T}}_union_agg_moving_final(internal) RETURNS {{T}}
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_union_agg_moving_final' {{c}} COST {{cost}};
COMMENT ON FUNCTION {{T}}_union_agg_moving_step(internal, {{T}}) IS 'aggregate transition function';
COMMENT ON FUNCTION {{T}}_union_agg_moving_inverse(internal, {{T}}) IS 'aggregate inverse transition function';
COMMENT ON FUNCTION {{T}}_union_agg_moving_final(internal) IS 'aggregate final function';
