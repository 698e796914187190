// The `relink_command` of a .la file or wrapper, in the shape that GNU libtool writes and expects.
import { quote, quoteAll, splitWords } from '../shell.ts';

export interface Relink {
  readonly directory: string;
  /** Global options, `--mode=relink`, then the link command. */
  readonly words: readonly string[];
}

const PREFIX_HOLE = '@inst_prefix_dir@';

export function printRelinkCommand(tlibtool: string, { directory, words }: Relink): string {
  return `(cd ${quote(directory)}; ${quoteAll([tlibtool, ...words])} ${PREFIX_HOLE})`;
}

/** Leaves out the libtool that wrote the command, since we link in its place. */
export function parseRelinkCommand(text: string): Relink | undefined {
  const [cd, directory, ...command] = splitWords(text.replace(/^\(|\)$/g, ''));
  if (cd !== 'cd' || directory === undefined || !command.includes('--mode=relink')) return undefined;
  const firstOption = command.findIndex((word) => word.startsWith('--'));
  return { directory, words: command.slice(firstOption).filter((word) => word !== PREFIX_HOLE) };
}
