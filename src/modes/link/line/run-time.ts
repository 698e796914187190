// The run-time libraries of a C++ or Fortran library. GNU's script links it with -nostdlib, and lists the start files and
// libraries that configure saw the compiler use. Their order differs from the driver's, so we take that list too. But it
// is out of date if a flag such as -fsanitize=address, or another compiler, calls for others. Then the driver picks.
import { unique } from '../../../collections.ts';
import type { Config } from '../../../config/settings.ts';
import { parseDriver } from '../../../driver/command.ts';
import { type Interview, LINK_LINE_QUESTION } from '../../../driver/interview.ts';
import { splitWords } from '../../../formats/shell.ts';
import { isAbsolute } from '../../../paths.ts';
import { type Context, remark } from '../../../plan/context.ts';
import type { Part } from '../../../plan/steps.ts';
import { scriptText, scriptWords, warnOfSetting } from '../../shared/script-checks.ts';
import type { LinkRequest } from '../arguments/index.ts';
import type { RunTimeWords } from './order/policy.ts';

/** What -pthread and -fopenmp add. That leaves the rest as it is, so these can follow the script's list. */
const FOR_THREADS = /^-l(pthread|g?omp)$/;

/** What a driver links by itself for C++ or Fortran. The script lists it too, and packagers add to that list. */
const RUN_TIME_LIBRARY =
  /^-l((std)?c\+\+\w*|supc\+\+|c|m|gcc\w*|unwind|g?fortran\w*|quadmath|go\w*|gcj|objc|mingw\w*|moldname|msvcr\w*|ucrt\w*|cygwin|msys\S*|(kernel|user|advapi|shell)32)$/;

export interface RunTime {
  /** Undefined if the driver picks. */
  readonly words: RunTimeWords | undefined;
  /** What goes before the objects, and after the libraries. */
  readonly first: Part;
  readonly last: Part;
}

export function runTimeWords(config: Config): RunTimeWords {
  return {
    before: scriptWords(config, 'predeps'),
    after: [...scriptWords(config, 'compiler_lib_search_path'), ...scriptWords(config, 'postdeps')],
  };
}

export async function runTimeOf(request: LinkRequest, context: Context): Promise<RunTime> {
  const { config } = context;
  const words = runTimeWords(config);
  const why = `the run-time libraries, as ${config.script} lists them`;
  const listsThem = config.hasGnuScript && /-nostdlib.*predep_objects/.test(scriptText(config, 'archive_cmds') ?? '');
  const threads = !listsThem ? undefined : context.switches.sameBytes ? [] : await threadLibraries(request, context);
  if (threads) {
    return {
      words,
      first: { words: ['-nostdlib', ...scriptWords(config, 'predep_objects')], why },
      last: { words: [...threads, ...scriptWords(config, 'postdep_objects')], why },
    };
  }
  const libraries = [...words.before, ...words.after].filter((word) => /^-l[^/]+$/.test(word));
  if (listsThem)
    remark(context, "the driver picks the run-time libraries, since the script's list is for another command");
  if (listsThem && !libraries.length) warnOfSetting(context, 'postdeps', 'the driver picks its own libraries');
  const added = unique(libraries.filter((word) => !RUN_TIME_LIBRARY.test(word)));
  return { words: undefined, first: { words: [] }, last: { words: added, why: `from postdeps in ${config.script}` } };
}

/** What the call's flags add to the script's list. Undefined if they change it in any other way, or the list is not for this compiler. */
async function threadLibraries(request: LinkRequest, context: Context): Promise<string[] | undefined> {
  const { config, disk } = context;
  const { driver } = request;
  const startFiles = [...scriptWords(config, 'predep_objects'), ...scriptWords(config, 'postdep_objects')];
  if (parseDriver(config.CC).name !== driver.name || !startFiles.every(disk.isFile)) return undefined;
  const flags = request.arguments.flatMap((argument) =>
    argument.kind === 'flag' && !CHOOSES_NO_LIBRARY.test(argument.words[0]!) ? argument.words : [],
  );
  if (!flags.length) return [];
  const compiler = await config.interview!();
  const [plain, flagged] = [await linkedByDriver(compiler, []), await linkedByDriver(compiler, flags)];
  if (!plain || !flagged) return undefined;
  // The interview's compiler has flags such as -m32 already, so its start files show whether the script's had them.
  const isForThisTarget = plain
    .filter(isAbsolute)
    .every((file) => startFiles.some((listed) => disk.real(listed) === disk.real(file)));
  const rest = (words: readonly string[]): string => words.filter((word) => !FOR_THREADS.test(word)).join(' ');
  return isForThisTarget && rest(plain) === rest(flagged)
    ? unique(flagged.filter((word) => FOR_THREADS.test(word)))
    : undefined;
}

/** Flags that vary from one link to the next, and that the driver need not be asked about. */
const CHOOSES_NO_LIBRARY = /^-([DIUW]|g|O\d|std=)/;

/** The files and libraries that the driver adds to a shared library, with the flags that say how to take them. */
async function linkedByDriver(compiler: Interview, flags: readonly string[]): Promise<string[] | undefined> {
  const { ok, errorOutput } = await compiler.ask([...flags, '-shared', ...LINK_LINE_QUESTION]);
  const line = errorOutput.split('\n').findLast((text) => text.includes('/dev/null') && text.startsWith(' '));
  return ok && line
    ? splitWords(line).filter((word) => /^(-l|-Bstatic$|[^-].*\.(o|a|so)$)/.test(word) && !word.includes('plugin'))
    : undefined;
}
