-- Ways of running an aggregate or a function that have broken other libraries.
\pset tuples_only on

-- A builder with the small parameters of its sample, over a few groups that are each dense.
CREATE TABLE rows AS SELECT i, i % 3 AS a, i % 2 AS b, nullif(v % 150, 0) AS v FROM numbers WHERE i <= 600 ORDER BY i;
ANALYZE rows;
CREATE FUNCTION for_each_builder(query text, OUT types text, OUT outcome text) RETURNS SETOF record LANGUAGE sql AS $$
    SELECT CASE WHEN count(*) = (SELECT count(*) FROM stored_types) THEN 'all' ELSE string_agg(type, ' ' ORDER BY type) END,
           outcome(replace(replace(query, '{agg}', call), '{ordered}', left(call, -1) || ' ORDER BY i)'))
    FROM samples WHERE label = 'many' GROUP BY 2 ORDER BY 1
$$;

-- Moving and running frames, some of them empty, equal the aggregate of their rows.
SELECT * FROM for_each_builder($$
    SELECT bool_and(moving IS NOT DISTINCT FROM (SELECT {ordered} FROM rows WHERE i BETWEEN w.i - 90 AND w.i - 2)
                    AND running IS NOT DISTINCT FROM (SELECT {ordered} FROM rows WHERE i <= w.i))
    FROM (SELECT i, {agg} OVER (ORDER BY i ROWS BETWEEN 90 PRECEDING AND 2 PRECEDING) AS moving,
                 {agg} OVER (ORDER BY i) AS running FROM rows) AS w
    WHERE i % 20 = 1 $$);

-- GROUPING SETS, by hashing and then by sorting.
\set sets 'SELECT count(*) = 12 AND bool_and(s = (SELECT {ordered} FROM rows WHERE a = coalesce(g.a, a) AND b = coalesce(g.b, b))) '
\set sets :sets 'FROM (SELECT a, b, {built} AS s FROM rows GROUP BY CUBE (a, b)) AS g'
SET enable_sort = off;
SELECT * FROM for_each_builder(replace(:'sets', '{built}', '{agg}'));
RESET enable_sort;
SELECT * FROM for_each_builder(replace(:'sets', '{built}', '{ordered}'));

-- Two aggregates share a state if only their final functions differ, so a copy of each is made.
DO $$
DECLARE
    a record;
BEGIN
    FOR a IN SELECT * FROM pg_aggregate JOIN functions ON oid = aggfnoid WHERE proname LIKE '%\_add\_agg' LOOP
        EXECUTE format('CREATE AGGREGATE twin_%s(%s) (SFUNC = %s, STYPE = internal, SSPACE = %s, FINALFUNC = %s%s)',
                       a.proname, pg_get_function_identity_arguments(a.oid), split_part(a.aggtransfn::text, '.', -1),
                       a.aggtransspace, a.aggfinalfn,
                       CASE WHEN a.aggcombinefn <> 0 THEN format(', COMBINEFUNC = %s, SERIALFUNC = %s, DESERIALFUNC = %s',
                                                                 a.aggcombinefn, a.aggserialfn, a.aggdeserialfn) END);
    END LOOP;
END $$;
SELECT * FROM for_each_builder($$ SELECT {agg} = twin_{agg} AND {agg} = (SELECT {ordered} FROM rows) FROM rows $$);

-- A hash aggregate that spills gives what a sorted one does.
CREATE TABLE many_groups AS SELECT i, i % 1500 AS g, v FROM numbers WHERE i <= 6000 ORDER BY i;
ANALYZE many_groups;
SET work_mem = '64kB';
SET enable_sort = off;
SELECT * FROM for_each_builder($$ SELECT plan_of($q$SELECT {agg} FROM many_groups GROUP BY g$q$) ~ '"Disk Usage": [1-9]' $$);
SELECT * FROM for_each_builder($$
    SELECT count(*) FROM (SELECT g, {agg} FROM many_groups GROUP BY g INTERSECT SELECT g, {ordered} FROM many_groups GROUP BY g) AS t $$);
RESET work_mem;
RESET enable_sort;

-- One call site that meets a different sketch each time, by a join or in a variable, answers as a
-- fresh one does. They are stored out of line or compressed where they can be, and some are alike in size.
CREATE FUNCTION stale_answers(of_type text) RETURNS SETOF text LANGUAGE plpgsql SET extra_float_digits = -6 AS $body$
DECLARE
    question record;
    fresh text[];
    joined text[];
    looped text[];
BEGIN
    EXECUTE format('CREATE TEMP TABLE turns (n serial, s %s) WITH (toast_tuple_target = 128)', of_type);
    EXECUTE format('INSERT INTO turns (s) SELECT built(replace(call, ''(v'', ''(v + '' || turn), count)::%s '
                   'FROM samples, generate_series(1, 3) AS turn WHERE type = %1$L AND label IN (''few'', ''many'') '
                   'UNION ALL SELECT built(regexp_replace(call, ''\(v.*'', ''(i + '' || turn || '')''), 3000)::%1$s '
                   'FROM samples, generate_series(1, 3) AS turn WHERE type = %1$L AND label = ''many'' AND type <> ''frugal''', of_type);
    FOR question IN SELECT * FROM questions JOIN functions ON proname = name WHERE type = of_type AND prokind = 'f' LOOP
        EXECUTE 'SELECT array_agg(answer($1, s) ORDER BY n) FROM turns' USING question.call INTO fresh;
        CONTINUE WHEN EXISTS (SELECT FROM unnest(fresh) AS a WHERE a ~ '^(22|42|0A)[0-9P]{3}$');
        EXECUTE format($$SELECT array_agg((SELECT coalesce(string_agg(x::text, ' '), 'NULL') FROM (SELECT %s AS x) AS t) ORDER BY n) FROM turns$$,
                       replace(question.call, '$1', 's')) INTO joined;
        looped := fresh;
        IF NOT question.proretset THEN
            EXECUTE format($$CREATE OR REPLACE FUNCTION pg_temp.loop(OUT result text[]) LANGUAGE plpgsql AS $f$
                             DECLARE v %s; BEGIN FOR v IN SELECT s FROM turns ORDER BY n LOOP
                             result := result || coalesce((%s)::text, 'NULL'); END LOOP; END $f$ $$,
                           of_type, replace(question.call, '$1', 'v'));
            EXECUTE 'SELECT pg_temp.loop()' INTO looped;
        END IF;
        RETURN NEXT CASE WHEN joined = fresh AND looped = fresh THEN 'same' ELSE question.call END;
    END LOOP;
    DROP TABLE turns;
END $body$;
SELECT answer, count(*) > 150 FROM stored_types, stale_answers(name) AS answer GROUP BY 1 ORDER BY 1;

-- Values that are equal are one, in every type that takes any.
SELECT a, b, t.* FROM (VALUES ('1::smallint', '1::integer'), ('1.0', '1.00'), ('0::float8', $$'-0'::float8$$),
                              ($$interval '1 day'$$, $$interval '24 hours'$$)) AS pairs(a, b),
     for_each_type(format($$SELECT {T}_contains({T}_add(NULL, %s), %s)$$, a, b)) AS t;
SELECT a, b, t.* FROM (VALUES ('1.0', '1.00'), ('0::float8', $$'-0'::float8$$), ($$interval '1 day'$$, $$interval '24 hours'$$)) AS pairs(a, b),
     LATERAL (SELECT * FROM for_each_type(format($$SELECT round({T}_cardinality({T}_add({T}_add(NULL, %s), %s)))$$, a, b)) UNION ALL
              SELECT * FROM for_each_type(format($$SELECT {T}_frequency({T}_add({T}_add(NULL, %s), %s), %1$s)$$, a, b))) AS t;

-- The smallest inputs.
SELECT * FROM for_each_type($$
    SELECT ARRAY[q[1] = 424, q[2] <= q[3], q[3] <= {T}_max(s)]
    FROM (SELECT {T}_add_agg(v) AS s FROM unnest('{186, 424, 881}'::int[]) AS v) AS t, {T}_quantile(s, '{0.5, 0.9, 0.99}'::float8[]) AS q $$);
SELECT tdigest_quantile(tdigest_add_agg(v), 0.5), kll_quantile(kll_add_agg(v), 0.5), approx_percentile(v, ARRAY[0.5, 0.9, 0.99, 1])
FROM unnest('{0.186, 0.424, 0.881}'::float8[]) AS v;
SELECT * FROM for_each_type($$
    SELECT {T}_quantile({T}_add(NULL, 7), '{0, 0.001, 0.5, 0.999, 1}'::float8[]) FROM {T}_min(NULL) $$);
SELECT * FROM for_each_type($$
    SELECT {T}_contains(s, 3) FROM {T}_add({T}_add({T}_add({T}_empty(3, 0.99), 1), 2), 3) AS s $$);

DROP TABLE rows, many_groups;
