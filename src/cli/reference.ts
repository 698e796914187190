// What --help says of each mode. A test holds this, the parsers' tables and the manual page together.
import type { MODES } from '../options/commands.ts';

export type Row = readonly [usage: string, meaning: string];

export interface ModeReference {
  readonly summary: string;
  readonly usage: string;
  readonly details: string;
  readonly options: readonly Row[];
}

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
