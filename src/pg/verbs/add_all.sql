@# For a type that has T_add. {{value}} is the type of what is added.
CREATE FUNCTION {{T}}_add_all(s {{T}}, "values" {{array of value}}) RETURNS {{T}}
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_add_all' {{c}} COST {{cost}};
COMMENT ON FUNCTION {{T}}_add_all({{T}}, {{array of value}}) IS 'a copy with each element of an array';
