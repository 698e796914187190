// Prints the plan of a compile as sh. Each step is a call to a function in share/recipes/steps.sh. A hole in the plan is
// a variable's name between NULs, and is printed as that variable.
//
// For example:
//   step     { kind: 'remove', paths: [hole('tlt_stem') + '.lo'] }
//   printed  tlt_remove "$tlt_stem".lo
import { quote } from '../../../formats/shell.ts';
import { shown } from '../../../plan/describe.ts';
import { replacedFiles } from '../../../plan/replaced.ts';
import { type Argv, type RunStep, type Step, toolRuns } from '../../../plan/steps.ts';

/** No real argument or file name can hold a NUL, so a hole cannot be mistaken for one. */
export function hole(variable: string): string {
  return `\0${variable}\0`;
}

/** The compiler and the user's arguments. */
export const ARGUMENTS = hole('@');

function shWord(text: string): string {
  const pieces = text.split('\0').map((piece, index) => (index % 2 ? `"$${piece}"` : piece && quote(piece)));
  return pieces.join('') || "''";
}

function shWords(words: Argv): string {
  return words.map(shWord).join(' ');
}

function printLog({ argv }: RunStep, prefix: string): string {
  // The holes of a name hold only safe characters, so they do not change how a word is quoted.
  const logged = argv.map((word) =>
    word === ARGUMENTS ? hole('tlt_shown') : shown(word.replaceAll('\0', '%hole%')).replaceAll('%hole%', '\0'),
  );
  return `printf '%s\\n' ${shWord(prefix + logged.join(' '))}`;
}

function printCompile(step: RunStep, logPrefix: string | undefined): string[] {
  return [
    `tlt_making=${shWord(step.makes ?? '')}`,
    ...(logPrefix === undefined ? [] : [printLog(step, logPrefix)]),
    `tlt_compile ${step.repeats ? 'second' : step.isRepeated ? 'first' : 'only'} ${shWords(step.argv)}`,
    ...(step.repeats ? [`[ -z "$tlt_said" ] || tlt_show_new ${shWords(step.repeats)}`] : []),
  ];
}

function printStep(step: Step, isLast: boolean, logPrefix: string | undefined): string[] | undefined {
  if (step.kind === 'run') return printCompile(step, logPrefix);
  if (step.kind === 'remove') return [`tlt_remove ${shWords(step.paths)}`];
  if (step.kind === 'make-directory') return [`tlt_make_directory ${shWord(step.path)}`];
  if (step.kind === 'copy') return [`tlt_copy ${shWords([step.from, step.to])}`];
  if (step.kind === 'write' && isLast) return [`tlt_write_and_exit ${shWords([step.path, step.content])}`];
  return undefined;
}

/** `logPrefix` is undefined for a silent call. The result is undefined if sh has no function for one of the steps. */
export function printSteps(steps: readonly Step[], logPrefix: string | undefined): string[] | undefined {
  const printed = steps.map((step) => printStep(step, step === steps.at(-1), logPrefix));
  if (!printed.every((text) => text !== undefined)) return undefined;
  return [
    `tlt_replaceable ${shWords(replacedFiles(steps))} || return`,
    ...(toolRuns(steps).some(({ repeats }) => repeats) ? ['tlt_hold_messages || return'] : []),
    'tlt_begin',
    ...printed.flat(),
  ];
}
