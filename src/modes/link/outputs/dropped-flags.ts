// For --explain: names each flag of the call that the finished plan has no use for, and that nothing has named yet.
import { LINK_SWITCHES, LINK_VALUED, type Switch, type Valued } from '../../../driver/tables/link-mode.ts';
import { quoteAll } from '../../../formats/shell.ts';
import { type Context, remark } from '../../../plan/context.ts';
import { type Step, toolRuns } from '../../../plan/steps.ts';
import type { LinkLine } from '../line/index.ts';

type Output = 'program' | 'shared library' | 'static library' | 'convenience library' | 'archive' | 'object';

const ANY_LIBRARY = ['shared library', 'static library', 'convenience library'] as const;
const INSTALLED = ['shared library', 'static library'] as const;
const LINKED = ['program', ...ANY_LIBRARY] as const;
const EVERY = [...LINKED, 'archive', 'object'] as const;

/** The outputs for which each flag of link mode means something. */
const OBEYED_FOR: Record<Switch | Valued, readonly Output[]> = {
  '-o': EVERY,
  '-objectlist': EVERY,
  '-all-static': [...LINKED, 'object'],
  '-static': [...LINKED, 'object'],
  '-static-libtool-libs': [...LINKED, 'object'],
  '-shared': ['shared library'],
  '-avoid-version': ['shared library'],
  '-export-dynamic': ['program'],
  '-module': ANY_LIBRARY,
  '-no-install': ['program'],
  '-no-undefined': ['shared library'],
  '-bindir': ['shared library'],
  '-dlopen': LINKED,
  '-dlpreopen': LINKED,
  '-export-symbols': ['shared library'],
  '-export-symbols-regex': ['shared library'],
  '-inst-prefix-dir': ['program', 'shared library'],
  '-precious-files-regex': ANY_LIBRARY,
  '-release': ['shared library'],
  '-rpath': ['program', ...INSTALLED],
  '-R': LINKED,
  '-shrext': ['shared library'],
  '-version-info': INSTALLED,
  '-version-number': INSTALLED,
  '-weak': ANY_LIBRARY,
  '-os2dllname': [],
  '-no-fast-install': [],
  '-allow-undefined': [],
  '-thread-safe': [],
  '-prefer-pic': [],
  '-prefer-non-pic': [],
  '-no-suppress': [],
};

function outputOf(line: LinkLine): Output {
  if (line.kind !== 'library') return line.kind;
  return line.shared ? 'shared library' : line.target.libdir ? 'static library' : 'convenience library';
}

export function remarkOnDroppedFlags(line: LinkLine, steps: readonly Step[], context: Context): void {
  const { request, preloadTable } = line.inputs;
  const output = outputOf(line);
  const said = context.findings.map(({ text }) => text.split(/[\s':;]+/));
  const drop = (words: readonly string[], why: string): void => {
    if (!said.some((parts) => parts.includes(words[0]!))) remark(context, `dropped ${quoteAll(words)}: ${why}`);
  };

  for (const flag of [...LINK_SWITCHES, ...LINK_VALUED]) {
    // An export list also says what goes into a program's table of its own symbols.
    const isObeyed = OBEYED_FOR[flag].includes(output) || (flag.startsWith('-export-symbols') && !!preloadTable);
    const value = request.last(flag as Valued);
    if (value !== undefined && !isObeyed) drop(value ? [flag, value] : [flag], `it means nothing for this ${output}`);
  }

  const isLinked = toolRuns(steps).some(({ parts }) => parts);
  const passed = new Set(toolRuns(steps).flatMap(({ parts = [] }) => parts.flatMap(({ words }) => words)));
  const recorded = steps.flatMap((step) => (step.kind === 'write' ? step.content.split(/[\s']+/) : []));
  for (const argument of request.arguments) {
    if (argument.kind !== 'flag' || passed.has(argument.words[0]!) || recorded.includes(argument.words[0]!)) continue;
    if (!isLinked || output === 'object') drop(argument.words, `it means nothing for this ${output}`);
  }
}
