# A creation or a rebuild locks all of a table's partitions. It must not deadlock with a writer that
# comes to them in another order.

setup
{
    CREATE TABLE visits (day int, visitor int) PARTITION BY LIST (day);
    CREATE TABLE day_1 PARTITION OF visits FOR VALUES IN (1);
    CREATE TABLE day_2 PARTITION OF visits FOR VALUES IN (2);
    INSERT INTO visits VALUES (1, 1), (2, 1);
}

teardown
{
    SET client_min_messages = warning;
    DROP TABLE visits CASCADE;
}

session owner
setup        { SET client_min_messages = warning; }
step create  { SELECT FROM rollup_create('daily', 'SELECT day, count(*), hll_add_agg(visitor) FROM visits GROUP BY 1'); }
step rebuild { SELECT FROM rollup_rebuild('daily'); }
step check   { SELECT day, count, (day, count, hll_add_agg) IN (TABLE daily_query) AS exact FROM daily ORDER BY 1; }

session writer
step begin  { BEGIN; }
step first  { INSERT INTO day_1 VALUES (1, 2); }
step second { INSERT INTO day_2 VALUES (2, 3); }
step parent { INSERT INTO visits VALUES (1, 4), (2, 4); }
step commit { COMMIT; }

permutation begin second create parent commit check
permutation begin second create first commit check
permutation create begin second rebuild parent commit check
permutation create begin second rebuild first commit check
