# shellcheck shell=bash
# The source archive, the Debian package and a clone, each built outside this tree and installed in a
# private copy of PostgreSQL.

source test/install/common.sh

checkout=$PWD
unpack_archive "${scratch:?}/archive"
cd "$scratch/archive" || exit
is "the archive has every file" none "$(git -C "$checkout" ls-files | xargs ls 2>&1 >/dev/null && echo none)"
run_make
stage_installation
start_cluster
check_rollup "the archive" psql

unpack_package() {
    dpkg-deb --extract build/postgresql-*-sketches_*.deb "$1"
}

run_make deb >/dev/null
stage_installation unpack_package
start_cluster
check_rollup "the package" psql
is "the package names what it needs" "libutf8proc postgresql-$(postgres_major)" \
    "$(dpkg-deb --field build/postgresql-*-sketches_*.deb Depends | grep -oE 'libutf8proc|postgresql-[0-9]+' | sort -u | xargs)"

git clone --quiet "file://$checkout" "$scratch/clone"
cd "$scratch/clone" || exit
run_make
stage_installation
start_cluster
check_rollup "a clone" psql
