# Rebuilds and changes of partitions that meet other transactions: each row counts once, and none is lost.

# With its CHECK, week_1 is left as it is by the first step of a concurrent detach.
setup
{
    CREATE TABLE visits (day int, visitor int) PARTITION BY RANGE (day);
    CREATE TABLE january PARTITION OF visits FOR VALUES FROM (1) TO (32) PARTITION BY RANGE (day);
    CREATE TABLE week_1 PARTITION OF january (CHECK (day IS NOT NULL AND day >= 1 AND day < 8)) FOR VALUES FROM (1) TO (8);
    CREATE TABLE february (LIKE visits);
    INSERT INTO visits VALUES (1, 1);
    DO $$ BEGIN PERFORM rollup_create('daily', 'SELECT day, count(*), hll_add_agg(visitor) FROM visits GROUP BY 1'); END $$;
}

teardown
{
    SET client_min_messages = warning;
    DROP TABLE IF EXISTS visits, week_1, february CASCADE;
}

session owner
setup           { SET client_min_messages = warning; }
step repeatable { BEGIN ISOLATION LEVEL REPEATABLE READ; DO $$ BEGIN PERFORM 1; END $$; }
step rebuild    { SELECT FROM rollup_rebuild('daily'); }
step try_rebuild
{
    DO $$ BEGIN PERFORM rollup_rebuild('daily');
    EXCEPTION WHEN object_not_in_prerequisite_state THEN RAISE WARNING 'refused'; END $$;
}
step attach     { ALTER TABLE visits ATTACH PARTITION february FOR VALUES FROM (32) TO (60); }
step detach     { ALTER TABLE january DETACH PARTITION week_1 CONCURRENTLY; }
step end        { END; }
step check
{
    SELECT day, count, (count, hll_add_agg) = (SELECT count(*), hll_add_agg(visitor) FROM visits WHERE day = d.day) AS as_table
    FROM daily AS d ORDER BY 1;
}

session a
step a_begin   { BEGIN; }
step a_insert  { INSERT INTO visits VALUES (1, 2); }
step a_new_day { INSERT INTO week_1 VALUES (2, 2); }
step a_load    { INSERT INTO february VALUES (32, 2); }
step a_read    { SELECT count(*) FROM january; }
step a_commit  { COMMIT; }

session b
step b_insert { INSERT INTO week_1 VALUES (1, 3); }
step b_delete { DELETE FROM visits WHERE visitor = 3; }

# A rebuild waits for a writer that is still at work.
permutation a_begin a_insert rebuild a_commit check
permutation a_begin a_new_day rebuild a_commit check

# Rows that are newer than the owner's snapshot count once.
permutation repeatable a_new_day rebuild end check
permutation repeatable a_load attach end check

# A rebuild misses no loss in a group that two writers wrote at once.
permutation a_begin a_insert b_insert a_commit b_delete try_rebuild check

# A partition that is being detached has left, also for a session that wrote to it before.
permutation b_insert b_insert a_begin a_read detach b_insert a_commit check
