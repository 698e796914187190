// What the Makefile does itself. make cannot be asked whether `check` has a recipe, or what follows the include, so we
// read its text. Some of that is computed, or under a condition. So the rules stay right for what is not seen here: a
// recipe that we miss replaces ours with make's warning, and a variable that we miss is still read by our recipes.
import { memo } from '../../collections.ts';
import { orUndefined } from '../../errors.ts';
import type { Disk } from '../../system/disk.ts';
import { listOf, type Request, wordsOf } from './request.ts';
import { withoutDotSlash } from './syntax.ts';

interface Statement {
  /** The lines, such as `ifdef X`, that it stands under. A `define` counts as one. */
  readonly conditions: readonly string[];
}

export interface OwnRule extends Statement {
  /** Variables are expanded where their values are known. */
  readonly targets: readonly string[];
  readonly prerequisites: readonly string[];
  readonly isDouble: boolean;
  readonly recipe: string[];
  /** A condition may start between a rule and its recipe. */
  recipeConditions: readonly string[];
  /** All before the recipe, as it was written. */
  readonly head: string;
}

export interface OwnAssignment extends Statement {
  readonly name: string;
  readonly operator: string;
  readonly text: string;
  /** For a target-specific variable. */
  readonly targets: readonly string[] | undefined;
  /** It comes after the include. */
  readonly isLate: boolean;
}

const ASSIGNMENT = /^(?:(?:export|override|private)\s+)*([^\s:=#]+?)\s*(\+=|\?=|:{0,3}=|!=)\s*(.*)$/s;
const INNERMOST_REFERENCE = /\$[({]([^\s$(){}:]+)(?::([^$(){}=]*)=([^$(){}]*))?[)}]/g;
const MOST_EXPANSIONS = 8;
/** A compiler's lists of headers, of which a Makefile may include thousands. */
const HEADER_LIST = /\.(d|P|dep)$/;

export class OwnText {
  /** The Makefile that make was given, if it is a file. */
  readonly main: string | undefined;
  /** make has --warn-undefined-variables, or may get it. */
  readonly warnsOfUnset: boolean;
  readonly files: string[] = [];
  readonly rules: OwnRule[] = [];
  /** Those of the rules that have a pattern for a target, and a recipe. */
  readonly patternRules: readonly OwnRule[];
  readonly assignments: OwnAssignment[] = [];
  /** Every line, joined with its continuations, and without its comment. */
  readonly lines: string[] = [];
  private readonly lateValues = new Map<string, string | undefined>();
  private readonly rulesByTarget = new Map<string, OwnRule[]>();
  private readonly assignmentsByTarget = new Map<string, OwnAssignment[]>();
  private readonly assignmentsByName = new Map<string, OwnAssignment[]>();
  private readonly referenced: Set<string>;
  private words: Set<string> | undefined;
  private isLate = false;
  private recipePrefix = '\t';

  constructor(
    private readonly request: Request,
    private readonly disk: Disk,
  ) {
    const [main, ...others] = makefilesSoFar(request, disk);
    this.main = main;
    if (main) this.read(main, []);
    this.isLate = false;
    for (const file of others) this.read(file, []);
    this.patternRules = this.rules.filter((rule) => hasRecipe(rule) && rule.targets.some((word) => word.includes('%')));
    this.warnsOfUnset = this.lines.concat(listOf(request, 'MAKEFLAGS')).some((line) => line.includes('--warn-'));
    for (const rule of this.rules) index(this.rulesByTarget, rule.targets, rule);
    for (const one of this.assignments)
      if (one.targets)
        index(
          this.assignmentsByTarget,
          one.targets.map((word) => (word.includes('%') ? '%' : word)),
          one,
        );
      else index(this.assignmentsByName, [one.name], one);
    const references = this.lines.join('\n').matchAll(/(?:\$[({]|\bifn?def\s+)([^\s$(){}:,]+)/g);
    this.referenced = new Set(Array.from(references, (match) => match[1]!));
  }

  rulesFor(target: string): readonly OwnRule[] {
    return this.rulesByTarget.get(target) ?? [];
  }

  /** The target's own variables. `%` gives those of all patterns. */
  variablesFor(target: string): readonly OwnAssignment[] {
    return this.assignmentsByTarget.get(target) ?? [];
  }

  assignmentsTo(variable: string): readonly OwnAssignment[] {
    return this.assignmentsByName.get(variable) ?? [];
  }

  lateAssignmentsTo(variables: readonly string[]): OwnAssignment[] {
    return [...new Set(variables)].flatMap((name) => this.assignmentsTo(name)).filter(({ isLate }) => isLate);
  }

  /** A double-colon rule counts as a recipe. */
  recipeFor(target: string): OwnRule | undefined {
    return this.rulesFor(target).find(isCertain);
  }

  refersTo(variable: string): boolean {
    return this.referenced.has(variable);
  }

  /** Whether the word stands anywhere, on its own or as an argument. */
  hasWord(word: string): boolean {
    this.words ??= new Set(
      this.lines
        .join(' ')
        .replace(/[=:,()]/g, ' ')
        .replaceAll('\t', ' ')
        .split(' '),
    );
    return this.words.has(word);
  }

  /** Leaves a reference whose value is not known as it stands. */
  expand(text: string): string {
    for (let round = 0; round < MOST_EXPANSIONS && text.includes('$'); round++)
      text = text.replace(INNERMOST_REFERENCE, (reference, name: string, from?: string, to = '') => {
        const value = this.valueOf(name);
        if (value === undefined || from === undefined) return value ?? reference;
        return value.includes('$') ? reference : substituted(value, from, to as string);
      });
    return text;
  }

  private valueOf(name: string): string | undefined {
    if (this.lateValues.has(name)) return this.lateValues.get(name);
    return this.request.values.get(name) ?? this.request.definitions.get(name)?.text;
  }

  private namesIn(text: string): string[] {
    return wordsOf(this.expand(text)).map(withoutDotSlash);
  }

  private read(file: string, outer: readonly string[]): void {
    if (this.files.includes(file) || HEADER_LIST.test(file) || !this.disk.isFile(file)) return;
    this.files.push(file);
    let conditions = outer;
    let current: OwnRule | undefined;
    for (const whole of textOf(file, this.disk).replace(/\\\n/g, ' ').split('\n')) {
      if (current && whole.startsWith(this.recipePrefix)) {
        if (/^.\s*(#|$)/.test(whole)) continue;
        this.lines.push(whole);
        if (!current.recipe.length) current.recipeConditions = conditions;
        current.recipe.push(whole.slice(1));
        continue;
      }
      const line = whole.replace(/(^|[^\\])#.*/, '$1').trim();
      if (!line) continue;
      this.lines.push(line);
      if (/^(ifn?(eq|def)\b|((export|override)\s+)*define\s)/.test(line)) conditions = [...conditions, line];
      else if (/^else\b/.test(line)) conditions = [...conditions.slice(0, -1), 'else'];
      else if (/^end(if|ef)$/.test(line)) conditions = conditions.slice(0, -1);
      else current = this.take(line, conditions);
    }
  }

  /** Gives the rule that the line starts, if any. */
  private take(line: string, conditions: readonly string[]): OwnRule | undefined {
    if (this.takeAssignment(line, undefined, conditions)) return undefined;
    const included = /^[-s]?include\s(.*)/.exec(line)?.[1];
    if (included) {
      if (/print-makefile|tlibtool\.mk/.test(this.expand(included))) this.isLate = true;
      else for (const file of this.namesIn(included)) this.read(file, conditions);
      return undefined;
    }
    const colon = indexOutsideReferences(line, ':');
    if (colon < 0 || /^vpath\s/.test(line)) return undefined;
    const targets = this.namesIn(line.slice(0, colon));
    const isDouble = line[colon + 1] === ':';
    const rest = line.slice(colon + (isDouble ? 2 : 1)).trim();
    const semicolon = indexOutsideReferences(rest, ';');
    const before = semicolon < 0 ? rest : rest.slice(0, semicolon);
    if (ASSIGNMENT.test(before) && this.takeAssignment(rest, targets, conditions)) return undefined;
    const recipe = semicolon < 0 ? [] : [rest.slice(semicolon + 1)];
    const head = `${line.slice(0, colon)}: ${before}`;
    this.rules.push({
      targets,
      prerequisites: this.namesIn(before),
      isDouble,
      recipe,
      head,
      conditions,
      recipeConditions: conditions,
    });
    return this.rules.at(-1);
  }

  private takeAssignment(line: string, targets: string[] | undefined, conditions: readonly string[]): boolean {
    const [, written, operator = '', text = ''] = ASSIGNMENT.exec(line) ?? [];
    if (!written) return false;
    const name = this.expand(written);
    this.assignments.push({ name, operator, text, targets, conditions, isLate: this.isLate });
    if (name === '.RECIPEPREFIX') this.recipePrefix = this.expand(text)[0] ?? '\t';
    if (this.isLate && !targets && this.request.definitions.get(name)?.origin !== 'commandline')
      this.lateValues.set(name, !conditions.length && /^:*=$/.test(operator) ? text : undefined);
    return true;
  }
}

export function hasRecipe({ recipe, isDouble }: OwnRule): boolean {
  return isDouble || recipe.length > 0;
}

/** The rule has a recipe, whatever the Makefile's conditions say. */
export function isCertain(rule: OwnRule | undefined): boolean {
  return !!rule && hasRecipe(rule) && !rule.recipeConditions.length;
}

/** One of its targets is computed in a way that `expand` cannot follow. */
export function hasUnknownTarget({ targets }: OwnRule | OwnAssignment): boolean {
  return !!targets?.some((word) => word.includes('$'));
}

export function mentions(text: string, variable: string): boolean {
  return [`$(${variable})`, `$(${variable}:`, `\${${variable}}`, `\${${variable}:`].some((form) => text.includes(form));
}

function index<T>(map: Map<string, T[]>, keys: readonly string[], item: T): void {
  for (const key of new Set(keys)) memo(map, key, (): T[] => []).push(item);
}

function textOf(file: string, disk: Disk): string {
  return orUndefined(() => disk.readText(file)) ?? '';
}

/** Without our own file, which is the last. MAKEFILE_LIST does not mark a blank within a name. */
function makefilesSoFar(request: Request, disk: Disk): string[] {
  const preloaded = listOf(request, 'MAKEFILES');
  const words = listOf(request, 'tlt.makefiles').filter((word) => !preloaded.includes(word));
  const found: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const lengths = Array.from({ length: Math.min(8, words.length - at) }, (_, less) => less + 1);
    const length = lengths.find((count) => disk.isFile(words.slice(at, at + count).join(' ')));
    if (length) found.push(words.slice(at, at + length).join(' '));
    at += (length ?? 1) - 1;
  }
  return found.slice(0, -1);
}

function indexOutsideReferences(line: string, wanted: string): number {
  if (!line.includes(wanted)) return -1;
  let depth = 0;
  for (const { 0: character, index } of line.matchAll(/[(){}:;]/g)) {
    if (character === wanted && !depth) return index;
    if ('({'.includes(character)) depth++;
    else if (')}'.includes(character)) depth--;
  }
  return -1;
}

/** What `$(LIST:FROM=TO)` gives. */
function substituted(list: string, from: string, to: string): string {
  const [pattern, replacement] = from.includes('%') ? [from, to] : [`%${from}`, `%${to}`];
  const replaced = (word: string): string => {
    const stem = stemIn(pattern, word);
    return stem === undefined ? word : replacement.replace('%', () => stem);
  };
  return wordsOf(list).map(replaced).join(' ');
}

/** What the `%` of a pattern matches in the word. */
export function stemIn(pattern: string, word: string): string | undefined {
  const [start = '', end] = pattern.split('%');
  if (end === undefined || !word.startsWith(start) || !word.slice(start.length).endsWith(end)) return undefined;
  return word.slice(start.length, word.length - end.length);
}
