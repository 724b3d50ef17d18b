-- An id has a million distinct values, ms is log-normal, and a word is Zipf with exponent 1.
CREATE FUNCTION random_id() RETURNS bigint RETURN floor(random() * 1000000);
CREATE FUNCTION random_ms() RETURNS float8 RETURN exp(4 + sqrt(-2 * ln(1 - random())) * cos(2 * pi() * random()));
CREATE FUNCTION random_word() RETURNS text RETURN 'word-' || floor(1000000::float8 ^ random())::text;

DO $$ BEGIN PERFORM setseed(0.5); END $$;
