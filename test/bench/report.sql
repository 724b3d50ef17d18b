VACUUM (FREEZE, ANALYZE);
SELECT count(pg_prewarm(oid)) FROM pg_class WHERE relpersistence = 'u' \gset
CHECKPOINT;

SELECT name AS case,
       round(m.floor::numeric, 1) AS "floor ms",
       round(m.ours::numeric, 1) AS "ours ms",
       round((m.ours / m.floor)::numeric, 2) AS "ours / floor",
       round((m.peer / m.floor)::numeric, 2) AS "peer / floor",
       round((m.peer / m.ours)::numeric, 1) AS "peer / ours"
FROM (SELECT c FROM cases AS c ORDER BY position) AS chosen,
     LATERAL (SELECT (c).name) AS named, measure(c, :rounds) AS m;

SELECT name AS "stored bytes", round(ours) AS ours, round(peer) AS peer FROM sizes;
