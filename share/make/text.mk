# What make's language lacks for handling text.

tlt_comma := ,
tlt_open := (
tlt_close := )
tlt_hash := \#
define tlt_newline


endef

tlt_equal = $(and $(findstring <$(1)>,<$(2)>),$(findstring <$(2)>,<$(1)>))

# Any text as one word that means nothing special to make or, in single quotes, to sh. `-DA='b c'` is `-DA=!qb!_c!q`.
tlt_encode = $(subst $(tlt_newline),!n,$(subst $(tlt_blank),!_,$(subst ',!q,$(subst \,!b,$(subst $(tlt_hash),!h,$(subst $$,!d,$(subst %,!p,$(subst !,!e,$(1)))))))))
tlt_decode = $(subst !e,!,$(subst !p,%,$(subst !d,$$,$(subst !h,$(tlt_hash),$(subst !b,\,$(subst !q,',$(subst !_, ,$(subst !n,$(tlt_newline),$(1)))))))))

# $(call tlt_define,NAME,TEXT[,override]): sets a variable to TEXT as it stands, to be expanded at each use.
tlt_define = $(eval $(3) define $(1)$(tlt_newline)$(2)$(tlt_newline)endef)

# $(call tlt_once,NAME): the value of a costly variable, worked out at its first use.
tlt_once = $(if $(filter undefined,$(origin $(1).kept)),$(eval $(1).kept := $$($(1))))$($(1).kept)

# $(call tlt_in_batches,FUNCTION,WORDS,SIZE): one line of a recipe for each SIZE words.
tlt_in_batches = $(if $(2),$(call $(1),$(wordlist 1,$(3),$(2)))$(tlt_newline)$(call tlt_in_batches,$(1),$(wordlist $(words x $(wordlist 1,$(3),$(2))),$(words $(2)),$(2)),$(3)))

# $(call tlt_replace_all,PAIRS,TEXT): each pair is OLD?NEW, encoded. Unlike foreach, this leaves the text's blanks alone.
tlt_replace_pair = $(subst $(call tlt_decode,$(word 1,$(1))),$(call tlt_decode,$(word 2,$(1))),$(2))
tlt_replace_all = $(if $(strip $(1)),$(call tlt_replace_all,$(call tlt_rest,$(1)),$(call tlt_replace_pair,$(subst ?, ,$(firstword $(1))),$(2))),$(2))
tlt_rest = $(wordlist 2,$(words $(1)),$(1))
