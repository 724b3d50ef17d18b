@set command LANGUAGE c VOLATILE PARALLEL UNSAFE

CREATE FUNCTION rollup_create(name text, query text) RETURNS regclass
    AS 'MODULE_PATHNAME', 'sketches_rollup_create' {{command}};
COMMENT ON FUNCTION rollup_create(text, text) IS 'make a view of a grouped query that each insert keeps current';

CREATE FUNCTION rollup_drop(name regclass) RETURNS void
    AS 'MODULE_PATHNAME', 'sketches_rollup_drop' {{command}};
COMMENT ON FUNCTION rollup_drop(regclass) IS 'drop a rollup, with its triggers and its history';

CREATE FUNCTION rollup_compact(name regclass) RETURNS void
    AS 'MODULE_PATHNAME', 'sketches_rollup_compact' {{command}};
COMMENT ON FUNCTION rollup_compact(regclass) IS 'merge each group of a rollup into one part';

CREATE FUNCTION rollup_rebuild(name regclass, allow_loss boolean DEFAULT false) RETURNS void
    AS 'MODULE_PATHNAME', 'sketches_rollup_rebuild' {{command}};
COMMENT ON FUNCTION rollup_rebuild(regclass, boolean) IS 'count a rollup''s table anew';

CREATE FUNCTION rollup_list()
    RETURNS TABLE (name regclass, source regclass, query text, time_zone text, groups bigint, parts bigint, bytes bigint)
    AS 'MODULE_PATHNAME', 'sketches_rollup_list' LANGUAGE c STABLE PARALLEL RESTRICTED ROWS 10;
COMMENT ON FUNCTION rollup_list() IS 'implementation of the view rollups';
CREATE VIEW rollups AS SELECT * FROM rollup_list();
COMMENT ON VIEW rollups IS 'the rollups of this database';
COMMENT ON TYPE rollups IS 'a row of the view rollups';
GRANT SELECT ON rollups TO PUBLIC;

@# A rollup's view calls these two, so their names and arguments are in dumps.
CREATE FUNCTION rollup_guard(source regclass, query regclass, groups regclass, time_zone text, zone_abbreviations text)
    RETURNS boolean AS 'MODULE_PATHNAME', 'sketches_rollup_guard' LANGUAGE c STABLE PARALLEL SAFE STRICT;
COMMENT ON FUNCTION rollup_guard(regclass, regclass, regclass, text, text) IS
    'implementation of a rollup: names its relations, and upholds row security';

CREATE FUNCTION rollup_merge(parts anyarray, merge regprocedure, VARIADIC key "any") RETURNS anyelement
    AS 'MODULE_PATHNAME', 'sketches_rollup_merge' {{c}} COST 10;
COMMENT ON FUNCTION rollup_merge(anyarray, regprocedure, "any") IS
    'implementation of a rollup: merges the parts of a group';

@set result trigger
@set purpose counts new rows
@include rollup/trigger.sql name=after_insert
@set purpose warns of changed rows
@include rollup/trigger.sql name=after_update
@set purpose notices rows that move between partitions
@include rollup/trigger.sql name=after_move
@set purpose drops a group
@include rollup/trigger.sql name=instead_of_delete
@set purpose guards its parts
@include rollup/trigger.sql name=before_write

@set result event_trigger
@set purpose follows new partitions and owners
@include rollup/trigger.sql name=after_ddl
CREATE EVENT TRIGGER sketches_rollup_ddl ON ddl_command_end
    WHEN TAG IN ('CREATE TABLE', 'CREATE FOREIGN TABLE', 'CREATE SCHEMA', 'ALTER TABLE', 'ALTER FOREIGN TABLE', 'ALTER VIEW')
    EXECUTE FUNCTION rollup_after_ddl();
ALTER EVENT TRIGGER sketches_rollup_ddl ENABLE ALWAYS;
COMMENT ON EVENT TRIGGER sketches_rollup_ddl IS 'lets rollups follow new partitions and owners';

@set purpose drops what a cascade leaves of it
@include rollup/trigger.sql name=after_drop
CREATE EVENT TRIGGER sketches_rollup_drop ON sql_drop EXECUTE FUNCTION rollup_after_drop();
ALTER EVENT TRIGGER sketches_rollup_drop ENABLE ALWAYS;
COMMENT ON EVENT TRIGGER sketches_rollup_drop IS 'drops what a cascade leaves of a rollup';
