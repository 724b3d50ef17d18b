# Folds that meet writers, readers, a DELETE and a rebuild, at any isolation level.

# The group blog is too large to rewrite for a row, which waits in the inbox. A large statement folds.
setup
{
    CREATE TABLE visits (site text, visitor bigint GENERATED ALWAYS AS IDENTITY);
    CREATE PROCEDURE visit(site text, count int) LANGUAGE sql AS 'INSERT INTO visits SELECT site FROM generate_series(1, count)';
    CALL visit('blog', 1000);
    DO $$ BEGIN PERFORM rollup_create('by_site',
        'SELECT site, count(*) AS views, kmv_add_agg(visitor, 1024) AS visitors FROM visits GROUP BY 1'); END $$;
    CALL visit('blog', 1);
    CREATE TABLE report AS SELECT text 'blog' AS site, 0::bigint AS views;
    CREATE VIEW state AS
    SELECT site, views, (site, views, visitors) IN (TABLE by_site_query) AS exact, settled, waiting
    FROM by_site, LATERAL (SELECT count(*) - count(waiting_since) AS settled, count(waiting_since) AS waiting
                           FROM by_site_parts WHERE key_1 = site) AS parts
    ORDER BY 1;
}

teardown
{
    SET client_min_messages = warning;
    DROP TABLE visits, report CASCADE;
    DROP PROCEDURE visit;
}

session a
step a_committed    { BEGIN; }
step a_repeatable   { BEGIN ISOLATION LEVEL REPEATABLE READ; DO $$ BEGIN PERFORM 1; END $$; }
step a_serializable { BEGIN ISOLATION LEVEL SERIALIZABLE; DO $$ BEGIN PERFORM 1; END $$; }
step a_row          { CALL visit('blog', 1); }
step a_fold         { CALL visit('blog', 1000); }
step a_new          { CALL visit('news', 1000); }
step a_report       { UPDATE report SET views = 1; }
step a_state        { TABLE state; }
step a_commit       { COMMIT; }
step a_rollback     { ROLLBACK; }

session b
step b_committed    { BEGIN; }
step b_repeatable   { BEGIN ISOLATION LEVEL REPEATABLE READ; }
step b_serializable { BEGIN ISOLATION LEVEL SERIALIZABLE; }
step b_row          { CALL visit('blog', 1); }
step b_fold         { CALL visit('blog', 1000); }
step b_new          { CALL visit('news', 1000); }
step b_many         { DO $$ BEGIN FOR i IN 1..100 LOOP CALL visit('blog', 300); COMMIT; END LOOP; END $$; }
step b_commit       { COMMIT; }

session owner
step state        { TABLE state; }
step few          { SELECT views, exact, settled, waiting <= 3 AS few FROM state; }
step repeatable   { BEGIN ISOLATION LEVEL REPEATABLE READ; DO $$ BEGIN PERFORM 1; END $$; }
step serializable { BEGIN ISOLATION LEVEL SERIALIZABLE; DO $$ BEGIN PERFORM 1; END $$; }
step begin        { BEGIN; }
step compact      { SELECT FROM rollup_compact('by_site'); }
step age          { UPDATE by_site_parts SET waiting_since = waiting_since - interval '1 hour' WHERE waiting_since IS NOT NULL; }
step delete       { DELETE FROM by_site WHERE site = 'blog'; }
step report       { UPDATE report SET views = report.views + r.views FROM by_site AS r WHERE r.site = report.site RETURNING report.*; }
step rebuild      { SELECT FROM rollup_rebuild('by_site'); }
step end          { END; }

# Two folds of one group, and of groups in opposite orders. Neither waits.
permutation a_committed b_committed a_fold b_new a_new b_fold state a_commit b_commit state compact state
permutation a_repeatable b_repeatable a_fold b_new a_new b_fold a_commit b_commit state
permutation a_serializable b_serializable a_fold b_new a_new b_fold a_commit b_commit state
permutation a_serializable b_serializable a_row b_fold a_fold b_row a_commit b_commit state

# Both find no settled part. The first one's is undone, and the next fold makes another.
permutation a_committed a_new b_new a_rollback state b_new state
permutation a_committed a_fold b_row a_rollback state

# A fold leaves the small part that another writer holds.
permutation a_committed a_row b_fold state a_commit state

# An older snapshot sees the parts as they were, and never two settled ones.
permutation a_repeatable b_fold a_state a_row a_fold a_state a_commit state
permutation a_serializable b_fold a_fold a_state a_commit state
permutation a_repeatable b_new a_new a_state a_commit state
permutation a_repeatable delete a_fold a_state a_commit state
permutation a_repeatable rebuild a_fold a_state a_commit state

# So does an UPDATE that reads them again, after it has waited for its own row.
permutation a_committed a_report report b_fold a_commit

# While a long transaction holds the settled part, the others fold among themselves. Their largest part
# has 1,024 values, so it is folded with the second of 300, and a's small part is the third at most.
permutation a_committed a_fold b_many few a_row a_commit few b_fold state

# A sweep passes over what others hold or an old snapshot cannot see, and nobody waits for it.
permutation age a_committed a_new b_row b_fold a_commit state
permutation age a_committed a_row b_new a_commit state
permutation a_repeatable age a_new a_state a_commit state

# A DELETE follows the rows that a fold has moved, or fails if it has one snapshot.
permutation a_committed a_fold b_row delete a_commit state
permutation a_committed a_fold delete a_rollback state
permutation begin delete a_fold b_row end state
permutation repeatable a_fold delete end state
permutation serializable a_fold delete end state

# So does a rebuild.
permutation a_committed a_fold b_row rebuild a_commit state
permutation a_committed a_fold rebuild a_rollback state
permutation repeatable a_fold rebuild end state
permutation serializable a_new rebuild end state
