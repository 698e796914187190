# The commands that compile and link, and whether a file needs its command run.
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

# $(call tlt.own,TARGET,KIND): a target's variable, under its own name or in Automake's spelling.
tlt.own = $(or $(call tlt.get,$1_$2),$(call tlt.get,$(call tlt.get,tlt.alias.$1)_$2))
tlt.flags = $(call tlt.get,AM_$2) $(tlt.own) $(call tlt.get,$2)
tlt.libs = $(or $(call tlt.own,$1,LIBS),$(call tlt.own,$1,LIBADD) $(call tlt.own,$1,LDADD))
tlt.driver = $(call tlt.get,tlt.unfit.$1)$($1)

# other-tree.mk replaces these three.
tlt.neighbours =
tlt.in_both_trees = $2
tlt.located = $1

# $(call tlt.compiler.LANGUAGE,TARGET)
tlt.cppflags = $(call tlt.neighbours,$2) $(call tlt.flags,$1,CPPFLAGS)
tlt.compiler.CC = $(call tlt.driver,CC) $(call tlt.cppflags,$1,-iquote) $(call tlt.flags,$1,CFLAGS) -c
tlt.compiler.CXX = $(call tlt.driver,CXX) $(call tlt.cppflags,$1,-iquote) $(call tlt.flags,$1,CXXFLAGS) -c
tlt.compiler.AS = $(call tlt.driver,CC) $(call tlt.flags,$1,CFLAGS) -c
tlt.compiler.RC = $(or $(call tlt.get,RC),$(call tlt.get,WINDRES),$(tlt.windres)) \
  $(filter -D% -I% -U%,$(call tlt.cppflags,$1,-I)) $(call tlt.flags,$1,RCFLAGS)
tlt.tracking.CC = -MD -MP -MT $@ -MF $(@:.lo=.d)
tlt.tracking.CXX = $(tlt.tracking.CC)
tlt.tracking.AS =
tlt.tracking.RC = $(addprefix --preprocessor-arg=,-MD -MP -MT$@ -MF$(@:.lo=.d))

# $(call tlt.object,TARGET,LANGUAGE,SOURCE). $^ says where make found it. Whichever rule has matched, $< is that.
tlt.object = $(foreach *,$(basename $@),$(foreach <,$(firstword $(filter $3 %/$3,$^) $3),--tag=$(2:AS=CC) \
  --mode=compile $(call tlt.in_both_trees,-I,$(tlt.compiler.$2)) $(tlt.tracking.$2) -o $@ $<))
# The same for a source that only programs use, which needs no second object for an archive.
tlt.program_object = --tag=disable-static $(tlt.object)

# The recipe of every object. One that no target lists has no record.
tlt.language = $(tlt.language$(suffix $<))
tlt.compile = $(if $(call tlt.set,tlt.command.$@),$(call tlt.update,$(tlt.language:AS=CC)),$(if \
  $(tlt.is_dry),,$(call tlt.prepare,$@))$(call tlt.step,CC,$@)$(tlt) $(call tlt.object,,$(tlt.language),$<))

# $(call tlt.link,TARGET,LANGUAGE,FLAGS-OF-ITS-KIND,OBJECTS)
tlt.link = --tag=$2 --mode=link $(call tlt.driver,$2) $(call tlt.flags,$1,$(2:CC=C)FLAGS) $3 \
  $(call tlt.located,$(call tlt.flags,$1,LDFLAGS)) -o $@ $4 $(call tlt.located,$(tlt.libs) $(call tlt.get,LDLIBS))

# $(call tlt.driver_for,RECORDS,MARK): CXX, if that has linked any of those libraries, and with no MARK in its command.
tlt.driver_for = $(firstword $(foreach record,$1,$(call tlt.driver_in,$(call tlt.read,$(record)),$2)) CC)
tlt.driver_in = $(if $(filter $2,$1),,$(if $(filter --tag=CXX,$1),CXX))

# $(call tlt.update,LABEL): the recipe of a file with a record. Under -n and -q, make takes a file for changed once it
# has come to its recipe, unless that starts with +.
tlt.update = $(if $(tlt.is_due),$(call tlt.build,$1,$(tlt.command.$@)),$(if $(tlt.is_dry),+))
tlt.is_due = $(or $(filter-out tlt.force,$?),$(findstring B,$(tlt.letters)),$(if $(realpath $@),,missing),$(foreach \
  tlt.comparing,yes,$(call tlt.is_outdated,$(call tlt.signature,$(tlt.command.$@)),$(call tlt.get,tlt.last.$@))))
tlt.is_outdated = $(if $(tlt.equal),,$(if $(tlt.is_installing),$(tlt.install_needs),yes))

define tlt.build
$(call tlt.once,remember,tlt.remember)$(call tlt.get,tlt.before.$@)$(call tlt.say_if_new,$2)
$(call tlt.step,$1,$@)$(tlt) $(tlt.switches) $2
$(if $(tlt.is_dry),,$(call tlt.prepare,$(tlt.record))$(call tlt.note,$(tlt.record),$(call \
  tlt.signature,$2),$(tlt.places)))
endef
tlt.record = $(@D)/.libs/$(@F).command

# A signature is the command, after those options of tlibtool's that bear on the file.
tlt.signature = <$(filter-out $(tlt.idle$(filter .lo,$(suffix $@))),$(filter-out --,$(filter -%,$(LIBTOOL))) \
  $(call tlt.get,LIBTOOLFLAGS) $(tlt.switches)) $1$(call tlt.get,tlt.digest.$@)>
tlt.switch = $(if $(filter 1 y Y yes Yes YES true True TRUE on On ON,$(call tlt.get,$1)),$2)

# $(call tlt.differ,TARGET,OBJECT): something, if another target that shares the object has seen other flags.
tlt.seen = $(strip $(foreach tlt.kind,CPPFLAGS CFLAGS CXXFLAGS,$(call tlt.flags,$1,$(tlt.kind))) -)
tlt.differ = $(foreach tlt.comparing,yes,$(eval tlt.seen.$2 := $$(or $$(call tlt.get,tlt.seen.$2),$$(tlt.seen)))$(if \
  $(call tlt.equal,$(tlt.seen),$(tlt.seen.$2)),,yes))

# $(call tlt.shell,PLACE,COMMAND) stands for the Makefile's $(shell), so that comparing 1,000 commands runs it once.
tlt.shell = $(if $(call tlt.get,tlt.comparing),$(if $(call tlt.equal,=$2,$(call tlt.get,tlt.ran.$1)),,$(eval \
  tlt.ran.$1 := =$$2)$(eval tlt.said.$1 := $$(shell $$2)))$(tlt.said.$1),$(shell $2))
