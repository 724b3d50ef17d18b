\echo A running window frame: the time for 50,000 rows to that for 5,000, which is 100 if quadratic
CREATE UNLOGGED TABLE series AS SELECT row_number() OVER () AS n, id % 1000 AS id FROM facts LIMIT 50000;
\ir ../settle.sql

SELECT type, ours_to_floor AS time, round(ms / 50) AS "microseconds a row"
FROM builders,
     format('SELECT count(s) FROM (SELECT %s OVER (ORDER BY n) AS s FROM series WHERE n <= %%s) AS t', call) AS query,
     measure(format(query, 5000), format(query, 50000), NULL, 1)
ORDER BY 1;
