-- What the planner is told, and the plans that follow from it.
\pset tuples_only on
SET sketches.on_misuse = ignore;

-- Each of these lists the objects that break a rule. Only frugal cannot merge.
SELECT oid::regprocedure FROM functions WHERE (provolatile <> 'i' OR proparallel <> 's') AND proname !~ '^(hll_set|rollup)_';
SELECT aggfnoid::regprocedure FROM pg_aggregate JOIN functions ON oid = aggfnoid
WHERE ((aggcombinefn = 0 OR aggserialfn = 0) AND proname !~ '^frugal') OR aggtransspace = 0 OR aggfinalmodify <> 'r'
   OR aggtranstype <> 'internal'::regtype;
SELECT opcname FROM pg_opclass JOIN members ON (classid, objid) = (tableoid, oid)
WHERE NOT amvalidate(oid);

-- A small type stays in a row that is too wide for all its sketches.
SELECT typstorage, string_agg(name, ' ' ORDER BY name) FROM sketch_types JOIN pg_type ON typname = name GROUP BY 1 ORDER BY 1;

-- A running window equals the aggregate of each frame.
SELECT * FROM for_each_type($$
    SELECT bool_and(s = (SELECT {T}_add_agg(v ORDER BY i) FROM numbers WHERE i <= w.i))
    FROM (SELECT i, {T}_add_agg(v) OVER (ORDER BY i) AS s FROM numbers WHERE i <= 1000) AS w
    WHERE i % 100 = 1 $$);
SELECT * FROM for_each_type($$
    SELECT bool_and(s = before || one)
    FROM (SELECT one, lag(one) OVER w AS before, {T}_union_agg(one) OVER w AS s
          FROM (SELECT part, {T}_add_agg(v) AS one FROM numbers GROUP BY 1) AS parts
          WINDOW w AS (ORDER BY part ROWS 1 PRECEDING)) AS t $$);

-- An aggregate's memory is seen by work_mem, so a hash aggregate spills.
SET work_mem = '64kB';
SET enable_sort = off;
SELECT * FROM for_each_type($$
    SELECT plan_of('SELECT {T}_add_agg(v) FROM numbers GROUP BY i % 100') !~ '"HashAgg Batches": 1,' $$);
RESET work_mem;
RESET enable_sort;

-- Every aggregate gives the same in partial plans, where a partition may have no rows, or only NULLs.
CREATE TABLE split (part int, v bigint) PARTITION BY LIST (part);
CREATE TABLE split_rows PARTITION OF split FOR VALUES IN (0);
CREATE TABLE split_none PARTITION OF split FOR VALUES IN (-1);
CREATE TABLE split_nulls PARTITION OF split FOR VALUES IN (-2);
CREATE TABLE split_more_rows PARTITION OF split DEFAULT;
INSERT INTO split SELECT part, v % 90 FROM numbers WHERE i <= 1000 UNION ALL SELECT -2, NULL;
ANALYZE split;

-- An argument is chosen by its name, or else by its type.
CREATE FUNCTION argument(name text, type text) RETURNS text LANGUAGE sql AS $$
    SELECT CASE WHEN type IN (TABLE sketch_types) THEN type || '_add(NULL, v % 2)'
                WHEN name = 'value' THEN CASE type WHEN 'hll_hashval' THEN 'hll_hash_bigint(v)' WHEN 'sketch_literal' THEN $l$'a'$l$ ELSE 'v' END
                WHEN name IN ('regwidth', 'expthresh') THEN '4'
                WHEN name = 'weight' THEN '100::' || type
                WHEN name = 'sparseon' THEN '1'
                WHEN name IN ('log2m', 'bits') THEN '12'
                WHEN name = 'high' THEN '0.9'
                WHEN type = 'double precision' THEN '0.3'
                WHEN type = 'double precision[]' THEN 'ARRAY[0.3, 0.9]'
                ELSE '100' END
$$;
CREATE TABLE serial_results AS
SELECT aggregate, query, outcome(query) AS result
FROM (SELECT oid::regprocedure AS aggregate,
             format('SELECT %s(%s) FROM split', proname,
                    (SELECT string_agg(argument(name, format_type(type, NULL)), ', ' ORDER BY n)
                     FROM unnest(proargnames, proargtypes::oid[]) WITH ORDINALITY AS a(name, type, n))) AS query
      FROM functions WHERE prokind = 'a' AND proname !~ '^frugal') AS queries;
SELECT aggregate, result FROM serial_results WHERE sqlstate_of(query) <> 'none';

-- At these sizes only a few results depend on the order of the rows.
CREATE VIEW differences AS
SELECT aggregate, plan ~ '"Partial Mode": "Partial"' AS is_partial
FROM serial_results, plan_of(query) AS plan
WHERE plan !~ '"Partial Mode": "Partial"'
   OR (current_setting('max_parallel_workers_per_gather') <> '0' AND plan !~ '"Workers Launched": [1-9]')
   OR (query !~ '^SELECT (cuckoo_add|kll_|approx_majority)' AND outcome(query) <> result);

-- Passing rows up is dear and functions are free, so a partial plan wins wherever there is one.
SET cpu_tuple_cost = 1;
SET cpu_operator_cost = 0;
SET enable_partitionwise_aggregate = on;
SET max_parallel_workers_per_gather = 0;
TABLE differences;

SET max_parallel_workers_per_gather = 2;
SET parallel_setup_cost = 0;
SET min_parallel_table_scan_size = 0;
SET parallel_leader_participation = off;
TABLE differences;

-- Parameters must agree across the parts of a plan, as within one.
SET max_parallel_workers_per_gather = 0;
SELECT outcome($$ SELECT hll_add_agg(v, CASE part WHEN 0 THEN 10 ELSE 12 END) FROM split $$);
SELECT sqlstate_of($$ SELECT kmv_add_agg(v, CASE part WHEN 0 THEN 100 ELSE 200 END) FROM split $$);
SELECT outcome($$ SELECT approx_percentile(v, CASE part WHEN 0 THEN 0.1 ELSE 0.2 END) FROM split $$);

DROP VIEW differences;
DROP TABLE split, serial_results;

-- The estimate for a probe follows a filter that the planner knows, and the column's statistics.
CREATE FUNCTION rows_of(query text) RETURNS float8 LANGUAGE sql AS $$ SELECT (plan_of(query)::jsonb #>> '{0, Plan, Plan Rows}')::float8 $$;
SELECT * FROM for_each_type($$
    SELECT bool_and(rows_of(format('SELECT FROM numbers WHERE ' || probe, f)) / (SELECT count(*) FROM numbers WHERE {T}_contains(f, i))
                    BETWEEN 0.9 AND 1.1)
    FROM (SELECT {T}_add_agg(i, n) AS f FROM unnest('{100, 6000, 50000}'::int[]) AS n JOIN numbers ON i <= n GROUP BY n) AS t,
         unnest(ARRAY['%L::{T} @> i', 'i <@ %L::{T}']) AS probe $$);
SELECT rows_of('SELECT FROM numbers WHERE (SELECT bloom_add(NULL, 1)) @> i');
-- The estimator takes no other operator's arguments for a filter.
CREATE OPERATOR === (LEFTARG = int, RIGHTARG = int, FUNCTION = int4eq, RESTRICT = bloom_contains_sel);
SELECT rows_of('SELECT FROM numbers WHERE 5 === i');
DROP OPERATOR === (int, int);
-- Anyone can give a probe an estimator that calls it without saying what type it passes.
CREATE OPERATOR === (LEFTARG = bloom, RIGHTARG = anycompatible, FUNCTION = bloom_contains, RESTRICT = matchingsel);
SELECT outcome('SELECT count(*) FROM numbers WHERE bloom_add(NULL, 1) === part');
DROP OPERATOR === (bloom, anycompatible);

-- Under row security, an index serves only what is LEAKPROOF.
BEGIN;
CREATE TABLE secrets AS SELECT i, sketch_hash(i)::simhash AS hash FROM numbers WHERE i <= 5000;
CREATE INDEX ON secrets USING gin (hash);
ALTER TABLE secrets ENABLE ROW LEVEL SECURITY;
CREATE POLICY even ON secrets USING (i % 2 = 0);
CREATE ROLE regress_sketches_user;
GRANT SELECT ON secrets TO regress_sketches_user;
SET ROLE regress_sketches_user;
SET enable_seqscan = off;
SELECT n, outcome(query), plan_of(query) ~ 'Bitmap Index Scan'
FROM generate_series(1, 2) AS n, format('SELECT i FROM secrets WHERE simhash_within(hash, %L, 3)', (sketch_hash(n) # 5)::simhash) AS query;
SELECT outcome($$ SELECT i FROM secrets WHERE simhash_within(hash, '1', -1) $$);
ROLLBACK;
SELECT string_agg(DISTINCT regexp_replace(proname, '^.*_(eq|ne|lt|le|gt|ge|cmp)$', 'T_\1') COLLATE "C", ' ') FROM functions WHERE proleakproof;

-- The extension is trusted and relocatable.
BEGIN;
SET client_min_messages = warning;
DROP EXTENSION sketches CASCADE;
CREATE ROLE regress_sketches_user;
GRANT CREATE ON DATABASE :"DBNAME" TO regress_sketches_user;
SET ROLE regress_sketches_user;
CREATE SCHEMA here;
CREATE SCHEMA there;
CREATE EXTENSION sketches SCHEMA here;
RESET ROLE;
ALTER EXTENSION sketches SET SCHEMA there;
SET ROLE regress_sketches_user;
SET search_path = '';
SELECT there.hll_bounds(there.hll_add_agg(i)) FROM generate_series(1, 5) AS i;
ROLLBACK;
