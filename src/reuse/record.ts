// The record of a program's last link, which is checked before anything is planned.
import type { Guard } from '../cache/guard.ts';
import { keep, recall } from '../cache/remember.ts';
import type { Options } from '../options/table.ts';
import type { Step } from '../plan/steps.ts';
import type { World } from '../system/world.ts';
import { type LibraryInterface, stillHas } from './interfaces.ts';

export interface LinkRecord {
  /** The plan without its link. */
  readonly steps: readonly Step[];
  readonly interfaces: readonly LibraryInterface[];
}

/** What to do in place of the link, or else why it has to be run. */
export type LastLink = { readonly steps: readonly Step[] } | { readonly obstacle: string };

/** There is one record for each program, so that of another command takes the old one's place. */
function keyOf({ rest }: Options, { disk }: World): string {
  return `the link of ${disk.cwd()}/${rest[rest.lastIndexOf('-o') + 1]}`;
}

function commandOf({ taken, rest }: Options): string {
  return JSON.stringify([...taken.filter((word) => word !== '--explain'), ...rest]);
}

export async function checkLastLink(options: Options, world: World): Promise<LastLink> {
  const recalled = await recall<LinkRecord & { command: string }>(keyOf(options, world), world);
  if ('failed' in recalled) return { obstacle: recalled.failed?.meaning ?? 'there is no record of an earlier link' };
  const { command, interfaces, steps } = recalled.value;
  if (command !== commandOf(options)) return { obstacle: 'the command has changed' };
  for (const library of interfaces)
    if (!(await stillHas(library, world))) return { obstacle: `the interface of '${library.path}' has changed` };
  return { steps };
}

export function keepRecord(record: LinkRecord, guards: readonly Guard[], options: Options, world: World): void {
  keep(keyOf(options, world), { ...record, command: commandOf(options) }, guards, world);
}
