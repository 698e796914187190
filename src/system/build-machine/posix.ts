import type { BuildMachine } from './build-machine.ts';

export function posixMachine(triple: string): BuildMachine {
  const same = <T>(value: T): T => value;
  return {
    triple,
    hasSymbolicLinks: true,
    hasExecuteBits: true,
    hasFileCommands: true,
    holdsNewFilesOpen: false,
    locksLoadedFiles: false,
    hasCodePages: false,
    expandsPatterns: true,
    runsWindowsPrograms: false,
    showsColour: true,
    quoting: 'gnu',
    temporaryDirectories: ({ TMPDIR = '' }) => [TMPDIR, '/tmp', '/var/tmp'],
    commandLimit: Infinity,
    listSeparator: ':',
    splitList: (list) => list.split(':'),
    asListEntry: same,
    fromUser: same,
    toNative: same,
    // Two slashes at the start, as from `prefix=/`, mean nothing here.
    fromNative: (path) => path.replace(/^\/\/+/, '/'),
    forTool: same,
    // Wine's drive Z: is the root.
    forWindows: (path) => (path.startsWith('/') ? `Z:${path}` : path).replaceAll('/', '\\'),
    programPlaces: (name, variable) =>
      name.includes('/')
        ? [name]
        : (variable('PATH') ?? '').split(':').map((directory) => `${directory || '.'}/${name}`),
  };
}
