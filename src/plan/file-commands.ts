// Windows has no `install`, `cp` or `rm`. Where one is named and none is found, we do its plain work ourselves.
import { UserError } from '../errors.ts';
import { splitOptions } from '../formats/install-options.ts';
import { findOnPath } from '../path-search.ts';
import { basename, dirname } from '../paths.ts';
import { buildMachine, variable } from '../system/current.ts';
import { disk } from '../system/disk.ts';
import type { Argv, Step } from './steps.ts';

/** The options that we can do without, since they ask for a mode or an owner, or for what is done anyway. */
const NEEDLESS = /^(-[cfpvCmogT]|--(force|verbose|mode|owner|group|preserve.*|compare|no-target-directory))$/;
const why = 'there is no such command here';

export function isMissingFileCommand([tool = '']: Argv): boolean {
  return /^(install|cp|rm)$/.test(basename(tool)) && !findOnPath(tool, { buildMachine, disk, variable });
}

export function fileCommandSteps([tool, ...args]: Argv): Step[] {
  const name = basename(tool!);
  const { options, operands } = splitOptions(args, name === 'install' ? 'install' : 'cp', disk.isFile);
  const asked = new Set<string>();
  const has = (...names: string[]): boolean => {
    for (const one of names) asked.add(one);
    return options.some((option) => names.includes(option.name));
  };
  const steps = name === 'rm' ? removing(operands, has) : copying(operands, name, has);
  const odd = options.find((option) => !asked.has(option.name) && !NEEDLESS.test(option.name));
  if (odd)
    throw new UserError(
      `there is no '${tool}' here, and tlibtool cannot stand in for its ${odd.name}`,
      'drop that option',
    );
  return steps;
}

type Has = (...names: string[]) => boolean;

function removing(files: readonly string[], has: Has): Step[] {
  const [forced, recursive] = [has('-f', '--force'), has('-r', '-R', '--recursive')];
  for (const path of files) if (!(disk.isDirectory(path) ? recursive : forced)) disk.expectFile(path);
  return files.map((path) => ({ kind: 'remove-tree', path, why }));
}

function copying(operands: readonly string[], name: string, has: Has): Step[] {
  const makeDirectory = (path: string): Step => ({ kind: 'make-directory', path, why });
  if (name === 'install' && has('-d', '--directory')) return operands.map(makeDirectory);
  const [from = '', to = ''] = operands;
  return [
    ...(name === 'install' && has('-D') ? [makeDirectory(dirname(to))] : []),
    { kind: 'copy', from, to, why },
    ...(name === 'install' && has('-s', '--strip') ? [{ kind: 'run', argv: ['strip', to], why } as const] : []),
  ];
}
