# Writers never wait for each other, and never fail, at any isolation level.

setup
{
    CREATE TABLE visits (site text, visitor int);
    INSERT INTO visits VALUES ('blog', 1), ('shop', 1);
    DO $$ BEGIN PERFORM rollup_create('by_site',
        'SELECT site, count(*) AS views, hll_add_agg(visitor) AS visitors FROM visits GROUP BY 1'); END $$;
    CREATE VIEW state AS
    SELECT site, views, (views, visitors) = (SELECT count(*), hll_add_agg(visitor) FROM visits WHERE site = r.site) AS exact,
           (SELECT parts FROM by_site_groups WHERE key_1 = site)
    FROM by_site AS r ORDER BY 1;
}

teardown
{
    SET client_min_messages = warning;
    DROP TABLE visits CASCADE;
}

session a
step a_committed    { BEGIN; }
step a_repeatable   { BEGIN ISOLATION LEVEL REPEATABLE READ; DO $$ BEGIN PERFORM 1; END $$; }
step a_serializable { BEGIN ISOLATION LEVEL SERIALIZABLE; DO $$ BEGIN PERFORM 1; END $$; }
step a_blog         { INSERT INTO visits VALUES ('blog', 2); }
step a_shop         { INSERT INTO visits VALUES ('shop', 2), ('news', 2); }
step a_state        { TABLE state; }
step a_commit       { COMMIT; }
step a_rollback     { ROLLBACK; }

session b
step b_committed    { BEGIN; }
step b_repeatable   { BEGIN ISOLATION LEVEL REPEATABLE READ; }
step b_serializable { BEGIN ISOLATION LEVEL SERIALIZABLE; }
step b_blog         { INSERT INTO visits VALUES ('blog', 3); }
step b_shop         { INSERT INTO visits VALUES ('shop', 3), ('news', 3); }
step b_commit       { COMMIT; }

session owner
step state   { TABLE state; }
step compact { SELECT FROM rollup_compact('by_site'); }
step delete  { DELETE FROM by_site WHERE site = 'blog'; }
step repeatable { BEGIN ISOLATION LEVEL REPEATABLE READ; DO $$ BEGIN PERFORM 1; END $$; }
step rebuild { SELECT FROM rollup_rebuild('by_site'); }
step end     { END; }

# Groups in opposite orders, which would deadlock two upserts.
permutation a_committed b_committed a_blog b_shop a_shop b_blog state a_commit b_commit state a_blog state compact state
permutation a_repeatable b_repeatable a_blog b_shop a_shop b_blog a_commit b_commit state
permutation a_serializable b_serializable a_blog b_shop a_shop b_blog a_commit b_commit state
permutation a_committed b_committed a_blog b_blog a_rollback b_commit state

# The part has changed since the snapshot, and the later row must stay unseen.
permutation a_repeatable b_blog a_blog a_blog a_state a_commit state
permutation a_serializable b_blog a_blog a_state a_commit state

# A compaction and a writer do not wait for each other.
permutation a_committed a_blog b_blog compact a_commit state

# A DELETE waits for a writer that holds a part, and leaves none behind. A writer does not wait for it.
permutation a_committed a_blog b_blog delete a_commit state
permutation repeatable delete a_blog end state

# An old snapshot can neither delete nor rebuild parts that have changed.
permutation repeatable a_blog delete end state
permutation repeatable a_blog rebuild end state
