# A rebuild and a reader of a detached partition never wait for each other.

setup
{
    CREATE TABLE visits (day int, visitor int) PARTITION BY RANGE (day);
    CREATE TABLE january PARTITION OF visits FOR VALUES FROM (1) TO (32) PARTITION BY RANGE (day);
    CREATE TABLE week_1 PARTITION OF january FOR VALUES FROM (1) TO (8);
    CREATE TABLE february PARTITION OF visits FOR VALUES FROM (32) TO (60);
    INSERT INTO visits VALUES (1, 1), (32, 1);
    DO $$ BEGIN PERFORM rollup_create('daily', 'SELECT day, count(*), hll_add_agg(visitor) FROM visits GROUP BY 1'); END $$;
    ALTER TABLE visits DETACH PARTITION january;
}

teardown
{
    SET client_min_messages = warning;
    DROP TABLE visits, january CASCADE;
}

session owner
setup        { SET client_min_messages = warning; }
step begin   { BEGIN; }
step rebuild { SELECT FROM rollup_rebuild('daily', allow_loss => true); }
step commit  { COMMIT; }
step attach  { ALTER TABLE visits ATTACH PARTITION january FOR VALUES FROM (1) TO (32); }
step check
{
    SELECT day, count, (count, hll_add_agg) = (rows, visitors) AS as_table
    FROM daily FULL JOIN (SELECT day, count(*) AS rows, hll_add_agg(visitor) AS visitors FROM visits GROUP BY 1) AS t USING (day)
    ORDER BY 1;
}

session reader
step r_begin  { BEGIN; }
step r_read   { SELECT count(*) FROM january; }
step r_commit { COMMIT; }
step r_insert { INSERT INTO week_1 VALUES (1, 2); }

# Its rows count again only once it is attached again, and then once.
permutation r_begin r_read rebuild r_commit r_insert check attach r_insert check
permutation begin rebuild r_read commit attach r_insert check
