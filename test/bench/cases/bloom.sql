CREATE UNLOGGED TABLE blooms AS SELECT bloom_add_agg(id, 1000000) AS f FROM facts;

CALL aggregate_case('bloom_add_agg(bigint)', 'facts', 'id', 'bloom_add_agg(id, 1000000)');
INSERT INTO cases (name, floor, ours)
VALUES ('bloom_contains', 'SELECT count(*) FROM facts WHERE id >= 0',
        'SELECT count(*) FROM facts WHERE (SELECT f FROM blooms) @> id');

CREATE UNLOGGED TABLE large_blooms AS SELECT bloom_add_agg((ms * 1e9)::bigint, 82000000) AS f FROM facts;
INSERT INTO cases (name, ours, peer)
VALUES ('one probe of a 100 MB bloom, to reading it', 'SELECT f @> 1 FROM large_blooms',
        'SELECT get_byte(f::bytea, 0) FROM large_blooms');
