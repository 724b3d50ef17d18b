-- Times the cases. The ratios also go to a file, from which the manual's chart is drawn.
CREATE TABLE results AS
SELECT position, name, m.* FROM (TABLE cases ORDER BY position) AS c, measure(floor, ours, peer, :rounds) AS m;

SELECT name AS case, ms AS "ours ms", ours_to_floor AS "ours / floor", peer_to_floor AS "peer / floor",
       peer_to_ours AS "peer / ours"
FROM results ORDER BY position;
\copy (SELECT name, ours_to_floor, peer_to_floor, peer_to_ours FROM results ORDER BY position) TO 'build/bench.tsv'

SELECT name AS "stored bytes", round(ours) AS ours, round(peer) AS peer FROM sizes;
