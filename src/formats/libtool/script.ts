// Reads the settings out of a configured `libtool` script: GNU's, from 1.5 on, or ours.
import { fromLatin1, holdsText, indexOfText } from '../bytes.ts';
import { type Assignment, parseAssignments } from '../shell.ts';
import { decodeText } from '../text.ts';

export type ScriptSection = ReadonlyMap<string, Assignment>;

export interface ScriptSettings {
  /** GNU libtool's code follows the settings. Then the script is what the package was written and tested against. */
  readonly isGnu: boolean;
  /** The release of that code, as in `2.4.7 Debian-2.4.7-7`. */
  readonly release: string;
  /** Patterns of the hosts for which that code keeps each mention of a run-time library, as in `-lgcc_s -lc -lgcc_s`. */
  readonly hostsKeepingRepeats: readonly string[];
  readonly base: ScriptSection;
  /** What differs for each language tag. */
  readonly tags: ReadonlyMap<string, ScriptSection>;
}

export const SECTION_START = '# ### BEGIN LIBTOOL ';
export const SECTION_END = '# ### END LIBTOOL ';

/**
 * Undefined for a file that is no libtool script. Only the BEGIN/END LIBTOOL sections are decoded; the rest is large.
 */
export function parseLibtoolScript(bytes: Uint8Array, file: string): ScriptSettings | undefined {
  let base: ScriptSection | undefined;
  const tags = new Map<string, ScriptSection>();
  for (let start = 0, end = 0; (start = indexOfText(bytes, `\n${SECTION_START}`, end)) >= 0;) {
    end = indexOfText(bytes, `\n${SECTION_END}`, start);
    if (end < 0) break;
    const text = decodeText(bytes.subarray(start + 1, end), file);
    const tag = /^.* TAG CONFIG: *(\S+)/.exec(text)?.[1];
    const section = parseAssignments(text, `${file} (${tag ?? 'main'} settings)`, 'skip');
    if (tag === undefined) base = section;
    else if (!tag.startsWith('disable-')) tags.set(tag, section);
  }
  return (
    base && {
      isGnu: holdsGnuCode(bytes),
      release: releaseOf(bytes),
      hostsKeepingRepeats: hostsKeepingRepeats(bytes),
      base,
      tags,
    }
  );
}

function releaseOf(bytes: Uint8Array): string {
  const at = indexOfText(bytes, '\nVERSION=');
  return at < 0 ? '' : (/="?([^"\n]*)/.exec(fromLatin1(bytes.subarray(at, at + 100)))?.[1] ?? '');
}

/** Releases and distributions differ in this. The variable is set under a `case` of the host, or for every host. */
function hostsKeepingRepeats(bytes: Uint8Array): string[] {
  const at = indexOfText(bytes, 'duplicate_compiler_generated_deps=');
  if (at < 0) return [];
  const label = /case \$host(?:_os)? in\s+([^)]+)\)[^;]*$/.exec(fromLatin1(bytes.subarray(Math.max(0, at - 500), at)));
  return label ? label[1]!.split('|').map((pattern) => `*${pattern.trim()}`) : ['*'];
}

/** GNU's `ltmain.sh` has named itself so since before 1.5. tlibtoolize's has that line too, for packages that read it. */
function holdsGnuCode(bytes: Uint8Array): boolean {
  return holdsText(bytes, '\nPROGRAM=') && !holdsText(bytes, '# ltmain.sh from tlibtoolize');
}
