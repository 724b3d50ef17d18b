# shellcheck shell=bash
# What the tests of installing share: the source archive, and the README's own words.

readme=$PWD/README.md

# unpack_archive folder
unpack_archive() {
    rm -f build/sketches-*.tar.gz
    run_make dist
    mkdir -p "$1"
    tar --extract --file build/sketches-*.tar.gz --directory="$1" --strip-components=1
}

# readme_block language: the first block of code in that language.
readme_block() {
    sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`\$/q; /^\`\`\`/!p}" "$readme"
}

# shellcheck disable=SC2016
install_commands() {
    sed -n '/^## Install$/,/^## /p' "$readme" | sed -n '/^```sh$/,/^```$/{/^```/!p}'
}

# check_rollup name command...: the command is psql, or something that takes its options.
check_rollup() {
    is "$1" "$(readme_block text)" \
        "$(readme_block sql | "${@:2}" --no-psqlrc --quiet --pset=footer=off 2>&1 | sed 's/ *$//')"
}
