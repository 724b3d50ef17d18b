-- A case is a query, with the floor that it is measured against and a peer's query for the same.
CREATE TABLE cases (
    position int GENERATED ALWAYS AS IDENTITY,
    name text PRIMARY KEY,
    floor text,
    ours text NOT NULL,
    peer text
);

-- A query may start with SET LOCAL of these settings, which then lasts only for it.
CREATE FUNCTION milliseconds(query text) RETURNS float8 LANGUAGE plpgsql STRICT
SET max_parallel_workers_per_gather = 0 SET client_min_messages = error AS $$
DECLARE
    started timestamptz := clock_timestamp();
BEGIN
    EXECUTE query;
    RETURN extract(epoch FROM clock_timestamp() - started) * 1000;
END $$;

CREATE FUNCTION median_of(numbers float8[]) RETURNS numeric LANGUAGE sql AS $$
    SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY number) FROM unnest(numbers) AS number
$$;
CREATE AGGREGATE median(float8) (SFUNC = array_append, STYPE = float8[], FINALFUNC = median_of);

-- The queries take turns and each round has its own ratios, so that a slow moment of the machine
-- falls on all alike. The first round only warms the caches.
CREATE FUNCTION measure(floor text, ours text, peer text, rounds int, OUT ms numeric,
                        OUT ours_to_floor numeric, OUT peer_to_floor numeric, OUT peer_to_ours numeric)
LANGUAGE sql AS $$
    WITH runs AS MATERIALIZED (
        SELECT round, milliseconds(floor) AS f, milliseconds(ours) AS o, milliseconds(peer) AS p
        FROM generate_series(0, rounds) AS round)
    SELECT round(median(o), 1), round(median(o / f), 2), round(median(p / f), 2), round(median(p / o), 1)
    FROM runs WHERE round > 0
$$;

CREATE FUNCTION time_ratio(query text, reference text, rounds int) RETURNS numeric LANGUAGE sql
AS $$ SELECT ours_to_floor FROM measure(reference, query, NULL, rounds) $$;

-- What the one hash aggregate of a query held at most, and what it wrote to disk. Both are NULL if
-- the planner chose to sort.
CREATE FUNCTION hash_usage(query text, OUT memory_kb bigint, OUT spilled_kb bigint) LANGUAGE plpgsql
SET client_min_messages = error AS $$
DECLARE
    plan jsonb;
BEGIN
    EXECUTE 'EXPLAIN (ANALYZE, TIMING off, FORMAT json) ' || query INTO plan;
    memory_kb := jsonb_path_query_first(plan, 'strict $.**."Peak Memory Usage"', silent => true);
    spilled_kb := jsonb_path_query_first(plan, 'strict $.**."Disk Usage"', silent => true);
END $$;

-- For every type, the aggregate that builds it from a column named id, of up to a million values.
CREATE VIEW builders AS
SELECT DISTINCT typname::text AS type,
       format('%s(id%s)', proname, CASE WHEN to_regproc(typname || '_contains') IS NOT NULL THEN ', 1000000'
                                        WHEN typname = 'frugal' THEN ', 0.5' END) AS call
FROM pg_proc JOIN pg_type ON pg_type.oid = prorettype
WHERE proname = typname || '_add_agg' AND pronamespace = 'public'::regnamespace;

-- The same for each type that merges, from a column that suits it.
CREATE VIEW mergers AS
SELECT type, CASE WHEN type IN ('ddsketch', 'tdigest', 'kll') THEN replace(call, '(id', '(ms')
                  WHEN type = 'topk' THEN replace(call, '(id', '(word') ELSE call END AS call
FROM builders WHERE to_regproc(type || '_union_agg_step') IS NOT NULL;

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
