// What --help says. A test holds this, the parsers' tables and the manual page together.
import type { MODES } from './options.ts';

export type Row = readonly [usage: string, meaning: string];

export interface ModeReference {
  readonly summary: string;
  readonly usage: string;
  readonly details: string;
  readonly options: readonly Row[];
}

export const OPTION_ROWS: readonly Row[] = [
  ['--mode=MODE', 'what to do; MODE alone, or the start of it, works too'],
  ['--tag=TAG', 'CC, CXX, F77, FC, OBJC, OBJCXX, GO, GCJ, RC, ML64, disable-shared or disable-static'],
  ['-n, --dry-run', 'show the commands, and change nothing'],
  ['--explain', 'show each step with its reason, and change nothing'],
  ['--debug', 'show the same on standard error, and then run'],
  ['--quiet, --silent', 'do not show the commands'],
  ['--no-quiet, --no-silent', 'show them after all'],
  ['-v, --verbose', 'show also what tlibtool does itself'],
  ['--no-verbose', 'undo --verbose'],
  ['--no-warnings', 'show no warnings'],
  ['-W, --warnings=WHICH', "'all', 'none', or 'error' to fail at the first"],
  ['--finish', 'the same as --mode=finish'],
  ['--no-finish', 'do not finish a directory after installing into it'],
  ['--reorder-cache=DIRS', "on OpenBSD, put DIRS first in the loader's cache"],
  ['--preserve-dup-deps', 'repeat a library each time that another asks for it'],
  ['--compile-once', 'use the PIC object for static libraries too'],
  ['--no-wrappers', 'link the program itself, with a run path into the build tree'],
  ['--reuse-links', 'leave out the link of a program when it would give the same file'],
  ['--omit-la-files', 'install no .la that nothing needs; give it to uninstall too'],
  ['--script=FILE', 'take the settings from this libtool script, not the nearest one'],
];

export const COMMAND_ROWS: readonly Row[] = [
  ['--run COMMAND...', 'run a build, and serve every libtool call beneath it'],
  ['--print-env', 'print sh that does the same for a whole shell'],
  ['--self-test [CC...]', 'build, run, install and remove a small package with each compiler'],
  ['--config', 'print the settings; with --explain, where each came from'],
  ['--features', 'print the host, and which kinds of library are built'],
  ['--inspect FILE...', 'describe each .la, .lo or wrapper; status 1 if a file is stale or missing'],
  ['--json', 'with --inspect or --next-version: print JSON'],
  ['--dot', 'with --inspect: print a graph for Graphviz'],
  ['--next-version OLD NEW', 'advise the next -version-info from two libraries'],
  ['--changed', 'with --next-version: a type or a meaning has changed'],
  ['--adopt [DIR]', "make a package's tree use tlibtool, before or after configure"],
  ['--unadopt [DIR]', 'undo that'],
  ['--print-makefile', 'print the path of the rules for plain Makefiles'],
  ['--version', 'print the version'],
  ['-h, --help', "print this help, or with --mode that mode's"],
  ['--help-all', 'print the help of every mode too'],
];

const TO_COMPILER: Row = ['-Wc,FLAG, -Xcompiler FLAG', 'give FLAG to the compiler as it is'];

export const MODE_REFERENCE: Record<(typeof MODES)[number], ModeReference> = {
  compile: {
    summary: 'turn one source into objects for both kinds of library',
    usage: 'COMPILER [FLAG]... SOURCE',
    details: 'Makes an object for shared libraries, one for static libraries, and a .lo file that names them.',
    options: [
      ['-o FILE', 'the .lo to write; by default it is named after the source'],
      ['-prefer-pic', 'make both objects position-independent'],
      ['-prefer-non-pic', 'make neither position-independent'],
      ['-shared', 'make only the object for shared libraries'],
      ['-static', 'make only the object for static libraries'],
      ['-no-suppress', "show the compiler's output for both objects"],
      TO_COMPILER,
    ],
  },
  link: {
    summary: 'join objects and libraries into the file that -o names',
    usage: 'COMPILER -o OUTPUT [FLAG | FILE]...',
    details:
      'An OUTPUT that ends in .la is a libtool library; in .a, an archive; in .lo or .o, one object made of\nseveral. Any other is a program. Flags that are not listed here go to the compiler, in your order.',
    options: [
      ['-o OUTPUT', 'the file to make'],
      ['-rpath DIR', 'where a library will be installed; for a program, a run path'],
      ['-R DIR', 'a run path, which a library passes on to its users'],
      ['-LDIR', 'search DIR for libraries'],
      ['-lNAME', 'link with libNAME, through its .la if it has one'],
      ['-version-info C[:R[:A]]', 'the current interface, revision and age'],
      ['-version-number X[:Y[:Z]]', 'the numbers of the file name instead'],
      ['-release RELEASE', 'put RELEASE into the name'],
      ['-avoid-version', 'leave the version out of the name'],
      ['-shrext SUFFIX', "use SUFFIX in place of the platform's"],
      ['-module', 'a library to dlopen, whose name need not start with lib'],
      ['-no-undefined', 'the library has no undefined symbols, as a DLL requires'],
      ['-shared', 'make only a shared library'],
      ['-static', "make only a static library, or link a program with the build tree's"],
      ['-static-libtool-libs', 'link a program statically with all libtool libraries'],
      ['-all-static', 'link a program statically with everything'],
      ['-export-symbols FILE', 'export only the symbols that FILE lists'],
      ['-export-symbols-regex ERE', 'export only the symbols that match'],
      ['-export-dynamic', "let modules use the program's symbols"],
      ['-dlopen FILE', 'FILE, or self, will be dlopened; preload it if that cannot work'],
      ['-dlpreopen FILE', 'link FILE in, or self, and list its symbols; force makes an empty list'],
      ['-weak LIB', 'this library supplies the interface of LIB'],
      ['-no-install', 'the program stays in the build tree, so it needs no wrapper'],
      ['-no-fast-install', 'accepted; nothing is linked twice that need not be'],
      ['-objectlist FILE', 'link the objects that FILE lists'],
      ['-precious-files-regex ERE', 'keep matching files of an earlier link'],
      ['-bindir DIR', 'where a DLL will be installed'],
      ['-os2dllname NAME', 'the short name of a DLL on OS/2'],
      ['-inst-prefix-dir DIR', 'accepted; install mode gives it when it links again'],
      TO_COMPILER,
      ['-XCClinker FLAG', 'the same'],
      ['-Wl,FLAG, -Xlinker FLAG', 'give FLAG to the linker'],
      ['-Wa,FLAG, -Xassembler FLAG', 'give FLAG to the assembler'],
    ],
  },
  install: {
    summary: 'copy what was built to its place, without the build tree in it',
    usage: 'INSTALL-COMMAND [FLAG]... FILE... DESTINATION',
    details: 'INSTALL-COMMAND is install, install-sh or cp. A .la or a wrapper stands for the files behind it.',
    options: [
      ['-s', 'strip; libraries keep the symbols that linking needs'],
      ['-t DIR', 'install into DIR'],
      ['-inst-prefix-dir DIR', 'the staging root, as in DESTDIR'],
    ],
  },
  execute: {
    summary: "run a command with the build tree's libraries",
    usage: '[-dlopen FILE]... COMMAND [ARGUMENT]...',
    details: 'Each wrapper among the arguments is replaced by its real program, as gdb and valgrind need.',
    options: [['-dlopen FILE', "add the module's directory to the library path"]],
  },
  finish: {
    summary: 'tell the loader about a directory of new libraries',
    usage: '[DIR | FILE.la]...',
    details: 'Tells the system about new libraries in each DIR, and takes the sysroot out of each .la file.',
    options: [],
  },
  uninstall: {
    summary: 'delete an installed file and all that came with it',
    usage: 'RM [FLAG]... FILE...',
    details: 'Removes each FILE, and for a .la the libraries and links that it names.',
    options: [],
  },
  clean: {
    summary: 'delete a built file and all that was made with it',
    usage: 'RM [FLAG]... FILE...',
    details: 'Removes each FILE, and all that was made with it.',
    options: [],
  },
};
