-- What the tests that look at the parts share. It follows setup.sql.
\set ECHO none

-- How a rollup of format 2 is stored: whether anything waits, and the most parts of a group.
CREATE FUNCTION storage_of(rollup regclass, OUT waiting bigint, OUT most bigint) LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('SELECT (SELECT count(waiting_since) FROM %s_parts), max(parts) FROM %1$s_groups', rollup) INTO waiting, most;
END $$;

-- Inserts a query's rows, each with a statement of its own.
CREATE PROCEDURE one_by_one(target regclass, query text) LANGUAGE plpgsql AS $$
DECLARE
    next text;
BEGIN
    FOR next IN EXECUTE format('SELECT t::text FROM (%s) AS t', query) LOOP
        EXECUTE format('INSERT INTO %s SELECT ($1::%1$s).*', target) USING next;
    END LOOP;
END $$;
\set ECHO all
