// --adopt and --unadopt. config.status makes ./libtool from its settings and the text of ltmain.sh, so one line at the
// top of that text lasts through every later configure. GNU's code stays behind it, for where tlibtool is absent.
import { isOurLtmain } from '../autotools/provider.ts';
import { readScript } from '../config/script/find.ts';
import { UserError } from '../errors.ts';
import { areEqual, decode } from '../formats/bytes.ts';
import { SECTION_END } from '../formats/libtool/script.ts';
import { quoteAll } from '../formats/shell.ts';
import { findOnPath } from '../path-search.ts';
import { basename, beside, dirname, join } from '../paths.ts';
import { type Context, warn } from '../plan/context.ts';
import type { Step } from '../plan/steps.ts';
import { isOurScript } from '../wrappers/project-script.ts';
import { ADOPTION_SIGNATURE, withoutAdoption } from './script-code.ts';

/** What a link named ltmain.sh is renamed to. A script of ours may also have GNU's original beside it under this suffix. */
const KEPT_SUFFIX = '.gnu';

/** The line that hands a call to tlibtool. It does nothing if ltmain.sh is run by itself, as for --version. */
function handOver(context: Context): { line: string; byPath: boolean } {
  const { disk } = context;
  const { program } = context.installation;
  const found = findOnPath('tlibtool', context);
  // `make install` puts a copy on PATH. On Windows npm makes scripts beside its folder of packages.
  const isOurs = (path: string): boolean =>
    (disk.size(path) === disk.size(program) && areEqual(disk.readBytes(path), disk.readBytes(program))) ||
    program === `${dirname(path)}/node_modules/tlibtool/bin/tlibtool`;
  const byPath = !found || !isOurs(disk.real(found));
  const tools = quoteAll([...(byPath ? [program] : []), 'tlibtool']);
  const call =
    'test -n "${build_libtool_libs-}" && command -v "$tlt_tool" >/dev/null 2>&1 && exec "$tlt_tool" --script="$0" "$@"';
  return { line: `for tlt_tool in ${tools}; do ${call}; done ${ADOPTION_SIGNATURE}\n`, byPath };
}

/** In a libtool script the line goes after the settings; in ltmain.sh, after any #! line. */
function withLine(text: string, line: string): string {
  const settingsEnd = text.indexOf(`\n${SECTION_END}CONFIG\n`);
  const at = settingsEnd >= 0 || text.startsWith('#!') ? text.indexOf('\n', settingsEnd + 1) + 1 : 0;
  return text.slice(0, at) + line + text.slice(at);
}

/** Cross builds and some packages put a prefix before the script's name. */
function findFiles(directory: string, context: Context): string[] {
  const { disk } = context;
  return disk.list(directory).flatMap((name) => {
    const path = `${directory}/${name}`;
    if (name === 'ltmain.sh' && disk.isFile(path)) return path;
    if (disk.isLink(path) || name === '.git') return [];
    if (disk.isDirectory(path)) return findFiles(path, context);
    const isScript = /(^|-)libtool$/.test(name) && disk.isFile(path) && readScript(path, context);
    return isScript ? [path, ...sourceOf(path, context)] : [];
  });
}

/** The ltmain.sh that config.status makes a script from, which in a separate build directory lies elsewhere. */
function sourceOf(script: string, { disk }: Context): string[] {
  const status = beside(script, 'config.status');
  const text = disk.isFile(status) ? decode(disk.readBytes(status)) : '';
  const valueOf = (name: string): string | undefined => new RegExp(`^\\s*${name}='?([^'\\n]+)`, 'm').exec(text)?.[1];
  const named = valueOf('ltmain')?.replace('$ac_aux_dir', () => valueOf('ac_aux_dir') ?? '.');
  return named ? [beside(script, named.replace(/^(\.\/+)+/, ''))].filter(disk.isFile) : [];
}

function filesIn(directories: readonly string[], context: Context): string[] {
  const { disk } = context;
  const files = (directories.length ? directories : ['.']).flatMap((directory) => {
    if (!disk.isDirectory(directory))
      throw new UserError(`'${directory}' is not a directory`, "name the top of a package's tree");
    const found = findFiles(directory.replace(/(.)\/+$/, '$1'), context);
    if (found.length) return found;
    throw new UserError(
      `there is no ltmain.sh and no libtool script in '${directory}'`,
      "run the package's bootstrap script first",
    );
  });
  const identity = (path: string): string => join(disk.real(dirname(path)), basename(path));
  return [...new Map(files.toReversed().map((path) => [identity(path), path])).values()].reverse();
}

function say(text: string): Step {
  return { kind: 'say', text: `${text}\n`, why: 'say what changed' };
}

export function planAdopt(directories: readonly string[], context: Context): Step[] {
  const { disk } = context;
  const { line, byPath } = handOver(context);
  const files = filesIn(directories, context);
  if (byPath)
    warn(
      context,
      `this tlibtool is not on PATH, so the tree will name ${context.installation.program}; before 'make dist', adopt again with it on PATH`,
    );
  return files.flatMap((path): Step[] => {
    const kept = path + KEPT_SUFFIX;
    const wasReplaced = isOurScript(decode(disk.readBytes(path))) && disk.isFile(kept);
    const like = wasReplaced ? kept : path;
    const text = decode(disk.readBytes(like));
    const content = withLine(withoutAdoption(text), line);
    if (isOurScript(text) || isOurLtmain(text) || (content === text && !wasReplaced))
      return [say(`${path} already uses tlibtool`)];
    // The file keeps its old time, so that make sees no reason to configure again.
    const write: Step = {
      kind: 'write',
      path,
      content,
      like,
      why: 'hand every call to tlibtool, where that is installed',
    };
    if (disk.isLink(path)) {
      const move: Step = {
        kind: 'rename',
        from: path,
        to: kept,
        why: 'keep the link, and leave the file that it leads to alone',
      };
      return [move, { ...write, like: kept }, say(`${path} now uses tlibtool; the link that was there is ${kept}`)];
    }
    const tidy: Step = { kind: 'remove', paths: wasReplaced ? [kept] : [], why: 'the script is the original again' };
    return [write, tidy, say(`${path} now uses tlibtool`)];
  });
}

export function planUnadopt(directories: readonly string[], context: Context): Step[] {
  const { disk } = context;
  const steps = filesIn(directories, context).flatMap((path): Step[] => {
    const kept = path + KEPT_SUFFIX;
    const text = decode(disk.readBytes(path));
    const content = withoutAdoption(text);
    const done = say(`${path} uses GNU libtool again`);
    if (content !== text ? disk.isLink(kept) : isOurScript(text) && disk.isFile(kept))
      return [{ kind: 'rename', from: kept, to: path, why: 'put the original back' }, done];
    if (content !== text && !disk.isLink(path))
      return [{ kind: 'write', path, content, like: path, why: 'take our line out' }, done];
    const outdated = basename(path) !== 'ltmain.sh' && disk.isFile(kept);
    return outdated ? [{ kind: 'remove', paths: [kept], why: 'configure has since written a newer original' }] : [];
  });
  if (!steps.length) warn(context, 'nothing here was adopted, so it is left as it is');
  return steps;
}
