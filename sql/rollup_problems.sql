-- What would break a rollup is refused at once, or else shown as its problem, and can be mended.
\i test/rollup/setup.sql
\i test/rollup/tampering.sql
CREATE ROLE regress_rollup_owner;
CREATE ROLE regress_rollup_other;
GRANT regress_rollup_other TO regress_rollup_owner;
CREATE ACCESS METHOD rolled_heap TYPE TABLE HANDLER heap_tableam_handler;
SET ROLE regress_rollup_owner;
SET client_min_messages = warning;
CREATE TABLE visits (at timestamptz, site text, visitor bigint, url text, ms float8) PARTITION BY RANGE (at);
CREATE TABLE day_1 PARTITION OF visits FOR VALUES FROM ('2026-01-01') TO ('2026-01-02');
CREATE TABLE later PARTITION OF visits FOR VALUES FROM ('2026-01-02') TO ('2026-02-01');
\set insert 'INSERT INTO visits SELECT * FROM traffic(140, 150)'
\set differences 'SELECT differences(''daily'')'

SET default_table_access_method = rolled_heap;
SELECT rollup_create('daily', :'daily');
RESET default_table_access_method;
SELECT amname FROM pg_class JOIN pg_am AS a ON a.oid = relam WHERE relname = 'daily_parts';

-- Changes to the parts are refused. They are empty, so that no row is the reason.
SELECT attname AS day FROM pg_attribute WHERE attrelid = 'daily_parts'::regclass AND atttypid = 'date'::regtype \gset
CREATE TABLE days (day date PRIMARY KEY);
CREATE TABLE ancestor ();
CREATE TABLE whole (LIKE daily_parts) PARTITION BY LIST (:day);
CREATE FUNCTION nothing() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
SELECT statement, trial('', format(statement, :'day')) FROM unnest(ARRAY[
    'CREATE UNIQUE INDEX ON daily_parts (%I)',
    'ALTER TABLE daily_parts ADD CHECK (%I IS NULL)',
    'ALTER TABLE daily_parts ADD CHECK (%I IS NULL) NOT VALID',
    'ALTER TABLE daily_parts ALTER %I SET NOT NULL',
    'ALTER TABLE daily_parts ADD UNIQUE (%I)',
    'ALTER TABLE daily_parts ADD PRIMARY KEY (%I)',
    'ALTER TABLE daily_parts ADD EXCLUDE (%I WITH =)',
    'ALTER TABLE daily_parts ADD FOREIGN KEY (%I) REFERENCES days',
    'CREATE CONSTRAINT TRIGGER mine AFTER INSERT ON daily_parts FOR EACH ROW EXECUTE FUNCTION nothing()',
    'ALTER TABLE daily_parts ADD extra int',
    'ALTER TABLE daily_parts INHERIT ancestor',
    'CREATE TABLE heir () INHERITS (daily_parts)',
    'ALTER TABLE whole ATTACH PARTITION daily_parts DEFAULT',
    'ALTER TABLE daily_parts SET ACCESS METHOD rolled_heap']) AS statement;
SELECT trial(format('CALL unwatched(%L)', format('CREATE UNIQUE INDEX ON daily_parts (%I)', :'day')),
             format('ALTER TABLE days ADD FOREIGN KEY (day) REFERENCES daily_parts (%I)', :'day'),
             format('CREATE TABLE referring (day date REFERENCES daily_parts (%I))', :'day'));
-- PostgreSQL itself guards only the columns that a view reads.
SELECT change, bool_and(trial('', 'ALTER TABLE daily_parts ' || format(change, attname)) !~ 'done|XX000') AS is_refused
FROM unnest(ARRAY['DROP %I', 'ALTER %I TYPE name USING NULL']) AS change, pg_attribute
WHERE attrelid = 'daily_parts'::regclass AND attnum > 0 GROUP BY 1 ORDER BY 1;
SELECT DISTINCT trial('', 'DROP INDEX ' || index, 'DROP INDEX IF EXISTS absent, ' || index || ' CASCADE')
FROM indexes_of('daily_parts') AS index;
BEGIN;
ALTER TABLE daily_parts ADD extra int;
ROLLBACK;
BEGIN;
CREATE OR REPLACE VIEW daily_query AS :daily;
ROLLBACK;

-- A view of the same name in another schema is none of ours.
SELECT trial('SET LOCAL search_path = pg_temp, rolled, public', 'CREATE OR REPLACE VIEW daily_query AS SELECT 1'),
       trial('', 'CREATE OR REPLACE TEMP VIEW daily_query AS SELECT 1');

-- The owner's own indexes come and go, and so do settings.
CREATE INDEX mine ON daily_parts (:day);
:insert;
DROP INDEX mine;
CREATE INDEX CONCURRENTLY mine ON daily_parts (:day DESC);
DROP INDEX CONCURRENTLY mine;
ALTER TABLE daily_parts SET (autovacuum_enabled = off);
ALTER TABLE daily_parts RESET (autovacuum_enabled);
REINDEX TABLE CONCURRENTLY daily_parts;
VACUUM FULL daily_parts;
INSERT INTO visits SELECT * FROM traffic(1, 400);
SELECT differences('daily'), problem_of('daily') IS NULL;

-- A rollup can go to an owner who may read its table. Its other relations only go with it.
CREATE FUNCTION owners() RETURNS text
RETURN (SELECT string_agg(DISTINCT relowner::regrole::text, ' ') FROM pg_class WHERE relname ~ '^daily');
BEGIN;
ALTER VIEW daily OWNER TO regress_rollup_other;
ROLLBACK;
SELECT command, trial('', command || ' daily OWNER TO regress_rollup_other', 'SELECT owners()', :'insert', :'differences'),
       trial('GRANT SELECT ON visits TO regress_rollup_other', command || ' daily OWNER TO regress_rollup_other',
             'SELECT owners()', :'insert', :'differences', $$SELECT problem_of('daily')$$)
FROM unnest(ARRAY['ALTER VIEW', 'ALTER TABLE']) AS command;
SELECT member, trial('', format('ALTER %s OWNER TO regress_rollup_other', member), 'SELECT owners()', :'insert', :'differences')
FROM unnest(ARRAY['TABLE daily_parts', 'VIEW daily_query', 'VIEW daily_groups']) AS member;

-- All that a repair must restore, without the names.
CREATE FUNCTION fittings() RETURNS text LANGUAGE sql AS $$
    SELECT string_agg(fitting, ' ' ORDER BY fitting) FROM pg_class AS c, LATERAL (
        SELECT concat(relname, relowner, relrowsecurity, relforcerowsecurity, reloptions)
        UNION ALL SELECT substring(pg_get_indexdef(i) FROM ' ON .*') FROM indexes_of(c.oid) AS i
        UNION ALL SELECT concat(relname, tgfoid, tgtype, tgenabled) FROM pg_trigger WHERE tgrelid = c.oid
        UNION ALL SELECT substring(pg_get_ruledef(oid) FROM ' ON .*') FROM pg_rewrite WHERE ev_class = c.oid) AS t(fitting)
    WHERE relname IN ('visits', 'day_1', 'later', 'daily', 'daily_parts', 'daily_query', 'daily_groups')
$$;
CREATE FUNCTION damages() RETURNS TABLE (kind text, statement text) LANGUAGE sql AS $$
    SELECT format('%s a trigger of %s', verb, tgrelid::regclass), format(command, tgname, tgrelid::regclass)
    FROM our_triggers() JOIN pg_class AS c ON c.oid = tgrelid,
         (VALUES ('drop', 'DROP TRIGGER %I ON %s'), ('disable', 'ALTER TABLE %2$s DISABLE TRIGGER %1$I'),
                 ('disable', 'ALTER TABLE %2$s ENABLE REPLICA TRIGGER %1$I')) AS t(verb, command)
    WHERE verb = 'drop' OR relkind <> 'v'
    UNION ALL SELECT 'disable a copied trigger', format('ALTER TABLE later DISABLE TRIGGER %I', tgname)
    FROM pg_trigger WHERE tgrelid = 'later'::regclass AND tgparentid <> 0
    UNION ALL SELECT 'drop an index', 'DROP INDEX ' || index FROM indexes_of('daily_parts') AS index
    UNION ALL SELECT 'drop a rule of ' || ev_class::regclass, format('DROP RULE %I ON %s', rulename, ev_class::regclass)
    FROM pg_rewrite WHERE ev_class::regclass::text ~ '^daily' AND ev_type <> '1'
    UNION ALL SELECT kind, format('CREATE OR REPLACE VIEW daily_groups WITH (security_invoker) AS SELECT * FROM (%s) AS t WHERE %s',
                                  rtrim(pg_get_viewdef('daily_groups'), ';'), condition)
    FROM (VALUES ('make the groups empty', 'false'), ('make the groups fail', '1 / 0 = 1')) AS t(kind, condition)
    UNION ALL VALUES ('give the parts away', 'ALTER TABLE daily_parts OWNER TO regress_rollup_other'),
                     ('give the query away', 'ALTER VIEW daily_query OWNER TO regress_rollup_other'),
                     ('renew a partition', 'DROP TABLE day_1;
                      CREATE TABLE day_1 PARTITION OF visits FOR VALUES FROM (''2026-01-01'') TO (''2026-01-02'')')
$$;
CREATE TABLE damages AS SELECT kind, format('CALL unwatched(%L);', statement) AS damage FROM damages();

-- Each kind has its sentence.
SELECT DISTINCT ON (kind) kind, trial(damage, $$SELECT problem_of('daily')$$) FROM damages ORDER BY kind, damage;

-- A repair needs no raw rows, and leaves the rollup as it was: the ledger has them all.
CREATE TABLE ledger AS TABLE visits;
SET client_min_messages = error;
SELECT DISTINCT kind, trial('DELETE FROM visits;' || damage,
    $$SELECT problem_of('daily') ~ 'rollup_(repair|rebuild)'$$, $$SELECT rollup_repair('daily')$$,
    $$SELECT problem_of('daily') IS NULL$$, format('SELECT fittings() = %L', fittings()),
    'WITH new AS (' || :'insert' || ' RETURNING *) INSERT INTO ledger TABLE new',
    $$DELETE FROM daily WHERE site = 'blog'; DELETE FROM ledger WHERE site = 'blog'$$, $$SELECT differences('daily', 'ledger')$$)
FROM damages ORDER BY 1, 2;

-- A rebuild mends the same.
SELECT DISTINCT kind, trial(damage,
    $$SELECT problem_of('daily') ~ 'rollup_(repair|rebuild)'$$, format('SELECT rollup_rebuild(%L, %L)', 'daily', kind ~ 'renew'),
    $$SELECT problem_of('daily') IS NULL$$, format('SELECT fittings() = %L', fittings()), :'insert', :'differences')
FROM damages ORDER BY 1, 2;
SET client_min_messages = warning;

-- Both bring the table's row security to the parts.
SELECT trial($$GRANT SELECT ON daily_parts TO regress_rollup_other; CALL unwatched('ALTER TABLE visits ENABLE ROW LEVEL SECURITY')$$,
             $$SELECT problem_of('daily')$$, format('SELECT %s(%L)', mend, 'daily'), $$SELECT problem_of('daily')$$, :'differences',
             'SET LOCAL ROLE regress_rollup_other', 'SELECT count(*) FROM daily_parts')
FROM unnest(ARRAY['rollup_repair', 'rollup_rebuild']) AS mend;

-- A repair warns only if rows may have been missed, which a rebuild then finds.
SELECT trial('', $$SELECT rollup_repair('daily')$$, format('SELECT fittings() = %L', fittings()), :'differences');
SELECT trial(min(damage), $$SELECT rollup_repair('daily')$$) FROM damages WHERE kind = 'drop an index';
SELECT trial(format('CALL unwatched(%L)', format('DROP TRIGGER %I ON visits', tgname)), :'insert',
             $$SELECT rollup_repair('daily')$$, :'differences' || ' > 0', $$SELECT rollup_rebuild('daily')$$, :'differences')
FROM our_triggers() WHERE tgrelid = 'visits'::regclass AND tgfoid = 'rollup_after_insert'::regproc;
SELECT trial('', 'SELECT rollup_repair(NULL)', $$SELECT rollup_repair('visits')$$,
             'SET LOCAL ROLE regress_rollup_other', $$SELECT rollup_repair('daily')$$);

-- One rollup's problem is no other's, and everyone can still read the list.
CREATE TABLE plain AS SELECT * FROM traffic(1, 100);
CREATE FUNCTION section(text) RETURNS text LANGUAGE plpgsql IMMUTABLE AS 'BEGIN RETURN left($1, 5); END';
SELECT rollup_create('sections', 'SELECT section(url), count(*) FROM plain GROUP BY 1');
\set list 'SELECT string_agg(name || '':'' || (problem IS NOT NULL), '','' ORDER BY name::text) FROM rollups'
SELECT trial(damage, :'list', 'SET LOCAL ROLE regress_rollup_other', :'list', 'RESET ROLE', :'list')
FROM damages WHERE kind = 'make the groups fail';

-- These have a sentence until they are undone.
SELECT trial(format('CALL unwatched(%L)', change), $$SELECT problem_of('sections')$$, undo, $$SELECT problem_of('sections')$$,
             'INSERT INTO plain SELECT * FROM traffic(1, 10)', $$SELECT differences('sections')$$)
FROM (VALUES ('ALTER TABLE sections_parts SET UNLOGGED', 'ALTER TABLE sections_parts SET LOGGED'),
             ('REVOKE SELECT ON plain FROM CURRENT_USER', 'GRANT SELECT ON plain TO CURRENT_USER'),
             ('REVOKE ALL ON FUNCTION section FROM PUBLIC, CURRENT_USER', 'GRANT ALL ON FUNCTION section TO CURRENT_USER'),
             ('ALTER FUNCTION section VOLATILE', 'ALTER FUNCTION section IMMUTABLE'),
             ('CREATE TABLE heir () INHERITS (plain)', 'ALTER TABLE heir NO INHERIT plain')) AS t(change, undo);

-- A rebuild would not see the rows of an heir, so it refuses, and the history stays.
BEGIN;
CALL unwatched('CREATE TABLE heir () INHERITS (plain)');
WITH moved AS (DELETE FROM plain RETURNING *) INSERT INTO heir TABLE moved;
SELECT attempt($$SELECT rollup_rebuild('sections')$$);
SELECT left(attempt($$SELECT rollup_rebuild('sections', true)$$), 5);
SELECT differences('sections');
ROLLBACK;

-- A rollup whose widest row would not fit a page is refused with 54000, and the widest that is accepted works.
CREATE TABLE numbers (v int);
CREATE FUNCTION widen(aggregate text, count int) RETURNS text
RETURN (SELECT format('SELECT rollup_create(%L, %L)', 'wide',
                      'SELECT ' || string_agg(format(aggregate || ' AS c%1$s', n), ', ') || ' FROM numbers')
        FROM generate_series(1, count) AS n);
CREATE FUNCTION widest(aggregate text, OUT count int) LANGUAGE plpgsql AS $$
BEGIN
    count := 0;
    FOR bit IN REVERSE 9..0 LOOP
        count := count + (1 << bit) * (trial('', widen(aggregate, count + (1 << bit))) = 'wide')::int;
    END LOOP;
END $$;
\set fill 'INSERT INTO numbers SELECT generate_series(1, 100)'
SELECT trial('', format('SELECT attempt(%L)', widen('hll_add_agg(v + %s)', 760)));
SELECT aggregate, trial('', widen(aggregate, count), :'fill', :'fill', $$SELECT differences('wide')$$)
FROM (VALUES ('count(*) FILTER (WHERE v > %s)', 300),
             ('hll_add_agg(v + %s)', widest('hll_add_agg(v + %s)')),
             ('max(left(md5((v + %s)::text), 20))', widest('max(left(md5((v + %s)::text), 20))'))) AS t(aggregate, count);

-- A concurrent drop commits as it goes, so it must be refused before it starts.
SELECT index FROM indexes_of('daily_parts') AS index LIMIT 1 \gset
DROP INDEX CONCURRENTLY :index;
SELECT bool_and(indisvalid AND indisready) FROM pg_index WHERE indexrelid = to_regclass(:'index');
SELECT trial('', :'insert', :'differences', $$SELECT problem_of('daily')$$);
:tear_down;
DROP ACCESS METHOD rolled_heap;
DROP ROLE regress_rollup_owner, regress_rollup_other;
