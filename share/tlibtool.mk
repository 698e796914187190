# Rules for a plain GNU Makefile. Set the variables, and then include this file:
#
#   LIBRARIES = libgreet.la              PROGRAMS = hello           HEADERS = greet.h
#   libgreet.la_SOURCES = greet.c        hello_SOURCES = hello.c
#   libgreet.la_LDFLAGS = -version-info 1:0:0
#   hello_LIBS = libgreet.la
#
#   include $(or $(shell tlibtool --print-makefile),$(error tlibtool is not on PATH))
#
# docs/make.md has the rest. tlibtool works out the rules (src/tools/make/), and `make tlibtool-rules` shows them. The
# files in make/ hold only what needs a variable's value at the moment that a recipe runs.
#
# All of it must work under make 3.81, and on Windows with no sh. Our names have a dot, since a bare `export` passes
# over those, and so that a loop's variable hides none of the Makefile's.
# Recipes follow a semicolon, since .RECIPEPREFIX may have replaced the tab.

tlt.blank := $(subst x,,x x)
tlt.makefiles := $(MAKEFILE_LIST)
# MAKEFILE_LIST is split at blanks, so a path with a blank is joined again from its last absolute word on.
tlt.marked = $(foreach word,$(tlt.makefiles),$(if $(filter /%,$(word))$(findstring :/,$(word)),,?)$(word))
tlt.joined = $(if $(wildcard $(lastword $(tlt.makefiles))),$(tlt.makefiles),$(subst $(tlt.blank)?,?,$(tlt.marked)))
TLIBTOOL_MK_DIR := $(subst ?, ,$(dir $(lastword $(tlt.joined))))
tlt.parts := $(subst $(tlt.blank),\ ,$(TLIBTOOL_MK_DIR))make

include $(foreach part,text shell ask build install goals,$(tlt.parts)/$(part).mk)

# There are two questions, because the lists may use what the first one sets, such as $(srcdir) and $(host).
tlt.settings := $(call tlt.ask,settings,$(call tlt.texts,$(tlt.defined)) $(call tlt.values,CC CXX CFLAGS CXXFLAGS))
$(eval $(tlt.settings))
tlt.rules := $(call tlt.ask,rules,$(call tlt.texts,$(tlt.defined)) $(call tlt.values,$(tlt.wanted)))
$(eval $(tlt.rules))

.PHONY: tlibtool-rules
tlibtool-rules: ; @$(info $(tlt.settings)$(tlt.rules))cd .
