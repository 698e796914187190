// Prints a plan as a recipe: sh that bin/tlibtool runs with no Node (see ../modes.ts). The guards come first, and each
// returns if it fails, before anything is changed. Then each step is a call to a function in share/recipes/. A plan
// with a step that has no such function, such as writing an export list, gets no recipe. A hole in the plan is a
// variable's name between NULs, and is printed as that variable.
//
// For example:
//   step     { kind: 'remove', paths: [hole('tlt_stem') + '.lo'] }
//   printed  tlt_remove "$tlt_stem".lo
import { unique } from '../../../collections.ts';
import { encode } from '../../../formats/bytes.ts';
import { quote, singleQuote } from '../../../formats/shell.ts';
import { lines } from '../../../formats/text.ts';
import { shown } from '../../../plan/describe.ts';
import { replacedFiles } from '../../../plan/replaced.ts';
import { type Argv, inTurn, type RunStep, type Step, toolRuns } from '../../../plan/steps.ts';
import { installation } from '../../../system/current.ts';
import { printEntry } from '../../../system/tally.ts';

/** Stands for a variable of the recipe. No real argument or file name can hold a NUL, so it cannot be mistaken for one. */
export function hole(variable: string): string {
  return `\0${variable}\0`;
}

/** A hole that is a whole argument becomes these words, and is logged as that variable. */
export interface ListHole {
  readonly words: string;
  readonly logged: string;
}

export interface LogStyle {
  readonly name: string;
  /** What starts a logged command. Undefined for a silent call. */
  readonly logPrefix: string | undefined;
}

export interface PrintOptions extends LogStyle {
  readonly lists: Readonly<Record<string, ListHole>>;
}

/** The kinds of step that share/recipes/ has sh for. */
type PrintableKind =
  | 'run'
  | 'copy'
  | 'write'
  | 'check-library'
  | 'remove'
  | 'make-directory'
  | 'make-scratch'
  | 'rename'
  | 'symlink'
  | 'tally'
  | 'together';

function canPrint(step: Step): step is Step & { kind: PrintableKind } {
  switch (step.kind) {
    case 'run':
      return (
        !!(step.messages ?? step.transparent) && !step.quiet && !step.directory && !step.restores && !step.otherwise
      );
    case 'copy':
      return !step.patches;
    case 'write':
      return !step.like;
    case 'check-library':
      return !step.ifNothingExported;
    case 'remove':
    case 'make-directory':
    case 'make-scratch':
    case 'rename':
    case 'symlink':
    case 'tally':
    case 'together':
      return true;
    case 'export-list':
    case 'preload-table':
    case 'wrapper-source':
    case 'reorder-run-path':
    case 'settle-build-id':
    case 'edit-names':
    case 'extract':
    case 'chmod':
    case 'remove-tree':
    case 'remove-if-empty':
    case 'say':
    case 'exec':
      return false;
  }
}

function scratchOf(steps: readonly Step[]): string[] {
  return unique(inTurn(steps).flatMap((step) => (step.kind === 'make-scratch' ? step.path : [])));
}

export function isPrintable(steps: readonly Step[]): boolean {
  return inTurn(steps).every(canPrint) && scratchOf(steps).length <= 1;
}

export function shWord(text: string): string {
  const pieces = text.split('\0').map((piece, index) => (index % 2 ? `"$${piece}"` : piece && quote(piece)));
  return pieces.join('') || "''";
}

function sedReplacing(text: string, replacement: string): string {
  return `s/${text.replace(/[\\/.*[^$]/g, '\\$&')}/${replacement.replace(/[\\/&]/g, '\\$&')}/g`;
}

function printLog(step: RunStep, { logPrefix, lists }: PrintOptions): string[] {
  // The holes of a name hold only safe characters, so they do not change how a word is quoted.
  const logged = step.argv.map((text) => {
    const pieces = shown(text.replaceAll('\0', '%hole%'));
    return lists[text] ? hole(lists[text].logged) : pieces.replaceAll('%hole%', '\0');
  });
  return logPrefix === undefined ? [] : [`printf '%s\\n' ${shWord(logPrefix + logged.join(' '))}`];
}

/** Node starts all branches at once, so the first tool of each is logged before any has spoken. */
function firstOfEachBranch(step: Step): RunStep[] {
  return step.kind === 'together' ? step.branches.flatMap((branch) => toolRuns(branch).slice(0, 1)) : [];
}

function printRun(step: RunStep & Step, plan: readonly Step[], printOptions: PrintOptions): string[] {
  const { lists } = printOptions;
  const words = (argv: Argv): string => argv.map((text) => lists[text]?.words ?? shWord(text)).join(' ');
  const command = words(step.argv);
  const renaming = Object.entries(step.messages?.names ?? {}).map(([ours, theirs]) => sedReplacing(ours, theirs));
  return [
    `tlt_making=${shWord(step.makes ?? '')}`,
    ...(plan.flatMap(firstOfEachBranch).includes(step) ? [] : printLog(step, printOptions)),
    step.messages
      ? `tlt_link ${toolRuns(plan).indexOf(step)} ${shWord(renaming.join(';'))} ${command} || return`
      : `tlt_compile ${step.repeats ? 'second' : step.isRepeated ? 'first' : 'only'} ${command}`,
    ...(step.repeats ? [`[ -z "$tlt_said" ] || tlt_show_new ${words(step.repeats)}`] : []),
  ];
}

/** The plan's last step is passed `last`, which lets it `exec` its command and save a fork. */
function printStep(step: Step, plan: readonly Step[], printOptions: PrintOptions): string[] {
  const call = (name: string, ...words: string[]): string[] => [[name, ...words.map(shWord)].join(' ')];
  if (!canPrint(step)) throw new Error(`a recipe cannot hold this ${step.kind} step`);
  const last = step === plan.at(-1) && (step.kind === 'write' || !scratchOf(plan).length) ? ['last'] : [];
  switch (step.kind) {
    case 'remove':
      return call('tlt_remove', ...step.paths);
    case 'make-directory':
      return call('tlt_make_directory', step.path);
    case 'run':
      return printRun(step, plan, printOptions);
    case 'together':
      // sh runs the branches in turn. As in Node, a branch still runs after another has failed.
      return [
        ...firstOfEachBranch(step).flatMap((first) => printLog(first, printOptions)),
        ...step.branches.flatMap((branch) => [
          'tlt_branch() { :',
          ...branch.flatMap((inner) => printStep(inner, plan, printOptions)),
          '}; tlt_branch',
        ]),
        '[ -z "$tlt_failure" ] || return',
      ];
    case 'check-library':
      // Only flags decide the kind of file, and a recipe is stored once Node has seen these pass the check.
      return [];
    case 'make-scratch':
      return call('tlt_make_scratch', step.path);
    case 'tally':
      return call('tlt_tally', printEntry(step.entry));
    case 'copy':
      return call('tlt_copy', step.from, step.to, ...last);
    case 'rename':
      return call('tlt_rename', step.from, step.to, ...last);
    case 'symlink':
      return call('tlt_symlink', step.target, step.path, ...last);
    case 'write':
      return call('tlt_write', step.path, step.content, step.executable ? 'executable' : '', ...last);
  }
}

export function printPlan(steps: readonly Step[], printOptions: PrintOptions): string[] {
  const replaced = replacedFiles(steps).map(shWord);
  const holdsMessages = toolRuns(steps).some((step) => step.messages ?? step.repeats);
  // Only a tool, a copy or a rename can read from the scratch directory, so it may go while the rest is written.
  const lastInScratch =
    scratchOf(steps).length && steps.findLast(({ kind }) => ['run', 'together', 'copy', 'rename'].includes(kind));
  return [
    `tlt_replaceable ${replaced.join(' ')} ${holdsMessages ? '&& tlt_hold_messages ' : ''}|| return`,
    'tlt_begin',
    ...steps.flatMap((step) => [
      ...printStep(step, steps, printOptions),
      ...(step === lastInScratch ? ['tlt_drop_scratch &'] : []),
    ]),
    'tlt_end',
  ];
}

/** `guards` are lines of sh that return once the recipe is out of date. bin/tlibtool checks the lengths. */
export function printRecipe(guards: readonly string[], { name }: LogStyle, body: readonly string[]): string {
  const text = lines(
    `[ "$tlt_root" -ef ${quote(installation.root)} ] || return`,
    ...guards,
    `tlt_stale= tlt_name=${quote(name)}`,
    ...body,
  );
  return lines(
    '# A recipe, generated by tlibtool. Its body returns if the call is not one that it can serve.',
    `tlt_body=${singleQuote(text)}`,
    `tlt_lengths='${encode(text).length} ${[...text].length}'`,
  );
}
