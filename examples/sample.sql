-- The made-up tables of the manual's examples. `scripts/demo --sample` opens psql on them.
CREATE EXTENSION sketches;

-- From 0 to 1. Unlike random(), it is the same in every version of PostgreSQL.
CREATE FUNCTION pg_temp.draw(i int, purpose text) RETURNS float8 LANGUAGE sql
AS $$ SELECT ((sketch_hash(purpose || i) & 4294967295) + 0.5::float8) / 4294967296 $$;

-- January and February 2026 on three sites, whose audiences overlap. The shop has a sale on the last
-- day. With no parallel scan, a sketch that depends on the order of its rows gives the manual's digits.
CREATE TABLE visits WITH (parallel_workers = 0) AS
SELECT at, site,
       (i % 3 * 10000 + floor(30000 * pg_temp.draw(i, 'visitor')))::bigint AS visitor,
       CASE WHEN site = 'shop' AND at >= '2026-02-28' AND pg_temp.draw(i, 'sale') < 0.3 THEN '/sale'
            ELSE '/page/' || floor(5000 ^ pg_temp.draw(i, 'url')) END AS url,
       inet '10.0.0.0' + floor(60000 ^ pg_temp.draw(i, 'address'))::int AS address,
       (200 * 500 ^ pg_temp.draw(i, 'bytes'))::bigint AS bytes,
       20 * pg_temp.draw(i, 'ms') ^ -0.6 AS ms
FROM generate_series(0, 199999) AS i,
     LATERAL (SELECT timestamp '2026-01-01' + i * interval '25.488 seconds' AS at,
                     (ARRAY['blog', 'shop', 'help'])[1 + i % 3] AS site) AS visit;

-- Statistics of every row, and so the same plans each time.
ALTER TABLE visits ALTER at SET STATISTICS 1000;
ANALYZE visits;

CREATE TABLE posts (id int PRIMARY KEY, body text);
INSERT INTO posts VALUES
    (1, 'The night train to the coast leaves at ten, stops twice in the hills to take on mail and milk, '
        'and reaches the harbour just as the first boats of the morning come in with their catch.'),
    (2, 'THE NIGHT TRAIN to the coast leaves at ten; stops twice in the hills to take on mail and milk; '
        'and reaches the harbour just as the first boats of the morning come in with their nets!'),
    (3, 'The night train to the coast leaves at ten, and reaches the harbour just as the first boats come in.'),
    (4, 'Sow the beans once the frost has gone, a hand apart, and give each of them a pole to climb.');
