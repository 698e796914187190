// How the package's own GNU script is run, so that it does a call itself.
import { unique } from '../collections.ts';
import type { Config } from '../config/settings.ts';
import { decode } from '../formats/bytes.ts';
import { quote, splitWords } from '../formats/shell.ts';
import type { Options } from '../options/table.ts';
import { findOnPath } from '../path-search.ts';
import type { Argv } from '../plan/steps.ts';
import { self } from '../system/current.ts';
import { noTemporaryDirectory } from '../system/scratch.ts';
import type { World } from '../system/world.ts';
import { withoutAdoption } from './script-code.ts';

/** The call in the script's own options. */
export function scriptArguments(options: Options, config: Config | undefined): string[] {
  const { mode, tags, switches, dryRun, dlopen, quiet, warnings, taken, rest } = options;
  // GNU libtool cannot tell the language of a compiler that it was not configured with.
  const languages = config && !options.script ? [config.tag] : [];
  return [
    ...(quiet ? ['--silent'] : []),
    ...(warnings === 'none' ? taken.filter((word) => word.startsWith('--no-warn')) : []),
    ...taken.filter((word) => word === '--no-finish'),
    ...unique([...languages, ...tags]).map((name) => `--tag=${name}`),
    ...(switches.preserveDuplicates ? ['--preserve-dup-deps'] : []),
    ...(dryRun ? ['--dry-run'] : []),
    `--mode=${mode}`,
    ...dlopen.flatMap((file) => ['-dlopen', file]),
    ...rest,
  ];
}

/** Gives `run` the start of a command that runs the script, and the variables that keep it from handing the call back. */
export async function withScript<T>(
  script: string,
  world: World,
  run: (argv: Argv, variables: Record<string, string>) => Promise<T>,
): Promise<T> {
  const text = decode(world.disk.readBytes(script));
  const named = splitWords(/^#!(.*)/.exec(text)?.[1] ?? '');
  const shell = findOnPath(named[0] ?? '', world) ? named : [self.shell];
  const variables = { TLIBTOOL_BYPASS: '1' };
  const own = withoutAdoption(text);
  if (own === text) return run([...shell, script], variables);
  // An adopted script would hand the call back. A copy runs in its place, and under its name, which goes into the .la.
  const result = await world.inScratch((scratch) => {
    scratch.write('libtool', own);
    return run([...shell, '-c', `. ${quote(`${scratch.directory}/libtool`)}`, script], variables);
  });
  if (result === undefined) throw noTemporaryDirectory();
  return result;
}
