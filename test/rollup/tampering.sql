-- What the tests that tamper with rollups share. It follows setup.sql.
\set ECHO none

CREATE FUNCTION event_triggers(enabled boolean) RETURNS void LANGUAGE plpgsql SECURITY DEFINER AS $$
DECLARE
    name name;
BEGIN
    FOR name IN SELECT evtname FROM pg_event_trigger WHERE evtfoid::regproc::text ~ '\mrollup_' LOOP
        EXECUTE format('ALTER EVENT TRIGGER %I %s', name, CASE WHEN enabled THEN 'ENABLE ALWAYS' ELSE 'DISABLE' END);
    END LOOP;
END $$;

-- Makes a state that the event triggers would refuse, as an older version could have left it.
CREATE PROCEDURE unwatched(statement text) LANGUAGE plpgsql AS $$
BEGIN
    PERFORM event_triggers(false);
    EXECUTE statement;
    PERFORM event_triggers(true);
END $$;

-- Without the function that names a format, the extension works as under the catalog of 0.2.0.
CREATE FUNCTION later_formats(enabled boolean) RETURNS void LANGUAGE plpgsql SECURITY DEFINER AS $$
BEGIN
    EXECUTE format('ALTER EXTENSION sketches %s FUNCTION rollup_format(integer)', CASE WHEN enabled THEN 'ADD' ELSE 'DROP' END);
END $$;
CREATE FUNCTION create_in_format_1(name text, query text, OUT rollup regclass) LANGUAGE plpgsql AS $$
BEGIN
    PERFORM later_formats(false);
    rollup := rollup_create(name, query);
    PERFORM later_formats(true);
END $$;

-- Gives each step's value, "done" or SQLSTATE, and then undoes them all. The setup must not fail.
CREATE FUNCTION trial(setup text, VARIADIC steps text[]) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    step text;
    outcome text;
    outcomes text[];
BEGIN
    EXECUTE setup;
    FOREACH step IN ARRAY steps LOOP
        BEGIN
            outcome := '';
            IF step ~ '^SELECT' THEN EXECUTE step INTO outcome; ELSE EXECUTE step; END IF;
        EXCEPTION WHEN OTHERS THEN
            outcome := SQLSTATE;
        END;
        outcomes := outcomes || CASE outcome WHEN '' THEN 'done' ELSE outcome END;
    END LOOP;
    RAISE SQLSTATE 'UNDO0';
EXCEPTION WHEN SQLSTATE 'UNDO0' THEN
    RETURN array_to_string(outcomes, ' ', 'NULL');
END $$;

-- A rollup that has dropped out of the list must not pass for a sound one.
CREATE FUNCTION problem_of(rollup regclass, OUT sentence text) LANGUAGE plpgsql AS $$
BEGIN
    SELECT problem INTO STRICT sentence FROM rollups WHERE name = rollup;
END $$;

CREATE FUNCTION indexes_of(relation regclass) RETURNS SETOF regclass LANGUAGE sql
AS 'SELECT indexrelid::regclass FROM pg_index WHERE indrelid = relation ORDER BY indexrelid';

-- The triggers that call the extension, but for the copies that PostgreSQL keeps on partitions.
CREATE FUNCTION our_triggers() RETURNS SETOF pg_trigger LANGUAGE sql AS $$
    SELECT t.* FROM pg_trigger AS t JOIN pg_proc AS p ON p.oid = tgfoid JOIN pg_class AS c ON c.oid = tgrelid
    WHERE proname ~ '^rollup_' AND tgparentid = 0 AND relnamespace = 'rolled'::regnamespace ORDER BY t.oid
$$;
\set ECHO all
