CREATE UNLOGGED TABLE quotients AS SELECT quotient_add_agg(id, 1000000) AS f FROM facts;

CALL aggregate_case('quotient_add_agg(bigint)', 'facts', 'id', 'quotient_add_agg(id, 1000000)');
INSERT INTO cases (name, floor, ours)
VALUES ('quotient_contains', 'SELECT count(*) FROM facts WHERE id >= 0',
        'SELECT count(*) FROM facts WHERE (SELECT f FROM quotients) @> id');
