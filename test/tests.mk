# The core's test programs, which link the very objects that the extension does.

UNIT_OBJS := $(call objects_of,test/unit/*.cpp)
ACCURACY_OBJS := $(call objects_of,test/accuracy/*.cpp)
TEST_FLAGS = -Itest

$(UNIT_OBJS) $(ACCURACY_OBJS): SKETCHES_FLAGS += $(TEST_FLAGS) -g0
$(UNIT_OBJS): SKETCHES_FLAGS += -O1
$(ACCURACY_OBJS): SKETCHES_FLAGS += -O2

$(BUILD)/unit_tests: $(UNIT_OBJS)
$(BUILD)/accuracy_tests: $(ACCURACY_OBJS)
$(BUILD)/unit_tests $(BUILD)/accuracy_tests: $(CORE_OBJS)
	$(CXX) $(CXXFLAGS) $^ $(CORE_LIBS) -lrapidcheck -lgtest_main -lgtest -pthread -o $@

# The SQL tests that need more than the extension: ICU, contrib, real data or a peer.
.PHONY: installcheck-server
installcheck-server:
	$(pg_regress_installcheck) $(REGRESS_OPTS) --inputdir=test/server --load-extension=sketches \
		$(sort $(basename $(notdir $(wildcard test/server/sql/*.sql))))

# For the linter.
.PHONY: print-flags
print-flags:
	@echo $(LANGUAGE_FLAGS) $(BINDING_FLAGS) $(TEST_FLAGS) -D_GNU_SOURCE

-include $(UNIT_OBJS:.o=.d) $(ACCURACY_OBJS:.o=.d)
