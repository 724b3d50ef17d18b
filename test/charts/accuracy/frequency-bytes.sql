--! set title "The worst of the top 1,000 frequencies: a million Zipf rows, exponent 1"
--! set xlabel "stored bytes"; set logscale xy; set xrange [500:500000]
--! set ylabel "error, as a share of all rows"; set format y "%g%%"
CREATE TEMP TABLE words AS
SELECT 'w' || floor(100000 ^ (abs(sketch_hash(i) / 2) / 2 ^ 62)) AS word FROM generate_series(1, 1000000) AS i;
CREATE TEMP TABLE exact AS SELECT word, count(*) FROM words GROUP BY word;
CREATE TEMP TABLE built AS
SELECT size, s.* FROM unnest(ARRAY[125, 250, 500, 1000, 2000, 4000]) AS size, LATERAL (
    SELECT topk_add_agg(word, size) AS topk, cms_add_agg(word, 1.0 / size) AS cms,
           count_sketch_add_agg(word, 1 / sqrt(size)) AS count_sketch
    FROM words) AS s;

SELECT series, bytes, 100 * max(abs(estimate - count)) / 1e6, 100 * bound
FROM built,
     LATERAL (VALUES (1, 'topk', bytes_of(topk), 1.0 / (size + 1)),
                     (2, 'cms', bytes_of(cms), 1.0 / size),
                     (3, 'count_sketch', bytes_of(count_sketch), (SELECT sqrt(sum(count ^ 2) / size) / 1e6 FROM exact))
              OFFSET 0) AS t(place, series, bytes, bound),
     (TABLE exact ORDER BY count DESC, word LIMIT 1000) AS top,
     LATERAL (SELECT CASE place WHEN 1 THEN topk_frequency(topk, word) WHEN 2 THEN cms_frequency(cms, word)
                                ELSE count_sketch_frequency(count_sketch, word) END) AS e(estimate)
GROUP BY place, series, bytes, bound ORDER BY place, bytes;
