// A configured package's `libtool` script, as a source of settings. It is parsed, never run.
import { UserError } from '../../errors.ts';
import { parseLibtoolScript, type ScriptSection, type ScriptSettings } from '../../formats/libtool/script.ts';
import { splitWords } from '../../formats/shell.ts';
import { dirname, isRoot, join } from '../../paths.ts';
import type { World } from '../../system/world.ts';

const HOST_BEFORE_NAME = /^\w+(-[\w.]+)+-libtool$/;

export interface ProjectScript extends ScriptSettings {
  readonly path: string;
}

export function readScript(path: string, { disk }: World): ProjectScript | undefined {
  const settings = parseLibtoolScript(disk.readBytes(path), path);
  return settings && { ...settings, path };
}

/** Cross builds name the script HOST-libtool. Among several, take the one configured for the compiler in `command`. */
function scriptIn(directory: string, command: readonly string[], world: World): ProjectScript | undefined {
  const { disk } = world;
  const isTrusted = (owner: number | undefined): boolean =>
    owner === world.installation.userId || owner === 0 || owner === disk.owner('.');
  const read = (name: string): ProjectScript | undefined => {
    const path = join(directory, name);
    return disk.isFile(path) && isTrusted(disk.owner(path)) && disk.isReadableText(path)
      ? readScript(path, world)
      : undefined;
  };
  const plain = read('libtool');
  if (plain || isRoot(directory)) return plain;
  const prefixed = disk
    .list(directory, '-libtool')
    .filter((name) => HOST_BEFORE_NAME.test(name))
    .flatMap((name) => read(name) ?? []);
  if (prefixed.length < 2 || !command.length) return prefixed[0];
  const fitting = prefixed.find((script) => tagOfConfiguredCompiler(script, command));
  if (fitting) return fitting;
  throw new UserError(
    `none of ${prefixed.map(({ path }) => path).join(', ')} was configured for '${command.join(' ')}'`,
    'name one with --script',
  );
}

/** The script that is named, or else the nearest at or above the directory `from`. */
export function findScript(
  named: string | undefined,
  from: string | undefined,
  world: World,
  command: readonly string[] = [],
): ProjectScript | undefined {
  const { disk } = world;
  if (named !== undefined) {
    const script = readScript(disk.absolute(world.buildMachine.fromUser(named)), world);
    if (!script) throw new UserError(`'${named}' has no libtool settings`, 'run config.status to write it again');
    return script;
  }
  for (let directory = from ?? disk.cwd(); ; directory = dirname(directory)) {
    const script = scriptIn(directory, command, world);
    if (script || isRoot(directory)) return script;
  }
}

/** The tag that was configured with this very compiler. */
export function tagOfConfiguredCompiler(script: ProjectScript, command: readonly string[]): string | undefined {
  const matches = (section: ScriptSection): boolean => {
    const words = splitWords(section.get('CC')?.value ?? '');
    return words.length > 0 && words.every((word, at) => word === command[at]);
  };
  return matches(script.base) ? 'CC' : [...script.tags].find(([, section]) => matches(section))?.[0];
}
