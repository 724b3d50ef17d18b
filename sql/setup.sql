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

CREATE FUNCTION sqlstate_of(query text) RETURNS text LANGUAGE sql
AS $$ SELECT coalesce(substring(outcome(query) FROM '^([0-9][0-9A-Z]{4}) '), 'none') $$;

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

-- The tests of the common rules find their types here, and so cover each new one.
CREATE VIEW sketch_types AS
SELECT substring(proname FROM '^(.*)_union_agg$') COLLATE "default" AS name
FROM functions WHERE proname LIKE '%\_union\_agg';

-- Runs a query for each type that has all the functions it names, with {T} as the type's name, and
-- gathers the types by outcome.
CREATE FUNCTION for_each_type(query text, OUT types text, OUT outcome text) RETURNS SETOF record
LANGUAGE sql AS $$
    WITH chosen AS (
        SELECT name FROM sketch_types
        WHERE NOT EXISTS (SELECT FROM regexp_matches(query, '\{T\}(_\w+)', 'g') AS suffix
                          WHERE name || suffix[1] NOT IN (SELECT proname FROM functions)))
    SELECT CASE WHEN count(*) = (SELECT count(*) FROM sketch_types) THEN 'all'
                ELSE string_agg(name, ' ' ORDER BY name) END,
           regexp_replace(outcome(replace(query, '{T}', name)), '\m' || name || '\M', '{T}', 'g')
    FROM chosen GROUP BY 2 ORDER BY 1
$$;

-- Enough distinct values to make any default sketch dense, and the same in every run.
CREATE TABLE numbers AS
SELECT i, (sketch_hash(i) & 1048575) % 30000 AS v, i % 7 AS part FROM generate_series(1, 60000) AS i;
ANALYZE numbers;

SELECT count(*) >= 5 AS has_types FROM sketch_types;
