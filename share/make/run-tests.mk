# A Makefile of its own, which `make check` runs with -k, so that every test runs and the jobs of -j are shared.
# TLT_TESTS has NAME=FILE for each test.

names := $(foreach test,$(TLT_TESTS),$(firstword $(subst =, ,$(test))))
file_of = $(patsubst .//%,/%,./$(firstword $(patsubst $(1)=%,%,$(filter $(1)=%,$(TLT_TESTS)))))

export srcdir := $(value TLT_SRCDIR)
export TEST_RUNNER := $(value TLT_RUNNER)

.PHONY: $(names) tlt_tests
tlt_tests: $(names)
$(sort $(names)):
	@$(value TLT_TOOL) --run-test $@ $(if $(filter $@,$(TLT_SCRIPTS)),,$(value TLT_EXECUTE)) $(call file_of,$@)
