// Which links an edit to the script's code would treat alike, so that comparing the first of them speaks for the rest.
import { unique } from '../../collections.ts';
import { VERSION_FLAGS } from '../../modes/link/arguments/words.ts';
import type { LinkInputs } from '../../modes/link/inputs/index.ts';
import type { CodeLine } from '../script-code.ts';

/** Flags whose values differ from one link to the next, while the script does the same with each. */
const VARIES = /(?<=^-[DUIlLR]).*/s;

/**
 * Two links are of one kind if they make the same sort of file with the same flags and versions. An edit may also single out a
 * name, as `sed s/libsane-[a-z]*` does, so a link that mentions a word of the edit is of another kind than one that does not.
 */
export function kindOfLink({ request, given }: LinkInputs, edits: readonly CodeLine[], tag: string): string {
  const { args } = request.driver;
  const flags = args
    .filter((word) => word.startsWith('-'))
    .map((word) => word.replace(VARIES, '').replace(/[=/].*/s, ''));
  // The script computes with these, so an edit may show with one value and not with another.
  const versions = VERSION_FLAGS.map((flag) => request.last(flag));
  const inputs = given.map(({ input }) =>
    input.kind === 'library' ? `${input.library.place} ${!!input.library.shared}` : input.kind,
  );
  const wordsOfEdits = unique(edits.flatMap(({ text }) => text.match(/(?<![$\w])[\w+.-]{3,}/g) ?? []));
  const mentioned = wordsOfEdits.filter((word) => args.some((arg) => arg.includes(word)));
  return JSON.stringify([
    request.target.kind,
    tag,
    versions,
    ...[flags, inputs, mentioned].map((words) => unique(words).sort()),
  ]);
}
