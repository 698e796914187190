# Installing installs what was built, whatever its command would be today.

tlt.is_installing = $(value TLT_INSTALLING)

# $(call tlt.install_needs,COMMAND): something, if even install has to run a command that has changed. That is so if
# the Makefile was edited, if the command has gained a new directory or a flag of the goal's, or if it has lost a test
# goal's flag or a directory that is now empty.
tlt.install_needs = $(or $(value tlt.edited.$@),$(call tlt.gains,$(tlt.last.$@),<$1>,$(tlt.to_gain)),$(call \
  tlt.gains,<$1>,$(tlt.last.$@),$(tlt.to_lose)),$(call tlt.once,unheeded,tlt.unheeded))
tlt.to_gain = $(call tlt.directories,$(tlt.new_places)) $(call tlt.get,tlt.goal_flags)
tlt.to_lose = $(call tlt.directories,$(tlt.emptied_places)) $(call tlt.get,tlt.test_flags)
tlt.new_places = $(if $(value tlt.last.$@),$(filter-out $(tlt.last_places),$(tlt.places)))
tlt.emptied_places = $(foreach tlt.place,$(filter %=,$(tlt.new_places)),$(filter $(tlt.place)%,$(tlt.last_places)))
tlt.directories = $(foreach tlt.place,$(filter-out %=,$1),$(lastword $(subst =, ,$(tlt.place))))

# $(call tlt.gains,OLD,NEW,TEXTS): those of the texts that stand in a word which only NEW has.
tlt.gains = $(strip $(foreach tlt.part,$3,$(findstring $(tlt.part),$(filter-out $1,$2))))

# $(call tlt.say_if_new,SIGNATURE)
tlt.say_if_new = $(if $(and $(tlt.is_installing)$(value tlt.installs_later),$(value tlt.last.$@)),$(if $(findstring \
  $1,$(tlt.last.$@)),,$(warning install builds $@ with another command than the last)))

# A directory under DESTDIR. There a drive has no place: C:/lib is DESTDIR/lib.
tlt.drive = $(if $(call tlt.get,DESTDIR),$(filter-out /%,$(filter %:,$(firstword $(subst :/,: ,$1)))))
tlt.staged = $(call tlt.get,DESTDIR)$(subst ?$(tlt.drive),,$(if $(tlt.drive),?)$1)

# $(call tlt.install,COMMAND,FILES,DIRECTORY), and its reverse. Under .ONESHELL make sees only the last line's status.
tlt.or_fail = $(tlt.else) exit 1$(tlt.newline)
tlt.install = $(if $(strip $2),$(call tlt.step,INSTALL,$2)$(call tlt.mkdir,$(call tlt.staged,$3)) && \
  $1 $(strip $2) $(call tlt.quote,$(call tlt.staged,$3)) $(tlt.or_fail))
tlt.uninstall = $(if $(strip $1),$(call tlt.step,REMOVE,$1)$(tlt) --mode=uninstall rm -f \
  $(foreach tlt.file,$(notdir $1),$(call tlt.quote,$(call tlt.staged,$2)/$(tlt.file))) $(tlt.or_fail))

# $(call tlt.programs,NAMES): the files of those programs.
tlt.programs = $(addsuffix $(EXEEXT),$(patsubst %$(EXEEXT),%,$1))
tlt.installer = $(tlt) --mode=install $(INSTALL_PROGRAM) $(if $(filter install-strip,$@),-s)
