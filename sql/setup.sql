CREATE EXTENSION sketches;

-- A query's one value as text, or its error.
CREATE FUNCTION outcome(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    result text;
BEGIN
    EXECUTE format('SELECT (%s)::text', query) INTO result;
    RETURN coalesce(result, 'NULL');
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE || ' ' || SQLERRM;
END $$;

CREATE FUNCTION sqlstate_of(query text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('SELECT (%s)::text', query);
    RETURN 'none';
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE;
END $$;

CREATE FUNCTION plan_of(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    plan text;
BEGIN
    EXECUTE 'EXPLAIN (FORMAT json, ANALYZE) ' || query INTO plan;
    RETURN plan;
END $$;

CREATE VIEW members AS
SELECT classid, objid FROM pg_depend
WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'sketches');

CREATE VIEW functions AS
SELECT p.* FROM pg_proc AS p JOIN members ON (classid, objid) = (p.tableoid, p.oid);

CREATE VIEW arguments AS
SELECT f.oid AS function, n, coalesce(name, '') COLLATE "default" AS name, format_type(type, NULL) AS type
FROM functions AS f, unnest(proargtypes::oid[], proargnames[1:pronargs]) WITH ORDINALITY AS a(type, name, n);

-- The tests of the common rules find their types here, and so cover each new one.
CREATE VIEW stored_types AS
SELECT type AS name FROM arguments JOIN functions ON oid = function WHERE proname = 'sketch_info';

-- Those that merge, and so have all the common verbs.
CREATE VIEW sketch_types AS
SELECT name FROM stored_types JOIN functions ON proname = name || '_union_agg';

-- Runs a query for each type that has all the functions it names, with {T} as the type's name, and
-- gathers the types by outcome. One that names no function runs for the types that cannot merge too.
CREATE FUNCTION for_each_type(query text, OUT types text, OUT outcome text) RETURNS SETOF record
LANGUAGE sql AS $$
    WITH all_types AS (TABLE sketch_types UNION SELECT name FROM stored_types WHERE query !~ '\{T\}_'),
    chosen AS (
        SELECT name FROM all_types
        WHERE NOT EXISTS (SELECT FROM regexp_matches(query, '\{T\}(_\w+)', 'g') AS suffix
                          WHERE name || suffix[1] NOT IN (SELECT proname FROM functions)))
    SELECT CASE WHEN count(*) = (SELECT count(*) FROM all_types) THEN 'all'
                ELSE string_agg(name, ' ' ORDER BY name) END,
           regexp_replace(outcome(replace(query, '{T}', name)), '\m' || name || '\M', '{T}', 'g')
    FROM chosen GROUP BY 2 ORDER BY 1
$$;

-- Enough distinct values to make any default sketch dense, and the same in every run.
CREATE TABLE numbers AS
SELECT i, (sketch_hash(i) & 1048575) % 30000 AS v, i % 7 AS part FROM generate_series(1, 60000) AS i;
ANALYZE numbers;

SELECT count(*) >= 5 AS has_types FROM sketch_types;
