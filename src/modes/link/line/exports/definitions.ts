// Microsoft's linker takes a module definition whose LIBRARY line has no name, and MinGW's calls that a syntax error.
import { basename } from '../../../../paths.ts';
import type { Context } from '../../../../plan/context.ts';
import { makeScratch, type Part, type Step } from '../../../../plan/steps.ts';
import { fileKind } from '../../arguments/file-kinds.ts';
import type { LinkRequest } from '../../arguments/index.ts';

/** With any comment after it, which that linker does not take either. */
const NAMELESS = /^[ \t]*LIBRARY([ \t]*(;.*)?$|(?=[ \t]+BASE[ \t]*=))/m;

export function withLibraryName(definition: string, dll: string): string {
  return definition.replace(NAMELESS, () => `LIBRARY "${dll}"`);
}

/** Puts a mended copy in the place of each such file that stands on the line. */
export function mendDefinitions(
  parts: readonly Part[],
  dll: string,
  request: LinkRequest,
  { config, disk }: Context,
): { parts: readonly Part[]; steps: Step[] } {
  const files = request.arguments.flatMap((argument) =>
    argument.kind === 'file' && fileKind(argument.path, config) === 'def' ? argument.path : [],
  );
  const nameless = files.filter((path) => disk.isFile(path) && NAMELESS.test(disk.readText(path)));
  if (!nameless.length) return { parts, steps: [] };
  const copyOf = (path: string): string => `${request.scratch}/${basename(path)}`;
  const write = (path: string): Step => ({
    kind: 'write',
    path: copyOf(path),
    content: withLibraryName(disk.readText(path), dll),
    why: `give the LIBRARY line of ${path} a name`,
  });
  return {
    parts: parts.map((part) => ({
      ...part,
      words: part.words.map((word) => (nameless.includes(word) ? copyOf(word) : word)),
    })),
    steps: [makeScratch(request.scratch), ...nameless.map(write)],
  };
}
