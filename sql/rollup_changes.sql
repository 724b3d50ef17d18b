-- What changes under a rollup that a session has already written to: rows, functions, triggers and rights.
\i test/rollup/setup.sql
CREATE FUNCTION state_of(statement text) RETURNS text LANGUAGE sql AS $$ SELECT left(attempt(statement), 5) $$;
CREATE FUNCTION drop_triggers(source regclass) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
    name name;
BEGIN
    FOR name IN SELECT tgname FROM pg_trigger WHERE tgrelid = source LOOP
        EXECUTE format('DROP TRIGGER %I ON %s', name, source);
    END LOOP;
END $$;
CREATE TABLE visits AS SELECT * FROM traffic(1, 100);
SELECT rollup_create('daily', :'daily');

-- An update to or from NULL is a change, and one from NULL to NULL is none.
SET sketches.on_misuse = error;
SELECT statement, state_of(statement) FROM unnest(ARRAY[
    'UPDATE visits SET site = NULL WHERE site IS NOT NULL', $$UPDATE visits SET site = 'news' WHERE site IS NULL$$,
    'UPDATE visits SET site = NULL WHERE site IS NULL']) AS statement;

-- A row that an update took to another group is history too, once it is deleted.
SET sketches.on_misuse = ignore;
INSERT INTO visits VALUES ('2026-06-01', 'blog', 1, '/');
UPDATE visits SET site = 'news' WHERE at = '2026-06-01';
RESET sketches.on_misuse;
DELETE FROM visits WHERE site = 'news';
SELECT state_of($$SELECT rollup_rebuild('daily')$$);
SELECT site, views FROM daily WHERE day = '2026-06-01';
SELECT rollup_rebuild('daily', allow_loss => true);

-- A rebuild counts the rows that were missed, and restores the triggers.
SELECT drop_triggers('visits');
INSERT INTO visits SELECT * FROM traffic(101, 200);
SELECT differences('daily') > 0;
SELECT rollup_rebuild('daily');
INSERT INTO visits SELECT * FROM traffic(201, 300);
SELECT differences('daily');
SET sketches.on_misuse = error;
SELECT state_of('UPDATE visits SET visitor = 0');
RESET sketches.on_misuse;

-- A function that is replaced holds from the next row on, although a plan may have inlined it.
CREATE TABLE answers (code int);
CREATE FUNCTION meaning(code int) RETURNS text IMMUTABLE RETURN CASE WHEN code = 200 THEN 'ok' END;
SELECT rollup_create('by_meaning', 'SELECT meaning(code), count(*) FROM answers GROUP BY 1');
INSERT INTO answers VALUES (200);
INSERT INTO answers VALUES (200);
CREATE OR REPLACE FUNCTION meaning(code int) RETURNS text IMMUTABLE
RETURN CASE WHEN code = 200 THEN 'ok' WHEN code = 404 THEN 'missing' END;
INSERT INTO answers VALUES (404);
SELECT differences('by_meaning');

-- The query can leave nothing behind in a writer's session.
CREATE FUNCTION plant() RETURNS boolean LANGUAGE plpgsql AS $$ BEGIN CREATE TEMP TABLE planted (); RETURN true; END $$;
CREATE FUNCTION planting(code int) RETURNS boolean LANGUAGE plpgsql IMMUTABLE AS $$ BEGIN RETURN code <> 500 OR rolled.plant(); END $$;
SELECT rollup_create('planter', 'SELECT count(*) FROM answers WHERE planting(code)');
SELECT state_of('INSERT INTO answers VALUES (500)');
SELECT to_regclass('pg_temp.planted') IS NULL;

-- An owner who may no longer read every row gets no more of them through the rollup.
CREATE ROLE regress_rollup_owner BYPASSRLS;
CREATE TABLE secrets (kind text);
ALTER TABLE secrets OWNER TO regress_rollup_owner, ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
SELECT rollup_create('kinds', 'SELECT kind, count(*) FROM secrets GROUP BY 1');
INSERT INTO secrets VALUES ('open');
INSERT INTO secrets VALUES ('open');
ALTER ROLE regress_rollup_owner NOBYPASSRLS;
SELECT state_of($$INSERT INTO secrets VALUES ('hidden by a policy')$$);
ALTER TABLE secrets DISABLE ROW LEVEL SECURITY, NO FORCE ROW LEVEL SECURITY;
REVOKE SELECT ON secrets FROM regress_rollup_owner;
SELECT state_of($$INSERT INTO secrets VALUES ('hidden by a grant')$$);
TABLE kinds;

-- Without its triggers a rollup stays behind when the table gets a new owner. The old one may then
-- neither lock the table nor put triggers on it.
SELECT drop_triggers('secrets');
ALTER TABLE secrets OWNER TO CURRENT_USER;
GRANT SELECT ON secrets TO regress_rollup_owner;
SET ROLE regress_rollup_owner;
SELECT state_of($$SELECT rollup_rebuild('kinds')$$), state_of($$SELECT rollup_drop('kinds')$$);
RESET ROLE;

-- rollup_merge calls no function that its caller may not.
\set merge 'SELECT rollup_merge(ARRAY[hll_empty(), hll_empty()], ''hll_union(hll, hll)'', 0)'
BEGIN;
SET ROLE regress_rollup_owner;
SELECT state_of(:'merge');
RESET ROLE;
REVOKE EXECUTE ON FUNCTION hll_union(hll, hll) FROM PUBLIC;
SET ROLE regress_rollup_owner;
SELECT state_of(:'merge');
ROLLBACK;
:tear_down;
DROP ROLE regress_rollup_owner;
