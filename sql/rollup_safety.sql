-- Rights, names, renames and drops.
\i test/rollup/setup.sql
CREATE ROLE regress_rollup_owner;
CREATE ROLE regress_rollup_writer;
CREATE ROLE regress_rollup_reader;
GRANT SELECT ON leftovers TO PUBLIC;

SET ROLE regress_rollup_owner;
CREATE TABLE visits AS SELECT * FROM traffic(1, 100);
GRANT INSERT, TRIGGER ON visits TO regress_rollup_writer;
CREATE FUNCTION witness(text) RETURNS text LANGUAGE plpgsql IMMUTABLE
AS $$ BEGIN RETURN current_user || ' with ' || current_setting('search_path'); END $$;
ALTER DEFAULT PRIVILEGES GRANT ALL ON TABLES TO regress_rollup_reader;
SELECT rollup_create('daily', :'daily');
ALTER DEFAULT PRIVILEGES REVOKE ALL ON TABLES FROM regress_rollup_reader;
RESET ROLE;
SELECT rollup_create('witnessed', 'SELECT witness(url), count(*) FROM visits GROUP BY 1');

-- The query runs as the table's owner, and an overload that comes later does not capture it.
CREATE FUNCTION public.hll_add_agg(bigint) RETURNS hll RETURN hll_empty();
SET ROLE regress_rollup_writer;
INSERT INTO visits SELECT * FROM traffic(101, 200);
SELECT current_user, current_setting('search_path');
RESET ROLE;
DROP FUNCTION public.hll_add_agg(bigint);
SELECT *, differences('daily') FROM witnessed;

-- A writer has no right on the rollup, and a reader cannot change it even with every grant.
CREATE FUNCTION attempts() RETURNS SETOF text LANGUAGE sql AS $f$
    SELECT attempt(statement) FROM unnest(ARRAY[
        'TABLE daily', 'TABLE daily_parts', 'TABLE daily_query', 'TABLE daily_groups', 'DELETE FROM daily',
        $$SELECT rollup_create('mine', 'SELECT count(*) FROM visits')$$, $$SELECT rollup_drop('daily')$$,
        $$SELECT rollup_compact('daily')$$, $$SELECT rollup_rebuild('daily')$$]) AS statement
    UNION ALL SELECT format('groups: %s', groups) FROM rollups WHERE name = 'daily'::regclass
$f$;
SET ROLE regress_rollup_writer;
SELECT attempts();
SET ROLE regress_rollup_reader;
SELECT attempts();

-- Nor does a grant on the whole schema let anyone change the parts.
RESET ROLE;
GRANT ALL ON daily_parts, daily_groups TO regress_rollup_reader;
SET ROLE regress_rollup_reader;
SELECT attempt(statement) FROM unnest(ARRAY[
    'DELETE FROM daily_parts', 'UPDATE daily_parts SET partial_1 = 0', 'TRUNCATE daily_parts',
    'INSERT INTO daily_parts TABLE daily_parts', 'DELETE FROM daily_groups', 'DELETE FROM daily']) AS statement;
RESET ROLE;

-- The owner needs no right to the rollup's schema.
CREATE SCHEMA rolled_private;
SELECT rollup_create('rolled_private.sites', 'SELECT site, count(*) FROM visits GROUP BY 1');
SELECT groups, parts, differences(name) FROM rollups WHERE name = 'rolled_private.sites'::regclass;
SELECT rollup_drop('rolled_private.sites');
DROP SCHEMA rolled_private;

-- Triggers of a stranger's cannot feed a rollup, feed it twice or delete from it.
SET ROLE regress_rollup_writer;
CREATE TABLE forged AS SELECT * FROM traffic(1, 0);
\set feed 'REFERENCING NEW TABLE t FOR EACH STATEMENT WHEN (''daily''::regclass IS NOT NULL) EXECUTE FUNCTION rollup_after_insert()'
CREATE TRIGGER forgery AFTER INSERT ON forged :feed;
INSERT INTO forged SELECT * FROM traffic(1, 10);
BEGIN;
CREATE TRIGGER forgery AFTER INSERT ON visits :feed;
INSERT INTO visits SELECT * FROM traffic(1, 10);
ROLLBACK;
CREATE VIEW forged_groups AS SELECT date '2026-01-01', text 'blog' FROM forged;
CREATE RULE forgery AS ON UPDATE TO forged_groups WHERE 'daily'::regclass IS NOT NULL DO ALSO NOTHING;
CREATE TRIGGER forgery INSTEAD OF DELETE ON forged_groups FOR EACH ROW EXECUTE FUNCTION rollup_instead_of_delete();
DELETE FROM forged_groups;
CREATE VIEW forged_daily AS
SELECT FROM (SELECT FROM daily_parts WHERE rollup_guard('visits', 'daily_query', 'daily_groups', 'UTC', 'Default') AND true) AS t;
SELECT rollup_drop('forged_daily');
SELECT attempt(format('CREATE TRIGGER misfit AFTER DELETE ON forged EXECUTE FUNCTION %s; DELETE FROM forged', oid::regprocedure))
FROM pg_proc WHERE proname ~ '^rollup_' AND prorettype = 'trigger'::regtype ORDER BY proname;
SELECT attempt(format('SELECT rollup_merge(array_agg(%s), %L, 0) FROM forged', part, merge))
FROM (VALUES ('1', 'textcat(text, text)'), ('1', '0'), ('1', NULL), ('url', 'witness(text)'),
             ('url', 'pg_get_serial_sequence(text, text)'), ('1', 'int4pl(int, int)')) AS t(part, merge);
RESET ROLE;
DELETE FROM forged_groups;
SET client_min_messages = warning;
DROP TABLE forged CASCADE;
DROP VIEW forged_daily;
SELECT string_agg(name::text, ' ' ORDER BY name::text), differences('daily') FROM rollups;

-- Row security.
ALTER TABLE visits ENABLE ROW LEVEL SECURITY;
CREATE POLICY blog ON visits USING (site = 'blog');
SET ROLE regress_rollup_writer;
INSERT INTO visits SELECT * FROM traffic(3, 3);
SET ROLE regress_rollup_reader;
SELECT count(*) FROM daily;
SELECT groups FROM rollups WHERE name = 'daily'::regclass;
SELECT (SELECT count(*) FROM daily_parts), (SELECT count(*) FROM daily_groups);
SET ROLE regress_rollup_owner;
SELECT differences('daily');
SELECT rollup_create('secured', :'daily');
SELECT groups, differences(name) FROM rollups WHERE name = 'secured'::regclass;
DELETE FROM secured WHERE site = 'blog';
SELECT count(*) FROM secured;
SET ROLE pg_read_all_data;
SELECT (SELECT count(*) FROM secured_parts), (SELECT count(*) FROM secured_groups);
SET ROLE regress_rollup_owner;
SELECT rollup_drop('secured');
ALTER TABLE visits FORCE ROW LEVEL SECURITY;
SELECT rollup_create('forced', :'daily');
INSERT INTO visits SELECT * FROM traffic(3, 3);
ALTER TABLE visits DISABLE ROW LEVEL SECURITY;
SET ROLE regress_rollup_reader;
SELECT (SELECT count(*) FROM daily), (SELECT count(*) FROM daily_parts);
RESET ROLE;

-- A rollup goes with its table to a new owner. The columns that it reads stay as they are.
ALTER TABLE visits OWNER TO regress_rollup_reader;
INSERT INTO visits SELECT * FROM traffic(1, 1);
SELECT * FROM witnessed ORDER BY 1;
SELECT attempt(statement || '; INSERT INTO visits SELECT * FROM traffic(1, 1)') FROM unnest(ARRAY[
    'ALTER TABLE visits ALTER visitor TYPE int', 'ALTER TABLE visits DROP url']) AS statement;

-- Names and renames.
SELECT rollup_create('"It''s ""odd""; DROP TABLE visits"', 'SELECT site AS "a ""b"", c", count(*) AS rows FROM visits GROUP BY 1');
SELECT rollup_create('Two words', :'daily'), rollup_create('Rolled.Folded', :'daily');
SELECT rollup_create(repeat('é', 31) || n, :'daily') FROM generate_series(1, 2) AS n;
INSERT INTO visits SELECT * FROM traffic(201, 250);
ALTER TABLE visits RENAME TO hits;
ALTER TABLE hits RENAME visitor TO "who?";
ALTER TABLE hits DROP ms, ADD extra int;
ALTER VIEW daily RENAME TO by_day;
ALTER VIEW by_day RENAME day TO date;
ALTER TABLE daily_parts RENAME TO pieces;
CREATE SCHEMA rolled_kit;
ALTER EXTENSION sketches SET SCHEMA rolled_kit;
SET ROLE regress_rollup_writer;
INSERT INTO hits SELECT at, site, visitor, url FROM traffic(251, 400);
RESET ROLE;
ALTER EXTENSION sketches SET SCHEMA public;
DROP SCHEMA rolled_kit;
SELECT rollup_drop('witnessed');
SELECT name, source, differences(name) FROM rollups ORDER BY name::text COLLATE "C";
DELETE FROM by_day WHERE date = '2026-01-01';
DELETE FROM "It's ""odd""; DROP TABLE visits" WHERE "a ""b"", c" = 'blog';
SELECT min(date), (SELECT count(*) FROM "It's ""odd""; DROP TABLE visits") FROM by_day;

-- Each way to drop one leaves nothing behind, and rollup_drop takes no view of the user's along.
CREATE VIEW report AS TABLE by_day;
SELECT rollup_drop('by_day');
DROP VIEW by_day CASCADE;
DROP TABLE folded_parts CASCADE;
INSERT INTO hits SELECT at, site, visitor, url FROM traffic(1, 1);
SELECT count(*) FROM leftovers WHERE relname ~ 'daily|pieces|folded';
ALTER TABLE hits DROP url CASCADE;
SELECT name FROM rollups;
DROP TABLE hits CASCADE;
TABLE leftovers;
:tear_down;
DROP ROLE regress_rollup_owner, regress_rollup_writer, regress_rollup_reader;
