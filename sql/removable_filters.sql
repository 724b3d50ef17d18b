-- counting_bloom, cuckoo and quotient: the types that have T_remove.

-- Add puts in a copy, remove takes one out, and union adds them up.
SELECT * FROM for_each_type($$
    SELECT ARRAY[twice @> 'alice', 'alice' <@ {T}_remove(twice, 'alice'),
                 {T}_contains({T}_remove({T}_remove(twice, 'alice'), 'alice'), 'alice')]
    FROM (SELECT {T}_add(NULL, 'alice') || {T}_add(NULL, 'alice') AS twice) AS t $$);
SELECT * FROM for_each_type($$
    SELECT {T}_remove(f, 2) = f AND {T}_remove(f, 1) = {T}_empty() AND {T}_remove({T}_empty(), 1) = {T}_empty()
    FROM {T}_add(NULL, 1) AS f $$);
SELECT * FROM for_each_type($$ SELECT coalesce({T}_remove(NULL, 1), {T}_remove({T}_empty(), NULL::int)) $$);
SELECT * FROM for_each_type($$ SELECT {T}_remove({T}_add(NULL, 1), 'alice') $$);

-- A block list that values enter and leave by UPDATE, beside a table of the same.
CREATE TABLE blocked AS SELECT i AS address FROM generate_series(1, 4000) AS i;
CREATE TABLE block_list AS
SELECT counting_bloom_add_agg(address, 5000) AS b, cuckoo_add_agg(address, 5000) AS c,
       quotient_add_agg(address, 5000) AS q
FROM blocked;
DO $$
DECLARE
    chosen int;
BEGIN
    FOR chosen IN SELECT v % 8000 FROM numbers WHERE i <= 500 ORDER BY i LOOP
        DELETE FROM blocked WHERE address = chosen;
        IF FOUND THEN
            UPDATE block_list
            SET b = counting_bloom_remove(b, chosen), c = cuckoo_remove(c, chosen), q = quotient_remove(q, chosen);
        ELSE
            INSERT INTO blocked VALUES (chosen);
            UPDATE block_list
            SET b = counting_bloom_add(b, chosen), c = cuckoo_add(c, chosen), q = quotient_add(q, chosen);
        END IF;
    END LOOP;
END $$;
SELECT address IS NOT NULL AS is_blocked, i BETWEEN 1 AND 4000 AS was_blocked, count(*),
       sum((b @> i)::int) AS counting_bloom, sum((c @> i)::int) AS cuckoo, sum((q @> i)::int) AS quotient
FROM block_list, generate_series(0, 20000) AS i LEFT JOIN blocked ON address = i
GROUP BY 1, 2 ORDER BY 1, 2;
SELECT b = (SELECT counting_bloom_add_agg(address, 5000) FROM blocked) AS counting_bloom_as_if_rebuilt,
       #c = (SELECT #cuckoo_add_agg(address, 5000) FROM blocked) AS cuckoo_as_if_rebuilt,
       q = (SELECT quotient_add_agg(address, 5000) FROM blocked) AS quotient_as_if_rebuilt
FROM block_list;

-- Many probes fetch a filter once: the blocks read do not grow with the rows.
CREATE FUNCTION blocks_for(filter text, probes int) RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
    plan jsonb;
BEGIN
    EXECUTE format('EXPLAIN (ANALYZE, BUFFERS, FORMAT json) SELECT count(*) FROM generate_series(1, %s) AS i '
                   'WHERE (SELECT %I FROM block_list) @> i', probes, filter) INTO plan;
    RETURN (plan #>> '{0,Plan,Shared Hit Blocks}')::bigint + (plan #>> '{0,Plan,Shared Read Blocks}')::bigint;
END $$;
SELECT filter, blocks_for(filter, 1) >= blocks_for(filter, 10000) AS fetched_once
FROM unnest(ARRAY['b', 'c', 'q']) AS filter;

-- At capacity. The filters count distinct values, however many copies they hold.
SELECT * FROM for_each_type($$
    SELECT format('%s values, rate %s, measured %s', round(#f), round({T}_fp_rate(f)::numeric, 4),
                  (SELECT round(avg((f @> -i)::int), 4) FROM numbers))
    FROM (SELECT {T}_add_agg(i % 5000, 5000) AS f FROM numbers) AS t
    WHERE {T}_remove(f, 1) @> 1 $$);

-- A quotient filter grows by itself, and resizing tells what rate that comes to.
SELECT (SELECT bool_and(f @> i) FROM generate_series(1, 8000) AS i) AS holds,
       round(quotient_fp_rate(f)::numeric, 3) AS rate,
       sketch_info(quotient_resize(f, 8192)) -> 'parameters' AS resized
FROM (SELECT quotient_add_agg(i, 1000) AS f FROM generate_series(1, 8000) AS i) AS t;
SELECT quotient_resize(quotient_add_agg(i, 1000), 50000) = quotient_add_agg(i, 50000) AS listed_keeps_its_rate
FROM generate_series(1, 20) AS i;

-- Past capacity.
SELECT #counting_bloom_add_agg(i, 10) AS never_refuses FROM numbers;
SELECT cuckoo_add_agg(i, 1000) FROM numbers;
UPDATE block_list SET c = c || (SELECT cuckoo_add_agg(-i, 5000) FROM generate_series(1, 5000) AS i);
SELECT bool_and(c @> address) AS nothing_lost FROM block_list, blocked;
SELECT quotient_add_agg(i, 10) FROM numbers;
SELECT quotient_resize(q, 10) FROM block_list;
SELECT quotient_resize(q, 10000000) FROM block_list;

SELECT cuckoo_empty(1000000000);
SELECT * FROM for_each_type($$ SELECT {T}_remove({T}_empty(9223372036854775807), 1) $$);
SELECT * FROM for_each_type($$ SELECT {T}_remove({T}_empty(10, 0), 1) $$);
SELECT * FROM for_each_type($$
    SELECT sketch_info({T}_remove({T}_add_agg(1, 10) || {T}_add_agg(2, 2000), 1)) -> 'parameters' $$);

DROP TABLE blocked, block_list;
DROP FUNCTION blocks_for;
