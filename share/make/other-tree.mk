# For a build directory that is not the source tree, which tlt.sources names.

vpath % $(tlt.sources)

# $(call tlt.each,FUNCTION,WORDS,TEXT): edits TEXT once for each word. Unlike foreach, this leaves its blanks alone.
tlt.each = $(if $(strip $2),$(call tlt.each,$1,$(wordlist 2,$(words $2),$2),$(call $1,$(firstword $2),$3)),$3)

# $(call tlt.in_both_trees,OPTION,FLAGS): -Iinclude means that directory of each tree.
tlt.in_both_trees = $(foreach tlt.option,$1,$(call tlt.add_trees,$(subst $(tlt.blank)$1 , $1, $2 )))
tlt.add_trees = $(call tlt.each,tlt.add_tree,$(sort $(patsubst $(tlt.option)%,%,$(filter $(tlt.option)%,$1))),$1)
tlt.add_tree = $(if $(filter-out /%,$(if $(realpath $(tlt.sources)/$1),$1)),$(subst \
  $(tlt.blank)$(tlt.option)$1 , $(tlt.option)$1 $(tlt.option)$(tlt.sources)/$1 ,$2),$2)

# A link has to name a file that only the source tree has by its path. tlt.borrowed lists those.
tlt.located = $(call tlt.in_both_trees,-L,$(call tlt.each,tlt.locate,$(tlt.borrowed), $1 ))
tlt.locate = $(if $(realpath $1),$2,$(foreach tlt.file,$1,$(call tlt.each,tlt.locate_after,_ = $(tlt.comma) @,$2)))
tlt.locate_after = $(call tlt.add_path,$(1:_=)$(if $(1:_=),, ),$2)
tlt.add_path = $(subst $1$(tlt.file) ,$1$(tlt.sources)/$(tlt.file) ,$(subst \
  $1$(tlt.file)$(tlt.comma),$1$(tlt.sources)/$(tlt.file)$(tlt.comma),$2))
