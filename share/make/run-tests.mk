# A Makefile of its own, which `make check` runs with -k, so that every test runs and the jobs of -j are shared.
# TLT_TESTS names a temporary file that describes them.

TLIBTOOL_MK_DIR := $(value TLT_SHARE)
tlt.blank := $(subst x,,x x)
include $(foreach part,text shell ask,$(subst $(tlt.blank),\ ,$(TLIBTOOL_MK_DIR))make/$(part).mk)
$(eval $(call tlt.answer,$(call tlt.feed,$(value TLT_TESTS),$(tlt.tool) --make-rules tests)))
