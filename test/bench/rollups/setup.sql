-- Connects to an empty database, so that no report on rollups meets what another has left.
SET client_min_messages = warning;
DROP DATABASE IF EXISTS rolling WITH (FORCE);
CREATE DATABASE rolling;
ALTER DATABASE rolling SET client_min_messages = warning;
\connect rolling
\setenv PGDATABASE rolling
CREATE EXTENSION sketches;
CREATE EXTENSION pg_prewarm;
\ir ../distributions.sql
\ir tables.sql
\ir results.sql
