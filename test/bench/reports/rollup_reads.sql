\echo Reading a light rollup, planning included. The floor is a plain table of its rows, with an index on the keys
\ir ../rollups/setup.sql
\ir ../rollups/history.sql
CALL create_visits('visits');
INSERT INTO visits TABLE history;
CALL create_rollups('visits', 'light');
CREATE TABLE five AS SELECT today() - n * 10 AS day, 'site-' || n AS site FROM generate_series(0, 4) AS n;
CREATE TABLE many AS SELECT at::date AS day, site, ms FROM random_visits(20000, 1, 1);
\ir ../settle.sql

-- The rollup is neither compacted nor vacuumed from here on.
\set turns `test/bench/rollups/visits -s 3 visits`
INSERT INTO turns :turns;
-- Two writers at once leave a group in several parts, however the last of those clients left it.
\set one_row 'INSERT INTO visits VALUES (today(), ''site-0'', 1, ''/'', 1)'
BEGIN;
:one_row;
\set done `psql --no-psqlrc --quiet --command=:'one_row' && echo true`
SELECT :done AS done \gset
COMMIT;

CREATE TABLE floor AS SELECT * FROM visits_daily ORDER BY day, site;
ALTER TABLE floor ADD PRIMARY KEY (day, site);
VACUUM (FREEZE, ANALYZE) floor;

\set answers 'sum(views), hll_cardinality(hll_union_agg(visitors)), ddsketch_quantile(ddsketch_union_agg(latency), 0.99)'
\set parallel 'SET LOCAL max_parallel_workers_per_gather = 2; '
CREATE TABLE questions (n int GENERATED ALWAYS AS IDENTITY, question text, quick boolean, settings text, query text);
INSERT INTO questions (question, quick, settings, query) VALUES
    ('ORDER BY day DESC LIMIT 10', true, '', 'SELECT * FROM %I ORDER BY day DESC LIMIT 10'),
    ('max(day)', true, '', 'SELECT max(day) FROM %I'),
    ('a join on five keys', true, '', 'SELECT * FROM five JOIN %I USING (day, site)'),
    ('one busy group by its keys', true, '', 'SELECT * FROM %I WHERE day = today() AND site = ''site-0'''),
    ('one old group by its keys', true, '', 'SELECT * FROM %I WHERE day = today() - 50 AND site = ''site-0'''),
    ('a union of all groups', false, '', 'SELECT ' || :'answers' || ' FROM %I'),
    ('the same, with workers allowed', false, :'parallel', 'SELECT ' || :'answers' || ' FROM %I'),
    ('a union of a quarter, by site', false, '', 'SELECT site, ' || :'answers' || ' FROM %I WHERE day > today() - 91 GROUP BY site'),
    ('20,000 rows joined to one group', false, '',
     'SELECT sum((ms > ddsketch_quantile(latency, 0.99))::int) FROM many JOIN %I USING (day, site)'),
    ('the same, with its keys in WHERE', false, '',
     'SELECT sum((ms > ddsketch_quantile(latency, 0.99))::int) FROM many, %I AS d WHERE d.day = today() AND d.site = ''site-0'''),
    ('DELETE of one group', false, '', 'DELETE FROM %I WHERE day = today() - 95 AND site = ''site-$round''');
INSERT INTO tasks (task, contender, rounds, statement)
SELECT question, relation, CASE WHEN quick THEN :rounds ELSE least(:rounds, 5) END, settings || format(query, relation)
FROM questions, unnest('{floor, visits_daily}'::text[]) AS relation ORDER BY n, relation;

CREATE VIEW reads AS
SELECT task AS question, round(floor.best, 2) AS "floor ms", round(ours.best - floor.best, 2) AS "ms more",
       round(ours.median - floor.median, 2) AS "by medians", round(ours.best / floor.best, 2) AS "/ floor"
FROM times AS floor JOIN times AS ours USING (task)
WHERE (floor.contender, ours.contender) = ('floor', 'visits_daily') ORDER BY floor.position;

CREATE FUNCTION is_parallel(query text) RETURNS boolean LANGUAGE plpgsql SET max_parallel_workers_per_gather = 2 AS $$
DECLARE
    plan jsonb;
BEGIN
    EXECUTE 'EXPLAIN (FORMAT json) ' || query INTO plan;
    RETURN plan @? 'strict $.**."Parallel Aware" ? (@ == true)';
END $$;

\echo At rest, straight after single rows
SELECT groups, parts FROM rollups;
\ir ../rollups/take_turns.sql
TABLE reads;
SELECT question, is_parallel(format(query, 'floor')) AS "the floor is parallel", is_parallel(format(query, 'visits_daily')) AS "the rollup is"
FROM questions WHERE question LIKE 'a union%' ORDER BY n;

\echo While four clients insert single rows into the ten newest groups
DELETE FROM tasks USING questions WHERE task = question AND NOT quick;
TRUNCATE timings;
-- Pauses between the rounds spread them over the writers' ups and downs.
UPDATE tasks SET rounds = 1;
\set turns `test/bench/rollups/visits -s 0.3 -x :rounds -c '\i test/bench/rollups/take_turns.sql' visits`
INSERT INTO turns :turns;
TABLE reads;
