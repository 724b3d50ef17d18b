-- Questions about the visitors of sites, answered from stored sketches and checked by exact SQL.
CREATE FUNCTION pick(i int, salt int, choices int) RETURNS int LANGUAGE sql
AS $$ SELECT (sketch_hash(i * 10 + salt) & 2147483647) % choices $$;

-- The crowd changes from week to week, so that few of a week's visitors return.
CREATE TABLE visits AS
SELECT day, site, visitor, chr(65 + pick(visitor, 3, 3)) AS city
FROM (SELECT i % 28 AS day, chr(65 + pick(i, 1, 4)) AS site,
             pick(i, 2, 20000) + (ARRAY[0, 10000, 29700, 60000])[i % 28 / 7 + 1] AS visitor
      FROM generate_series(1, 140000) AS i OFFSET 0) AS t;
ANALYZE visits;

CREATE FUNCTION covers(b sketch_bounds, truth bigint) RETURNS boolean LANGUAGE sql
AS $$ SELECT truth BETWEEN b.low AND b.high $$;

-- Unique visitors for any site and range of days, from daily bitmaps.
CREATE TABLE daily AS
SELECT day, site, pcsa_add_agg(visitor) AS p, linear_counter_add_agg(visitor, 50000) AS l,
       kmv_add_agg(visitor, 1024) AS k
FROM visits GROUP BY 1, 2;

SELECT sites, first, last, exact, round(#p) AS pcsa, round(#l) AS linear_counter,
       covers(pcsa_bounds(p, 0.9999), exact) AND covers(linear_counter_bounds(l, 0.9999), exact) AS covered,
       (p, l) = (direct_p, direct_l) AS as_from_rows
FROM (VALUES ('A', 3, 3), ('B', 0, 6), ('C', 5, 17), ('[A-D]', 0, 27)) AS asked(sites, first, last),
     LATERAL (SELECT pcsa_union_agg(p) AS p, linear_counter_union_agg(l) AS l
              FROM daily WHERE site ~ sites AND day BETWEEN first AND last) AS stored,
     LATERAL (SELECT count(DISTINCT visitor) AS exact, pcsa_add_agg(visitor) AS direct_p,
                     linear_counter_add_agg(visitor, 50000) AS direct_l
              FROM visits WHERE site ~ sites AND day BETWEEN first AND last) AS truth;

-- Users from city C who visited site A or site B and not site D.
CREATE TABLE tags AS
SELECT tag, kmv_add_agg(visitor) AS k, bloom_add_agg(visitor, 30000) AS f
FROM visits, unnest(ARRAY['site ' || site, 'city ' || city]) AS tag GROUP BY 1;
CREATE TABLE users AS
SELECT visitor, bool_or(city = 'C') AND bool_or(site IN ('A', 'B')) AND NOT bool_or(site = 'D') AS wanted
FROM visits GROUP BY 1;
CREATE VIEW chosen AS
SELECT c.k & (a.k || b.k) - d.k AS k, a.f AS a, b.f AS b, c.f AS c, d.f AS d
FROM tags AS a, tags AS b, tags AS c, tags AS d
WHERE (a.tag, b.tag, c.tag, d.tag) = ('site A', 'site B', 'city C', 'site D');

SELECT exact, round(#k) AS kmv, covers(kmv_bounds(k, 0.9999), exact) AS covered
FROM chosen, (SELECT count(*) FILTER (WHERE wanted) AS exact FROM users) AS truth;

-- A false positive under NOT loses a user, and any of the other three may gain one.
SELECT count(*) FILTER (WHERE wanted AND found) AS found,
       count(*) FILTER (WHERE wanted AND NOT found) <= 0.01 * count(*) FILTER (WHERE wanted) AS few_lost,
       count(*) FILTER (WHERE found AND NOT wanted) <= 0.03 * count(*) FILTER (WHERE NOT wanted) AS few_gained
FROM (SELECT wanted, c @> visitor AND (a @> visitor OR b @> visitor) AND NOT d @> visitor AS found
      FROM users, chosen) AS t;

-- Week-over-week retention. The smaller the overlap, the wider its bounds, down to none at all.
SELECT week, exact, round(#kept) AS estimate, (kmv_bounds(kept)).low, (kmv_bounds(kept)).high,
       covers(kmv_bounds(kept, 0.9999), exact) AS covered
FROM (SELECT day / 7 AS week, kmv_union_agg(k) & lag(kmv_union_agg(k)) OVER (ORDER BY day / 7) AS kept
      FROM daily GROUP BY 1) AS weekly,
     LATERAL (SELECT count(*) AS exact
              FROM (SELECT visitor FROM visits WHERE day / 7 = week
                    INTERSECT SELECT visitor FROM visits WHERE day / 7 = week - 1) AS t) AS truth
WHERE week > 0;

DROP VIEW chosen;
DROP TABLE visits, daily, tags, users;
DROP FUNCTION pick, covers;
