# Installing installs what was built, whatever its command would be today.

tlt.is_installing = $(call tlt.get,TLT_INSTALLING)

# $(call tlt.install_needs,SIGNATURE,LAST-SIGNATURE): something, if even install has to run a command that has changed.
# That is so if the Makefile was edited, or if the command's new words name a directory that has changed.
tlt.install_needs = $(or $(call tlt.get,tlt.edited.$@),$(strip $(foreach place,$(if $2,$(tlt.new_places)),$(findstring \
  $(lastword $(subst =, ,$(place))),$(filter-out $2,$1)))),$(call tlt.once,unheeded,tlt.unheeded))
tlt.new_places = $(filter-out $(tlt.last_places),$(tlt.places))

tlt.say_if_new = $(if $(and $(tlt.is_installing),$(call tlt.get,tlt.last.$@)),$(if \
  $(call tlt.equal,$(tlt.signature),$(tlt.last.$@)),,$(warning install builds $@ with another command than the last)))

# A directory under DESTDIR. There a drive has no place: C:/lib is DESTDIR/lib.
tlt.drive = $(if $(call tlt.get,DESTDIR),$(filter-out /%,$(filter %:,$(firstword $(subst :/,: ,$1)))))
tlt.staged = $(call tlt.get,DESTDIR)$(subst ?$(tlt.drive),,$(if $(tlt.drive),?)$1)

# $(call tlt.install,COMMAND,FILES,DIRECTORY), and its reverse. Under .ONESHELL make sees only the last line's status.
tlt.or_fail = || exit 1$(tlt.newline)
tlt.install = $(if $(strip $2),$(call tlt.step,INSTALL,$2)$(call tlt.mkdir,$(call tlt.staged,$3)) && \
  $1 $(strip $2) $(call tlt.quote,$(call tlt.staged,$3)) $(tlt.or_fail))
tlt.uninstall = $(if $(strip $1),$(call tlt.step,REMOVE,$1)$(tlt) --mode=uninstall rm -f \
  $(foreach tlt.file,$(notdir $1),$(call tlt.quote,$(call tlt.staged,$2)/$(tlt.file))) $(tlt.or_fail))

# $(call tlt.programs,NAMES): the files of those programs.
tlt.programs = $(addsuffix $(EXEEXT),$(patsubst %$(EXEEXT),%,$1))
tlt.installer = $(tlt) --mode=install $(INSTALL_PROGRAM) $(if $(filter install-strip,$@),-s)
