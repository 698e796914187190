# The parts of check, clean and compile_commands.json that are known only when their recipes run.

tlt.execute = $(tlt) --mode=execute $(call tlt.get,TEST_RUNNER)
# The arguments of the make that runs the tests.
tlt.run_tests = $(call tlt.run_tests_in,$(tlt.scratch))
tlt.run_tests_in = $(call tlt.save,$1,$(call tlt.values,$(tlt.for_tests)))-k --no-print-directory \
  -f $(call tlt.quote,$(TLIBTOOL_MK_DIR)make/run-tests.mk) $(call tlt.quote,TLT_TESTS=$1) \
  $(call tlt.quote,TLT_SHARE=$(TLIBTOOL_MK_DIR))
tlt.for_tests := tlt.test_names tlt.test_programs tlt.tool tlt.execute ^ srcdir TEST_RUNNER EXEEXT

tlt.clean = $(call tlt.step,CLEAN,$(words $1) files)$(tlt) --mode=clean rm -f $1
tlt.late = $(filter-out $(tlt.early.$1),$(call tlt.get,$1))

tlt.compile_commands = $(if $(tlt.is_dry),,$(call tlt.step,GEN,$@)$(call tlt.question,compile-commands,$(call \
  tlt.values,tlt.searched) $(foreach tlt.comparing,yes,$(foreach @,$(tlt.for_editor),$(call \
  tlt.fact,value $@,$(tlt.command.$@))))) >$@)
