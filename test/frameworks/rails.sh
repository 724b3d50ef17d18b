# shellcheck shell=bash

source test/frameworks/common.sh

app=${scratch:?}/app
mkdir -p "$app"/{config,db/migrate,test/fixtures}
touch "$app/config.ru"
printf '%s: {adapter: postgresql, database: %s}\n' development app test app_test >"$app/config/database.yml"
printf '%s: {at: 2026-01-01, visitor: %s}\n' one 1 two 2 >"$app/test/fixtures/visits.yml"

cat >"$app/config/environment.rb" <<RUBY
require "rails"
require "active_record/railtie"
class Shop < Rails::Application
  config.eager_load = false
  config.secret_key_base = "unused"
  $(shown Rails ruby 1) unless ENV["SCHEMA_RB"]
end
ActiveRecord::SchemaDumper.ignore_tables = ["daily_parts"] if ENV["IGNORE_PARTS"]
Shop.initialize!
class Visit < ActiveRecord::Base; end
RUBY
printf '%s\n' 'require_relative "config/environment"' 'Shop.load_tasks' >"$app/Rakefile"

cat >"$app/test/views_test.rb" <<RUBY
require_relative "../config/environment"
require "rails/test_help"
require "minitest/autorun"
class ViewsTest < ActiveSupport::TestCase
  fixtures :visits
  unless ENV["NO_SETUP"]
$(shown Rails ruby 2)
  end
  2.times do |n|
    test "views #{n}" do
      Visit.create!(at: "2026-01-01", visitor: 3)
      puts "\nviews #{Visit.connection.select_value('SELECT views FROM daily')} of #{Visit.count}"
    end
  end
end
RUBY

# migration number up down
migration() {
    printf '%s\n' "class Step$1 < ActiveRecord::Migration[6.1]" "def up; $2; end" "def down; $3; end" end \
        >"$app/db/migrate/$1_step$1.rb"
}
migration 1 'enable_extension "sketches"; create_table(:visits) { |t| t.column :at, :timestamptz; t.integer :visitor }' 'drop_table :visits'
migration 2 'execute ENV["CREATE"]' 'execute ENV["DROP"]'
migration 3 'execute ENV["CHANGE"]' 'execute ENV["UNDO"]'

rake() {
    env --chdir="$app" rake --silent "$@"
}

migrate_to() {
    rake db:migrate VERSION="$1" VERBOSE=false
}
migrates_through migrate_to
migrate_to 3

# What a test database gets from a dump of the schema.
prepared() {
    rake db:schema:dump
    if rake db:test:prepare >"$scratch/prepare.log" 2>&1; then
        in_database app_test --command="SELECT 'rollups: ' || count(*), 'problems: ' || count(problem) FROM rollups"
    else
        grep -o -m 1 'ERROR: .*' "$scratch/prepare.log"
    fi
}
is "schema.rb loses the rollup" 'rollups: 0|problems: 0' "$(SCHEMA_RB=1 prepared)"
is "structure.sql needs the parts" 'ERROR:  relation "public.daily_parts" does not exist' "$(IGNORE_PARTS=1 prepared)"
is "with them it has the rollup" 'rollups: 1|problems: 0' "$(prepared)"

views_in_tests() {
    env --chdir="$app" RAILS_ENV=test ruby test/views_test.rb --seed=1 2>&1 | grep -oE '^views.*|[0-9]+ errors' | xargs
}
is "fixtures are not counted" 'views 1 of 3 views 1 of 3 0 errors' "$(NO_SETUP=1 views_in_tests)"
is "but for the page's setup" 'views 3 of 3 views 3 of 3 0 errors' "$(views_in_tests)"
