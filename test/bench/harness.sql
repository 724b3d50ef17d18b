-- A case is a query, with the floor that it is measured against and a peer's query for the same.
CREATE TABLE cases (
    position int GENERATED ALWAYS AS IDENTITY,
    name text PRIMARY KEY,
    floor text,
    ours text NOT NULL,
    peer text
);

CREATE FUNCTION milliseconds(query text) RETURNS float8 LANGUAGE plpgsql STRICT AS $$
DECLARE
    started timestamptz := clock_timestamp();
BEGIN
    EXECUTE query;
    RETURN extract(epoch FROM clock_timestamp() - started) * 1000;
END $$;

-- The three queries take turns, so that a slow moment of the machine falls on all alike. The first
-- round only warms the caches.
CREATE FUNCTION measure(c cases, rounds int, OUT floor float8, OUT ours float8, OUT peer float8)
LANGUAGE sql AS $$
    WITH runs AS MATERIALIZED (
        SELECT round, milliseconds(c.floor) AS floor, milliseconds(c.ours) AS ours,
               milliseconds(c.peer) AS peer
        FROM generate_series(0, rounds) AS round)
    SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY floor),
           percentile_cont(0.5) WITHIN GROUP (ORDER BY ours),
           percentile_cont(0.5) WITHIN GROUP (ORDER BY peer)
    FROM runs WHERE round > 0
$$;

-- An aggregate over one column of a table, whose floor is count(column).
CREATE PROCEDURE aggregate_case(name text, relation text, col text, ours text, peer text DEFAULT NULL,
                                peer_relation text DEFAULT NULL)
LANGUAGE sql AS $$
    INSERT INTO cases (name, floor, ours, peer)
    VALUES (name, format('SELECT count(%s) FROM %s', col, relation),
            format('SELECT %s FROM %s', ours, relation),
            'SELECT ' || peer || ' FROM ' || coalesce(peer_relation, relation))
$$;

-- Makes a table of stored sketches, in column s: a hundredth as many as there are facts. They are
-- copies of a thousand, each built from a thousandth of the facts.
CREATE PROCEDURE store_parts(relation text, aggregate text)
LANGUAGE plpgsql SET client_min_messages = warning AS $$
BEGIN
    EXECUTE format(
        'CREATE UNLOGGED TABLE IF NOT EXISTS %I AS '
        'WITH parts AS MATERIALIZED (SELECT %s AS s FROM (SELECT row_number() OVER (), * FROM facts) AS t '
        '                            GROUP BY row_number %% 1000) '
        'SELECT s FROM generate_series(1, (SELECT count(*) / 100000 FROM facts)), parts',
        relation, aggregate);
END $$;

CREATE TABLE sizes (name text, ours numeric, peer numeric);

-- The mean size of column s in two such tables.
CREATE PROCEDURE size_case(name text, ours regclass, peer regclass) LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('INSERT INTO sizes SELECT $1, (SELECT avg(pg_column_size(s)) FROM %s), '
                   '(SELECT avg(pg_column_size(s)) FROM %s)', ours, peer) USING name;
END $$;
