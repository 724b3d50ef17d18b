-- Reading groups of several parts, by every plan, against a plain table of the query's rows.
\i test/rollup/setup.sql
\i test/rollup/storage.sql

-- 300 groups, of which some have NULL keys. The kmv makes each too large to rewrite for a row.
CREATE TABLE sales (price numeric, shop text, buyer int);
CREATE FUNCTION sell(every int, first int, count int, zero numeric) RETURNS void LANGUAGE sql AS $$
    INSERT INTO sales SELECT nullif(g / 3, 0) + zero, (ARRAY[NULL, 'a', 'b'])[1 + g % 3], g * 1000 + i
    FROM generate_series(0, 299, every) AS g, generate_series(first, first + count - 1) AS i
$$;
SELECT sell(1, 1, 200, 0.0);
SELECT rollup_create('r', 'SELECT price, shop, count(*) AS n, max(buyer::text) AS last, kmv_add_agg(buyer, 512) AS buyers FROM sales GROUP BY 1, 2');
SELECT rollup_create('other', 'SELECT price, count(*) AS n, kmv_add_agg(buyer, 512) AS buyers FROM sales GROUP BY 1');

CREATE TABLE queries AS SELECT * FROM unnest(ARRAY[
    'SELECT trim_scale(price), shop, n, last, buyers FROM {r}',
    'SELECT count(*) FROM {r}',
    'SELECT n, buyers FROM {r} WHERE price = 7',
    'SELECT n, buyers FROM {r} WHERE price IS NULL AND shop IS NULL',
    'SELECT n, buyers FROM {r} WHERE price BETWEEN 20 AND 31',
    'SELECT trim_scale(price), shop FROM {r} WHERE n > 200',
    'SELECT n, buyers FROM {r} ORDER BY price DESC, shop DESC LIMIT 40',
    'SELECT trim_scale(max(price)), trim_scale(min(price)) FROM {r}',
    'SELECT shop, sum(n), kmv_union_agg(buyers) FROM {r} GROUP BY ROLLUP (shop)',
    'SELECT sum(n), kmv_union_agg(buyers) FROM {r}',
    'SELECT sum(n) OVER (ORDER BY price, shop ROWS 2 PRECEDING) FROM {r}',
    'SELECT i, n, last, buyers FROM generate_series(-5, 120) AS i LEFT JOIN {r} ON price = i',
    'SELECT i, n, coalesce(last, shop) FROM generate_series(90, 120) AS i FULL JOIN {r} ON price = i',
    'SELECT i FROM generate_series(0, 120) AS i WHERE NOT EXISTS (SELECT FROM {r} WHERE price = i AND n > 200)',
    'SELECT a.n, b.n, b.buyers FROM {r} AS a JOIN {r} AS b ON a.price = b.price + 7 AND a.shop = b.shop',
    'SELECT a.n, b.n, b.buyers FROM {r} AS a LEFT JOIN {other} AS b USING (price)',
    'SELECT i, (SELECT sum(n) FROM {r} WHERE price = i % 50) FROM generate_series(1, 100) AS i',
    'SELECT (SELECT a.n + count(*) FROM {other} AS b WHERE b.price = a.price AND b.n > 3 * a.n) FROM {r} AS a WHERE price < 15',
    'SELECT t.* FROM generate_series(1, 60) AS i, LATERAL (SELECT buyers FROM {r} WHERE price = i % 20 ORDER BY shop LIMIT 2) AS t',
    'SELECT n, buyers FROM {r} UNION ALL SELECT n, buyers FROM {other} UNION ALL SELECT n, buyers FROM {r} WHERE price < 9',
    'SELECT n FROM (SELECT price, n FROM {r} UNION ALL SELECT price, n FROM {other}) AS t WHERE price > 5 ORDER BY price, n LIMIT 50',
    'WITH t AS MATERIALIZED (TABLE {r}) SELECT buyers FROM t WHERE n = (SELECT max(n) FROM t)']) AS query;
CREATE TABLE ways (way, settings) AS VALUES
    ('scan', '{enable_indexscan=off, enable_bitmapscan=off}'::text[]),
    ('index', '{enable_seqscan=off, enable_bitmapscan=off, enable_hashjoin=off, enable_mergejoin=off}'),
    ('bitmap', '{enable_seqscan=off, enable_indexscan=off, enable_hashjoin=off, enable_nestloop=off, work_mem=64}'),
    ('parallel', '{parallel_setup_cost=0, parallel_tuple_cost=0, min_parallel_table_scan_size=0, parallel_leader_participation=off,
                   enable_indexscan=off, enable_bitmapscan=off}');
-- The error undoes the settings.
CREATE FUNCTION under(settings text[], query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    answer text;
BEGIN
    PERFORM set_config(split_part(s, '=', 1), split_part(s, '=', 2), true) FROM unnest(settings) AS s;
    EXECUTE query INTO answer;
    RAISE '%', answer;
EXCEPTION WHEN raise_exception THEN
    RETURN SQLERRM;
END $$;
CREATE FUNCTION digest(query text, prefix text) RETURNS text
RETURN format('SELECT sum(hashtext(t::text)) FROM (%s) AS t', regexp_replace(query, '\{(\w+)\}', prefix || '\1', 'g'));
CREATE VIEW wrong AS
WITH exact AS MATERIALIZED (SELECT query, under('{}', digest(query, 'exact_')) AS answer FROM queries)
SELECT way, query FROM exact, ways WHERE answer = '<NULL>' OR answer <> under(settings, digest(query, '')) ORDER BY 1, 2;
SELECT way, substring(under(settings, format('SELECT plan_of(%L)', digest('SELECT n FROM {r} WHERE price > 9', '')))
                      FROM '"Gather"|"Seq Scan"|"Index Scan"|"Bitmap Heap Scan"') FROM ways;

-- A reader searches for each part's group 32 times, and then surveys an inbox of up to 128 parts.
SELECT sell(7, 201, 1, 0.00);
CREATE TABLE exact_r AS TABLE r_query;
CREATE TABLE exact_other AS TABLE other_query;
ANALYZE r_parts, other_parts;
SELECT * FROM storage_of('r');
TABLE wrong;

-- A larger inbox, groups with no settled part, and parts with no rows, which an UPDATE leaves.
SELECT sell(2, 202, 60, 0.000), sell(5, 262, 1, 0);
TRUNCATE exact_r, exact_other;
INSERT INTO exact_r TABLE r_query;
INSERT INTO exact_other TABLE other_query;
SET sketches.on_misuse = ignore;
UPDATE sales SET price = price + 50 WHERE buyer % 11000 = 1;
RESET sketches.on_misuse;
UPDATE r_parts SET waiting_since = now() WHERE waiting_since IS NULL AND key_1 % 4 = 3;
SELECT waiting > 128, most, (SELECT count(*) > 0 FROM r_parts WHERE rows = 0) FROM storage_of('r');
TABLE wrong;
SELECT groups FROM rollups WHERE name = 'r'::regclass;

-- A cursor keeps its snapshot through folds, in both directions and past its transaction.
CREATE FUNCTION fetched(rows refcursor, step int, count int) RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
    next record;
    matches int := 0;
BEGIN
    FOR i IN 1..count LOOP
        FETCH RELATIVE step FROM rows INTO next;
        matches := matches + (SELECT count(*) FROM exact_r WHERE (n, last, buyers) = (next.n, next.last, next.buyers));
    END LOOP;
    RETURN matches;
END $$;
BEGIN;
SET LOCAL enable_sort = off;
DECLARE scrolling SCROLL CURSOR FOR SELECT * FROM r ORDER BY price, shop;
DECLARE held CURSOR WITH HOLD FOR TABLE r;
SELECT fetched('scrolling', 1, 10), fetched('held', 1, 10);
SELECT sell(1, 300, 1, 0), rollup_compact('r');
SELECT fetched('scrolling', 1, 291), fetched('scrolling', -1, 300);
COMMIT;
SELECT fetched('held', 1, 300);
CLOSE held;
-- So does a statement that writes to the groups that it reads.
SELECT sell(2, 301, 1, 0);
SELECT sum(n) AS total FROM r \gset
SELECT sum(n) = :total FROM (SELECT n, CASE WHEN shop = 'a' AND price % 30 = 1 THEN sell(3, 302, 30, 0) END FROM r) AS t;

-- The index serves what it would on a table: each of these reads a few parts.
ANALYZE r_parts;
CREATE FUNCTION scans(query text) RETURNS text LANGUAGE sql AS $$
    SELECT string_agg(DISTINCT CASE WHEN node ->> 'Node Type' = 'Seq Scan' OR (node -> 'Actual Rows')::numeric > 10
                                         OR (node -> 'Rows Removed by Filter')::numeric > 40 THEN 'many' ELSE 'few' END, ' ')
    FROM jsonb_path_query(plan_of(query)::jsonb, 'strict $.** ? (@."Relation Name" == "r_parts")') AS node
$$;
SELECT query, scans(query) FROM unnest(ARRAY[
    'SELECT * FROM r ORDER BY price DESC LIMIT 5', 'SELECT max(price) FROM r', $$SELECT * FROM r WHERE price = 4 AND shop = 'a'$$,
    $$DELETE FROM r WHERE price = 4 AND shop = 'a'$$, 'SELECT * FROM r WHERE n = 0']) AS query;
SELECT count(*), count(*) FILTER (WHERE price = 4) FROM r;

-- A lock on one part would not hold its group.
CREATE VIEW above AS SELECT price, n FROM r;
SELECT attempt(query) FROM unnest(ARRAY[
    'SELECT * FROM r FOR UPDATE', 'SELECT price FROM r FOR KEY SHARE', 'SELECT * FROM above FOR SHARE',
    'SELECT * FROM (SELECT * FROM r LIMIT 1) AS t FOR UPDATE', 'SELECT * FROM exact_r JOIN r USING (price) FOR UPDATE OF exact_r']) AS query;

-- Anyone can call what the view calls, and must learn nothing by it.
SELECT 'r_parts'::regclass::oid AS parts, min(leader::text) AS place FROM r_groups WHERE parts > 1 \gset
SELECT attname AS column FROM pg_attribute WHERE attrelid = :parts AND atttypid = 'text'::regtype AND attname !~ '^key' \gset
CREATE ROLE regress_stranger;
SET ROLE regress_stranger;
CREATE TABLE own AS SELECT :parts::oid AS parts, :'place'::tid AS place;
CREATE VIEW disguise AS SELECT parts AS tableoid, place AS ctid FROM own;
CREATE OPERATOR ### (FUNCTION = rollup_parts, LEFTARG = oid, RIGHTARG = tid);
CREATE AGGREGATE peek(tid, oid, text, regprocedure) (SFUNC = rollup_value, STYPE = oid, INITCOND = :'parts');
CREATE FUNCTION inlined(a oid, b tid) RETURNS bigint STABLE RETURN rollup_parts(a, b);
SELECT query, left(attempt(format(query, :parts, :'place', :'column')), 5) FROM unnest(ARRAY[
    'SELECT rollup_parts(%s, %L)', $$SELECT rollup_value(%s, %L, text '', %L, 'text_larger(text, text)')$$,
    'SELECT rollup_parts(parts, place) FROM own', 'SELECT rollup_parts(tableoid, ctid) FROM own',
    'SELECT rollup_parts(%s, ctid) FROM own', 'SELECT rollup_parts(tableoid, ctid) FROM disguise',
    'SELECT rollup_parts(tableoid, ctid) FROM (TABLE disguise UNION ALL SELECT tableoid, ctid FROM own) AS t',
    'SELECT rollup_parts(tableoid, ctid) FROM r_parts', 'SELECT parts ### place FROM own', 'SELECT inlined(parts, place) FROM own',
    $$SELECT peek(place, 0::oid, 'key_1', 'oidlarger(oid, oid)') FROM own$$,
    $$SELECT rollup_leader(%s, ROW(1.0, text 'a'))$$, 'SELECT rollup_leader(tableoid, ROW(1)) FROM own']) AS query;
-- A policy sees a new row before it has a place.
CREATE TABLE unplaced (v int);
ALTER TABLE unplaced ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY;
CREATE POLICY early ON unplaced WITH CHECK (rollup_parts(tableoid, ctid) IS NULL);
SELECT attempt('INSERT INTO unplaced VALUES (1)');
-- A reader of the view gets no further.
RESET ROLE;
GRANT SELECT ON r TO regress_stranger;
SET ROLE regress_stranger;
SELECT count(*), left(attempt(format('SELECT rollup_parts(%s, %L), n FROM r', :parts, :'place')), 5) FROM r;
:tear_down;
DROP ROLE regress_stranger;
