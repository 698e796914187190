# What depends on the shell that runs make's commands: sh, or on Windows perhaps cmd.exe.
#
#   tlt_mkdir DIR        a command that makes a directory to install into
#   tlt_prepare FILE     the start of a command, which first makes the directory of FILE
#   tlt_write FILE,LINE  a line of a recipe that writes FILE, and tlt_append one that adds to it
#   tlt_read FILE        the text of FILE
#   tlt_is_newer A,FILES something, if A is known to be newer than all of FILES
#   tlt_has_recipe GOAL,MAKEFILES  something, if those are known to give GOAL a recipe

# Only sh takes the quotes off "&". If they stay, there is no sh.
ifeq ($(if $(filter Windows_NT,$(OS)),$(shell echo "&"),&),&)
tlt_quote = '$(subst ','\'',$(1))'
tlt_tool = $(call tlt_quote,$(TLIBTOOL_MK_DIR)../bin/tlibtool)
tlt_words_per_command := 2000
tlt_mkdir = mkdir -p $(call tlt_quote,$(1))
tlt_prepare = $(if $(wildcard $(dir $(1)).),,mkdir -p $(dir $(1)) &&)
tlt_write = @$(call tlt_prepare,$(1)) printf '%s\n' $(call tlt_quote,$(2)) >$(1)$(tlt_newline)
tlt_append = @printf '%s\n' $(call tlt_quote,$(2)) >>$(1)$(tlt_newline)
tlt_read = $(shell cat $(1))
tlt_is_newer = $(shell find $(1) $(foreach file,$(2),-newer $(call tlt_quote,$(file))))
tlt_recipe_finder = within && !continued && /^\t/ || $$0 ~ "^" goal " *:(:|[^=]*;)" { print "yes"; exit } \
  !continued && /^[^\t$(tlt_hash)]/ { within = $$0 ~ "^" goal " *:[^=]*$$" } { continued = /\\$$/ }
tlt_has_recipe = $(shell awk -v goal=$(1) '$(tlt_recipe_finder)' $(foreach file,$(2),$(call tlt_quote,$(file))) </dev/null)
else
tlt_quote = "$(1)"
tlt_tool = node -- "$(TLIBTOOL_MK_DIR)../dist/start.cjs" --
tlt_words_per_command := 100
tlt_mkdir = $(tlt) --quiet --mode=install install -d "$(1)"
tlt_copier = $(tlt) --mode=install
# cmd.exe cannot quote all text, so make itself writes. It would do that under -n and -q too.
tlt_only_looks = $(findstring n,$(firstword -$(MAKEFLAGS)))$(findstring q,$(firstword -$(MAKEFLAGS)))
tlt_prepare = $(if $(tlt_only_looks)$(wildcard $(dir $(1)).),,$(shell mkdir "$(subst /,\,$(dir $(1)))" >NUL 2>&1))
tlt_write = $(if $(tlt_only_looks),@rem $(1),$(call tlt_prepare,$(1))$(file >$(1),$(2)))$(tlt_newline)
tlt_append = $(if $(tlt_only_looks),,$(file >>$(1),$(2)))
tlt_read = $(shell type "$(subst /,\,$(1))")
tlt_is_newer =
tlt_has_recipe =
# A LIBTOOL that a POSIX shell has exported names an sh script, which cmd.exe cannot run.
ifeq ($(origin LIBTOOL)$(if $(filter /%,$(LIBTOOL)),/),environment/)
LIBTOOL = $(tlt_tool)
endif
endif

LIBTOOL ?= $(tlt_tool)
tlt_is_terse = $(filter 0,$(V))
tlt = $(LIBTOOL)$(if $(tlt_is_terse), --quiet) $(LIBTOOLFLAGS)

# $(call tlt_step,LABEL,WHAT): starts a command that V=0 shows as one short line.
tlt_step = $(if $(tlt_is_terse),$(info $(tlt_blank) $(1) $(2))@)
