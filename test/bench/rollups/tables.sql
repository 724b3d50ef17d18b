-- Logged tables of page views, and their rollups by day and site.
CREATE TYPE visit AS (at timestamptz, site text, visitor bigint, url text, ms float8);

-- The day of the newest rows, and of all that the script `visits` inserts.
CREATE FUNCTION today() RETURNS date IMMUTABLE RETURN date '2026-01-15';

-- So many rows, in the order of time and shared evenly among the sites, in the days up to today.
CREATE FUNCTION random_visits(count bigint, days int, sites int) RETURNS SETOF visit LANGUAGE sql AS $$
    SELECT (today() + 1 - days)::timestamptz + n * (days * 86400::float8 / count) * interval '1 second',
           'site-' || n % sites, random_id(), random_word(), random_ms()
    FROM generate_series(0, count - 1) AS n
$$;

-- With partitions, each has so many days and the last ends with today.
CREATE PROCEDURE create_visits(name text, partitions int DEFAULT 0, days int DEFAULT 1) LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('CREATE TABLE %I (LIKE visit) %s', name, CASE WHEN partitions > 0 THEN 'PARTITION BY RANGE (at)' END);
    FOR n IN 1..partitions LOOP
        EXECUTE format('CREATE TABLE %I PARTITION OF %I FOR VALUES FROM (%L) TO (%L)', name || '_' || n, name,
                       today() + 1 - n * days, today() + 1 - (n - 1) * days);
    END LOOP;
    EXECUTE format('CREATE INDEX %I ON %I (at)', name || '_at', name);
END $$;

CREATE TABLE kinds (kind text PRIMARY KEY, sketches text);
INSERT INTO kinds VALUES
    ('light', 'hll_add_agg(visitor) AS visitors, ddsketch_add_agg(ms) AS latency'),
    ('heavy', 'hll_add_agg(visitor, 14) AS visitors, kmv_add_agg(visitor) AS sample, ddsketch_add_agg(ms) AS latency, '
              'topk_add_agg(url) AS urls');

CREATE FUNCTION daily_query(source text, of_kind text) RETURNS text
RETURN (SELECT format('SELECT at::date AS day, site, count(*) AS views, %s FROM %I GROUP BY 1, 2', sketches, source)
        FROM kinds WHERE kind = of_kind);

-- The first is named as its table with _daily, and the others have a number after that.
CREATE PROCEDURE create_rollups(source text, kind text, count int DEFAULT 1) LANGUAGE plpgsql AS $$
BEGIN
    FOR n IN 1..count LOOP
        PERFORM rollup_create(concat(source, '_daily', nullif(n, 1)), daily_query(source, kind));
        COMMIT;
    END LOOP;
END $$;

-- Counts so many rows into each of today's groups, and leaves the table itself empty.
CREATE PROCEDURE fill_sketches(source text, sites int, rows_each int) LANGUAGE plpgsql AS $$
BEGIN
    CREATE TEMP TABLE one_group AS SELECT * FROM random_visits(rows_each, 1, 1);
    EXECUTE format('DROP INDEX %I', source || '_at');  -- it would only slow this down
    FOR site IN 0..sites - 1 BY 10 LOOP
        EXECUTE format('INSERT INTO %I SELECT at, name, visitor, url, ms '
                       'FROM (SELECT ''site-'' || generate_series($1, $2)) AS sites(name), one_group', source)
        USING site, least(site + 9, sites - 1);
        EXECUTE format('TRUNCATE %I', source);
        COMMIT;
    END LOOP;
    EXECUTE format('CREATE INDEX %I ON %I (at)', source || '_at', source);
    DROP TABLE one_group;
END $$;

CREATE FUNCTION rollup_bytes(source text) RETURNS bigint LANGUAGE sql
AS $$ SELECT bytes FROM rollups WHERE name = ($1 || '_daily')::regclass $$;
