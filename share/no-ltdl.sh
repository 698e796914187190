#!/bin/sh
# From tlibtoolize, in place of libltdl's configure. The package uses the installed libltdl, so nothing is built here.
cat >Makefile <<END
all:
distdir: ; cp -p '$0' '\$(distdir)/configure'
distclean maintainer-clean: ; rm -f Makefile
.DEFAULT: ; @:
END
