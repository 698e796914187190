# check builds the tests, and has run-tests.mk run them. As a recipe, that comes after any prerequisite of the Makefile's own.

tlt_test_files := $(call tlt_files,$(tlt_test_programs))
# Building a test leaves the last build a finished one.
$(foreach file,$(tlt_test_files) $(filter-out $(foreach target,$(tlt_usual_targets),$(tlt_objects_$(target))),$(tlt_all_objects)),$(eval tlt_is_for_test_$(file) := yes))

# A script is a test that we do not build. It is run as it is, and may use TEST_RUNNER for the programs that it starts.
tlt_test_scripts := $(filter-out $(tlt_programs),$(tlt_tests))
tlt_test_path = $(if $(filter $(1),$(tlt_programs)),$(call tlt_files,$(1)),$(or $(call tlt_found,$(1)),$(1)))

# A Makefile may have a program of this name, or a recipe of its own, which make would let ours replace.
ifeq ($(filter check,$(tlt_targets))$(call tlt_has_recipe,check,$(tlt_own_makefiles)),)
.PHONY: check
check: all $(tlt_test_files) $(tlt_test_scripts)
ifneq ($(strip $(tlt_tests)),)
check: export TLT_TESTS = $(foreach test,$(tlt_tests),$(test)=$(call tlt_test_path,$(test)))
check: export TLT_SCRIPTS = $(tlt_test_scripts)
check: export TLT_TOOL = $(tlt_tool)
check: export TLT_EXECUTE = $(tlt) --mode=execute $(TEST_RUNNER)
check: export TLT_SRCDIR = $(srcdir)
check: export TLT_RUNNER = $(TEST_RUNNER)
check:
	@$(MAKE) -k --no-print-directory -f $(call tlt_quote,$(TLIBTOOL_MK_DIR)make/run-tests.mk)
endif
endif
