# Comparing 1,000 commands must not run `CFLAGS = $(shell pkg-config --cflags $(PKG))` 1,000 times. So each such variable of
# the Makefile's is split in three. While tlt_comparing is set, it keeps its value for as long as its text stays the same.
#
#   CFLAGS.real = $(shell pkg-config --cflags $(PKG))
#   CFLAGS.text = $(strip pkg-config --cflags $(PKG))
#   CFLAGS = $(if $(tlt_comparing),$(call tlt_kept_value,CFLAGS),$(CFLAGS.real))

tlt_kept_value = $(if $(call tlt_equal,=$($(1).text),$($(1).asked)),,$(eval $(1).asked := =$$($(1).text))$(eval $(1).kept := $$($(1).real)))$($(1).kept)
tlt_without_shell = $(subst $${shell ,$${strip ,$(subst $$$(tlt_open)shell ,$$$(tlt_open)strip ,$(1)))

define tlt_spare_shell
$(call tlt_define,$(1).real,$(value $(1)))
$(call tlt_define,$(1).text,$(call tlt_without_shell,$(value $(1))))
$(1) = $$(if $$(tlt_comparing),$$(call tlt_kept_value,$(1)),$$($(1).real))
endef

# A variable that is called with arguments cannot be wrapped.
tlt_takes_arguments = $(findstring $$1,$(subst $$$(tlt_open),$$,$(subst $${,$$,$(value $(1)))))
tlt_runs_shell = $(and $(findstring shell ,$(value $(1))),$(filter recursive,$(flavor $(1))),$(if $(tlt_takes_arguments),,yes))
$(foreach name,$(call tlt_with_origin,file,$(filter-out tlt_% .%,$(.VARIABLES))),$(if $(call tlt_runs_shell,$(name)),$(eval $(call tlt_spare_shell,$(name)))))
