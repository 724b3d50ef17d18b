-- REFRESH MATERIALIZED VIEW CONCURRENTLY compares rows by their bytes.
\pset tuples_only on

-- Rewrites the source in another order and changes one group. Tells which rows the refresh rewrote.
CREATE FUNCTION rewritten(aggregate text, OUT parts text) LANGUAGE plpgsql AS $$
BEGIN
    CREATE TABLE scratch AS SELECT * FROM numbers ORDER BY i;
    EXECUTE format('CREATE MATERIALIZED VIEW rollup AS SELECT part, %s(v) AS s FROM scratch GROUP BY 1', aggregate);
    CREATE UNIQUE INDEX ON rollup (part);
    CREATE TABLE places AS SELECT ctid AS place FROM rollup;
    TRUNCATE scratch;
    INSERT INTO scratch SELECT i, CASE part WHEN 3 THEN v + 1 ELSE v END, part FROM numbers ORDER BY i DESC;
    REFRESH MATERIALIZED VIEW CONCURRENTLY rollup;
    EXECUTE format($q$SELECT CASE WHEN NOT bool_and(s = fresh) THEN 'stale'
                                  WHEN array_agg(part) FILTER (WHERE ctid NOT IN (TABLE places)) = '{3}' THEN 'only the changed one'
                                  ELSE 'others too' END
                      FROM (SELECT ctid, * FROM rollup) AS r
                      JOIN (SELECT part, %s(v) AS fresh FROM scratch GROUP BY 1) AS f USING (part)$q$, aggregate) INTO parts;
    DROP MATERIALIZED VIEW rollup;
    DROP TABLE scratch, places;
END $$;

SET enable_sort = off;
SET work_mem = '256MB';
SELECT * FROM for_each_type($$ SELECT rewritten('{T}_add_agg') $$);
