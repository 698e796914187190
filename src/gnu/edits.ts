// Whether the code of a package's GNU script is that of a release which we know. We read a script's settings, but do
// the work of its code ourselves, so an edit to the code would be lost in silence.
import { remember } from '../cache/remember.ts';
import { decode } from '../formats/bytes.ts';
import { counted } from '../formats/text.ts';
import type { Mode } from '../options/commands.ts';
import { basename } from '../paths.ts';
import type { World } from '../system/world.ts';
import { ADOPTION_SIGNATURE, type CodeLine, codeLines, editsIn } from './script-code.ts';

const MOST_LINES_SHOWN = 4;
const LONGEST_LINE_SHOWN = 100;

export interface ScriptCode {
  readonly edits: readonly CodeLine[];
  /** The modes in which an edited line may run. */
  readonly modes: readonly Mode[];
  /** It hands each call to tlibtool. */
  readonly isAdopted: boolean;
}

export function scriptCode(script: string, world: World): Promise<ScriptCode> {
  return remember(`the code of ${script}`, world, async ({ disk, installation }) => {
    const text = decode(disk.readBytes(script));
    const code = codeLines(text);
    const { lines, places } = editsIn(code, disk.readBytes(`${installation.root}/share/stock-scripts.bin`));
    const modes = places.length ? (await import('./reach.ts')).modesThatReach(places, code) : [];
    return { edits: lines, modes, isAdopted: text.includes(`${ADOPTION_SIGNATURE}\n`) };
  });
}

export function printEdits(script: string, edits: readonly CodeLine[]): string {
  const shown = edits
    .slice(0, MOST_LINES_SHOWN)
    .map(({ number, text }) => `\n  ${basename(script)}:${number}: ${text.slice(0, LONGEST_LINE_SHOWN)}`);
  const more = edits.length - shown.length;
  return shown.join('') + (more ? `\n  and ${counted(more, 'more line')}` : '');
}
