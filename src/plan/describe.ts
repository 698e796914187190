// Steps as the user reads them: the sh command that would do the same, or a comment where there is none.
import { quote, quoteAll } from '../formats/shell.ts';
import type { Plan, Step, SymbolQuery } from './steps.ts';

export function describe(step: Step): string[] {
  const commandsOf = (symbols: SymbolQuery): string[] => symbols.commands.map(quoteAll);
  switch (step.kind) {
    case 'run':
      return [step.directory ? `(cd ${quote(step.directory)} && ${quoteAll(step.argv)})` : quoteAll(step.argv)];
    case 'export-list':
      return [...commandsOf(step.symbols), `# write ${quote(step.path)}`];
    case 'preload-table':
      return [...step.modules.flatMap(({ symbols }) => commandsOf(symbols)), `# write ${quote(step.path)}`];
    case 'wrapper-source': {
      const converted = step.directories.filter(({ converter }) => converter.length);
      return [...converted.map(({ converter, path }) => quoteAll([...converter, path])), `# write ${quote(step.path)}`];
    }
    case 'write':
      return [`# write ${quote(step.path)}`];
    case 'copy':
      return [
        quoteAll(['cp', step.from, step.to]),
        ...(step.patches ? [`# edit the run path of ${quote(step.to)}`] : []),
      ];
    case 'extract':
      return [`# unpack ${quote(step.archive)}`];
    case 'rename':
      return [quoteAll(['mv', '-f', step.from, step.to])];
    case 'symlink':
      return [quoteAll(['ln', '-sf', step.target, step.path])];
    case 'chmod':
      return [quoteAll(['chmod', step.mode.toString(8), step.path])];
    case 'remove':
      return step.paths.length ? [quoteAll(['rm', '-f', ...step.paths])] : [];
    case 'make-directory':
    case 'make-scratch':
      return [quoteAll(['mkdir', '-p', step.path])];
    case 'remove-if-empty':
      return [quoteAll(['rmdir', step.path])];
    case 'together':
      return step.branches.flat().flatMap(describe);
    case 'say':
      return [];
    case 'exec':
      return [
        [...Object.entries(step.variables).map(([name, value]) => `${name}=${quote(value)}`), quoteAll(step.argv)].join(
          ' ',
        ),
      ];
  }
}

/** What --explain prints: the decisions, then each step under its reason. */
export function explain({ steps, findings }: Plan): string {
  const flat = steps.flatMap((step) => (step.kind === 'together' ? step.branches.flat() : [step]));
  const paragraphs = flat
    .filter((step) => describe(step).length)
    .map((step, index) => {
      const added = step.kind === 'run' ? (step.parts ?? []).filter(({ words, why }) => why && words.length) : [];
      const reasons = added.map(({ words, why }) => `     ${quoteAll(words)}\n         ${why}`);
      return [`${index + 1}. ${step.why}`, ...describe(step).map((line) => `   ${line}`), ...reasons].join('\n');
    });
  const decisions = findings.map(({ text }) => `- ${text}`).join('\n');
  return `${[decisions, ...paragraphs].filter(Boolean).join('\n\n')}\n`;
}
