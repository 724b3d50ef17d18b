-- A service that has reached its steady size: each day it sheds a day of raw rows and a day of groups.
-- A day ends after so many rows, so that the sizes do not depend on the speed of the machine.

CREATE SCHEMA kit;
CREATE EXTENSION sketches;
CREATE TABLE visits (id bigserial, hour int, site int, visitor int, ms int) PARTITION BY RANGE (hour);
CREATE INDEX ON visits (hour);
CREATE INDEX ON visits (id);
CREATE TABLE calendar AS SELECT 2 AS today, 0::bigint AS first_id;

CREATE PROCEDURE add_partition(day int) LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('CREATE TABLE day_%s PARTITION OF visits FOR VALUES FROM (%s) TO (%s)', day, 24 * day, 24 * day + 24);
END $$;
CALL add_partition(1);
CALL add_partition(2);

-- hourly follows changes and gets new definitions, daily is built on it, and latency is recounted.
-- by_site is never rewritten, and every writer meets the others in its few groups.
CREATE FUNCTION hourly_query(version int) RETURNS text
RETURN format('SELECT hour, site, count(*) AS views, sum(ms) AS ms, hll_add_agg(visitor) AS visitors%s FROM visits GROUP BY 1, 2',
              (ARRAY['', ', max(ms)', ', kmv_add_agg(visitor, 64)'])[1 + version % 3]);
SELECT rollup_define('hourly', hourly_query(0), follow_changes => true);
SELECT rollup_define('daily', 'SELECT hour / 24 AS day, site, sum(views) AS views, sum(ms) AS ms, hll_union_agg(visitors) AS visitors
                               FROM hourly GROUP BY 1, 2');
SELECT rollup_define('latency', 'SELECT hour, ddsketch_add_agg(ms) AS ms FROM visits GROUP BY 1');
SELECT rollup_define('by_site', 'SELECT site, count(*) AS views, hll_add_agg(visitor) AS visitors, kmv_add_agg(id, 1024) AS ids
                                 FROM visits GROUP BY 1');

-- Plain SQL over the raw rows. The ledger keeps its results for the rows that are gone.
CREATE VIEW counted AS
SELECT hour, site, count(*) AS views, sum(ms) AS ms, hll_add_agg(visitor) AS visitors, kmv_add_agg(id, 1024) AS ids,
       ddsketch_add_agg(ms) AS latency
FROM visits GROUP BY 1, 2;
CREATE TABLE ledger AS TABLE counted;

CREATE VIEW wrong_rollups AS
WITH hours AS (TABLE counted UNION ALL TABLE ledger),
     exact (name, content) AS (
        SELECT 'hourly', (hour, site, views, ms, visitors)::text FROM hours, calendar WHERE hour / 24 > today - 3
        UNION ALL SELECT 'daily', (hour / 24, site, sum(views), sum(ms), hll_union_agg(visitors))::text
                  FROM hours WHERE hour IS NOT NULL GROUP BY hour / 24, site
        UNION ALL SELECT 'latency', (hour, ddsketch_union_agg(latency))::text FROM hours WHERE hour IS NOT NULL GROUP BY hour
        UNION ALL SELECT 'by_site', (site, sum(views), hll_union_agg(visitors), kmv_union_agg(ids))::text FROM hours GROUP BY site),
     stored AS (
        SELECT 'hourly', (hour, site, views, ms, visitors)::text FROM hourly
        UNION ALL SELECT 'daily', daily::text FROM daily
        UNION ALL SELECT 'latency', latency::text FROM latency
        UNION ALL SELECT 'by_site', by_site::text FROM by_site)
SELECT DISTINCT name FROM ((TABLE exact EXCEPT TABLE stored) UNION ALL (TABLE stored EXCEPT ALL TABLE exact)) AS t;

-- One row in ten is a day late. An insert must not fail, so an error becomes one that pgbench does not retry.
CREATE PROCEDURE visit(seed int, count int) LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO visits (hour, site, visitor, ms)
    SELECT 24 * (today - (n % 10 = 0)::int) + n / 10 % 24, n / 240 % 3, n, n % 997
    FROM calendar, generate_series(seed, seed + count - 1) AS n;
EXCEPTION WHEN deadlock_detected OR serialization_failure THEN
    RAISE 'an insert failed: %', SQLERRM;
END $$;

-- Unlogged, so that the crash empties it.
CREATE UNLOGGED TABLE samples (day int, measure text, subject text, amount bigint,
                               relations_made bigint DEFAULT pg_stat_get_tuples_inserted('pg_class'::regclass));

-- What this session holds between statements. The process's figure also has what came from malloc.
CREATE PROCEDURE sample_memory() LANGUAGE sql AS $$
    INSERT INTO samples
    SELECT today, measure, pg_backend_pid(), amount
    FROM calendar,
         (SELECT sum(used_bytes) FILTER (WHERE name = 'CacheMemoryContext') AS catalog,
                 sum(used_bytes) FILTER (WHERE name <> 'CacheMemoryContext') AS others
          FROM pg_backend_memory_contexts) AS used,
         LATERAL (VALUES ('catalog cache', catalog), ('other contexts', others),
                         ('process', 1024 * substring(pg_read_file('/proc/self/status') FROM 'RssAnon:\s*(\d+)')::bigint))
                 AS t(measure, amount)
$$;

-- Raw rows stay for two days, the groups of hourly for three, and the others for four.
CREATE PROCEDURE end_the_day() LANGUAGE plpgsql AS $$
DECLARE
    new_day int;
BEGIN
    PERFORM FROM calendar WHERE pg_sequence_last_value('visits_id_seq') > first_id + 20000 FOR UPDATE SKIP LOCKED;
    IF NOT FOUND THEN
        RETURN;
    END IF;
    LOCK visits;
    UPDATE calendar SET today = today + 1, first_id = nextval('visits_id_seq') RETURNING today INTO new_day;
    INSERT INTO samples SELECT new_day, 'disk', name::text, bytes FROM rollups
              UNION ALL SELECT new_day, 'disk', 'the database', pg_database_size(current_database()) - pg_table_size('samples');

    PERFORM rollup_recount('latency');
    INSERT INTO ledger SELECT * FROM counted WHERE hour / 24 = new_day - 2;
    EXECUTE format('DROP TABLE day_%s', new_day - 2);
    CALL add_partition(new_day);
    DELETE FROM hourly WHERE hour < 24 * (new_day - 2);
    DELETE FROM daily WHERE day < new_day - 3;
    DELETE FROM latency WHERE hour < 24 * (new_day - 3);

    -- Only by_site still needs these, so one row for each site will do.
    WITH old AS (DELETE FROM ledger WHERE hour IS NULL OR hour < 24 * (new_day - 3) RETURNING *)
    INSERT INTO ledger (site, views, visitors, ids)
    SELECT site, sum(views), hll_union_agg(visitors), kmv_union_agg(ids) FROM old GROUP BY site;
END $$;

-- The first eighth of the days since the crash beside the last. Whatever has grown steadily from nothing
-- since the start becomes three times as large.
CREATE VIEW growth AS
WITH divided AS (SELECT *, width_bucket(day, min(day) OVER (), max(day) OVER () + 1, 8) AS eighth FROM samples),
     compared AS (
        SELECT measure, subject, max(amount) FILTER (WHERE eighth = 1) AS earlier_most,
               min(amount) FILTER (WHERE eighth = 8) AS later_least, max(relations_made) - min(relations_made) AS relations_made
        FROM divided GROUP BY 1, 2)
SELECT compared.*,
       CASE measure
       -- Caches replace their entries. A session fills them as it comes to each statement, so it may yet
       -- reach the fullest session's size, and add the plans of this load, which take under 512 kB.
       WHEN 'other contexts' THEN fullest + 512 * 1024
       -- PostgreSQL remembers each column of a relation that had no statistics, even once that is dropped.
       WHEN 'catalog cache' THEN fullest + 512 * relations_made
       -- The live data keeps its size. Vacuum and malloc leave gaps beside it, which are used again.
       ELSE 2 * earlier_most
       END AS allowed
FROM compared JOIN (SELECT measure, max(earlier_most) AS fullest FROM compared GROUP BY 1) AS t USING (measure);
