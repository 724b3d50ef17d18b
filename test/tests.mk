# The core's test programs, which link the very objects that the extension does.

objects_of = $(patsubst %.cpp,$(BUILD)/%.o,$(sort $(wildcard $(1))))
UNIT_OBJS := $(call objects_of,test/unit/*.cpp)
ACCURACY_OBJS := $(call objects_of,test/accuracy/*.cpp)
FUZZ_OBJS := $(call objects_of,test/fuzz/*.cpp)
TEST_FLAGS = -Itest

$(UNIT_OBJS) $(ACCURACY_OBJS) $(FUZZ_OBJS): SKETCHES_FLAGS += $(TEST_FLAGS)
$(UNIT_OBJS) $(FUZZ_OBJS): OPTIMIZE = -O0
$(ACCURACY_OBJS): OPTIMIZE = -O2

$(BUILD)/test/%.o: test/%.cpp Makefile | check-compiler
	@mkdir -p $(@D)
	$(COMPILE) $<

$(BUILD)/unit_tests: $(UNIT_OBJS)
$(BUILD)/accuracy_tests: $(ACCURACY_OBJS)
$(BUILD)/unit_tests $(BUILD)/accuracy_tests: $(CORE_OBJS)
	$(CXX) $(CXXFLAGS) $^ $(CORE_LIBS) -lrapidcheck -lgtest_main -lgtest -pthread -o $@

# This takes clang, and the flags of scripts/lib/fuzz.sh.
$(BUILD)/fuzzer: $(FUZZ_OBJS) $(UNIT_OBJS) $(CORE_OBJS)
	$(CXX) $(CXXFLAGS) -fsanitize=fuzzer $^ $(CORE_LIBS) -lrapidcheck -lgtest -pthread -o $@

# The SQL tests that need more than the extension: ICU, contrib, real data or a peer.
.PHONY: installcheck-server
installcheck-server:
	$(pg_regress_installcheck) $(REGRESS_OPTS) --inputdir=test/server --load-extension=sketches \
		$(filter-out $(SKIP),$(sort $(basename $(notdir $(wildcard test/server/sql/*.sql)))))

# The races of rollups.
.PHONY: installcheck-isolation
installcheck-isolation:
	$(pg_isolation_regress_installcheck) $(REGRESS_OPTS) --inputdir=test/rollup --load-extension=sketches \
		$(sort $(basename $(notdir $(wildcard test/rollup/specs/*.spec))))

# For the linter.
.PHONY: print-flags
print-flags:
	@echo $(LANGUAGE_FLAGS) $(BINDING_FLAGS) $(TEST_FLAGS) -D_GNU_SOURCE

-include $(UNIT_OBJS:.o=.d) $(ACCURACY_OBJS:.o=.d) $(FUZZ_OBJS:.o=.d)
