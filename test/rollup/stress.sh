# shellcheck shell=bash
# Random transactions from six clients, in the database busy.

# script name statement...: a transaction at either isolation level, which may be rolled back.
script() {
    {
        printf '%s\n' '\set n random(1, 1000000)' '\set id random(1, 700)' '\if random(0, 2) = 0' \
            'BEGIN ISOLATION LEVEL REPEATABLE READ;' '\else' 'BEGIN;' '\endif'
        printf '%s;\n' "${@:2}"
        printf '%s\n' '\if random(0, 9) = 0' 'ROLLBACK;' '\else' 'COMMIT;' '\endif'
    } >"${scratch:?}/$1.sql"
}

# stress_for length seed script@weight...: the length is pgbench's option for it.
stress_for() {
    local files=() name
    for name in "${@:3}"; do
        files+=("--file=$scratch/${name/@/.sql@}")
    done
    PGOPTIONS='-c search_path=kit -c client_min_messages=error' pgbench --no-vacuum --client=6 "$1" --max-tries=1000 \
        --random-seed="$2" "${files[@]}" busy 2>&1 | sed -n 's/^number of transactions actually processed: //p; /ERROR/p' || true
}

# stress seed script@weight...
stress() {
    stress_for --transactions=200 "$@"
}
