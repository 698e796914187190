// Steps as the user reads them: the sh command that would do the same, or a comment where there is none.
import { doubleQuote, isSafeWord } from '../formats/shell.ts';
import { inTurn, type Plan, type Step, type SymbolQuery } from './steps.ts';

/** The slashes that pad a run path are shown as sh that makes them, so that the command is short and can still be pasted. */
const PADDING = /\/{40,}/g;

/** In double quotes, which is what programs that read libtool's logs expect. */
export function shown(word: string): string {
  const isPadded = word.includes('/tlibtool-padding');
  if (isSafeWord(word) && !isPadded) return word;
  const quoted = word.replace(/^(-Wl,)?(.*)/s, (_, flag: string = '', rest: string) => flag + doubleQuote(rest));
  return isPadded ? quoted.replace(PADDING, ({ length }) => `$(printf %0${length}d 0 | tr 0 /)`) : quoted;
}

function shownAll(words: readonly string[]): string {
  return words.map(shown).join(' ');
}

export function describe(step: Step): string[] {
  const commandsOf = (symbols: SymbolQuery): string[] => symbols.commands.map(shownAll);
  switch (step.kind) {
    case 'run':
      return [step.directory ? `(cd ${shown(step.directory)} && ${shownAll(step.argv)})` : shownAll(step.argv)];
    case 'export-list':
      return [...commandsOf(step.symbols), `# write ${shown(step.path)}`];
    case 'preload-table':
      return [...step.modules.flatMap(({ symbols }) => commandsOf(symbols)), `# write ${shown(step.path)}`];
    case 'wrapper-source': {
      const converted = step.directories.filter(({ converter }) => converter.length);
      return [...converted.map(({ converter, path }) => shownAll([...converter, path])), `# write ${shown(step.path)}`];
    }
    case 'write':
      return [`# write ${shown(step.path)}`];
    case 'copy':
      return [
        shownAll(['cp', step.from, step.to]),
        ...(step.patches ? [`# edit the run path of ${shown(step.to)}`] : []),
      ];
    case 'patch':
    case 'reorder-run-path':
      return [`# edit the run path of ${shown(step.path)}`];
    case 'settle-build-id':
      return [`# work out the build ID of ${shown(step.path)}`];
    case 'edit-names':
      return [`# edit the names of libraries in ${shown(step.path)}`];
    case 'extract':
      return [`# unpack ${shown(step.archive)}`];
    case 'rename':
      return [shownAll(['mv', '-f', step.from, step.to])];
    case 'symlink':
      return [shownAll(['ln', '-sf', step.target, step.path])];
    case 'chmod':
      return [shownAll(['chmod', step.mode.toString(8), step.path])];
    case 'remove':
      return step.paths.length ? [shownAll(['rm', '-f', ...step.paths])] : [];
    case 'remove-tree':
      return [shownAll(['rm', '-rf', step.path])];
    case 'make-directory':
    case 'make-scratch':
      return [shownAll(['mkdir', '-p', step.path])];
    case 'remove-if-empty':
      return [shownAll(['rmdir', step.path])];
    case 'together':
      return step.branches.flat().flatMap(describe);
    case 'overlap':
      return [step.first, step.second].flatMap(describe);
    case 'check-library':
    case 'tally':
    case 'say':
      return [];
    case 'exec':
      return [
        [...Object.entries(step.variables).map(([name, value]) => `${name}=${shown(value)}`), shownAll(step.argv)].join(
          ' ',
        ),
      ];
  }
}

/** What --explain prints: the decisions, then each step under its reason. */
export function explain({ steps, findings }: Plan): string {
  const paragraphs = inTurn(steps)
    .filter((step) => describe(step).length)
    .map((step, index) => {
      const added = step.kind === 'run' ? (step.parts ?? []).filter(({ words, why }) => why && words.length) : [];
      const reasons = added.map(({ words, why }) => `     ${shownAll(words)}\n         ${why}`);
      return [`${index + 1}. ${step.why}`, ...describe(step).map((line) => `   ${line}`), ...reasons].join('\n');
    });
  const decisions = findings.map(({ text }) => `- ${text}`).join('\n');
  return `${[decisions, ...paragraphs].filter(Boolean).join('\n\n')}\n`;
}
