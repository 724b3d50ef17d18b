@# One operator that compares two values of {{T}} as bytea does.
CREATE FUNCTION {{T}}_{{name}}({{T}}, {{T}}) RETURNS boolean AS 'bytea{{name}}' {{internal}};
COMMENT ON FUNCTION {{T}}_{{name}} IS 'implementation of the {{op}} operator';
CREATE OPERATOR {{op}} (
    LEFTARG = {{T}}, RIGHTARG = {{T}}, FUNCTION = {{T}}_{{name}},
    COMMUTATOR = {{commutator}}, NEGATOR = {{negator}},
    RESTRICT = {{estimate}}sel, JOIN = {{estimate}}joinsel{{options}}
);
COMMENT ON OPERATOR {{op}} ({{T}}, {{T}}) IS 'compare stored bytes';
