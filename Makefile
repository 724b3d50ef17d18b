EXTENSION = sketches
EXTVERSION := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" $(EXTENSION).control)
PG_CONFIG ?= pg_config

# Another compiler or other flags get a folder of their own.
BUILD = build
# A folder's files are compiled as one. Apart, they would spend most of the time on the same headers
# and templates.
folder_objects = $(patsubst %/,$(BUILD)/%.o,$(sort $(dir $(wildcard $(1)))))
CORE_OBJS := $(call folder_objects,src/core/*/*.cpp)
BINDING_OBJS := $(call folder_objects,src/pg/*.cpp src/pg/*/*.cpp src/pg/*/*/*.cpp)

MODULE_big = sketches
OBJS = $(CORE_OBJS) $(BINDING_OBJS)
CORE_LIBS = -lutf8proc
SHLIB_LINK = $(CORE_LIBS) -lstdc++ -lm
RELEASED = 0.2.0
FRESH_SQL = build/$(EXTENSION)--$(EXTVERSION).sql
UPDATE_SQL = build/$(EXTENSION)--$(RELEASED)--$(EXTVERSION).sql
DATA = $(wildcard src/pg/updates/$(EXTENSION)--*.sql)
DATA_built = $(FRESH_SQL) $(UPDATE_SQL)
REGRESS = setup samples $(filter-out setup samples,$(sort $(basename $(notdir $(wildcard sql/*.sql)))))
REGRESS_OPTS = --encoding=UTF8 --no-locale
EXTRA_CLEAN = build

# PGXS's bitcode rule would compile C++ without our flags.
override with_llvm = no

PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

# -O3 vectorizes the plain loops. Fused multiply-adds would make stored bytes differ by machine.
OPTIMIZE = -O3
# Debug data makes the library twenty times as large. A clean build with DEBUG_DATA=-g includes it.
DEBUG_DATA = -g0
LANGUAGE_FLAGS = -std=c++20 -Isrc
WARNING_FLAGS = -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion $(if $(WERROR),-Werror)
SKETCHES_FLAGS = $(LANGUAGE_FLAGS) $(WARNING_FLAGS) $(OPTIMIZE) $(DEBUG_DATA) -ffp-contract=off \
	-fPIC -fvisibility=hidden -fvisibility-inlines-hidden -MMD -MP

# Only the binding gets PostgreSQL's headers, so the core cannot come to depend on them.
BINDING_FLAGS = -isystem $(includedir_server)
$(BINDING_OBJS): SKETCHES_FLAGS += $(BINDING_FLAGS)
OWN_CPPFLAGS = $(filter-out -I. -I./ -I$(includedir_server) -I$(includedir_internal),$(CPPFLAGS))

COMPILE = $(CXX) $(CXXFLAGS) $(OWN_CPPFLAGS) $(SKETCHES_FLAGS) -c -o $@

.SECONDEXPANSION:
$(OBJS): $(BUILD)/%.o: $$(wildcard $$*/*.cpp) Makefile | check-compiler
	@mkdir -p $(@D)
	printf '#include "%s"\n' $(sort $(wildcard $*/*.cpp)) | $(COMPILE) -x c++ -

.PHONY: check-compiler
check-compiler:
	@echo 'static_assert(__cpp_lib_bit_cast && __cpp_lib_to_chars);' | \
		$(CXX) $(LANGUAGE_FLAGS) -include version -fsyntax-only -x c++ - 2>/dev/null || \
		{ echo 'sketches needs g++ 11 or later, or clang++ 14 with its library, and $(CXX) is not one.' >&2; exit 1; }

$(FRESH_SQL): TEMPLATE = sketches.sql
$(UPDATE_SQL): TEMPLATE = updates/from_$(RELEASED).sql
$(DATA_built): $(wildcard src/pg/*.sql src/pg/*/*.sql src/pg/*/*/*.sql) scripts/expand-sql
	@mkdir -p $(@D)
	scripts/expand-sql src/pg $(TEMPLATE) $(EXTVERSION) >$@

-include $(OBJS:.o=.d)
include test/tests.mk
include debian/packages.mk
