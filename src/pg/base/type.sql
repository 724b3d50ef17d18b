@# Declares type {{T}}, which is {{about}}. {{cost}} is that of reading one.
CREATE TYPE {{T}};

CREATE FUNCTION {{T}}_in(cstring, oid, integer) RETURNS {{T}}
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_in' {{c}} STRICT COST {{cost}};
CREATE FUNCTION {{T}}_out({{T}}) RETURNS cstring
    AS 'MODULE_PATHNAME', 'sketches_sketch_out' {{c}} STRICT COST {{cost}};
CREATE FUNCTION {{T}}_recv(internal, oid, integer) RETURNS {{T}}
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_recv' {{c}} STRICT COST {{cost}};
CREATE FUNCTION {{T}}_send({{T}}) RETURNS bytea AS 'byteasend' {{internal}};
COMMENT ON FUNCTION {{T}}_in IS 'I/O';
COMMENT ON FUNCTION {{T}}_out IS 'I/O';
COMMENT ON FUNCTION {{T}}_recv IS 'I/O';
COMMENT ON FUNCTION {{T}}_send IS 'I/O';

@# The bytes are dense already, so compression would only cost time.
CREATE TYPE {{T}} (
    INPUT = {{T}}_in, OUTPUT = {{T}}_out, RECEIVE = {{T}}_recv, SEND = {{T}}_send,
    INTERNALLENGTH = VARIABLE, STORAGE = external
);
COMMENT ON TYPE {{T}} IS '{{about}}';

CREATE FUNCTION {{T}}_from_bytea(bytea) RETURNS {{T}}
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_from_bytea' {{c}} STRICT COST {{cost}};
COMMENT ON FUNCTION {{T}}_from_bytea IS 'check bytes and convert them to {{T}}';
CREATE CAST (bytea AS {{T}}) WITH FUNCTION {{T}}_from_bytea AS ASSIGNMENT;
CREATE CAST ({{T}} AS bytea) WITHOUT FUNCTION AS ASSIGNMENT;

CREATE FUNCTION sketch_info(s {{T}}) RETURNS jsonb
    AS 'MODULE_PATHNAME', 'sketches_{{T}}_info' {{c}} STRICT COST 1000;
COMMENT ON FUNCTION sketch_info({{T}}) IS 'type, format, parameters, kind of value, size and error';

@include base/ordering.sql like=bytea cmp=byteacmp hash=hashvarlena
