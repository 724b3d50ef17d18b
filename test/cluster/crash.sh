# shellcheck shell=bash
# An immediate shutdown in the middle of concurrent upserts.

start_cluster
create_fixture original
before=$(answers_in original)

# A row has a sketch of every type, and the values that went into them in their order.
in_database original <<'SQL'
CREATE TABLE added (value bigint);
CREATE VIEW steps AS
SELECT name, bytes,
       CASE name WHEN 'frugal' THEN 'frugal_add(%1$s, %2$s)' ELSE '%1$s || ' || name || '_add(NULL, %2$s)' END AS step
FROM (SELECT name, outcome(format('SELECT %s_add(NULL, 0)', name)) AS bytes FROM stored_types WHERE name <> 'simhash') AS t;
SELECT format('CREATE TABLE totals (key int PRIMARY KEY, history bigint[], %s)',
              string_agg(format('%s %1$s DEFAULT %L', name, bytes), ', ')) FROM steps \gexec
SELECT format($f$CREATE PROCEDURE upsert(k int, v bigint) LANGUAGE sql AS $$
                     INSERT INTO added VALUES (v);
                     INSERT INTO totals AS t (key, history) VALUES (k, '{}')
                     ON CONFLICT (key) DO UPDATE SET history = t.history || v, %s $$ $f$,
              string_agg(name || ' = ' || format(step, 't.' || name, 'v'), ', ')) FROM steps \gexec
SQL

PGOPTIONS='-c search_path=kit' pgbench --no-vacuum --client=4 --time=120 --random-seed=1 --file=- original \
    >"${scratch:?}/pgbench" 2>&1 <<'SQL' &
\set key random(1, 3)
\set value random(1, 100000)
CALL upsert(:key, :value)
SQL
wait_until original "count(*) > 1000 FROM added"
stop_server immediate
wait $! || true
start_server

is "the server had to recover" 1 "$(grep -c 'automatic recovery in progress' "$PGHOST/log")"
is "what was stored before" "$before" "$(answers_in original)"
is "every committed upsert, and no other" t "$(in_database original --command="
    SELECT (SELECT count(*) FROM added) = sum(cardinality(history) + 1) AND sum(cardinality(history)) > 990 FROM totals")"
is "each sketch is that of its history" t "$(in_database original <<'SQL' | sort -u
SELECT format($$WITH RECURSIVE replay(key, n, s) AS (
                    SELECT key, 0, %L::%s FROM totals UNION ALL
                    SELECT key, n + 1, %s FROM replay JOIN totals USING (key) WHERE n < cardinality(history))
                SELECT bool_and(s = %2$s) FROM replay JOIN totals USING (key) WHERE n = cardinality(history)$$,
              bytes, name, format(step, 's', 'history[n + 1]')) FROM steps \gexec
SQL
)"
