// --run: a whole build with its libtool calls handed to us, and then what became of them.
import { orUndefined, UserError } from '../../errors.ts';
import { decode } from '../../formats/bytes.ts';
import type { Options } from '../../options/table.ts';
import { changeMode, copyFile, writeFile } from '../../system/changes.ts';
import { environment, installation } from '../../system/current.ts';
import { disk } from '../../system/disk.ts';
import type { Ending } from '../../system/runtime.ts';
import { inSharedDirectory, noTemporaryDirectory } from '../../system/scratch.ts';
import { addToTally, parseTally, type Tally } from '../../system/tally.ts';
import { located, processes, requireCommand } from '../../system/tools.ts';
import { BASH_HOOK, switchVariables } from './environment.ts';
import { findGnuFiles, type GnuFiles } from './gnu-files.ts';

export interface Switched extends Tally {
  readonly ending: Ending;
  readonly gnuFiles: GnuFiles;
}

export async function runSwitched(
  argv: readonly string[],
  passedOn: Options['passedOn'],
  isProof: boolean,
): Promise<Switched> {
  if (!argv.length) throw new UserError("'--run' needs a command", "write it last, as in 'tlibtool --run make'");
  requireCommand(argv[0]!);
  const switched = await inSharedDirectory(async (directory) => {
    const path = `${directory}/tally`;
    // A build may go on as another user, under sudo or runuser.
    writeFile(path, '');
    changeMode(path, 0o622);
    const variables = {
      ...switchVariables(installation.root, passedOn),
      ...bashHookIn(directory),
      TLIBTOOL_TALLY: path,
    };
    // The start, by the clock that dates files.
    const start = disk.modified(path)!;
    const ending = await processes.runInOurPlace(located({ argv, variables, verbatim: true }));
    const text = orUndefined(() => disk.withBytes(path, (source) => decode(source.read(0, source.size)))) ?? '';
    // The calls were beneath any outer --run too.
    addToTally(text);
    return { ...parseTally(text), ending, gnuFiles: findGnuFiles(start, isProof, disk) };
  });
  if (!switched) throw noTemporaryDirectory();
  return switched;
}

/** A copy, which lasts only as long as the run, since scripts add their settings to whatever file BASH_ENV names. */
function bashHookIn(directory: string): Record<string, string> {
  if (environment.BASH_ENV) return {};
  const path = `${directory}/bash-env.sh`;
  copyFile(`${installation.root}/${BASH_HOOK}`, path);
  changeMode(path, 0o644);
  return { BASH_ENV: path.replace(/[$`\\]/g, '\\$&') };
}
