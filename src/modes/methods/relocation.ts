// --relocatable: the way from an installed file to each directory of its own prefix. libtool is never told the prefix, nor
// DESTDIR, so both are worked out from the paths.
//
// For example, a program goes into /stage/opt/p/bin, and its package's libraries will be in /opt/p/lib:
//   /opt/p/lib            is the package's own     $ORIGIN/../lib
//   /opt/p/lib/other      is in the same prefix    $ORIGIN/../lib/other
//   /opt/q/lib            is not, and stays
import { UserError } from '../../errors.ts';
import { isAbsolute, isWithin, join, relativeTo, resolve } from '../../paths.ts';
import { type Context, warn } from '../../plan/context.ts';

/** The directories right below a prefix. */
const STANDARD = /^(s?bin|lib(x?32|64|exec)?|share|games)$/;

export interface Destination {
  /** Where the file is put, which may be below a staging root. */
  readonly directory: string;
  readonly stagingRoot: string | undefined;
  /** This install has --relocatable. If the link had it, the binary says so itself. */
  readonly relocates: boolean;
  /** The file is known to load libraries of its own package, though its run path may not show it. */
  readonly needsOwnLibraries?: boolean;
  /** The loader ignores a relative run path in a set-ID program, since a hard link to it could lead anywhere. */
  readonly isSetId?: boolean;
}

/** Gives each directory in its new form. `own` are those of the package's libraries, and `others` the rest. */
export function relocatorFor(
  destination: Destination,
  own: readonly string[],
  others: readonly string[],
  context: Context,
): (directory: string) => string {
  const { config, disk } = context;
  const given = disk.absolute(destination.directory);
  const root = stagingRootOf(given, destination.stagingRoot, own, others.filter(isAbsolute), context);
  const home = resolve('/', `./${given.slice(root.length)}`);
  const apart = own.find((directory) => commonAncestor(home, directory) !== '/' && !sharePrefix(home, directory));
  if (apart)
    warn(
      context,
      `${home} is not in the prefix of ${apart}, so the two have to be moved together; if that is wrong, link again for this prefix`,
    );
  return (written) => {
    const directory = isAbsolute(written) ? resolve(written) : undefined;
    if (!directory || !(own.some((one) => resolve(one) === directory) || sharePrefix(home, directory))) return written;
    if (destination.isSetId) {
      warn(
        context,
        `a set-ID program cannot be relocatable, so the one for ${home} keeps the full path of ${directory}`,
      );
      return written;
    }
    // The loader starts from where the file really is, so a `..` does not lead back through a symbolic link.
    const top = commonAncestor(home, directory);
    const way = relativeTo(disk.real(given), join(disk.real(root + top), relativeTo(top, directory)));
    return way === '.' ? config.run_path_origin : `${config.run_path_origin}/${way}`;
  };
}

function namesOf(path: string): string[] {
  return path.split('/').filter((name) => name && name !== '.');
}

function sharedDepth(one: string, other: string): number {
  const [first, second] = [namesOf(one), namesOf(other)];
  const parting = first.findIndex((name, at) => name !== second[at]);
  return parting < 0 ? first.length : parting;
}

function commonAncestor(one: string, other: string): string {
  return `/${namesOf(one).slice(0, sharedDepth(one, other)).join('/')}`;
}

/** /usr/bin and /usr/lib/x do, but not /usr/local/bin and /usr/lib/x, for `local` has a bin of its own. */
function sharePrefix(one: string, other: string): boolean {
  const top = commonAncestor(one, other);
  const ways = [one, other].map((path) => namesOf(relativeTo(top, path)));
  if (top === '/') return false;
  if (ways.some((way) => !way.length)) return true;
  const isInPrefix = (way: string[]): boolean => STANDARD.test(way[0]!) || !way.some((name) => STANDARD.test(name));
  const hasStandardPart = [...namesOf(top), ...ways.map(([first]) => first!)].some((name) => STANDARD.test(name));
  return hasStandardPart && ways.every(isInPrefix);
}

/** Empty if the file goes straight to its place. */
function stagingRootOf(
  given: string,
  known: string | undefined,
  own: readonly string[],
  others: readonly string[],
  { disk, variable }: Context,
): string {
  const told = [known, variable('DESTDIR') || undefined].map((root) => root && disk.absolute(root).replace(/\/$/, ''));
  const root = told.find((path) => path !== undefined && isWithin(path, given));
  if (root !== undefined) return root;

  // The root is what has to go from the start of the path, for the rest to be most like the libraries' directories.
  const roots = namesOf(given).map((_, depth, names) => ['', ...names.slice(0, depth)].join('/'));
  const likeness = (start: string): number =>
    (own.length ? own : others).reduce(
      (most, directory) => Math.max(most, sharedDepth(given.slice(start.length), directory)),
      0,
    );
  const isFilled = (start: string): boolean => own.every((directory) => disk.list(start + directory).length > 0);
  const best = roots.reduce((one, other) =>
    likeness(other) > likeness(one) || (likeness(other) && likeness(other) === likeness(one) && !isFilled(one))
      ? other
      : one,
  );
  if (!own.length) return likeness(best) > 1 ? best : '';
  const found = likeness(best)
    ? best
    : roots.findLast((start) => own.every((directory) => disk.isDirectory(start + directory)));
  if (found !== undefined) return found;
  throw new UserError(
    `cannot tell the way from '${given}' to '${own[0]}'`,
    'set DESTDIR, or link it again for the prefix that it goes into',
  );
}
