// Remedies for the failures of a link that we can see through. They are only data until the linker has failed.
import { tagOfCompiler } from '../../../driver/command.ts';
import { basename } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import type { Hint, LinkedLibrary, SymbolSearch } from '../../../plan/steps.ts';
import { unnamedLibraries } from '../../shared/unnamed-libraries.ts';
import { fileKind } from '../arguments/file-kinds.ts';
import { isForeignFile } from '../arguments/flags.ts';
import { asLibrary } from '../arguments/target.ts';
import { isLibrary } from '../inputs/dependencies.ts';
import type { LinkInputs } from '../inputs/index.ts';
import type { GoneLibrary } from '../inputs/resolver.ts';

const NOT_PIC =
  /recompile with -fPIC|when making a shared object|cannot be used against (local )?symbol|text.relocation/;
const NO_MAIN = /undefined.*\b_?(Win)?main\b|"_main"/i;
const UNDEFINED = /undefined (reference|(hidden )?symbol)|hidden symbol|unresolved external|Undefined symbols/i;
const CXX_RUN_TIME =
  /(undefined|unresolved).*(std::|operator (new|delete)|__gxx_personality|__cxa_(throw|guard|begin|alloc)|__cxxabiv1|_ZN?St)/i;
const NOT_FOUND = /cannot find|unable to find library|library .*not found/;
/** As GNU ld, gold, lld, mold and Apple's linker say it. */
const OTHER_ARCHITECTURE =
  /architecture of input file|file in wrong format|incompatible (target|file type)|is incompatible with|built for .* attempting to link|machine type .* conflicts/;
/** The flags that make code call a library of the compiler's, and how that library's names start. */
const RUN_TIME_FLAGS = {
  '--coverage': '__gcov_|llvm_gc(ov|da)_',
  '-fsanitize=address': '__asan_',
  '-fsanitize=thread': '__tsan_',
  '-fsanitize=undefined': '__ubsan_',
  '-fopenmp': 'GOMP_|__kmpc_',
};

export function hintsFor(inputs: LinkInputs, context: Context): Hint[] {
  const { request, gone, closure } = inputs;
  const { config } = context;
  const isShared = request.target.kind === 'library';
  const files = request.arguments.flatMap((argument) => (isShared && argument.kind === 'file' ? [argument.path] : []));
  const archives = closure.flatMap(({ input }) => {
    if (input.kind === 'named') return `lib${input.name}.${config.libext}`;
    if (input.kind === 'library') return input.library.shared ? [] : input.library.la.oldLibrary;
    return input.kind === 'binary' ? basename(input.path) : [];
  });
  const forObject = (path: string): Hint => ({
    symptom: NOT_PIC,
    naming: `${path}:`,
    remedy: `'${path}' is not position-independent, so give ${path.replace(/\.\w+$/, '.lo')} from compile mode in its place`,
  });
  const forArchive = (name: string): Hint => ({
    symptom: NOT_PIC,
    naming: `${name}(`,
    remedy: `'${name}' is not position-independent, so build it with -fPIC, or as a convenience library`,
  });
  const forGone = ({ word, name, owner }: GoneLibrary): Hint => ({
    symptom: NOT_FOUND,
    naming: `-l${name}`,
    remedy: `'${owner}' names '${word}', which is gone, so build or install that again`,
  });
  const forC: Hint = {
    symptom: CXX_RUN_TIME,
    remedy: `some objects are C++, so link with the C++ compiler and --tag=CXX in place of ${request.driver.name}`,
  };
  const forDll: Hint = {
    symptom: UNDEFINED,
    remedy: 'a DLL can have no undefined symbols, so name each library that it calls',
  };
  const forRunTime = ([flag, start]: [string, string]): Hint => ({
    symptom: RegExp(`(undefined|hidden symbol).*\\b_?(${start})`),
    remedy: `some objects were compiled with ${flag}, so give that to each link that takes them in`,
  });
  const forArchitecture: Hint = {
    symptom: OTHER_ARCHITECTURE,
    remedy: 'that file is for another architecture, so run make clean, and build all with one compiler and its flags',
  };
  const forLibraryAsProgram: Hint = { symptom: NO_MAIN, remedy: asLibrary(request.output) };
  const meansLibrary = !isShared && (request.has('-shared') || fileKind(request.output, config) === 'shared');
  return [
    ...(meansLibrary ? [forLibraryAsProgram] : []),
    forArchitecture,
    ...Object.entries(RUN_TIME_FLAGS).map(forRunTime),
    ...gone.map(forGone),
    ...(isShared ? archives.map(forArchive) : []),
    ...files.filter((path) => fileKind(path, config) === 'object').map(forObject),
    ...(tagOfCompiler(request.driver.name) === 'CXX' ? [] : [forC]),
    { symptom: UNDEFINED, remedy: () => symbolSearch(inputs, context) },
    ...(isShared && config.import_library ? [forDll] : []),
  ];
}

function symbolSearch({ request, closure, provided }: LinkInputs, context: Context): SymbolSearch {
  const { config, disk } = context;
  const directories = [
    ...closure.flatMap(({ input }) => (input.kind === 'directory' ? input.path : [])),
    ...config.sys_lib_search_path_spec,
  ];
  const libraries = closure.flatMap((entry): LinkedLibrary[] => {
    const { input, parent } = entry;
    // What an archive needs is on the line with it.
    const neededBy = parent?.input.library.shared && basename(parent.input.library.file);
    const present = (path: string | undefined): string[] => (path ? [path] : []);
    if (isLibrary(entry)) {
      const { file, shared, archive } = entry.input.library;
      return provided(entry)
        ? []
        : [{ name: basename(file), shared: present(shared), archives: present(archive), neededBy }];
    }
    if (input.kind === 'binary') {
      const isArchive = fileKind(input.path, config) === 'archive';
      return [
        { name: input.path, shared: isArchive ? [] : [input.path], archives: isArchive ? [input.path] : [], neededBy },
      ];
    }
    if (input.kind !== 'named') return [];
    // The linker stops at the first directory that has either kind.
    const isStatic = request.target.kind === 'program' && request.target.isStatic;
    const filesIn = (directory: string): string[] =>
      [config.shrext_cmds, `.${config.libext}`].map((suffix) => `${directory}/lib${input.name}${suffix}`);
    const [shared, archive] =
      directories.map(filesIn).find((files) => files.slice(Number(isStatic)).some(disk.isFile)) ?? [];
    return [{ name: `-l${input.name}`, shared: isStatic ? [] : present(shared), archives: present(archive), neededBy }];
  });
  return {
    hasSource: request.arguments.some((argument) => isForeignFile(argument, config)),
    dropsRepeats: config.hasGnuScript,
    libraries,
    unnamed: () => unnamedLibraries(request.output, directories, context),
    directories,
    nm: config.NM,
    sharedFlag: config.nm_shared_flag,
    symbolPrefix: config.symbol_prefix,
  };
}
