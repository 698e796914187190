# install, install-strip and uninstall, and the pkg-config files that go with them.

INSTALL ?= install
INSTALL_PROGRAM ?= $(INSTALL)
INSTALL_DATA ?= $(INSTALL) -m 644

# Some Makefiles call the program pkg-config PKGCONFIG.
tlt_described := $(filter %.la,$(call tlt_listed,PKGCONFIG))
tlt_pc_of = $(patsubst lib%.la,%.pc,$(notdir $(1)))
tlt_pc_command = --print-pc $(1) $(call tlt_quote,Version=$(VERSION)) $(call tlt_quote,prefix=$(prefix)) $(call tlt_quote,includedir=$(includedir)) $(call tlt_get,$(1),PKGCONFIG)
define tlt_pc_rules
$(call tlt_track,$(2),tlt_pc_command,$(1))
$(2): $(1)
	$$(if $$(VERSION),,$$(error $(2) needs a version; set VERSION))$$(call tlt_run,GEN) >$$@
tlt_finish_build: $(2)
endef
$(foreach library,$(filter-out lib%,$(notdir $(tlt_described))),$(error PKGCONFIG lists $(library), which -l cannot name; call it lib$(library)))
$(foreach library,$(tlt_described),$(eval $(call tlt_pc_rules,$(library),$(call tlt_pc_of,$(library)))))

# A directory under DESTDIR. There a drive has no place: C:/lib is DESTDIR/lib.
tlt_drives := $(foreach letter,A B C D E F G H I J K L M N O P Q R S T U V W X Y Z a b c d e f g h i j k l m n o p q r s t u v w x y z,$(letter):%)
tlt_staged = $(DESTDIR)$(if $(and $(DESTDIR),$(filter $(tlt_drives),$(firstword $(1)))),$(subst ?$(firstword $(subst :, ,$(1))):,,?$(1)),$(1))

# $(call tlt_install,COMMAND,FILES,DIRECTORY) and its reverse
tlt_install = $(if $(2),$(call tlt_step,INSTALL,$(strip $(2)))$(call tlt_mkdir,$(call tlt_staged,$(3))) && $(1) $(2) $(call tlt_quote,$(call tlt_staged,$(3))))
tlt_uninstall = $(if $(1),$(call tlt_step,REMOVE,$(strip $(1)))$(tlt) --mode=uninstall rm -f $(foreach file,$(notdir $(1)),$(call tlt_quote,$(call tlt_staged,$(2))/$(file))))
tlt_installer = $(tlt) --mode=install $(INSTALL_PROGRAM) $(tlt_strip)

# $(call tlt_reserve,FILES,DIRECTORY,REMEDY): refuses two files that would be installed as one.
tlt_take = $(if $(filter-out $(1),$(tlt_taken_$(2))),$(error $(tlt_taken_$(2)) and $(1) would both be installed as $(2); $(3)),$(eval tlt_taken_$(2) := $(1)))
tlt_reserve = $(foreach file,$(1),$(call tlt_take,$(call tlt_plain_name,$(file)),$(2)/$(notdir $(file)),$(3)))

# $(call tlt_data_rules,FILES,VARIABLE,SUBDIRECTORY). Each directory has a target of its own, whose $^ is just its files.
define tlt_data_rules
.PHONY: tlt_install_$(2)$(3) tlt_uninstall_$(2)$(3)
install install-strip: tlt_install_$(2)$(3)
uninstall: tlt_uninstall_$(2)$(3)
tlt_install_$(2)$(3): $(1) | all
	$$(call tlt_install,$$(tlt_copier) $$(INSTALL_DATA),$$^,$$($(2))$(3))
tlt_uninstall_$(2)$(3):
	$$(call tlt_uninstall,$(1),$$($(2))$(3))
endef
tlt_data = $(if $(strip $(1)),$(call tlt_reserve,$(1),$(2)$(3),$(or $(4),rename one))$(eval $(call tlt_data_rules,$(1),$(2),$(3))))

tlt_nobase := $(call tlt_listed,NOBASE_HEADERS)
tlt_nobase_directory = $(dir $(call tlt_plain_name,$(1)))
tlt_nobase_in = $(foreach file,$(tlt_nobase),$(if $(filter $(1),$(call tlt_nobase_directory,$(file))),$(file)))
$(foreach file,$(filter /% ../%,$(call tlt_plain_name,$(tlt_nobase))),$(error NOBASE_HEADERS lists $(file), which would be installed outside includedir; list it in HEADERS))
$(call tlt_data,$(HEADERS) $(call tlt_nobase_in,./),includedir,,list them in NOBASE_HEADERS to keep their directories)
$(foreach place,$(filter-out ./,$(sort $(call tlt_nobase_directory,$(tlt_nobase)))),$(call tlt_data,$(call tlt_nobase_in,$(place)),includedir,/$(place:/=)))

# The suffix starts with the section, as in greet.3 or greet.3ssl.
tlt_pages := $(call tlt_listed,MANS)
tlt_sections := 0 1 2 3 4 5 6 7 8 9 l n
tlt_pages_in = $(foreach page,$(tlt_pages),$(if $(filter .$(1)$(if $(filter l n,$(1)),,%),$(suffix $(page:.gz=))),$(page)))
$(foreach page,$(filter-out $(foreach section,$(tlt_sections),$(call tlt_pages_in,$(section))),$(tlt_pages)),$(error MANS lists $(page), which has no section; end its name in one, as in .1))
$(foreach section,$(tlt_sections),$(call tlt_data,$(call tlt_pages_in,$(section)),mandir,/man$(section)))

# Some Makefiles call the installed directory DATA.
tlt_is_place = $(and $(filter-out $(addsuffix /%,$(tlt_elsewhere) $(CURDIR)),$(filter /%,$(1))),$(if $(wildcard $(1)),$(wildcard $(1)/.),yes))
$(call tlt_data,$(foreach file,$(call tlt_listed,DATA),$(if $(call tlt_is_place,$(file)),,$(file))),pkgdatadir)
$(call tlt_data,$(call tlt_pc_of,$(tlt_described)),pkgconfigdir)
$(call tlt_reserve,$(LIBRARIES),libdir,rename one)
$(call tlt_reserve,$(MODULES),moduledir,rename one)
$(call tlt_reserve,$(PROGRAMS),bindir,rename one)

.PHONY: install install-strip uninstall
install-strip: tlt_strip = -s
install install-strip: all
	$(call tlt_install,$(tlt_installer),$(LIBRARIES),$(libdir))
	$(call tlt_install,$(tlt_installer),$(MODULES),$(moduledir))
	$(call tlt_install,$(tlt_installer),$(call tlt_files,$(PROGRAMS)),$(bindir))

uninstall:
	$(call tlt_uninstall,$(LIBRARIES),$(libdir))
	$(call tlt_uninstall,$(MODULES),$(moduledir))
	$(call tlt_uninstall,$(call tlt_files,$(PROGRAMS)),$(bindir))
