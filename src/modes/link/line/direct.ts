// Links a program that runs from the build tree with no wrapper, for --no-wrappers and -no-install. It must load the
// build tree's libraries even if LD_LIBRARY_PATH names older copies. On ELF that takes DT_RPATH, which is searched
// before the variable. A library's own DT_RUNPATH is searched after it, so the program names its indirect libraries
// too. What was added is recorded in .libs/NAME.direct, for install to undo.
//
// For example, a program that uses libtop.la, which needs liblow.la, gets a run path to .libs and these flags:
//   -Wl,--push-state -Wl,--no-as-needed .libs/liblow.so -Wl,--pop-state -Wl,--disable-new-dtags
import { unique } from '../../../collections.ts';
import { dirname } from '../../../paths.ts';
import type { Context } from '../../../plan/context.ts';
import type { Part } from '../../../plan/steps.ts';
import type { DirectRecord } from '../../../wrappers/direct-record.ts';
import { variableBeatsRunPath } from '../../methods/elf/index.ts';
import type { BuildRunPath } from '../../methods/run-path-flags.ts';
import { isLibrary, librariesOf, type LibraryEntry } from '../inputs/dependencies.ts';
import type { LinkInputs } from '../inputs/index.ts';
import { commandPath, type Library } from '../inputs/library.ts';
import { asRoots } from '../inputs/modules.ts';
import { buildRunPath } from './build-run-path.ts';
import type { Placed } from './libraries.ts';

export interface DirectLink {
  readonly toBuildTree: BuildRunPath;
  /** The flags that go last. */
  readonly pinning: readonly Part[];
  readonly record: DirectRecord;
}

export function directLink(inputs: LinkInputs, { loaded }: Placed, program: string, context: Context): DirectLink {
  const { config } = context;
  const modules = asRoots(inputs.opened).filter(isLibrary);
  const unfindable = [...loaded, ...modules].filter(({ input }) => input.library.place !== 'installed');
  const toBuildTree = buildRunPath(unfindable, dirname(program), inputs.request, context);
  // LD_LIBRARY_PATH beats a library's run path, but not the program's. So the program names indirect libraries.
  const isIndirect = ({ parent, input }: LibraryEntry): boolean =>
    !!parent?.input.library.shared && input.library.place !== 'installed';
  const indirect = config.kept_library_flag_spec.empty ? [] : unique(librariesOf(loaded.filter(isIndirect)));
  const named = librariesOf(inputs.roots);
  const linkedAnyway = (library: Library): boolean => config.link_all_deplibs === 'yes' || named.includes(library);

  const why = `${config.shlibpath_var} must not swap in another copy`;
  const paths = indirect.map((library) => commandPath(library.shared!, library, context));
  return {
    toBuildTree,
    pinning: [
      {
        words: paths.length ? config.kept_library_flag_spec.fill({ wl: config.wl, library: paths }) : [],
        why: `${why} of an indirect library`,
      },
      { words: config.pinned_run_path_flag_spec.fill(config), why },
    ],
    record: {
      runPath: toBuildTree.entries,
      extraNeeded: indirect.filter((library) => !linkedAnyway(library)).map(({ la }) => la.dlname),
      wasRunpath: variableBeatsRunPath(inputs.request.linker, config),
    },
  };
}
