# shellcheck shell=bash
# pg_dump and restore, and COPY.

start_cluster
create_fixture original
before=$(answers_in original)
is "the fixture has answers and an index that finds" 3 "$(tail -n 1 <<<"$before")"
is "it has answers of every type in the golden file" "$(cut -f 1 sql/golden.tsv | sort -u)" \
    "$(head -n -2 <<<"$before" | cut -d ' ' -f 1 | sort -u)"

for encoding in UTF8 LATIN1; do
    createdb --template=template0 --encoding=$encoding plain_$encoding
    pg_dump original | run_psql --dbname=plain_$encoding >/dev/null
    is "a plain dump, into $encoding" "$before" "$(answers_in plain_$encoding)"

    createdb custom_$encoding
    pg_dump --format=custom plain_$encoding | pg_restore --exit-on-error --dbname=custom_$encoding
    is "a custom dump, out of $encoding" "$before" "$(answers_in custom_$encoding)"
done

for format in text csv binary; do
    createdb --template=original copy_$format
    # All are emptied first, so the answers are wrong if a type is not copied.
    in_database copy_$format <<<"SELECT 'TRUNCATE ' || relname FROM pg_class WHERE relname ^@ 'kept_' \\gexec"
    for type in $(in_database original --command='TABLE stored_types'); do
        in_database original --command="COPY kept_$type TO STDOUT (FORMAT $format)" |
            in_database copy_$format --command="COPY kept_$type FROM STDIN (FORMAT $format)"
    done
    is "COPY as $format" "$before" "$(answers_in copy_$format)"
done
