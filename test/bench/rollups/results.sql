-- What take_turns.sql runs. In a statement, $round stands for the round's number. What is to be
-- done before it is not timed.
CREATE TABLE tasks (
    position int GENERATED ALWAYS AS IDENTITY,
    task text,
    contender text,
    rounds int NOT NULL,
    before text[],
    statement text NOT NULL,
    PRIMARY KEY (task, contender)
);

CREATE TABLE timings (task text, contender text, ms float8);

-- The time includes planning and the commit, which also ends any SET LOCAL.
CREATE PROCEDURE time_statement(task text, contender text, statement text) LANGUAGE plpgsql AS $$
DECLARE
    started timestamptz := clock_timestamp();
BEGIN
    EXECUTE statement;
    COMMIT;
    INSERT INTO timings VALUES (task, contender, extract(epoch FROM clock_timestamp() - started) * 1000);
END $$;

CREATE VIEW times AS
SELECT position, task, contender, min(ms)::numeric AS best,
       percentile_cont(0.5) WITHIN GROUP (ORDER BY ms)::numeric AS median
FROM tasks JOIN timings USING (task, contender) GROUP BY 1, 2, 3;

-- What the script `visits` prints, with a row for each turn of each table.
CREATE TABLE turns (source text, round int, inserts bigint, failed bigint, rate numeric, wal numeric,
                    p999_ms numeric, longest_ms numeric);

CREATE SEQUENCE seeds;

CREATE VIEW rates AS
SELECT source, max(rate) AS best, percentile_cont(0.5) WITHIN GROUP (ORDER BY rate)::numeric AS median,
       sum(inserts) AS inserts, sum(wal) AS wal
FROM turns GROUP BY source;

-- A client shows its INSERT only once pgbench is ready to be stopped.
CREATE PROCEDURE await_writers() LANGUAGE plpgsql AS $$
BEGIN
    FOR attempt IN 1..1000 LOOP
        PERFORM pg_stat_clear_snapshot();
        IF EXISTS (SELECT FROM pg_stat_activity WHERE application_name = current_setting('application_name')
                                                  AND query LIKE 'INSERT%') THEN
            RETURN;
        END IF;
        PERFORM pg_sleep(0.01);
    END LOOP;
    RAISE 'pgbench did not start';
END $$;
