\echo Changes to 300,000 rows that leave the light rollups as they are
\ir ../rollups/setup.sql
\ir ../rollups/month.sql
CREATE TABLE targets (task text, source text, partitions int, rollups int, statement text);
INSERT INTO targets
SELECT task, name || '_with_' || rollups, partitions, rollups, statement
FROM (VALUES ('UPDATE of an unread column', 'updated', 0, 1, 'UPDATE %I SET url = url || ''/'''),
             ('the same in 30 partitions', 'updated_in_parts', 30, 1, 'UPDATE %I SET url = url || ''/'''),
             ('DELETE from 30 partitions', 'deleted', 30, 20, 'DELETE FROM %I')) AS t(task, name, partitions, most, statement),
     unnest(ARRAY[0, most]) AS rollups;

-- While a statement's triggers run, it still holds all that it has spooled for them.
CREATE TABLE held (source text, files numeric, memory numeric);
CREATE FUNCTION note_held() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO held VALUES (tg_table_name, (SELECT coalesce(sum(size), 0) FROM pg_ls_tmpdir()),
                             (SELECT sum(total_bytes) FROM pg_backend_memory_contexts) - current_setting('bench.memory')::numeric);
    RETURN NULL;
END $$;

SELECT format('CALL create_visits(%L, %s)', source, partitions), format('CALL create_rollups(%L, ''light'', %s)', source, rollups),
       format('CREATE TRIGGER note_held AFTER UPDATE OR DELETE ON %I EXECUTE FUNCTION note_held()', source)
FROM targets \gexec
\ir ../settle.sql

INSERT INTO tasks (task, contender, rounds, before, statement)
SELECT task, source, least(:rounds, 3),
       ARRAY['TRUNCATE ' || source, format('INSERT INTO %I TABLE month', source), 'SET work_mem = ''4MB''',
             $$DO $do$ BEGIN PERFORM set_config('bench.memory', sum(total_bytes)::text, false) FROM pg_backend_memory_contexts; END $do$ $$],
       format(statement, source)
FROM targets;
\ir ../rollups/take_turns.sql

SELECT targets.task AS work, rollups, round(best) AS ms,
       round(best / first_value(best) OVER (PARTITION BY targets.task ORDER BY rollups), 2) AS "/ no rollup",
       pg_size_pretty(files) AS "spooled to disk", pg_size_pretty(memory) AS "memory taken"
FROM targets JOIN times ON contender = source
JOIN (SELECT source, min(files) AS files, min(memory) AS memory FROM held GROUP BY source) AS least USING (source)
ORDER BY position;
