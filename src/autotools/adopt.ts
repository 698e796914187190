// --adopt and --unadopt: swapping the scripts that GNU libtool generated in a configured tree for ours, and back.
import { type ProjectScript, readScript } from '../config/project-script.ts';
import { UserError } from '../errors.ts';
import type { ScriptSection } from '../formats/libtool/script.ts';
import { type Context, warn } from '../modes/context.ts';
import type { Step } from '../plan/steps.ts';
import { isOurScript, printProjectScript, type Values } from '../wrappers/project-script.ts';
import { belongsInScript } from './configure.ts';

const KEPT_SUFFIX = '.gnu';

/** Cross builds and some packages put a prefix before the name. */
function findScripts(directory: string, context: Context): string[] {
  const { disk } = context;
  return disk.list(directory).flatMap((name) => {
    const path = `${directory}/${name}`;
    if (disk.isLink(path) || name === '.git') return [];
    if (disk.isDirectory(path)) return findScripts(path, context);
    return /(^|-)libtool$/.test(name) && disk.isFile(path) && readScript(path, context) ? [path] : [];
  });
}

function scriptsIn(directories: readonly string[], context: Context): string[] {
  return (directories.length ? directories : ['.']).flatMap((directory) => {
    if (!context.disk.isDirectory(directory))
      throw new UserError(`'${directory}' is not a directory`, 'name the top of a configured tree');
    const scripts = findScripts(directory.replace(/(.)\/+$/, '$1'), context);
    if (!scripts.length) throw new UserError(`there is no libtool script in '${directory}'`, 'run configure first');
    return scripts;
  });
}

function replacement(script: ProjectScript, { config, launcher }: Context): string {
  const valuesOf = (section: ScriptSection): Values => {
    const plain = [...section].filter(
      ([name, { computed }]) => !computed && (name === 'lt_ar_flags' || belongsInScript(name, config)),
    );
    return new Map(plain.map(([name, { value }]) => [name === 'lt_ar_flags' ? 'AR_FLAGS' : name, value]));
  };
  const base = valuesOf(script.base);
  const differences = (section: ScriptSection): Values =>
    new Map([...valuesOf(section)].filter(([name, value]) => name === 'pic_flag' || value !== base.get(name)));
  return printProjectScript(
    launcher,
    base,
    new Map([...script.tags].map(([tag, section]) => [tag, differences(section)])),
  );
}

export function planAdopt(directories: readonly string[], context: Context): Step[] {
  return scriptsIn(directories, context).flatMap((path): Step[] => {
    if (isOurScript(context.disk.readText(path)))
      return [{ kind: 'say', text: `${path} already uses tlibtool\n`, why: 'nothing to do' }];
    return [
      { kind: 'copy', from: path, to: path + KEPT_SUFFIX, why: 'keep the original, for --unadopt' },
      {
        kind: 'write',
        path,
        content: replacement(readScript(path, context)!, context),
        executable: true,
        why: 'the same settings, then a call to tlibtool',
      },
      {
        kind: 'say',
        text: `${path} now uses tlibtool; the original is ${path}${KEPT_SUFFIX}\n`,
        why: 'say what changed',
      },
    ];
  });
}

export function planUnadopt(directories: readonly string[], context: Context): Step[] {
  const { disk } = context;
  return scriptsIn(directories, context).flatMap((path): Step[] => {
    const kept = path + KEPT_SUFFIX;
    if (!disk.isFile(kept)) {
      warn(context, `${path} was not adopted, so it is left as it is`);
      return [];
    }
    if (!isOurScript(disk.readText(path)))
      return [{ kind: 'remove', paths: [kept], why: 'configure has since written a newer original' }];
    return [
      { kind: 'rename', from: kept, to: path, why: 'put the original back' },
      { kind: 'say', text: `${path} uses GNU libtool again\n`, why: 'say what changed' },
    ];
  });
}
