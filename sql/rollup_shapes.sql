-- An owner can change the shapes that a rollup relies on. That gives errors, but no internal one and no crash.
\i test/rollup/setup.sql
\i test/rollup/tampering.sql
CREATE ROLE regress_rollup_owner;
SET ROLE regress_rollup_owner;
SET client_min_messages = error;
CREATE TABLE visits (at timestamptz, site text, visitor bigint, url text, ms float8) PARTITION BY RANGE (at);
CREATE TABLE day_1 PARTITION OF visits FOR VALUES FROM ('2026-01-01') TO ('2026-01-02');
INSERT INTO visits SELECT * FROM traffic(1, 100);
CREATE TABLE day_2 AS SELECT * FROM traffic(150, 200);
SELECT rollup_create('daily', :'daily');
\set insert 'INSERT INTO visits SELECT * FROM traffic(1, 9)'
\set update 'UPDATE visits SET site = ''news'''
\set rebuild 'SELECT rollup_rebuild(''daily'')'
\set attach 'ALTER TABLE visits ATTACH PARTITION day_2 DEFAULT'

-- Puts the view "forged" in a member's place, with its rules and triggers.
CREATE PROCEDURE forge(member regclass, query text) LANGUAGE plpgsql AS $$
DECLARE
    copies text := (SELECT string_agg(definition, ';') FROM (
        SELECT pg_get_ruledef(oid) FROM pg_rewrite WHERE ev_class = member AND ev_type <> '1'
        UNION ALL SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE tgrelid = member
        UNION ALL SELECT 'CREATE OR REPLACE VIEW daily AS ' || pg_get_viewdef('daily')) AS t(definition));
BEGIN
    CALL unwatched(format('CREATE VIEW forged WITH (security_invoker) AS %s; %s', query, replace(copies, member::text, 'forged')));
END $$;

-- No group is deleted by a row of another shape.
SELECT shape, trial(format('CALL forge(%L, %L)', 'daily_groups', 'SELECT ' || columns),
                    'DELETE FROM forged', 'SELECT count(*) FROM rollups', $$SELECT differences('daily')$$)
FROM (VALUES ('number for text', $$date '2026-01-01', 1 AS site, 1::bigint AS parts$$),
             ('text for date', $$text 'today', text 'blog' AS site, 1::bigint AS parts$$),
             ('fewer columns', $$date '2026-01-01'$$),
             ('no columns', '')) AS t(shape, columns);
BEGIN;
CALL forge('daily_groups', $$SELECT date '2026-01-01', 1 AS site$$);
DELETE FROM forged;
ROLLBACK;

-- No row is counted by a query of another shape.
CREATE FUNCTION uses(setup text) RETURNS text
RETURN trial(setup, :'insert', :'update', :'attach', :'rebuild', $$SELECT rollup_compact('daily')$$, 'DELETE FROM daily',
             'SELECT count(*) FROM rollups');
CREATE TABLE alterations (shape, old, new) AS
VALUES ('subquery in FROM', 'FROM visits', 'FROM (TABLE visits) AS visits'),
       ('subquery in WHERE', 'WHERE (', 'WHERE EXISTS (TABLE day_2) AND ('),
       ('join', 'FROM visits', 'FROM visits CROSS JOIN generate_series(1, 2)'),
       ('whole row', 'count(*)', 'count(visits.*)'),
       ('system column', 'count(*)', 'count(visits.ctid)'),
       ('another table', 'FROM visits', 'FROM day_2 AS visits'),
       ('partial of another type', 'count(*)', 'length(max(url))::bigint'),
       ('more columns', ' FROM', ', max(url) FROM');

-- Format 2 counts by a rule. A rebuild makes that again, from the view of the query.
\set stored 'SELECT at::date AS key_1, site AS key_2, ROW(count(*), ''int8pl(int8, int8)''::regprocedure) AS partial_1, ROW(hll_add_agg(visitor), ''hll_union(hll, hll)''::regprocedure) AS partial_2 FROM visits WHERE (url <> ''/health'') GROUP BY 1, 2'
SELECT shape, uses('CREATE OR REPLACE RULE sketches_rollup_definition AS ON INSERT TO daily_query WHERE false DO ALSO ' ||
                   replace(:'stored', old, new))
FROM (VALUES ('the same', '', '') UNION ALL TABLE alterations UNION ALL
      VALUES ('merge of another type', 'int8pl(int8, int8)', 'textcat(text, text)'),
             ('key of another type', 'site AS', 'length(site) AS'), ('fewer keys', 'site AS key_2', 'true AS other'),
             ('column of the view', 'count(*)', 'count(new.views)')) AS t(shape, old, new);
SELECT trial(format('CALL unwatched(%L)', 'CREATE OR REPLACE VIEW daily_query AS ' || replace(:'daily', 'health', 'wealth')),
             $$SELECT problem_of('daily')$$,
             'CREATE OR REPLACE VIEW daily_query WITH (security_invoker) AS ' || :'daily', $$SELECT problem_of('daily')$$);

-- Format 1 counts by that view itself.
SELECT rollup_drop('daily'), create_in_format_1('daily', :'daily');
SELECT shape, uses(format('CALL unwatched(%L)', 'CREATE OR REPLACE VIEW daily_query AS ' ||
                          replace(replace(replace(:'daily', 'WHERE', 'WHERE ('), 'GROUP', ') GROUP'), old, new)))
FROM alterations;
SELECT shape, uses(format('CALL forge(%L, %L)', 'daily_query', query))
FROM (VALUES ('key of another type', replace(:'daily', 'site', 'length(site)')),
             ('sketch of another type', replace(:'daily', 'hll', 'kmv')),
             ('fewer keys', 'SELECT at::date, max(site), count(*), hll_add_agg(visitor) FROM visits GROUP BY 1'),
             ('fewer columns', 'SELECT count(*) FROM visits'),
             ('no table', 'SELECT 1')) AS t(shape, query);
SELECT uses($$CALL unwatched('ALTER TABLE daily_parts ADD extra text')$$);
SELECT rollup_drop('daily');

-- A function in the query finds the parts and the tables in use: 55006 in an insert, an insert into a partition,
-- an update, a rebuild and an attach. With a constant argument it runs while the query is planned.
CREATE SEQUENCE calls MINVALUE -1 START 1;
CREATE FUNCTION run_once() RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
    IF nextval('rolled.calls') = 0 THEN
        PERFORM rolled.event_triggers(false);
        EXECUTE replace(current_setting('rolled.statement'), ':index',
                        (SELECT min(index::text) FROM rolled.indexes_of('rolled.daily_parts') AS index));
    END IF;
    RETURN true;
END $$;
CREATE FUNCTION meddle(text) RETURNS boolean LANGUAGE plpgsql IMMUTABLE AS 'BEGIN RETURN rolled.run_once(); END';
CREATE FUNCTION meddling(argument text, statement text) RETURNS text BEGIN ATOMIC
    SELECT string_agg(trial(format($$SELECT setval('calls', 0), rollup_create('daily', %L), setval('calls', -1);
                                     SET LOCAL rolled.statement = %L$$,
                                   replace(:'daily', 'WHERE', format('WHERE meddle(%s) AND', argument)), statement), use), ' ')
    FROM unnest(ARRAY[:'insert', replace(:'insert', 'visits', 'day_1'), :'update', :'rebuild', :'attach']) AS use;
END;
SELECT change, meddling('url', statement), meddling('''/''', statement)
FROM (VALUES ('only show that it runs', 'SELECT 1 / 0'),
             ('widen the parts', (SELECT 'ALTER TABLE rolled.daily_parts ' || string_agg(format('ADD c%s text', n), ', ')
                                  FROM generate_series(1, 200) AS n)),
             ('empty the parts', 'TRUNCATE rolled.daily_parts'),
             ('drop the parts', 'DROP TABLE rolled.daily_parts CASCADE'),
             ('drop an index', 'DROP INDEX :index'),
             ('drop the rollup', $$SELECT public.rollup_drop('rolled.daily')$$),
             ('widen the table', 'ALTER TABLE rolled.visits ADD extra text'),
             ('narrow the table', 'ALTER TABLE rolled.visits DROP ms'),
             ('drop the table', 'DROP TABLE rolled.visits CASCADE')) AS t(change, statement);
:tear_down;
DROP ROLE regress_rollup_owner;
