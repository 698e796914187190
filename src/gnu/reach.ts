// Which modes an edit to a GNU script's code can reach. A mode reaches its own function, and each function that is named
// in one that it reaches. Any other code may run in every mode: a line outside all functions, and a function that such
// a line names or that nothing names.
//
// For example, func_infer_tag is named in the functions of compile mode and link mode, so an edit to it reaches those.
import { type Mode, MODES } from '../options/commands.ts';
import type { CodeLine } from './script-code.ts';

const EVERY_MODE: readonly Mode[] = [...MODES, 'relink'];

const MODE_FUNCTIONS = new Map<string, readonly Mode[]>([
  ['func_mode_compile', ['compile']],
  ['func_mode_link', ['link', 'relink']],
  ['func_mode_install', ['install']],
  ['func_mode_execute', ['execute']],
  ['func_mode_finish', ['finish']],
  ['func_mode_uninstall', ['uninstall', 'clean']],
  ['func_mode_help', []],
]);

/** `places` are names of functions, or empty for a line outside them all. */
export function modesThatReach(places: readonly string[], code: readonly CodeLine[]): Mode[] {
  const callers = new Map<string, Set<string>>(code.map(({ within }) => [within, new Set()]));
  for (const { text, within } of places.length ? code : [])
    for (const name of text.match(/\w+/g) ?? []) if (name !== within) callers.get(name)?.add(within);

  const modes = new Set<Mode>();
  const reached = new Set(places);
  for (const place of reached) {
    const own = MODE_FUNCTIONS.get(place);
    const from = [...(callers.get(place) ?? [])];
    if (own) own.forEach((mode) => modes.add(mode));
    else if (!from.length) return [...EVERY_MODE];
    else from.forEach((caller) => reached.add(caller));
  }
  return [...modes];
}
