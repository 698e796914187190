# What depends on the shell that runs make's commands: sh, or on Windows perhaps cmd.exe.
#
# These give commands:
#   tlt.mkdir DIR            makes a directory to install into
#   tlt.feed FILE,COMMAND    runs COMMAND on the text of FILE, which it removes
#   tlt.else                 stands between two commands, for the second to run if the first has failed
#   tlt.discard FILE         removes FILE, and fails
#   tlt.note FILE,ONE,TWO    writes two lines, if the recipe's line before it has succeeded
# These act as they are expanded:
#   tlt.scratch              the name of a temporary file. It has no blank, at which make 4.4 would end it.
#   tlt.prepare FILE         makes the directory of FILE
#   tlt.save FILE,WORDS      writes any number of words
#   tlt.read FILE            the text of FILE, if there is any

tlt.save = $(file >$1,$2)

# Only sh takes the quotes off "&". If they stay, there is no sh.
ifeq ($(if $(filter Windows_NT,$(call tlt.get,OS)),$(shell echo "&"),&),&)
tlt.quote = '$(subst ','\'',$1)'
tlt.tool = $(call tlt.quote,$(TLIBTOOL_MK_DIR)../bin/tlibtool)
tlt.copier :=
tlt.mkdir = mkdir -p $(call tlt.quote,$1)
tlt.feed = { rm -f $(call tlt.quote,$1); $2; } <$(call tlt.quote,$1)
tlt.else := ||
tlt.discard = { rm -f $1; exit 1; }
# Under .ONESHELL, $? is the status of the line before. Otherwise make has looked at that, and it is 0.
tlt.note = @test $$? = 0 && printf '%s\n' $(call tlt.quote,$2) $(call tlt.quote,$3) >$(call tlt.quote,$1)
tlt.temporary = $(if $(filter 1,$(words $(value TMPDIR))),$(call tlt.quote,$(TMPDIR)),/tmp)
tlt.scratch = $(shell mktemp $(tlt.temporary)/tlibtool.XXXXXX 2>/dev/null || mktemp .tlibtool.XXXXXX)
tlt.prepare = $(if $(realpath $(dir $1)),,$(shell $(call tlt.mkdir,$(dir $1))))
tlt.read = $(shell cat $1 2>/dev/null)
ifneq ($(filter 3.%,$(MAKE_VERSION)),)
# There is no $(file). Linux takes a command of 128 KB, which 30 of the longest paths fit into.
tlt.save = $(call tlt.save_some,>,$(call tlt.quote,$1),$2)
tlt.save_some = $(shell printf '%s\n' $(call tlt.quote,$(wordlist 1,30,$3)) $1$2)$(if \
  $(word 31,$3),$(call tlt.save_some,>>,$2,$(wordlist 31,$(words $3),$3)))
endif
else
tlt.quote = "$1"
tlt.native = "$(subst /,\,$1)"
tlt.tool = node -- "$(TLIBTOOL_MK_DIR)../dist/start.cjs" --
tlt.copier = $(tlt) --mode=install
tlt.mkdir = $(tlt) --quiet --mode=install install -d "$1"
tlt.feed = $2 <$(tlt.native) && del $(tlt.native)
tlt.else := & if errorlevel 1
tlt.discard = (del $(tlt.native) & exit 1)
# cmd.exe cannot quote all text, so make itself writes. It does that before it runs the recipe's first line.
tlt.note = $(file >$1.new,$2$(tlt.newline)$3)@if errorlevel 1 (exit 1) else \
  move /y $(call tlt.native,$1.new) $(tlt.native) >NUL
tlt.scratch = $(shell node -p "(os.tmpdir().includes(' ') ? '.' : os.tmpdir()) + '/tlibtool.' + process.pid")
tlt.prepare = $(if $(realpath $(dir $1).),,$(shell mkdir $(call tlt.native,$(dir $1)) >NUL 2>&1))
tlt.read = $(shell type $(tlt.native) 2>NUL)
# A LIBTOOL that a POSIX shell has exported names an sh script, which cmd.exe cannot run.
ifeq ($(origin LIBTOOL)$(if $(filter /%,$(call tlt.get,LIBTOOL)),/),environment/)
LIBTOOL = $(tlt.tool)
endif
endif

# $(call tlt.keep,FILE,WORDS): writes a file of the build tree.
tlt.keep = $(if $(tlt.is_dry),,$(tlt.prepare)$(tlt.save))

tlt.is_terse = $(filter 0,$(call tlt.get,V))
tlt = $(LIBTOOL)$(if $(tlt.is_terse), --quiet) $(call tlt.get,LIBTOOLFLAGS)

# $(call tlt.step,LABEL,WHAT): starts a command that V=0 shows as one short line.
tlt.step = $(if $(tlt.is_terse),$(info $(tlt.blank) $1 $(strip $2))@)
