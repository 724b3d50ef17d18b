-- A new overload can change the type that PostgreSQL deduces for a parameter, and with it the meaning of
-- the rest of a statement. This notes that type for each argument of each function and aggregate in a
-- released catalog, updates it, and prints each that has changed, and then whether it compared enough.

CREATE TEMP VIEW signatures AS
SELECT proname, count, array_agg('NULL::' || CASE WHEN type::text ~ '^any.*array$' THEN 'int[]' WHEN type::text ~ '^"?any' THEN 'int'
                                                  ELSE type::text END ORDER BY n) AS arguments
FROM pg_proc, generate_series(pronargs - pronargdefaults, pronargs::int) AS count,
     unnest(proargtypes::oid[]::regtype[]) WITH ORDINALITY AS a(type, n)
WHERE pronamespace = 'kit'::regnamespace AND n <= count AND NOT 'internal'::regtype = ANY (proargtypes)
GROUP BY oid, proname, count;

CREATE TEMP VIEW calls AS
SELECT format('%s(%s)', proname, array_to_string(arguments[:n - 1] || text '$1' || arguments[n + 1:], ', ')) AS call
FROM signatures, generate_series(1, count) AS n
UNION SELECT format('$1 %s NULL::%s', oprname, oprright::regtype) FROM pg_operator WHERE oprnamespace = 'kit'::regnamespace AND oprleft <> 0
UNION SELECT format('%s %s $1', 'NULL::' || nullif(oprleft, 0)::regtype, oprname) FROM pg_operator WHERE oprnamespace = 'kit'::regnamespace;

-- NULL if PostgreSQL cannot deduce one.
CREATE FUNCTION pg_temp.deduced(call text, OUT type text) LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE 'PREPARE tried AS SELECT ' || call;
    SELECT parameter_types[1] INTO STRICT type FROM pg_prepared_statements WHERE name = 'tried';
    EXECUTE 'DEALLOCATE tried';
EXCEPTION WHEN syntax_error_or_access_rule_violation OR feature_not_supported THEN
    type := NULL;
END $$;

CREATE TEMP TABLE released AS SELECT call, pg_temp.deduced(call) AS type FROM calls;
ALTER EXTENSION sketches UPDATE;
SELECT call, type, pg_temp.deduced(call) FROM released
WHERE type IS NOT NULL AND type IS DISTINCT FROM pg_temp.deduced(call) ORDER BY call COLLATE "C";
SELECT count(type) > 1000 AND count(type) > 0.9 * count(*) FROM released;
