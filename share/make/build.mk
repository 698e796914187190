# Whether a file needs its command run, and the recipe that runs it.
#
# make compares only times, so it misses a changed flag. As in the Linux kernel's build, each recipe therefore records
# its command, a file with a record depends on tlt.force, and its recipe does nothing unless something has changed.
# tlibtool's rules give, for each FILE:
#
#   tlt.command.FILE   today's command, without the name of the tool
#   tlt.last.FILE      the signature in its record
#   tlt.edited.FILE    something, if no make has seen the file since the Makefile was edited
#   tlt.before.FILE    anything to expand before the command runs
#   tlt.last_places    the directories in its record, as a target-specific variable

.PHONY: tlt.force

# $(call tlt.object,COMMAND,SOURCE). $^ says where make has found the source. Whichever rule has matched, $< is that.
tlt.object = $(foreach *,$(basename $@),$(foreach <,$(firstword $(filter $2 %/$2,$^) $2),$($1)))

# The recipe of every object. One that no target lists has no record.
tlt.language = $(tlt.language$(suffix $<))
tlt.compile = $(if $(value tlt.command.$@),$(call tlt.update,$(tlt.language:AS=CC)),$(tlt.compile_unlisted))
tlt.compile_unlisted = $(if $(tlt.is_dry),,$(call tlt.prepare,$@))$(call tlt.step,CC,$@)$(tlt) $(tlt.$(tlt.language).)

# $(call tlt.brings_cxx,RECORDS,MARK): something, if CXX has linked one of those libraries, with no MARK in its command.
tlt.brings_cxx = $(strip $(foreach record,$1,$(call tlt.is_cxx,$(call tlt.read,$(record)),$2)))
tlt.is_cxx = $(if $(filter $2,$1),,$(filter --tag=CXX,$1))

# $(call tlt.update,LABEL): the recipe of a file with a record. Under -n and -q, make takes a file for changed once it
# has come to its recipe, unless that starts with +.
tlt.update = $(if $(tlt.is_due),$(call tlt.build,$1,$(tlt.command.$@)),$(if $(tlt.is_dry),+))
tlt.is_due = $(or $(filter-out tlt.force,$?),$(findstring B,$(tlt.letters)),$(if $(realpath $@),,missing),$(foreach \
  tlt.comparing,yes,$(call tlt.is_outdated,$(tlt.options) $(tlt.command.$@)$(value tlt.digest.$@))))
tlt.is_outdated = $(if $(findstring <$1>,$(value tlt.last.$@)),,$(if $(tlt.is_installing),$(tlt.install_needs),yes))

define tlt.build
$(call tlt.once,remember,tlt.remember)$(call tlt.get,tlt.before.$@)$(call tlt.say_if_new,$(tlt.signature))
$(call tlt.step,$1,$@)$(tlt) $(tlt.switches) $2
$(if $(tlt.is_dry),,$(call tlt.prepare,$(tlt.record))$(call tlt.note,$(tlt.record),$(tlt.signature),$(tlt.places)))
endef
tlt.record = $(@D)/.libs/$(@F).command

# A signature is the command, after those options of tlibtool's that bear on the file.
tlt.signature = <$(tlt.options) $2$(value tlt.digest.$@)>
tlt.options = $(filter-out -- $(tlt.idle$(filter .lo,$(suffix $@))),$(filter -%,$(LIBTOOL)) $(tlt.given_options))

# $(call tlt.differ,OBJECT,FLAGS): something, if another target that shares the object has seen other flags.
tlt.differ = $(if $(value tlt.seen.$1),$(if $(call tlt.equal,=$(strip $2),$(tlt.seen.$1)),,yes),$(eval \
  tlt.seen.$1 := =$$(strip $$2)))

# $(call tlt.shell,PLACE,COMMAND) stands for the Makefile's $(shell), so that comparing 1,000 commands runs it once.
# It runs again for a file with other order-only prerequisites, since it may read one that has just been made.
tlt.shell = $(if $(value tlt.comparing),$(if $(call tlt.equal,=$2 $|,$(value tlt.ran.$1)),,$(eval \
  tlt.ran.$1 := =$$2 $$|)$(eval tlt.said.$1 := $$(shell $$2)))$(tlt.said.$1),$(shell $2))
