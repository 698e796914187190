// Answers, from a link's inputs and from the disk, the questions on which it depends whether a difference matters.
import { memo } from '../collections.ts';
import { orUndefined } from '../errors.ts';
import { isElf, Layout } from '../formats/binary/elf-layout.ts';
import { dynamicSymbols, isExport } from '../formats/binary/elf-symbols.ts';
import { splitWords } from '../formats/shell.ts';
import { librariesOf } from '../modes/link/inputs/dependencies.ts';
import type { LinkInputs } from '../modes/link/inputs/index.ts';
import { localInputs } from '../modes/link/inputs/local.ts';
import type { Context } from '../modes/shared/context.ts';
import { scriptText } from '../modes/shared/script-checks.ts';
import { onBuildMachine } from '../modes/shared/sysroot.ts';
import { dirname, isAbsolute, resolve } from '../paths.ts';
import type { Disk } from '../system/disk.ts';
import type { Surroundings } from './differences.ts';

export function surroundingsOf(inputs: LinkInputs, context: Context): Surroundings {
  const { config, disk } = context;
  const { request, closure } = inputs;
  const libraries = librariesOf(closure);
  const system = [...config.sys_lib_search_path_spec, ...context.loaderDirectories()].map((path) =>
    disk.real(onBuildMachine(path, config.lt_sysroot)),
  );
  const directories = [
    ...libraries.map(({ loadDirectory }) => loadDirectory),
    ...closure.flatMap(({ input }) =>
      input.kind === 'directory' ? input.path : input.kind === 'binary' ? dirname(input.path) : [],
    ),
    ...system,
  ];
  const local = request.target.kind === 'library' ? localInputs(inputs, request.target.libdir, context) : undefined;
  const exported = new Map<string, ReadonlySet<string> | undefined>();
  return {
    exportsOf: (soname) =>
      memo(exported, soname, () =>
        exportsIn(directories.map((directory) => resolve(disk.absolute(directory), soname)).find(disk.isFile), disk),
      ),
    isDefaultDirectory: (directory) => isAbsolute(directory) && system.includes(disk.real(directory)),
    libdirOf: (soname) => libraries.find(({ la }) => la.dlname === soname)?.runDirectory,
    isOfBuildTree(word) {
      const path = word.replace(/^-[LR]/, '');
      if (path.startsWith('-') || path.endsWith('.la')) return !!local?.absorbedFlags.includes(word);
      return !isAbsolute(path) || !!local?.inBuildTree(path);
    },
    runTimeLibraries: ['predeps', 'postdeps'].flatMap((name) => splitWords(scriptText(config, name) ?? '')),
    takesInArchives: !!local?.archives.length,
  };
}

function exportsIn(path: string | undefined, disk: Disk): Set<string> | undefined {
  const symbols =
    path &&
    orUndefined(() =>
      disk.withBytes(path, (source) => (isElf(source) ? dynamicSymbols(new Layout(source, path)) : undefined)),
    );
  return symbols ? new Set(symbols.filter(isExport).map(({ name }) => name)) : undefined;
}
