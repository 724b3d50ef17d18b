CREATE UNLOGGED TABLE counting_blooms AS SELECT counting_bloom_add_agg(id, 1000000) AS f FROM facts;

CALL aggregate_case('counting_bloom_add_agg(bigint)', 'facts', 'id', 'counting_bloom_add_agg(id, 1000000)');
INSERT INTO cases (name, floor, ours)
VALUES ('counting_bloom_contains', 'SELECT count(*) FROM facts WHERE id >= 0',
        'SELECT count(*) FROM facts WHERE (SELECT f FROM counting_blooms) @> id');
