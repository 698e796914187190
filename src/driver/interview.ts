// An interview: questions to a compiler, such as `-dumpmachine`, with the answers cached. Asking at every call would be
// slow, but a stale answer would give a wrong build. So answers are filed under the command, its target flags and the
// variables that steer it, and are dropped when the compiler's file changes. A reply is kept word for word, and a
// failure is not kept. Callers work out each time what a reply means for the disk as it is now.
//
// For example, `gcc -m32 -O2 -c a.c` leads to `gcc -m32 -dumpmachine` once, and -O0 in place of -O2 finds the same
// answer. `ccache gcc` is asked at every call, since no file shows which compiler it will run.
import { remember } from '../cache/remember.ts';
import { startsWith } from '../formats/bytes.ts';
import { findOnPath, requireTool } from '../path-search.ts';
import type { Reply } from '../system/tools.ts';
import type { World } from '../system/world.ts';
import { type Driver, tagOfCompiler } from './command.ts';
import { GCC_DIALECT } from './dialect.ts';
import { wordsWith } from './tokens.ts';

const COMPILER_VARIABLES = [
  'PATH',
  'LIBRARY_PATH',
  'COMPILER_PATH',
  'GCC_EXEC_PREFIX',
  'DEVELOPER_DIR',
  'SDKROOT',
  'LD_PRELOAD',
];
/** With these flags, files other than the compiler decide what it does. */
const READS_SETTINGS = /^(-B|--?specs|--config|--sysroot|--gcc-)/;

export const MACHINE_QUESTION = ['-dumpmachine'];
export const VERSION_QUESTION = ['--version'];
/** Shows a program's link without running it. With -flto the line would hold a temporary name. */
export const LINK_LINE_QUESTION = ['-###', '-fno-lto', '/dev/null'];

export interface Interview {
  /** The compiler with its target flags. */
  readonly compiler: readonly string[];
  /** `isAnswer` tells a reply that is worth keeping, where that is not the status. */
  ask(args: readonly string[], isAnswer?: (reply: Reply) => boolean): Promise<Reply>;
  readonly inScratch: World['inScratch'];
  /** For what takes more than one command to find out. Undefined is a failure. */
  remember<T>(name: string, findOut: () => Promise<T | undefined>): Promise<T | undefined>;
}

/** Whether the tool is a script or has a prefix command such as `ccache`, so that no file shows what it will run. */
export function isToolWrapper(words: readonly string[], world: World): boolean {
  const [name = '', ...rest] = words;
  const file = findOnPath(name, world);
  if (!file || rest.some((word) => !word.startsWith('-'))) return true;
  return (
    !world.disk.isReadable(file) ||
    world.disk.withBytes(file, (source) => startsWith(source, '#!') || !source.read(0, 64).includes(0))
  );
}

/** ccache and MPI's wrappers are binaries, and give themselves away by the name of the real file. */
export function isCompilerWrapper({ words }: Driver, world: World): boolean {
  return isToolWrapper(words, world) || !tagOfCompiler(world.disk.real(findOnPath(words[0]!, world)!));
}

/**
 * A compiler wrapper such as ccache or mpicc may run another compiler tomorrow. So it is asked the `identifying`
 * questions at every call, and its cached answers hold while those replies stay the same. A plain compiler's answers
 * hold until its file or the linker's changes.
 */
export async function interview(
  driver: Driver,
  identifying: readonly (readonly string[])[],
  world: World,
): Promise<Interview> {
  requireTool(driver.words[0]!, world);
  const flags = wordsWith('target', driver.args, GCC_DIALECT);
  const compiler = [...driver.words, ...flags];
  const mayChangeUnseen = isCompilerWrapper(driver, world) || flags.some((flag) => READS_SETTINGS.test(flag));
  const replies = new Map<string, Reply>();
  for (const args of mayChangeUnseen ? identifying : [])
    replies.set(args.join(' '), await world.ask([...compiler, ...args]));

  const links = identifying.some((args) => args.join() === LINK_LINE_QUESTION.join());
  const programs = [...driver.words, ...(links ? ['ld'] : [])].flatMap((word) => findOnPath(word, world) ?? []);
  const subject = JSON.stringify([compiler, programs, COMPILER_VARIABLES.map(world.variable), [...replies]]);
  const rememberAnswer: Interview['remember'] = (question, findOut) =>
    remember(`${question} of ${subject}`, world, ({ disk }) => {
      // These are the answer's only guards, since `findOut` does not ask through the recorder.
      programs.forEach(disk.fingerprint);
      return findOut();
    });
  return {
    compiler,
    inScratch: world.inScratch,
    remember: rememberAnswer,
    async ask(args, isAnswer = ({ ok }): boolean => ok) {
      const question = args.join(' ');
      const askNow = async (): Promise<Reply | undefined> => {
        const reply = await world.ask([...compiler, ...args]);
        replies.set(question, reply);
        return isAnswer(reply) ? reply : undefined;
      };
      const kept = replies.has(question) ? undefined : await rememberAnswer(question, askNow);
      if (kept) replies.set(question, kept);
      return replies.get(question)!;
    },
  };
}
