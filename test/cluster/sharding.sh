# shellcheck shell=bash
# examples/sharding.sql, on a coordinator and two shard servers.

start_cluster
shard_0=$PGHOST
start_cluster
shard_1=$PGHOST
start_cluster
createdb coordinator
in_database coordinator --set=shard_0="$shard_0" --set=shard_1="$shard_1" --file=examples/sharding.sql >/dev/null
in_database coordinator --command='CREATE TABLE local_visits AS TABLE visits' \
    --command='ALTER DATABASE coordinator SET enable_partitionwise_aggregate = on'

# The columns that each shard sends.
sent_by_shards() {
    in_database coordinator --command="EXPLAIN (VERBOSE, COSTS off) $1" |
        sed -n 's/.*Remote SQL: SELECT \(.*\) FROM .* GROUP BY .*/\1/p' | sed 's/public\.//g'
}

example='site, hll_add_agg(visitor), ddsketch_add_agg(ms)'
is "the example builds its sketches on the shards" "$example"$'\n'"$example" "$(sent_by_shards 'TABLE by_site')"

for type in $(in_database coordinator --command="SELECT left(proname, -10) FROM pg_proc WHERE proname ~ '_union_agg$'"); do
    query="SELECT ${type}_union_agg(s ORDER BY site)
           FROM (SELECT site, ${type}_add_agg(page) AS s FROM %s GROUP BY site) AS parts"
    is "$type: only sketches travel" "site, ${type}_add_agg(page)"$'\n'"site, ${type}_add_agg(page)" \
        "$(sent_by_shards "${query/\%s/visits}")"
    is "$type: the answer of one server" "$(in_database coordinator --command="${query/\%s/local_visits}")" \
        "$(in_database coordinator --command="${query/\%s/visits}")"
done

is "the example's count is that of one server" \
    "$(in_database coordinator --command='SELECT hll_add_agg(visitor) FROM local_visits')" \
    "$(in_database coordinator --command='SELECT hll_union_agg(visitors) FROM by_site')"

# The manual's rollup on each shard. Every page has rows on both.
for shard in "$shard_0" "$shard_1"; do
    shown_in sharding Rollups pgsql 1 | PGHOST=$shard in_database postgres >/dev/null
done
shown_in sharding Rollups pgsql 2 | in_database coordinator

# Rows come through the coordinator and straight to a shard, and then all raw rows go.
new_rows='SELECT i % 10, i * 7, i % 1201, 1 FROM generate_series(1, 3000) AS i'
in_database coordinator --command="INSERT INTO visits $new_rows" --command="INSERT INTO local_visits $new_rows"
PGHOST=$shard_1 in_database postgres --command="INSERT INTO visits $new_rows"
in_database coordinator --command="INSERT INTO local_visits $new_rows" --command='TRUNCATE visits'

is "the shards' rollups share groups" t "$(in_database coordinator --command='SELECT count(*) > 1000 FROM by_page_0 JOIN by_page_1 USING (page)')"
is "merged, they equal plain SQL over all rows" \
    "$(in_database coordinator --command='SELECT page, count(*), hll_add_agg(visitor) FROM local_visits GROUP BY 1 ORDER BY 1')" \
    "$(in_database coordinator --command='TABLE by_page ORDER BY 1')"
is "a condition on the key runs on both shards" 2 \
    "$(in_database coordinator --command='EXPLAIN (VERBOSE) SELECT * FROM by_page WHERE page < 7' | grep -c 'Remote SQL: .* WHERE ((page < 7))')"
