\echo Inserts in one transaction, each in a savepoint, of which half are rolled back
\ir ../rollups/setup.sql
CALL create_visits('bare');
CALL create_visits('light');
CALL create_rollups('light', 'light');
CALL fill_sketches('light', 10, 100000);
\ir ../settle.sql

INSERT INTO tasks (task, contender, rounds, before, statement)
SELECT source, count, :rounds, '{VACUUM}', format($$DO $do$ BEGIN FOR n IN 1..%s LOOP
    BEGIN
        INSERT INTO %I VALUES (today(), 'site-' || n / 2 %% 10, random_id(), random_word(), random_ms());
        IF n %% 2 = 0 THEN RAISE 'roll back'; END IF;
    EXCEPTION WHEN raise_exception THEN
    END; END LOOP; END $do$ $$, count, source)
FROM unnest('{bare, light}'::text[]) AS source, unnest('{2000, 20000}'::int[]) AS count;
\ir ../rollups/take_turns.sql

SELECT task AS table, round(few.best) AS "2,000, ms", round(many.best) AS "20,000, ms", round(many.best / few.best, 1) AS "times as long"
FROM times AS few JOIN times AS many USING (task) WHERE (few.contender, many.contender) = ('2000', '20000') ORDER BY task;
