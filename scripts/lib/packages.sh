# shellcheck shell=bash
# Finds out which Debian packages are missing, and installs them.

# The major version to build for: that of PG_CONFIG, or else the one that apt would install.
postgres_major() {
    local version
    if version=$("$PG_CONFIG" --version 2>/dev/null); then
        version=${version#PostgreSQL }
        echo "${version%%[!0-9]*}"
    elif command -v apt-cache >/dev/null; then
        apt-cache show postgresql >/dev/null 2>&1 || as_root apt-get update -qq >&2
        apt-cache depends postgresql | sed -n 's/.*Depends: postgresql-\([0-9][0-9]*\)$/\1/p'
    else
        echo 15
    fi
}

# Whether apt has packages for the PostgreSQL of PG_CONFIG, or would install one.
is_packaged_postgres() {
    [[ $("$PG_CONFIG" --bindir 2>/dev/null || echo /usr/lib/postgresql/) == /usr/lib/postgresql/* ]]
}

has_header() {
    "${CXX:-g++}" -std=c++20 -E -x c++ - <<<"#include <$1>" >/dev/null 2>&1
}

has_postgres_file() {
    local folder
    folder=$("$PG_CONFIG" "$1" 2>/dev/null) && [[ -e $folder/$2 ]]
}

has_icu() {
    grep -q 'define USE_ICU 1' "$("$PG_CONFIG" --includedir-server)/pg_config.h"
}

# Goes by what a package provides, so that one from another source will do.
has_package() {
    case $1 in
    libxxhash-dev) has_header xxhash.h ;;
    libutf8proc-dev) has_header utf8proc.h ;;
    libgtest-dev) has_header gtest/gtest.h ;;
    librapidcheck-dev) has_header rapidcheck.h ;;
    g++-*) command -v "${1#g++-}-g++" >/dev/null ;;
    qemu-user) command -v qemu-aarch64 >/dev/null ;;
    libclang-rt-dev) compgen -G "$(clang++ --print-runtime-dir 2>/dev/null)/libclang_rt.fuzzer*" >/dev/null ;;
    gnuplot-nox) command -v gnuplot >/dev/null ;;
    python3-*) "$PYTHON" -c "import ${1#python3-}" 2>/dev/null ;;
    ruby-*) ruby -e "gem '${1#ruby-}'" 2>/dev/null ;;
    debhelper) command -v dh >/dev/null ;;
    build-essential) dpkg-checkbuilddeps -d "$1" /dev/null 2>/dev/null ;;
    default-jre-headless) command -v java >/dev/null ;;
    libpostgresql-jdbc-java) [[ -e ${JDBC_DRIVER:-/usr/share/java/postgresql.jar} ]] ;;
    dict-gcide) [[ -e $GCIDE ]] ;;
    postgresql-client-*) has_postgres_file --bindir psql ;;
    postgresql-server-dev-*) has_postgres_file --includedir-server postgres.h ;;
    postgresql-*-partman) has_postgres_file --sharedir extension/pg_partman.control ;;
    postgresql-*-*) has_postgres_file --sharedir "extension/${1##*-}.control" ;;
    postgresql-*) has_postgres_file --bindir initdb ;;
    *) command -v "$1" >/dev/null ;;
    esac
}

as_root() {
    if ((EUID == 0)); then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        return 1
    fi
}

# Makes sure of what the build needs and of the given packages, in whose names VERSION stands for
# PostgreSQL's.
require_packages() {
    local major package missing=()
    major=$(postgres_major) || major=15
    for package in g++ make libxxhash-dev libutf8proc-dev postgresql-VERSION \
        postgresql-server-dev-VERSION "$@"; do
        package=${package/VERSION/$major}
        has_package "$package" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    if command -v apt-get >/dev/null; then
        say "Installing ${missing[*]}"
        as_root apt-get update -qq || true
        as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null && return
    fi
    die "please install these packages (by their Debian names) and run this again: ${missing[*]}"
}

# unpack_packages architecture folder package...: for a cross build, without telling the system of
# another architecture.
unpack_packages() {
    local apt=${scratch:?}/apt package
    local options=(-qq -o APT::Architecture="$1" -o APT::Architectures="$1" -o APT::Sandbox::User="$(id -un)"
        -o Dir::State::Lists="$apt/lists" -o Dir::State::status=/dev/null -o Dir::Cache="$apt")
    mkdir -p "$apt/lists/partial"
    (cd "$apt" && apt-get "${options[@]}" update && apt-get "${options[@]}" download "${@:3}")
    mkdir -p "$2"
    for package in "$apt"/*.deb; do
        dpkg-deb --extract "$package" "$2"
    done
}

# conda_environment folder package...: for a program that Debian lacks.
conda_environment() {
    command -v micromamba >/dev/null ||
        die "this needs micromamba, to install ${*:2} from conda-forge; the quick tests do not"
    say "Installing ${*:2} from conda-forge"
    micromamba create --quiet --yes --override-channels --channel conda-forge --prefix "$1" "${@:2}"
}
