// Remedies for the failures of a link that we can see through. They are only data until the linker has failed.
import { tagOfCompiler } from '../../../driver/command.ts';
import { basename } from '../../../paths.ts';
import type { Hint } from '../../../plan/steps.ts';
import type { Context } from '../../shared/context.ts';
import { fileKind } from '../arguments/file-kinds.ts';
import type { LinkInputs } from '../inputs/index.ts';
import type { GoneLibrary } from '../inputs/resolver.ts';

const NOT_PIC =
  /recompile with -fPIC|when making a shared object|cannot be used against (local )?symbol|text.relocation/;
const UNDEFINED = /undefined (reference|symbol)|unresolved external|Undefined symbols/i;
const CXX_RUN_TIME =
  /(undefined|unresolved).*(std::|operator (new|delete)|__gxx_personality|__cxa_(throw|guard|begin|alloc)|__cxxabiv1|_ZN?St)/i;
const NOT_FOUND = /cannot find|unable to find library|library .*not found/;

export function hintsFor({ request, gone, closure }: LinkInputs, { config }: Context): Hint[] {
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
  return [
    ...gone.map(forGone),
    ...(isShared ? archives.map(forArchive) : []),
    ...files.filter((path) => fileKind(path, config) === 'object').map(forObject),
    ...(tagOfCompiler(request.driver.name) === 'CXX' ? [] : [forC]),
    ...(isShared && config.import_library ? [forDll] : []),
  ];
}
