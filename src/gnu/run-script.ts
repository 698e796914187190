// Has the package's own GNU script do a call.
import { unique } from '../collections.ts';
import type { Config } from '../config/settings.ts';
import { UserError } from '../errors.ts';
import { decode } from '../formats/bytes.ts';
import { quote, splitWords } from '../formats/shell.ts';
import type { Options } from '../options/table.ts';
import { findOnPath } from '../path-search.ts';
import type { Context } from '../plan/context.ts';
import { self } from '../system/current.ts';
import { type Outcome, runCommand } from '../system/tools.ts';
import { withoutAdoption } from './script-code.ts';

/** GNU libtool cannot tell the language of a compiler that it was not configured with, so it is always given one. */
function argumentsFor({ mode, tags, switches, dryRun, rest }: Options, { tag }: Config, quiet: boolean): string[] {
  return [
    ...(quiet ? ['--silent'] : []),
    ...unique([tag, ...tags]).map((name) => `--tag=${name}`),
    ...(switches.preserveDuplicates ? ['--preserve-dup-deps'] : []),
    ...(dryRun ? ['--dry-run'] : []),
    `--mode=${mode}`,
    ...rest,
  ];
}

/** With `capture`, nothing is shown, and the outcome has the script's commands. */
export async function runScript(options: Options, context: Context, capture: boolean): Promise<Outcome> {
  const { config, disk } = context;
  const script = config.script!;
  const text = decode(disk.readBytes(script));
  const named = splitWords(/^#!(.*)/.exec(text)?.[1] ?? '');
  const shell = findOnPath(named[0] ?? '', context) ? named : [self.shell];
  const args = argumentsFor(options, config, !capture && !!options.quiet);
  const run = (...words: string[]): Promise<Outcome> =>
    runCommand({ argv: [...shell, ...words, ...args], variables: { TLIBTOOL_BYPASS: '1' }, capture, verbatim: true });

  const own = withoutAdoption(text);
  if (own === text) return run(script);
  // An adopted script would hand the call back. A copy runs in its place, and under its name, which goes into the .la.
  const outcome = await context.inScratch((scratch) => {
    scratch.write('libtool', own);
    return run('-c', `. ${quote(`${scratch.directory}/libtool`)}`, script);
  });
  if (!outcome) throw new UserError('no temporary directory can be written', 'set TMPDIR to one that can');
  return outcome;
}
