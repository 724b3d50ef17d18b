\echo A million rows of other shapes: the time, to that of random ones
CREATE UNLOGGED TABLE random_ids AS SELECT id FROM facts LIMIT 1000000;
CREATE UNLOGGED TABLE sorted_ids AS SELECT id FROM random_ids ORDER BY id;
CREATE UNLOGGED TABLE equal_ids AS SELECT 7::bigint AS id FROM random_ids;
CREATE UNLOGGED TABLE distinct_ids AS
SELECT id FROM generate_series(0::bigint, (SELECT count(*) - 1 FROM random_ids)) AS id ORDER BY sketch_hash(-id);
\ir ../settle.sql

SELECT type,
       time_ratio(query || 'sorted_ids', query || 'random_ids', :rounds) AS sorted,
       time_ratio(query || 'equal_ids', query || 'random_ids', :rounds) AS "all equal",
       time_ratio(query || 'distinct_ids', query || 'random_ids', :rounds) AS "all distinct"
FROM builders, format('SELECT %s FROM ', call) AS query ORDER BY 1;
