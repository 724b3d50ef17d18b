-- 300,000 rows of a month on ten sites, in a table and in a file for COPY.
CREATE TABLE month AS SELECT * FROM random_visits(300000, 30, 10);
SELECT current_setting('data_directory') || '/month.copy' AS file \gset
COPY month TO :'file';
