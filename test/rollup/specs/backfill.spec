# Rows that come, change or go while a rollup counts its table.

# The count stops at its first row for as long as the gate is shut.
setup
{
    CREATE TABLE visits (day int, visitor int) PARTITION BY LIST (day);
    CREATE TABLE day_1 PARTITION OF visits FOR VALUES IN (1);
    CREATE TABLE day_2 PARTITION OF visits FOR VALUES IN (2);
    INSERT INTO visits SELECT 1 + i % 2, i FROM generate_series(1, 2000) AS i;
    CREATE TABLE day_3 AS SELECT 3 AS day, 7 AS visitor;
    CREATE FUNCTION gate(visitor int) RETURNS boolean LANGUAGE plpgsql IMMUTABLE AS $$
    BEGIN
        IF visitor = 2 THEN
            PERFORM pg_advisory_xact_lock_shared(1);
        END IF;
        RETURN true;
    END $$;
}
# Pages that are visible to all are not searched for new rows.
setup { VACUUM visits; }

teardown
{
    SET client_min_messages = warning;
    DROP TABLE IF EXISTS visits, day_3 CASCADE;
    DROP FUNCTION gate;
}

session owner
step repeatable { BEGIN ISOLATION LEVEL REPEATABLE READ; DO $$ BEGIN PERFORM 1; END $$; }
step create
{
    SELECT rollup_create('daily', 'SELECT day, count(*), hll_add_agg(visitor) FROM visits WHERE gate(visitor) GROUP BY 1');
}
step rebuild { SELECT FROM rollup_rebuild('daily'); }
step drop    { SELECT FROM rollup_drop('daily'); }
step end     { END; }
step check
{
    SELECT day, count, (day, count, hll_add_agg) IN (TABLE daily_query) AS exact FROM daily AS d ORDER BY 1;
}
step traces
{
    SELECT (SELECT count(*) FROM pg_class WHERE relname ~ '^daily') AS relations,
           (SELECT count(*) FROM pg_trigger WHERE tgname ~ '^daily') AS triggers;
}

session writer
step begin  { BEGIN; }
step insert { INSERT INTO visits VALUES (1, 5001), (2, 5002); }
step direct { INSERT INTO day_2 VALUES (2, 5003); }
step update { UPDATE visits SET visitor = 6000 WHERE visitor = 11; }
step delete { DELETE FROM visits WHERE visitor = 12; }
step consume { DELETE FROM visits WHERE visitor = 5001; }
step attach { ALTER TABLE visits ATTACH PARTITION day_3 FOR VALUES IN (3); }
step commit { COMMIT; }
step abort  { ROLLBACK; }

session keeper
step shut   { SELECT FROM pg_advisory_lock(1); }
step open   { SELECT FROM pg_advisory_unlock(1); }
step cancel
{
    SELECT pg_cancel_backend(pid) FROM pg_locks WHERE locktype = 'advisory' AND NOT granted;
}
teardown { SELECT FROM pg_advisory_unlock_all(); }

# Writers go on during the count.
permutation shut create insert direct open insert check
permutation shut create insert update open check
permutation shut create delete open check
permutation create shut rebuild insert direct open check
permutation create shut rebuild delete open check

# A row that came and went meanwhile is history too.
permutation create shut rebuild insert consume open check

# It waits for a writer that is still at work, whatever its own snapshot.
permutation begin direct create commit check
permutation begin insert create abort check
permutation repeatable insert create end check

# A writer that waited for the lock finds the triggers, or finds them gone.
permutation repeatable create insert end check
permutation create insert repeatable drop insert end traces

# A partition is counted once, whichever comes first.
permutation shut create attach(create) open check
permutation begin attach create commit check

permutation shut create(cancel) cancel insert traces
