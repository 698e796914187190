import type { Host } from './host.ts';

export function posixHost(machine: string): Host {
  const same = <T>(value: T): T => value;
  return {
    machine,
    isPosix: true,
    commandLimit: Infinity,
    listSeparator: ':',
    splitList: (list) => list.split(':'),
    fromUser: same,
    toNative: same,
    // Two slashes at the start, as from `prefix=/`, mean nothing here.
    fromNative: (path) => path.replace(/^\/\/+/, '/'),
    forTool: same,
    // Wine's drive Z: is the root.
    forWindows: (path) => (path.startsWith('/') ? `Z:${path}` : path).replaceAll('/', '\\'),
    programPlaces: (name, { PATH = '' }) =>
      name.includes('/') ? [name] : PATH.split(':').map((directory) => `${directory || '.'}/${name}`),
  };
}
