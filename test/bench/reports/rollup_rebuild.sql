\echo Rebuilding a light rollup while four clients insert 1,000 single rows a second
\ir ../rollups/setup.sql
\ir ../rollups/history.sql
CALL create_visits('plain');
CALL create_visits('partitioned', 10, :days / 10 + 1);
INSERT INTO plain TABLE history;
INSERT INTO partitioned TABLE plain;
CALL create_rollups('plain', 'light');
CALL create_rollups('partitioned', 'light');
\ir ../settle.sql

CREATE TABLE rebuilds (source text, round int, ms float8);
CREATE PROCEDURE rebuild(of_source text) LANGUAGE plpgsql AS $$
DECLARE
    started timestamptz := clock_timestamp();
BEGIN
    BEGIN
        PERFORM rollup_rebuild((of_source || '_daily')::regclass);
    EXCEPTION WHEN deadlock_detected THEN
        started := NULL;
    END;
    COMMIT;
    INSERT INTO rebuilds SELECT of_source, count(*) + 1, extract(epoch FROM clock_timestamp() - started) * 1000
    FROM rebuilds WHERE source = of_source;
END $$;

-- The clients go slowly, or they would take the processors and make the rest of the rebuild look long.
SELECT least(:rounds, 3) AS rebuilds, 'VACUUM; CALL rebuild(:''table'');' AS meanwhile \gset
\set turns `test/bench/rollups/visits -l -r 1000 -n :rebuilds -s 0.2 -c :'meanwhile' plain partitioned`
INSERT INTO turns :turns;

SELECT source AS table, (SELECT groups FROM rollups WHERE name = (t.source || '_daily')::regclass), round(min(ms)) AS "rebuild ms",
       round(min(longest_ms) FILTER (WHERE ms IS NOT NULL)) AS "longest wait of an INSERT",
       round(min(longest_ms / ms::numeric), 2) AS "/ the rebuild", sum(failed) + count(*) FILTER (WHERE ms IS NULL) AS deadlocks
FROM turns AS t JOIN rebuilds USING (source, round) GROUP BY source ORDER BY source DESC;
