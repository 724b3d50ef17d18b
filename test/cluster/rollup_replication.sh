# shellcheck shell=bash
# A subscriber to a rollup's parts alone: through folds, and while the two are upgraded.

source test/rollup/cluster.sh

start_cluster wal_level=logical max_prepared_transactions=1
publisher=$PGHOST
start_cluster wal_retrieve_retry_interval=50ms max_logical_replication_workers=6

# The kmv makes a group too large to rewrite for each row.
query='SELECT day, count(*), kmv_add_agg(visitor, 1024), sum(visitor), avg(visitor) FROM visits GROUP BY 1'

# publish database option...
publish() {
    PGHOST=$publisher in_database "$@"
}

# subscribe database format [query]
subscribe() {
    local host
    for host in "$publisher" "$PGHOST"; do
        PGHOST=$host createdb "$1"
        PGHOST=$host in_database "$1" <<'SQL'
CREATE SCHEMA kit;
CREATE EXTENSION sketches;
CREATE TABLE visits (day int, visitor bigint GENERATED ALWAYS AS IDENTITY);
CREATE PROCEDURE visit(count int) LANGUAGE sql AS 'INSERT INTO visits SELECT nullif(i % 2, 0) FROM generate_series(1, count) AS i';
SQL
        if (($2 == 1)); then
            PGHOST=$host create_in_format_1 "$1" daily "${3:-$query}"
        else
            PGHOST=$host in_database "$1" --command="SELECT FROM rollup_create('daily', '$query')"
        fi
    done
    publish "$1" --command='CALL visit(2000)' --command='CALL visit(1)' --command='CREATE PUBLICATION parts FOR TABLE daily_parts'
    in_database "$1" --command="CREATE SUBSCRIPTION $1 CONNECTION 'host=$publisher dbname=$1 user=postgres'
                                PUBLICATION parts WITH (disable_on_error)"
    wait_until "$1" "bool_and(srsubstate = 'r') FROM pg_subscription_rel"
}

# catch_up database: until it has as many rows as the publisher, or has stopped.
catch_up() {
    wait_until "$1" "sum(count) >= $(publish "$1" --command='SELECT count(*) FROM visits')
                     OR NOT (SELECT subenabled FROM pg_subscription WHERE subname = '$1') FROM daily"
}

# is_current name database
is_current() {
    catch_up "$2"
    is "$1" "$(publish "$2" --command='SELECT md5(t::text) FROM daily_query AS t ORDER BY 1')" \
        "$(in_database "$2" --command='SELECT md5(t::text) FROM daily AS t ORDER BY 1')"
}

# has_stopped name database error
has_stopped() {
    catch_up "$2"
    is "$1" 'f 1' "$(in_database "$2" --command="SELECT subenabled FROM pg_subscription WHERE subname = '$2'") $(grep -c "ERROR:.*$3" "$PGHOST/log")"
}

two_writers() {
    publish "$1" --command='BEGIN' --command='CALL visit(2000)' --command="PREPARE TRANSACTION 'first'" \
        --command='CALL visit(2)' --command="COMMIT PREPARED 'first'"
}

upgrade="SELECT FROM rollup_upgrade('daily')"
single_rows='DO $$ BEGIN FOR i IN 1..300 LOOP CALL visit(1 + i % 3 * 10); COMMIT; END LOOP; END $$'

subscribe folding 2
is_current "the first copy" folding
publish folding --command="$single_rows" --command='CALL visit(1)'
two_writers folding
is_current "single rows, folds and two writers" folding
is "with parts in the inbox" t "$(in_database folding --command='SELECT count(waiting_since) > 0 FROM daily_parts')"
publish folding --command='DELETE FROM daily WHERE day IS NULL' --command="SELECT FROM rollup_rebuild('daily')" \
    --command='CALL visit(2)' --command="SELECT FROM rollup_compact('daily')" --command='CALL visit(1)'
is_current "a DELETE, a rebuild and a compaction" folding

subscribe in_order 1 "${query/count(\*)/count(*), count(*) + 1 AS twice}"
two_writers in_order
is_current "format 1" in_order
is "a subscriber whose groups have several parts cannot go first" 1 \
    "$(in_database in_order --command="$upgrade" 2>&1 | grep -c 'whose upgrade has not arrived')"
is "the publisher's upgrade warns" 1 "$(publish in_order --command='SET client_min_messages = warning' --command="$upgrade" 2>&1 |
    grep -c 'WARNING:  subscribers to "daily_parts" stop')"
publish in_order --command="$single_rows"
has_stopped "the subscriber stops with an error" in_order 'missing replicated column'
in_database in_order --command="$upgrade" --command='ALTER SUBSCRIPTION in_order ENABLE'
is_current "and is current after its own upgrade" in_order

subscribe too_early 1 'SELECT day, count(*), hll_add_agg(visitor) FROM visits GROUP BY 1'
in_database too_early --command="$upgrade"
publish too_early --command='CALL visit(10)'
is_current "a subscriber that went first is current while each group has one part" too_early
two_writers too_early
has_stopped "and stops with an error at a second" too_early 'duplicate key'
