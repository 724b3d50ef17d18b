\echo Single rows from four clients into many busy groups of the heavy rollup
\ir ../rollups/setup.sql
SELECT greatest(:rows / 1000, 100) AS many \gset
SELECT format('CALL create_visits(%L)', name) FROM unnest('{bare, hundred, many}'::text[]) AS name \gexec
CALL create_rollups('hundred', 'heavy');
CALL create_rollups('many', 'heavy');
CALL fill_sketches('hundred', 100, 20000);
CALL fill_sketches('many', :many, 4200);  -- just enough to fill a kmv
\ir ../settle.sql

-- Compacting shows any work that the inserts have only put off.
CREATE FUNCTION compacting_wal(source text) RETURNS numeric LANGUAGE plpgsql AS $$
DECLARE
    start pg_lsn := pg_current_wal_insert_lsn();
BEGIN
    PERFORM rollup_compact((source || '_daily')::regclass);
    RETURN pg_current_wal_insert_lsn() - start;
END $$;

\set turns `test/bench/rollups/visits -g 100 -n 3 -s 3 bare hundred`
INSERT INTO turns :turns;
\set turns `test/bench/rollups/visits -g :many -n 3 -s 3 bare many`
INSERT INTO turns :turns;
SELECT groups AS "busy groups", r.inserts AS rows, round(r.best / bare.best, 2) AS "rate / no rollup",
       round(r.wal / r.inserts) AS "WAL bytes a row", round((r.wal + compacting_wal(source)) / r.inserts) AS "with a rollup_compact after"
FROM (VALUES ('hundred', 100), ('many', :many)) AS t(source, groups) JOIN rates AS r USING (source),
     (SELECT best FROM rates WHERE source = 'bare') AS bare
ORDER BY groups;
