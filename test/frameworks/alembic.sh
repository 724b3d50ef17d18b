# shellcheck shell=bash

source test/frameworks/common.sh

app=${scratch:?}/app
mkdir "$app/versions"
printf '%s\n' '[alembic]' "script_location = $app" >"$app/alembic.ini"
cat >"$app/script.py.mako" <<'PY'
revision, down_revision = ${repr(up_revision)}, ${repr(down_revision)}
def upgrade():
    ${upgrades or "pass"}
PY

cat >"$app/env.py" <<PY
import os
import sqlalchemy as sa
from alembic import context

target_metadata = sa.MetaData()
sa.Table("visits", target_metadata, sa.Column("at", sa.DateTime(timezone=True)), sa.Column("visitor", sa.Integer))
connection = sa.create_engine("postgresql://").connect()

$(shown Alembic py)

if "UNFILTERED" in os.environ:
    context.configure(connection=connection, target_metadata=target_metadata)
with context.begin_transaction():
    context.run_migrations()
PY

# migration number up down
migration() {
    cat >"$app/versions/$1.py" <<PY
from os import environ
from alembic import op
revision, down_revision = "step$1", "step$(($1 - 1))" if $1 > 1 else None
def upgrade():
    op.execute($2)
def downgrade():
    op.execute($3)
PY
}
migration 1 '"CREATE EXTENSION sketches; CREATE TABLE visits (at timestamptz, visitor int)"' '"DROP TABLE visits"'
migration 2 'environ["CREATE"]' 'environ["DROP"]'
migration 3 'environ["CHANGE"]' 'environ["UNDO"]'

alembic() {
    "$PYTHON" -W ignore -m alembic --config="$app/alembic.ini" "$@"
}

migrate_to() {
    if [[ $(alembic current) > step$1 ]]; then
        alembic downgrade "step$1"
    else
        alembic upgrade "step$1"
    fi
}
migrates_through migrate_to

tables_to_drop() {
    alembic revision --autogenerate --rev-id=generated >/dev/null
    grep -oP "op.drop_table\('\K\w+" "$app"/versions/generated* | sort | xargs
    rm "$app"/versions/generated*
}

migrate_to 3
ask 'CREATE TABLE spare_parts ()'
is "autogenerate would drop the parts" 'daily_parts spare_parts' "$(UNFILTERED=1 tables_to_drop)"
is "with the filter it drops only a table that has no model" spare_parts "$(tables_to_drop)"
ask 'ALTER VIEW daily RENAME TO by_day'
is "also once the rollup has another name" spare_parts "$(tables_to_drop)"
