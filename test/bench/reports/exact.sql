\echo Exact SQL beside the sketch that replaces it
SELECT question, round(ms) AS "exact ms", round(ms / ours_to_floor, 1) AS "sketch ms", round(ours_to_floor, 1) AS "times as fast"
FROM (VALUES
    ('distinct count', 'count(DISTINCT id) FROM facts', 'approx_count_distinct(id) FROM facts'),
    ('distinct count of text', 'count(DISTINCT word) FROM facts', 'approx_count_distinct(word) FROM facts'),
    ('p99', 'percentile_cont(0.99) WITHIN GROUP (ORDER BY ms) FROM facts', 'approx_percentile(ms, 0.99) FROM facts'),
    ('top ten', 'word FROM facts GROUP BY word ORDER BY count(*) DESC LIMIT 10', 'approx_top_k(word, 10) FROM facts'),
    ('distinct count by page', 'count(DISTINCT id) FROM facts GROUP BY page', 'approx_count_distinct(id) FROM facts GROUP BY page'),
    ('p99 by page', 'percentile_cont(0.99) WITHIN GROUP (ORDER BY ms) FROM facts GROUP BY page',
     'approx_percentile(ms, 0.99) FROM facts GROUP BY page'),
    ('top three by page', '(array_agg(word ORDER BY n DESC))[:3] FROM (SELECT page, word, count(*) AS n FROM facts GROUP BY 1, 2) AS t GROUP BY page',
     'approx_top_k(word, 3) FROM facts GROUP BY page')) AS t(question, exact, sketch),
     measure('SELECT ' || sketch, 'SELECT ' || exact, NULL, 3);

\ir ../rollups/headline.sql
