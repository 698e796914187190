# Rules for a plain GNU Makefile. Set the variables, and then include this file:
#
#   LIBRARIES = libgreet.la              PROGRAMS = hello           HEADERS = greet.h
#   libgreet.la_SOURCES = greet.c        hello_SOURCES = hello.c
#   libgreet.la_LDFLAGS = -version-info 1:0:0
#   hello_LIBS = libgreet.la
#
#   include $(or $(shell tlibtool --print-makefile),$(error tlibtool is not on PATH))
#
# docs/make.md has the rest. Everything here must work under make 3.81, and on Windows with no sh.

tlt_empty :=
tlt_blank := $(tlt_empty) $(tlt_empty)
# MAKEFILE_LIST is split at blanks, so a path with a blank is joined again from its last absolute word on.
tlt_joined = $(subst $(tlt_blank)?,?,$(foreach word,$(MAKEFILE_LIST),$(if $(filter /%,$(word))$(findstring :/,$(word)),,?)$(word)))
TLIBTOOL_MK_DIR := $(subst ?, ,$(dir $(lastword $(if $(wildcard $(lastword $(MAKEFILE_LIST))),$(MAKEFILE_LIST),$(tlt_joined)))))
tlt_own_makefiles := $(wildcard $(filter-out $(lastword $(MAKEFILE_LIST)),$(MAKEFILE_LIST)))
tlt_parts := $(subst $(tlt_blank),\ ,$(TLIBTOOL_MK_DIR))make

prefix ?= /usr/local
exec_prefix ?= $(prefix)
bindir ?= $(exec_prefix)/bin
libdir ?= $(exec_prefix)/lib
includedir ?= $(prefix)/include
datarootdir ?= $(prefix)/share
datadir ?= $(datarootdir)
pkgdatadir ?= $(datadir)$(if $(PACKAGE),/$(PACKAGE))
mandir ?= $(datarootdir)/man
moduledir ?= $(libdir)
pkgconfigdir ?= $(libdir)/pkgconfig

.PHONY: all tlt_force
all:
.DELETE_ON_ERROR:

include $(foreach part,text shell last-build targets records spare-shell compile link-inputs link install check clean compile-commands,$(tlt_parts)/$(part).mk)

tlt_records := $(call tlt_record_of,$(tlt_tracked))
$(call tlt_include,$(tlt_records))
