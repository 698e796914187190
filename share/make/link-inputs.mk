# The files that a target's link flags and libraries name, so that the target is linked again when one changes.

tlt_link_words = $(call tlt_flags,$(1),LDFLAGS) $(call tlt_libs,$(1)) $(LDLIBS)

# Each argument, after the one before it: `-Wl,--version-script=a.map` has `--version-script?a.map`.
tlt_pieces = $(filter-out -Wl -Xlinker -Xcompiler -XCClinker,$(subst ',,$(subst ",,$(subst $(tlt_blank)@, ,$(subst =, ,$(subst $(tlt_comma), , $(1)))))))
tlt_pairs = $(call tlt_paired,$(call tlt_pieces,$(1)))
tlt_paired = $(wordlist 1,$(words $(1)),$(join - $(1),$(addprefix ?,$(1))))
tlt_seconds = $(foreach pair,$(1),$(lastword $(subst ?, ,$(pair))))

# Any argument that is the name of a file counts, unless the linker writes that file or the name means something else.
tlt_no_input := -Map --Map -map --out-implib --output-def --dependency-file -object_path_lto -e --entry -u -h -soname \
  -release -export-symbols-regex -precious-files-regex -weak
tlt_arguments = $(filter-out -%,$(call tlt_seconds,$(filter-out $(addsuffix ?%,$(tlt_no_input)),$(call tlt_pairs,$(1)))))
tlt_library_names = $(foreach name,$(patsubst -l%,%,$(filter -l%,$(1))),$(if $(filter :%,$(name)),$(name::%=%),$(addprefix lib$(name),.la .a .so .dylib .dll.a)))
tlt_searched = $(foreach place,$(patsubst -L%,%,$(filter -L%,$(subst $(tlt_blank)-L , -L, $(1)))),$(addprefix $(patsubst ./%,%,$(place:/=)/),$(call tlt_library_names,$(1))))
tlt_is_input = $(or $(filter $(1),$(tlt_targets)),$(and $(call tlt_found,$(1)),$(if $(call tlt_found,$(1)/.),,yes)))
tlt_existing_inputs = $(foreach file,$(filter-out $(1),$(call tlt_arguments,$(2)) $(call tlt_searched,$(2))),$(if $(call tlt_is_input,$(file)),$(file)))

# These are surely files, so a rule of the Makefile's gets to make them first.
tlt_export_options := -export-symbols --version-script -version-script --dynamic-list -exported_symbols_list
tlt_sure_inputs = $(filter %.la %.lo %.a %.o,$(filter-out -%,$(call tlt_libs,$(1)))) $(call tlt_seconds,$(filter $(addsuffix ?%,$(tlt_export_options)),$(call tlt_pairs,$(call tlt_link_words,$(1)))))

# In another build directory, the command has to name an input that only the source tree has by its whole path.
tlt_only_in_source_tree = $(if $(tlt_elsewhere),$(foreach file,$(filter-out $(tlt_targets) $(tlt_all_objects),$(call tlt_arguments,$(1))),$(if $(wildcard $(file))$(wildcard $(tlt_elsewhere)/$(file)/.),,$(if $(wildcard $(tlt_elsewhere)/$(file)),$(file)))))
tlt_with_path = $(foreach before,- %= %$(tlt_comma) @,$(patsubst $(before:-=)$(1),$(before:-=)$(tlt_elsewhere)/$(1),$(filter $(before:-=)$(1),$(2))))
tlt_located = $(if $(tlt_elsewhere),$(call tlt_also_in_source_tree,-L,$(call tlt_with_paths,$(call tlt_only_in_source_tree,$(1)),$(1))),$(1))
tlt_with_paths = $(foreach argument,$(2),$(firstword $(foreach file,$(1),$(call tlt_with_path,$(file),$(argument))) $(argument)))
