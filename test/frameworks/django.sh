# shellcheck shell=bash

source test/frameworks/common.sh

app=${scratch:?}/app
mkdir -p "$app/shop/migrations"
touch "$app"/shop/{,migrations/}__init__.py
cat >"$app/settings.py" <<'PY'
SECRET_KEY = "unused"
USE_TZ = True
TIME_ZONE = "UTC"
INSTALLED_APPS = ["shop"]
DEFAULT_AUTO_FIELD = "django.db.models.AutoField"
DATABASES = {"default": {"ENGINE": "django.db.backends.postgresql", "NAME": "app"}}
PY

cat >"$app/shop/models.py" <<'PY'
from django.db import models
class Visit(models.Model):
    at = models.DateTimeField()
    visitor = models.IntegerField()
    class Meta:
        db_table = "visits"
PY

# The second test of each class finds the first one's group, unless something has emptied the rollup.
cat >"$app/shop/tests.py" <<PY
from django.db import connection
from django.test import TestCase, TransactionTestCase
from .models import Visit

$(shown Django py)

class Twice:
    def test_first(self):
        Visit.objects.create(at="2026-01-01T00:00Z", visitor=1)
        with connection.cursor() as cursor:
            cursor.execute("SELECT views FROM daily")
            print("views", cursor.fetchone()[0])
    test_second = test_first

class RolledBack(Twice, TestCase): pass
class Flushed(Twice, TransactionTestCase): pass
class Emptied(Twice, RollupTestCase): pass
PY

django() {
    env --chdir="$app" "$PYTHON" -m django "$@" --settings=settings
}

# migration number operations
migration() {
    cat >"$app/shop/migrations/000$1_step.py" <<PY
from os import environ
from django.db import migrations
class Migration(migrations.Migration):
    dependencies = [("shop", "000$(($1 - 1))_step")]
    operations = [$2]
PY
}
django makemigrations shop --name=step --verbosity=0
migration 2 'migrations.RunSQL("CREATE EXTENSION IF NOT EXISTS sketches", ""), migrations.RunSQL(environ["CREATE"], environ["DROP"])'
migration 3 'migrations.RunSQL(environ["CHANGE"], environ["UNDO"])'

migrate_to() {
    django migrate shop "000$1" --verbosity=0
}
migrates_through migrate_to
migrate_to 3

is "makemigrations ignores the rollup" 'No changes detected' "$(django makemigrations --dry-run)"

inspected() {
    django inspectdb "$@" | grep -oP "db_table = '\K\w+" | xargs
}
is "inspectdb lists the parts" 'daily_parts django_migrations visits' "$(inspected)"
is "unless the tables are named" visits "$(inspected visits)"

views_in() {
    django test "shop.tests.$1" --verbosity=0 2>&1 | grep -E '^(views|OK|FAILED)' | sort | xargs
}
is "a TestCase starts with an empty rollup" 'OK views 1 views 1' "$(views_in RolledBack)"
is "a TransactionTestCase finds the groups of the one before" 'OK views 1 views 2' "$(views_in Flushed)"
is "a RollupTestCase does not" 'OK views 1 views 1' "$(views_in Emptied)"

# removing operations: what is left of the rollup after them, in a copy of the database.
removing() {
    migration 4 "$1"
    createdb --template=app spare
    migrate_to 4
    ask "SELECT count(*) FROM rollups"
    PGDATABASE=postgres dropdb app
    run_psql --dbname=postgres --command='ALTER DATABASE spare RENAME TO app'
}
is "removing a field drops the rollup" 0 "$(removing 'migrations.RemoveField("Visit", "visitor")')"
is "so does removing the model" 0 "$(removing 'migrations.DeleteModel("Visit")')"
export WITHOUT_VISITOR=${UNDO/, hll_add_agg(visitor) AS visitors/}
is "but not a field that it no longer reads" 1 \
    "$(removing 'migrations.RunSQL(environ["WITHOUT_VISITOR"]), migrations.RemoveField("Visit", "visitor")')"
