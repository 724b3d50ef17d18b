CREATE UNLOGGED TABLE blooms AS SELECT bloom_add_agg(id, 1000000) AS f FROM facts;

CALL aggregate_case('bloom_add_agg(bigint)', 'facts', 'id', 'bloom_add_agg(id, 1000000)');
INSERT INTO cases (name, floor, ours)
VALUES ('bloom_contains', 'SELECT count(*) FROM facts WHERE id >= 0',
        'SELECT count(*) FROM facts WHERE (SELECT f FROM blooms) @> id');
