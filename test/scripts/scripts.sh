# shellcheck shell=bash
# scripts/expand-sql, scripts/check-includes, and the Makefile's check of the compiler.

folder=${scratch:?}/templates
mkdir "$folder"

# expanded main part: the lines that come of two templates, or the error.
expanded() {
    printf '%b' "$1" >"$folder/main.sql"
    printf '%b' "${2-}" >"$folder/part.sql"
    { scripts/expand-sql "$folder" main.sql 0.3.0 2>&1 || echo failed; } | sed "s,$folder/,,g" | paste -s -d '|'
}

is "a variable reaches what is included" '1 & 2' "$(expanded '@set a 1 & 2\n@include part.sql\n' '{{a}}\n')"
is "it ends with its file" 'main.sql:2: {{cost}} is not set|failed' "$(expanded '@include part.sql\n{{cost}}\n' '@set cost 5\n')"
is "the outer value then returns" '2|1' "$(expanded '@set a 1\n@include part.sql\n{{a}}\n' '@set a 2\n{{a}}\n')"
is "an argument serves one inclusion" '1|part.sql:1: {{a}} is not set|failed' \
    "$(expanded '@include part.sql a=1\n@include part.sql\n' '{{a}}\n')"
is "a last line needs no newline" 'first|last' "$(expanded '@include part.sql\nlast' 'first')"
is "overloads" 'f(x)|f(x, a int)|f(x, a int, b text)' \
    "$(expanded "@set parameters a int DEFAULT 1, b text DEFAULT 'x'\n@overloads part.sql\n" 'f(x{{given}})\n')"
is "array types" 'bigint[] anycompatiblearray' \
    "$(expanded '@include part.sql a=bigint b=anycompatible\n' '{{array of a}} {{array of b}}\n')"
is "a missing file" 'main.sql:1: there is no file none.sql|failed' "$(expanded '@include none.sql\n')"

# additions part: what an update script gets of a template.
additions() {
    expanded '@additions part.sql\n' "$1"
}

is "what is new is added" 'new' "$(additions 'old\n@since 0.3.0\nnew\n')"
is "a revised statement is replaced" 'CREATE OR REPLACE FUNCTION a (|b);' \
    "$(additions '@revised 0.3.0\nCREATE FUNCTION a (\nb);\nCREATE FUNCTION c;\n')"
is "also after what is new" 'CREATE FUNCTION a;|CREATE OR REPLACE VIEW b;' \
    "$(additions '@since 0.3.0\nCREATE FUNCTION a;\n@revised 0.3.0\nCREATE VIEW b;\n')"
is "but not in the install script" 'CREATE VIEW a;' "$(expanded '@revised 0.3.0\nCREATE VIEW a;\n')"
for marker in @since @revised; do
    for version in 0.3 0.30.0 0.2.0 '0.3.0 0.4.0' ''; do
        is "$marker '$version' is an error" "part.sql:1: $marker must name the coming version, 0.3.0|failed" \
            "$(additions "$marker $version\nCREATE VIEW a;\n")"
    done
done
is "a stacked @revised" 'part.sql:2: @revised stands between @revised and its statement|failed' \
    "$(additions '@revised 0.3.0\n@revised 0.3.0\nCREATE VIEW a;\n')"
is "a @revised of what cannot be replaced" \
    'part.sql:2: @revised must come just before a statement that can be replaced|failed' \
    "$(additions '@revised 0.3.0\nCREATE TYPE a;\n')"
is "a @revised of nothing" 'part.sql:1: the file ends before the statement that @revised marks|failed' \
    "$(additions '@revised 0.3.0\n')"

# included file line: what check-includes says of a tree with that one line.
included() {
    rm -rf "$scratch/src"
    mkdir -p "$scratch"/src/{core,pg,"${1%/*}"}
    echo "$2" >"$scratch/src/$1"
    if scripts/check-includes "$scratch/src" 2>&1; then echo allowed; fi | sed "s,$scratch/src/,,"
}

is "an include downward" allowed "$(included pg/rank/a.cpp '#include "pg/verbs/a.hpp"')"
is "an include upward" 'pg/base/a.cpp must not include pg/values' "$(included pg/base/a.cpp '#include "pg/values/a.hpp"')"
is "the core includes no binding" 'core/rank/a.cpp must not include pg/base' "$(included core/rank/a.cpp '#include "pg/base/a.hpp"')"
is "no family includes interop" 'pg/rank/a.sql must not include pg/interop' "$(included pg/rank/a.sql '@include interop/a.sql')"
is "an include downward within rollup" allowed "$(included pg/rollup/store/a.cpp '#include "pg/rollup/model/a.hpp"')"
is "an include upward within rollup" 'pg/rollup/model/a.cpp must not include pg/rollup/store' \
    "$(included pg/rollup/model/a.cpp '#include "pg/rollup/store/a.hpp"')"
is "no family includes a folder of rollup" 'pg/rank/a.cpp must not include pg/rollup/support' \
    "$(included pg/rank/a.cpp '#include "pg/rollup/support/a.hpp"')"

is "a compiler without C++20 is refused at once" 'sketches needs g++ 11 or later' \
    "$(run_make check-compiler LANGUAGE_FLAGS=-std=c++17 2>&1 | grep -o 'sketches needs g++ 11 or later' || true)"
