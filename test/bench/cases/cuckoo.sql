CREATE UNLOGGED TABLE cuckoos AS SELECT cuckoo_add_agg(id, 1000000) AS f FROM facts;

CALL aggregate_case('cuckoo_add_agg(bigint)', 'facts', 'id', 'cuckoo_add_agg(id, 1000000)');
INSERT INTO cases (name, floor, ours)
VALUES ('cuckoo_contains', 'SELECT count(*) FROM facts WHERE id >= 0',
        'SELECT count(*) FROM facts WHERE (SELECT f FROM cuckoos) @> id');
