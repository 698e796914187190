# Installing installs what was built, whatever its command would be today.

tlt.is_installing = $(value TLT_INSTALLING)

# $(call tlt.install_needs,COMMAND): something, if even install has to run a command that has changed.
# That is so if the Makefile was edited, or if the command's new words name a directory that has changed.
tlt.install_needs = $(or $(value tlt.edited.$@),$(strip $(foreach place,$(tlt.new_places),$(findstring \
  $(lastword $(subst =, ,$(place))),$(filter-out $(tlt.last.$@),<$1>)))),$(call tlt.once,unheeded,tlt.unheeded))
tlt.new_places = $(if $(value tlt.last.$@),$(filter-out $(tlt.last_places),$(tlt.places)))

# $(call tlt.say_if_new,SIGNATURE)
tlt.say_if_new = $(if $(and $(tlt.is_installing),$(value tlt.last.$@)),$(if $(findstring $1,$(tlt.last.$@)),,$(warning \
  install builds $@ with another command than the last)))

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
