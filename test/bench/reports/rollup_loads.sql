\echo Many rows at once: the rate, to that with no rollup
\ir ../rollups/setup.sql
\ir ../rollups/month.sql
CREATE TABLE targets AS
SELECT kind || '_' || shape AS source, kind, shape, partitions
FROM unnest('{bare, light, heavy}'::text[]) AS kind, (VALUES ('plain', 0), ('partitioned', 30)) AS t(shape, partitions);
SELECT format('CALL create_visits(%L, %s)', source, partitions) FROM targets \gexec
SELECT format('INSERT INTO %I TABLE month', source), format('CALL create_rollups(%L, %L)', source, kind)
FROM targets WHERE kind <> 'bare' \gexec

CREATE TABLE batches AS SELECT (row_number() OVER () - 1) / 1000 AS batch, * FROM month LIMIT 100000;
CREATE INDEX ON batches (batch);
-- As a client sends them, so that they are parsed too.
CREATE TABLE lists AS
SELECT string_agg(format('(%L, %L, %s, %L, %s)', at, site, visitor, url, ms), ', ') AS list
FROM batches WHERE batch < 30 GROUP BY batch ORDER BY batch;
\ir ../settle.sql

-- The checkpoint lets each load reuse files of WAL, as a server that has been up for a while does.
INSERT INTO tasks (task, contender, rounds, before, statement)
SELECT task, kind, least(:rounds, 5), ARRAY['TRUNCATE ' || source, 'CHECKPOINT'], format(statement, source, :'file')
FROM (VALUES
    (1, 'COPY into a plain table', 'plain', 'COPY %I FROM %L'),
    (2, 'COPY into 30 partitions', 'partitioned', 'COPY %I FROM %L'),
    (3, 'INSERT ... SELECT of 1,000 rows', 'plain', $$DO $do$ BEGIN FOR n IN 0..99 LOOP
        INSERT INTO %I SELECT at, site, visitor, url, ms FROM batches WHERE batch = n; END LOOP; END $do$ $$),
    (4, 'INSERT ... VALUES of 1,000 rows', 'plain', $$DO $do$ DECLARE list text; BEGIN FOR list IN TABLE lists LOOP
        EXECUTE 'INSERT INTO %I VALUES ' || list; END LOOP; END $do$ $$)) AS t(n, task, shape, statement)
JOIN targets USING (shape) ORDER BY n, kind;
\ir ../rollups/take_turns.sql

SELECT task AS work, round(bare.best) AS "ms with no rollup", round(bare.best / light.best, 2) AS light,
       round(bare.best / heavy.best, 2) AS heavy
FROM times AS bare JOIN times AS light USING (task) JOIN times AS heavy USING (task)
WHERE (bare.contender, light.contender, heavy.contender) = ('bare', 'light', 'heavy') ORDER BY bare.position;
