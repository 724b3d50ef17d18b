\echo The memory of a new session that has written a row straight into each of 1,000 partitions
\ir ../rollups/setup.sql
CALL create_visits('parted', 1000);
CREATE TABLE memory (rollups int, partitions int, bytes numeric);

-- What is bounded stops growing along the way.
CREATE PROCEDURE write_partitions() LANGUAGE plpgsql AS $$
BEGIN
    FOR n IN 1..1000 LOOP
        EXECUTE format('INSERT INTO %I VALUES (today() + 1 - %s, ''site-0'', %2$s, ''/'', 1)', 'parted_' || n, n);
        COMMIT;
        IF n % 250 = 0 THEN
            INSERT INTO memory SELECT (SELECT count(*) FROM rollups), n, sum(total_bytes) FROM pg_backend_memory_contexts;
        END IF;
    END LOOP;
END $$;

\connect
CALL write_partitions();
CALL create_rollups('parted', 'light', 10);
\connect
CALL write_partitions();

SELECT partitions, pg_size_pretty(bare.bytes) AS "no rollup", pg_size_pretty(rolled.bytes) AS "10 rollups"
FROM memory AS bare JOIN memory AS rolled USING (partitions) WHERE bare.rollups = 0 AND rolled.rollups > 0 ORDER BY partitions;
