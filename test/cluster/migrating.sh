# shellcheck shell=bash
# The manual's load of an old summary, against plain SQL over a ledger of every row.

start_cluster
in_database postgres --file=examples/sample.sql --command='CREATE TABLE ledger AS TABLE visits'
shown_in migrating 'From other summaries' sql | in_database postgres >/dev/null

equals_ledger() {
    is "$1" "$(in_database postgres --command="
        SELECT at::date, site, count(*), sum(bytes), md5((hll_add_agg(visitor) FILTER (WHERE at >= '2026-02-01'))::text)
        FROM ledger GROUP BY 1, 2 ORDER BY 1, 2")" \
        "$(in_database postgres --command='SELECT day, site, views, bytes, md5(visitors::text) FROM daily ORDER BY 1, 2')"
}

equals_ledger "the loaded days and the counted ones"

in_database postgres --command="
    WITH new AS (INSERT INTO visits (at, site, visitor, bytes)
                 SELECT timestamp '2026-01-29' + i * interval '1 hour', 'shop', i, i FROM generate_series(0, 999) AS i RETURNING *)
    INSERT INTO ledger TABLE new"
equals_ledger "with late rows for both, and new days"

in_database postgres --command="SELECT FROM rollups, rollup_define('daily', replace(query, 'FROM', ', max(ms) FROM'))"
equals_ledger "a new definition does not count the half day anew"

# A summary that postgresql-hll's SQL has made.
in_database postgres <<'SQL'
CREATE TABLE old_sites AS SELECT site, hll_add_agg(hll_hash_bigint(visitor)) FROM ledger WHERE at < '2026-02-01' GROUP BY 1;
CREATE TABLE recent (LIKE visits);
SELECT FROM rollup_create('sites', 'SELECT site, hll_add_agg(hll_hash_bigint(visitor)) FROM recent GROUP BY 1');
INSERT INTO sites TABLE old_sites;
INSERT INTO recent SELECT * FROM ledger WHERE at >= '2026-02-01';
SQL
is "loaded sketches of hashes take new rows" \
    "$(in_database postgres --command='SELECT site, hll_add_agg(hll_hash_bigint(visitor)) FROM ledger GROUP BY 1 ORDER BY 1')" \
    "$(in_database postgres --command='TABLE sites ORDER BY 1')"
