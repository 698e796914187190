# What make's language lacks for handling text.

tlt.empty :=
tlt.tab := $(tlt.empty)	$(tlt.empty)
tlt.comma := ,
tlt.colon := :
tlt.equals := =
tlt.hash := \#
define tlt.newline


endef

tlt.equal = $(and $(findstring <$1>,<$2>),$(findstring <$2>,<$1>))

# The value of a variable that may be unset, with no warning from --warn-undefined-variables.
tlt.get = $(if $(value $1),$($1))

# $(call tlt.once,NAME,VARIABLE): expands VARIABLE, unless that was done under this name before.
tlt.once = $(if $(value tlt.done.$1),,$(eval tlt.done.$1 := yes)$($2))

# The options of make that are one letter. Under -n, -q and -t nothing may be written.
tlt.letters := $(filter-out --% -I% -O%,$(filter -%,$(call tlt.get,MFLAGS)))
tlt.is_dry := $(strip $(foreach letter,n q t,$(findstring $(letter),$(tlt.letters))))
