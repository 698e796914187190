# make compares only times, so it misses a changed flag or a source that was taken off a list. Each file that we build
# therefore depends on a record of its command, which is written again when the command differs.
#
#   sub/a.lo  depends on  sub/.libs/a.lo.command,  which holds  tlt_recorded_sub/a.lo := SOURCE COMMAND
#
# The record is written first, so a build that is cut short leaves the old file out of date. The comparison is in the
# prerequisites of a pattern rule. make expands those only when it comes to the file, and so they see every variable that
# its recipe will: those set after the include, and target-specific ones.

tlt_tracked :=
tlt_record_of = $(foreach file,$(1),$(patsubst ./%,%,$(dir $(file))).libs/$(notdir $(file)).command)

# $(call tlt_track,FILE,FUNCTION,ARGUMENT[,SOURCE]): FUNCTION gives the file's command, without tlibtool's own name.
define tlt_track
tlt_tracked += $(1)
tlt_command_$(1) = $$(call $(2),$(3))
tlt_source_$(1) := $(4)
tlt_file_$(call tlt_record_of,$(1)) := $(1)
$(1): $(call tlt_record_of,$(1))
endef

# tlibtool's options are part of the command too, but for those that only choose what it shows.
tlt_switch = $(if $(filter-out 0 n no off false,$(TLIBTOOL_$(1))),$(2))
tlt_switches = $(strip $(call tlt_switch,COMPILE_ONCE,--compile-once) $(call tlt_switch,NO_WRAPPERS,--no-wrappers) $(call tlt_switch,RELOCATABLE,--relocatable))
tlt_options = $(strip $(tlt_switches) $(filter-out $(tlt_showing_options),$(LIBTOOLFLAGS)))
tlt_showing_options := --quiet --silent --no-quiet --no-silent -v --verbose --no-verbose --debug --no-warnings -W% --warnings=%

# A recorded command would otherwise have the record's name for $@.
tlt_expanded_for = $(foreach @,$(1),$(foreach <,$(2),$(tlt_command_$(1))))
tlt_source_path = $(or $(if $(tlt_source_$(1)),$(call tlt_found,$(tlt_source_$(1)))),$(tlt_source_$(1)),-)
tlt_text_with = $(2) $(call tlt_encode,$(tlt_options) $(tlt_expanded_for)) $(filter-out - --,$(filter -%,$(LIBTOOL)))
tlt_record_text = $(call tlt_text_with,$(1),$(tlt_source_path))
tlt_is_trusted = $(and $(call tlt_once,tlt_trusts_records),$(tlt_recorded_$(1)))

# A file that is missing here must not be taken from a source tree that was built in place.
tlt_work_out_text = $(foreach tlt_comparing,yes,$(eval tlt_text_$(1) := $$(strip $$(call tlt_record_text,$(1)))))
tlt_is_current = $(tlt_work_out_text)$(if $(tlt_is_other_command),,$(wildcard $(1)))
tlt_warn_once = $(if $(tlt_has_warned),,$(eval tlt_has_warned := yes)$(warning $(1) is installed with the last build's command, which is not today's; for that, run make first))
tlt_to_record_anew = $(if $(tlt_is_for_test_$(1)),tlt_force,tlt_start_build)
tlt_is_other_command = $(if $(call tlt_equal,$(tlt_text_$(1)),$(tlt_recorded_$(1))),,yes)
tlt_if_changed = $(if $(tlt_is_current),,$(if $(tlt_is_trusted),$(if $(tlt_is_other_command),$(tlt_warn_once)),$(tlt_to_record_anew)))

# $(call tlt_run,LABEL): the recipe of a tracked file.
tlt_as_recorded = $(LIBTOOL)$(if $(tlt_is_terse), --quiet) $(call tlt_decode,$(word 2,$(tlt_recorded_$@)))
tlt_run = $(eval tlt_has_built := yes)$(call tlt_step,$(1),$@)$(if $(call tlt_is_trusted,$@),$(tlt_as_recorded),$(tlt) $(tlt_switches) $(tlt_command_$@))

# $(call tlt_write_record,FILE). An object's old list of headers is emptied. The next one names the source too, so that
# gets an empty rule, by which make can go on once the source is gone.
define tlt_write_record
$(call tlt_write,$@,tlt_recorded_$(1) := $(2))
$(if $(tlt_source_$(1)),$(call tlt_append,$@,$(firstword $(2)):)$(if $(wildcard $(1:.lo=.d)),$(call tlt_write,$(1:.lo=.d),)))
endef

.SECONDEXPANSION:
%.command: $$(call tlt_if_changed,$$(tlt_file_$$@))
	$(foreach file,$(tlt_file_$@),$(call tlt_write_record,$(file),$(or $(call tlt_is_trusted,$(file)),$(tlt_text_$(file)))))
