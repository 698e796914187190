// What Debian and RPM need to build fixtures/hello as an Automake package.
export const DEBIAN = {
  'debian/changelog':
    'hello (1) unstable; urgency=low\n\n  * First.\n\n -- tlibtool <root@localhost>  Thu, 01 Jan 2026 00:00:00 +0000\n',
  'debian/control':
    'Source: hello\nMaintainer: tlibtool <root@localhost>\nBuild-Depends: debhelper-compat (= 13)\nRules-Requires-Root: binary-targets\n\nPackage: hello\nArchitecture: any\nDescription: greets\n',
  'debian/rules': '#!/usr/bin/make -f\n%:\n\tdh $@\n',
  'debian/source/format': '3.0 (native)\n',
};

export const RPM = {
  'hello.spec': `Name: hello\nVersion: 1\nRelease: 1\nSummary: greets\nLicense: MIT\n%global __brp_remove_la_files true\n%description\ngreets
%build\nmake distclean\n%configure\n%make_build\n%install\n%make_install\n%files\n%{_bindir}/*\n%{_libdir}/*\n`,
};

export const AUTOMAKE = {
  'configure.ac':
    'AC_INIT([hello], [1])\nAC_CONFIG_MACRO_DIRS([m4])\nAM_INIT_AUTOMAKE([foreign])\nLT_INIT\nAC_CONFIG_FILES([Makefile])\nAC_OUTPUT\n',
  'Makefile.am':
    'lib_LTLIBRARIES = libgreet.la\nlibgreet_la_SOURCES = greet.c\nbin_PROGRAMS = hello\nhello_LDADD = libgreet.la\n',
};
