# compile_commands.json, for clangd: the compiler's own command for each source, once.

tlt_json = "$(subst ",\",$(subst \,\\,$(1)))"
tlt_json_command = $(subst $(tlt_blank)-prefer-pic , ,$(subst $(tlt_blank)-prefer-non-pic , ,$(call tlt_compiler,$(tlt_owner_$(1)),$(2),$(1)))) -o $(1:.lo=.o) $(2)
tlt_json_entry = {"directory": $(call tlt_json,$(CURDIR)), "file": $(call tlt_json,$(2)), "command": $(call tlt_json,$(call tlt_json_command,$(1),$(2)))}

# The first object of each source in C or C++.
tlt_is_new_source = $(and $(filter %.c %.S $(tlt_cxx_patterns),$(1)),$(if $(tlt_is_listed_$(1)),,$(eval tlt_is_listed_$(1) := yes)yes))
tlt_for_editor = $(foreach object,$(tlt_tracked),$(if $(call tlt_is_new_source,$(tlt_source_$(object))),$(object)))
tlt_json_line = $(call tlt_append,$@,$(if $(filter $(1),$(firstword $(2))), ,$(tlt_comma))$(call tlt_json_entry,$(1),$(tlt_source_path)))
tlt_json_lines = $(foreach tlt_comparing,yes,$(foreach object,$(1),$(call tlt_json_line,$(object),$(1))))

# A pattern, so that a Makefile's own rule comes first.
%e_commands.json: tlt_force
	$(call tlt_write,$@,[)$(call tlt_json_lines,$(tlt_for_editor))$(call tlt_append,$@,])
