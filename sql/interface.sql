-- Everything that the extension declares. Programs rely on it, so a change here must be meant: after
-- a release, lines may be added, along with an upgrade script, but none may go.
\pset tuples_only on
\pset format unaligned

-- Settings are there once the library is loaded.
SELECT FROM sketch_hash(1);

CREATE TEMP VIEW interface AS
SELECT line FROM (
    SELECT CASE classid
        WHEN 'pg_proc'::regclass THEN (
            SELECT format('%s %s(%s) -> %s%s', CASE prokind WHEN 'a' THEN 'aggregate' ELSE 'function' END, proname,
                          pg_get_function_arguments(oid), pg_get_function_result(oid),
                          CASE WHEN proisstrict THEN ', strict' END)
            FROM pg_proc WHERE oid = objid)
        WHEN 'pg_operator'::regclass THEN (
            SELECT format('operator %s is %s', oid::regoperator, oprcode) FROM pg_operator WHERE oid = objid)
        WHEN 'pg_cast'::regclass THEN (
            SELECT format('cast %s to %s, context %s', castsource::regtype, casttarget::regtype, castcontext)
            FROM pg_cast WHERE oid = objid)
        WHEN 'pg_type'::regclass THEN (
            SELECT format('type %s%s', oid::regtype,
                          (SELECT ' (' || string_agg(attname || ' ' || atttypid::regtype, ', ' ORDER BY attnum) || ')'
                           FROM pg_attribute WHERE attrelid = typrelid))
            FROM pg_type WHERE oid = objid AND typcategory <> 'A' AND typrelid NOT IN (SELECT oid FROM pg_class WHERE relkind = 'v'))
        WHEN 'pg_opclass'::regclass THEN pg_describe_object(classid, objid, 0)
        WHEN 'pg_opfamily'::regclass THEN NULL
        WHEN 'pg_class'::regclass THEN (
            SELECT format('view %s (%s)', relname, string_agg(attname || ' ' || atttypid::regtype, ', ' ORDER BY attnum))
            FROM pg_class AS c JOIN pg_attribute ON attrelid = c.oid WHERE c.oid = objid AND relkind = 'v' GROUP BY relname)
        ELSE pg_describe_object(classid, objid, 0) END
    FROM members
    UNION ALL
    SELECT format('setting %s = %s', name, boot_val) FROM pg_settings
    WHERE name LIKE 'sketches.%') AS listing(line)
WHERE line IS NOT NULL;
SELECT line FROM interface ORDER BY line COLLATE "C";

-- Released lines that have been corrected or extended, each with its reason. One is printed only while its
-- object exists, and differs by no more than its strictness or added columns.
SELECT format(E'%s\n    %s', released, reason) FROM (VALUES
    ('function counting_bloom_remove(f counting_bloom, value anycompatible) -> counting_bloom, strict', 'is called for a NULL, to warn, and still gives NULL'),
    ('function cuckoo_remove(f cuckoo, value anycompatible) -> cuckoo, strict', 'is called for a NULL, to warn, and still gives NULL'),
    ('function quotient_remove(f quotient, value anycompatible) -> quotient, strict', 'is called for a NULL, to warn, and still gives NULL'),
    ('view rollups (name regclass, source regclass, query text, time_zone text, groups bigint, parts bigint, bytes bigint)', 'has more columns at its end')
) AS corrections(released, reason)
WHERE EXISTS (SELECT FROM interface WHERE line <> released
              AND (line || ', strict' = released OR line ^@ regexp_replace(released, '\)$', ', ')))
ORDER BY released COLLATE "C";
