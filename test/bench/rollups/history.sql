-- Five rows for each of 300,000 groups, or as many fewer as there are facts: a hundred sites a day.
SELECT greatest(:rows / 10000 * 3, 100) AS days \gset
CREATE VIEW history AS SELECT * FROM random_visits(:days * 500, :days, 100);
