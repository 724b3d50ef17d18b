# shellcheck shell=bash
# Logical replication, as text and in binary: the first copy, and then a stream of changes.

start_cluster wal_level=logical
publisher=$PGHOST
create_fixture original
before=$(answers_in original)
# An update then finds its row by comparing sketches.
in_database original <<'SQL'
SELECT format('ALTER TABLE kept_%s REPLICA IDENTITY FULL', name) FROM stored_types \gexec
SELECT 'CREATE PUBLICATION kept FOR TABLE ' || string_agg('kept_' || name, ', ') FROM stored_types \gexec
SQL

start_cluster wal_retrieve_retry_interval=50ms max_logical_replication_workers=6
for binary in false true; do
    create_fixture binary_$binary
    in_database binary_$binary <<SQL
SELECT 'TRUNCATE kept_' || name FROM stored_types \gexec
CREATE SUBSCRIPTION binary_$binary CONNECTION 'host=$publisher dbname=original user=postgres'
    PUBLICATION kept WITH (binary = $binary);
SQL
    wait_until binary_$binary "bool_and(srsubstate = 'r') FROM pg_subscription_rel"
    is "the first copy, with binary = $binary" "$before" "$(answers_in binary_$binary)"
done

PGHOST=$publisher in_database original <<'SQL'
BEGIN;
SELECT format($$INSERT INTO kept_%s SELECT 'new ' || label, s FROM kept_%1$s$$, name) FROM stored_types \gexec
SELECT format($$DELETE FROM kept_%s WHERE label = 'many'$$, name) FROM stored_types \gexec
SELECT format($$UPDATE kept_%s SET s = s || s WHERE label IN ('few', 'default')$$, name) FROM sketch_types \gexec
COMMIT;
SQL
after=$(PGHOST=$publisher answers_in original)
for binary in false true; do
    wait_until binary_$binary "EXISTS (SELECT FROM kept_hll WHERE label = 'new few')"
    is "the stream, with binary = $binary" "$after" "$(answers_in binary_$binary)"
done
