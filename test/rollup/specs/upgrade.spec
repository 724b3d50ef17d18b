# rollup_upgrade beside transactions that began before it.

# Without the function that names a format, a new rollup has format 1.
setup
{
    CREATE TABLE visits (site int, visitor int);
    INSERT INTO visits SELECT i, i FROM generate_series(1, 100) AS i;
    ALTER EXTENSION sketches DROP FUNCTION rollup_format(integer);
    DO $$ BEGIN PERFORM rollup_create('by_site',
        'SELECT site, count(*) AS views, hll_add_agg(visitor) AS visitors FROM visits GROUP BY 1'); END $$;
    ALTER EXTENSION sketches ADD FUNCTION rollup_format(integer);
    CREATE VIEW state AS
    SELECT count(*) AS groups, sum(views) AS views, bool_and((site, views, visitors) IN (TABLE by_site_query)) AS exact FROM by_site;
}

teardown
{
    SET client_min_messages = warning;
    DROP TABLE visits CASCADE;
}

session a
step a_begin      { BEGIN; }
step a_insert     { INSERT INTO visits SELECT i, -i FROM generate_series(1, 100) AS i; }
step a_read       { SELECT count(*) FROM by_site; }
step a_upgrade    { SELECT FROM rollup_upgrade('by_site'); }
step a_commit     { COMMIT; }

session b
step b_repeatable { BEGIN ISOLATION LEVEL REPEATABLE READ; DO $$ BEGIN PERFORM 1; END $$; }
step b_insert     { INSERT INTO visits SELECT i, 0 FROM generate_series(1, 100) AS i; }
step b_upgrade    { SELECT FROM rollup_upgrade('by_site'); }
step b_state      { TABLE state; }
step b_commit     { COMMIT; }

session owner
step begin   { BEGIN; }
step upgrade { SELECT FROM rollup_upgrade('by_site'); }
step reindex { REINDEX TABLE by_site_parts; }
step end     { END; }
step undo    { ROLLBACK; }
step state   { SELECT *, (SELECT format FROM rollups WHERE name = 'by_site'::regclass) FROM state; }

# Two writers leave each group in two parts. An older snapshot still sees those, with no inbox.
permutation a_begin a_insert b_insert a_commit b_repeatable upgrade b_state b_insert b_state b_commit state
permutation a_begin a_insert b_insert a_commit b_repeatable upgrade reindex b_state b_commit

# It waits for a writer, and for a reader that goes on to write.
permutation a_begin a_insert b_insert upgrade a_commit state
permutation a_begin a_read upgrade a_insert a_commit state

# Those that waited for it find the format that it left.
permutation a_insert begin upgrade a_insert end state
permutation a_insert begin upgrade a_insert undo state
permutation begin upgrade b_state end
permutation begin upgrade a_upgrade end state

# Two that wait for a writer take turns.
permutation a_begin a_insert upgrade b_upgrade(upgrade) a_commit state
