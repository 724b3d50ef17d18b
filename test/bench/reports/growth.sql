\echo Ten times the rows: the time, and the state of one group, to those of the fewer
CREATE UNLOGGED TABLE tenth AS SELECT * FROM facts LIMIT :rows / 10;
\ir ../settle.sql

SELECT type,
       time_ratio(format('SELECT %s FROM facts', call), format('SELECT %s FROM tenth', call), 3) AS time,
       few.memory_kb AS "kB of the fewer", many.memory_kb AS "kB of all"
FROM builders,
     hash_usage(format('SELECT %s FROM tenth GROUP BY id < 0', call)) AS few,
     hash_usage(format('SELECT %s FROM facts GROUP BY id < 0', call)) AS many
ORDER BY 1;
