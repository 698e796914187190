# Puts a question to tlibtool, which answers in make's language. src/tools/make/request.ts has the format.

tlt.encode = $(subst $(tlt.newline),!n,$(subst $(tlt.tab),!t,$(subst $(tlt.blank),!_ ,$(subst !,!e,$1))))
tlt.fact = !;$(call tlt.encode,$1)!,$(call tlt.encode,$2)
tlt.set = $(foreach tlt.name,$1,$(if $(filter undefined,$(origin $(tlt.name))),,$(tlt.name)))

# $(call tlt.texts,NAMES) describes variables as they were written, and tlt.values as they expand.
tlt.texts = $(foreach tlt.name,$1,$(call tlt.fact,text $(tlt.name),$(tlt.text))!,$(origin $(tlt.name))!,$(flavor \
  $(tlt.name)))
tlt.values = $(foreach tlt.name,$(tlt.set),$(call tlt.fact,value $(tlt.name),$($(tlt.name))))
# A long list is left to tlt.values.
tlt.text = $(if $(word 50,$(value $(tlt.name))),$(tlt.long_text),$(value $(tlt.name)))
tlt.long_text = $(if $(findstring shell ,$(value $(tlt.name)))$(tlt.is_tool),$(value $(tlt.name)),$$(long))
tlt.is_tool = $(filter CC CXX RC AR NM RANLIB STRIP %FLAGS LDLIBS EXEEXT TLIBTOOL_%,$(tlt.name))
tlt.defined = $(foreach tlt.name,$(call tlt.set,$(filter-out tlt.% .% MAKE%,$(.VARIABLES))),$(if \
  $(tlt.is_tool)$(filter file command override,$(origin $(tlt.name))),$(tlt.name)))

# Of the variables that look like a target's, only those of listed targets are expanded. Others may be costly, or fail.
tlt.wanted = $(tlt.always_wanted) $(filter \
  $(foreach kind,$(tlt.kinds),$(addsuffix _$(kind),$(call tlt.spellings,$(tlt.listed)))),$(.VARIABLES))
tlt.listed = $(foreach tlt.name,$(tlt.target_lists),$(call tlt.get,$(tlt.name)))
tlt.spellings = $(foreach name,$1 $(1:./%=%) $(1:.exe=),$(name) $(subst .,_,$(subst -,_,$(subst /,_,$(subst \
  +,_,$(name))))))

# $(call tlt.question,KIND,FACTS): a command that prints the answer. The facts may be too long for its arguments.
tlt.question = $(call tlt.question_in,$(tlt.scratch),$1,$2)
tlt.question_in = $(call tlt.save,$1,$3)$(call tlt.feed,$1,$(tlt.tool) --make-rules $2)

# $(shell) turns each newline into a blank, so the answer has !; in their place.
tlt.answer = $(subst !;,$(tlt.newline),$(or $(shell $1),$(error tlibtool has given no rules)))
tlt.ask = $(call tlt.answer,$(call tlt.question,$1,$2 $(tlt.call)))
tlt.call = $(call tlt.values,tlt.makefiles tlt.is_dry MAKEFILES MAKEFLAGS MAKECMDGOALS MAKEOVERRIDES .DEFAULT_GOAL)
