// Answers, from a link's inputs and from the disk, the questions on which it depends whether a difference matters.
import { memo } from '../../collections.ts';
import { orUndefined } from '../../errors.ts';
import { Layout } from '../../formats/binary/elf-layout.ts';
import { dynamicSymbols, isExport } from '../../formats/binary/elf-symbols.ts';
import { constructorsIn, DT_NEEDED, parseDynamicSection, stringsWithTag } from '../../formats/binary/elf.ts';
import { splitWords } from '../../formats/shell.ts';
import { librariesOf } from '../../modes/link/inputs/dependencies.ts';
import type { LinkInputs } from '../../modes/link/inputs/index.ts';
import { localInputs } from '../../modes/link/inputs/local.ts';
import { scriptText } from '../../modes/shared/script-checks.ts';
import { onBuildMachine } from '../../modes/shared/sysroot.ts';
import { dirname, isAbsolute, resolve } from '../../paths.ts';
import type { Context } from '../../plan/context.ts';
import type { Disk } from '../../system/disk.ts';
import type { NeededLibrary, Surroundings } from './differences.ts';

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
  const known = new Map<string, NeededLibrary | undefined>();
  return {
    libraryNamed: (soname) =>
      memo(known, soname, () =>
        readLibrary(directories.map((directory) => resolve(disk.absolute(directory), soname)).find(disk.isFile), disk),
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

function readLibrary(path: string | undefined, disk: Disk): NeededLibrary | undefined {
  if (!path) return undefined;
  return orUndefined(() =>
    disk.withBytes(path, (source) => {
      const dynamic = parseDynamicSection(source, path);
      const symbols = dynamic && dynamicSymbols(new Layout(source, path));
      return (
        symbols && {
          exports: new Set(symbols.filter(isExport).map(({ name }) => name)),
          needed: stringsWithTag(dynamic, DT_NEEDED),
          hasConstructors: constructorsIn(dynamic) > 1,
        }
      );
    }),
  );
}
