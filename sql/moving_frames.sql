-- The union over a frame that moves, which keeps partial unions, equals the union of the frame's rows.
\pset tuples_only on
SET sketches.on_misuse = ignore;

-- Days have gaps, NULLs and empty sketches, and small and large ones.
CREATE TABLE facts AS
SELECT day, v FROM numbers, LATERAL (SELECT CASE WHEN i % 2 = 0 THEN i % 9 * 10 ELSE v % 90 END AS day) AS t
WHERE i <= 3000 AND day NOT BETWEEN 41 AND 55 ORDER BY i;

CREATE FUNCTION frames_agree(type text, call text, same text) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
    frame text;
    agrees boolean;
BEGIN
    EXECUTE format('CREATE TEMP TABLE days AS SELECT day, CASE WHEN day %% 7 > 0 THEN %s END AS s FROM facts GROUP BY day '
                   'UNION ALL SELECT 33, %s FROM (SELECT NULL::bigint AS v) AS t', call, call);
    FOREACH frame IN ARRAY ARRAY['ROWS 2 PRECEDING', 'ROWS 29 PRECEDING', 'RANGE BETWEEN 12 PRECEDING AND 1 PRECEDING',
                                 'ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING', 'GROUPS BETWEEN 9 PRECEDING AND 9 FOLLOWING'] LOOP
        EXECUTE format('SELECT bool_and(%s) FROM (SELECT %s_union_agg(s) OVER w AS a, array_agg(s) OVER w AS members FROM days '
                       'WINDOW w AS (ORDER BY day %s)) AS t, LATERAL (SELECT %2$s_union_agg(s) AS b FROM unnest(members) AS s) AS anew',
                       same, type, frame) INTO agrees;
        EXIT WHEN agrees IS NOT TRUE;
    END LOOP;
    DROP TABLE days;
    RETURN agrees;
END $$;

-- A type that depends on the order may have other bytes, but has the same rows.
CREATE VIEW agreement AS
SELECT frames_agree(type, type || '_add_agg(v)', CASE
           WHEN type IN ('tdigest', 'kll', 'qdigest') THEN format('(%1$s_count(a), %1$s_min(a), %1$s_max(a)) IS NOT DISTINCT FROM (%1$s_count(b), %1$s_min(b), %1$s_max(b))', type)
           WHEN type = 'topk' THEN 'topk_total(a) IS NOT DISTINCT FROM topk_total(b)'
           ELSE 'a IS NOT DISTINCT FROM b' END),
       count(*) AS types
FROM (SELECT name AS type FROM sketch_types WHERE name <> 'frugal' OFFSET 0) AS t GROUP BY 1;
TABLE agreement;

-- With less memory than a frame takes, it is merged anew.
SET work_mem = '64kB';
TABLE agreement;

-- A notice says so, once: if the rows do not fit, or if their partial unions do not. A short frame needs none.
RESET sketches.on_misuse;
CREATE TABLE wide AS SELECT i / 100 AS day, kmv_add_agg(i) AS s FROM generate_series(0, 19999) AS i GROUP BY 1 ORDER BY 1;
PREPARE sliding(int) AS SELECT max(kmv_cardinality(s))::int / 100 > $1 / 2 FROM (SELECT kmv_union_agg(s) OVER (ORDER BY day ROWS $1 PRECEDING) AS s FROM wide) AS t;
EXECUTE sliding(100);
EXECUTE sliding(45);
EXECUTE sliding(10);
RESET work_mem;
EXECUTE sliding(100);
DROP TABLE wide;
SET sketches.on_misuse = ignore;

SELECT aggfnoid::regprocedure FROM pg_aggregate JOIN functions ON oid = aggfnoid WHERE proname LIKE '%\_union\_agg' AND aggminvtransfn = 0;

-- Sketches that cannot merge are an error only while one frame holds both.
SELECT gap, outcome(format($$
    SELECT count(s) FROM (SELECT hll_union_agg(CASE WHEN i <= 30 THEN hll_add(NULL, i) WHEN i > 30 + %s THEN hll_add(NULL, 'a') END)
                                 OVER (ORDER BY i ROWS 19 PRECEDING) AS s FROM generate_series(1, 90) AS i) AS t $$, gap))
FROM unnest('{18, 19}'::int[]) AS gap;

-- A coarse sketch lowers the precision only until it has left.
SELECT log2m, min(i), max(i)
FROM (SELECT i, hll_log2m(hll_union_agg(hll_add(hll_empty(CASE i WHEN 25 THEN 8 ELSE 11 END), i)) OVER (ORDER BY i ROWS 19 PRECEDING)) AS log2m
      FROM generate_series(1, 90) AS i) AS t
WHERE log2m = 8 GROUP BY 1;

-- PostgreSQL computes a row's argument again when the row leaves, and a function that is wrongly
-- declared STABLE may then give another. This one gives `entering` at its first call for a row.
CREATE FUNCTION fickle(i int, entering anyelement, leaving anyelement) RETURNS anyelement LANGUAGE plpgsql STABLE AS $$
BEGIN
    IF i <= current_setting('fickle.newest')::int THEN
        RETURN leaving;
    END IF;
    PERFORM set_config('fickle.newest', i::text, true);
    RETURN entering;
END $$;

-- A row counts as it entered. These values are few enough for their order not to matter.
CREATE FUNCTION counts_as_entered(type text, entering text, leaving text, before int, OUT agrees boolean) LANGUAGE plpgsql AS $$
BEGIN
    PERFORM set_config('fickle.newest', '0', true);
    EXECUTE format($q$
        WITH given AS MATERIALIZED (SELECT i, %2$s::bigint AS entering, %3$s::bigint AS leaving FROM generate_series(1, 40) AS i)
        SELECT bool_and(s IS NOT DISTINCT FROM (SELECT %1$s_add_agg(entering ORDER BY i) FROM given
                                                WHERE i BETWEEN t.i - %4$s AND t.i AND entering IS NOT NULL))
        FROM (SELECT i, %1$s_union_agg(fickle(i, %1$s_add(NULL, entering), %1$s_add(NULL, leaving)))
                        OVER (ORDER BY i ROWS %4$s PRECEDING) AS s FROM given) AS t $q$,
        type, entering, leaving, before) INTO agrees;
END $$;
SELECT entering, leaving, count(*) > 20,
       string_agg(DISTINCT name, ' ') FILTER (WHERE counts_as_entered(name, entering, leaving, before) IS NOT TRUE) AS wrong
FROM (VALUES ('NULL', 'i'), ('i', 'NULL'), ('i', '(i + 100)'), ('nullif(i % 3, 0)', 'nullif(i % 4, 0)')) AS t(entering, leaving),
     unnest('{1, 11}'::int[]) AS before, sketch_types
WHERE name <> 'frugal' GROUP BY 1, 2 ORDER BY 1, 2;

DROP VIEW agreement;
DROP TABLE facts;
DROP FUNCTION frames_agree, fickle, counts_as_entered;
