# The files that a target's link flags and libraries name, so that the target is linked again when one changes.

tlt_link_words = $(call tlt_flags,$(1),LDFLAGS) $(call tlt_libs,$(1)) $(LDLIBS)

# Each argument, after the one before it: `-Wl,--version-script=a.map` has `--version-script?a.map`.
tlt_pieces = $(filter-out -Wl -Xlinker -Xcompiler -XCClinker,$(subst ',,$(subst ",,$(subst $(tlt_blank)@, ,$(subst =, ,$(subst $(tlt_comma), , $(1)))))))
tlt_pairs = $(call tlt_paired,$(patsubst -T%,-T %,$(call tlt_pieces,$(1))))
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

# In another build directory, the command has to name an input that only the source tree has by its whole path. What libtool
# makes is never a source.
tlt_is_only_in_source_tree = $(if $(realpath $(1) $(tlt_elsewhere)/$(1)/.),,$(wildcard $(tlt_elsewhere)/$(1)))
tlt_only_in_source_tree = $(foreach file,$(filter-out %.la %.lo $(tlt_targets),$(1)),$(if $(call tlt_is_only_in_source_tree,$(file)),$(file)))
tlt_with_path = $(foreach before,!_ = $(tlt_comma) @,$(foreach after,!_ $(tlt_comma),$(before)$(1)$(after)?$(before)$(tlt_elsewhere)/$(1)$(after)))
tlt_with_paths = $(call tlt_replace_all,$(foreach file,$(call tlt_only_in_source_tree,$(sort $(call tlt_arguments,$(1)))),$(call tlt_with_path,$(file))), $(1) )
tlt_located = $(if $(tlt_elsewhere),$(call tlt_also_in_source_tree,-L,$(call tlt_with_paths,$(1))),$(1))

# A copy in the source tree may have been built there. So if this tree lacks the input, any rule for it gets to run first.
tlt_lacked_here = $(if $(tlt_elsewhere),$(foreach file,$(filter-out $(tlt_targets),$(1)),$(if $(wildcard $(file)),,$(file))))
tlt_as_prerequisites = $(filter-out $(call tlt_lacked_here,$(1)),$(1)) $(addprefix $(tlt_elsewhere)/./,$(call tlt_only_in_source_tree,$(call tlt_lacked_here,$(1))))
