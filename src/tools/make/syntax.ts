// Printing in make's language. The result is read by $(eval), after passing through $(shell).

/** Text that make takes as it stands. */
export function literal(text: string): string {
  return /[$#\n]|\\$/.test(text) ? source(text.replaceAll('$', '$$$$')) : text;
}

/** Text that make will expand, made safe for the right side of an assignment. */
export function source(text: string): string {
  return text.replaceAll('#', '$(tlt.hash)').replaceAll('\n', '$(tlt.newline)').replace(/\\$/, '\\$(tlt.empty)');
}

/** Text as one argument of a function. */
export function argument(text: string): string {
  return literal(text).replaceAll(',', '$(tlt.comma)');
}

/** A reference to a variable that may be unset. To give it a default would defeat a later ?= of the Makefile's. */
export function reference(name: string, { warnsOfUnset }: { readonly warnsOfUnset: boolean }): string {
  return warnsOfUnset ? call('tlt.get', name) : `$(${name})`;
}

export function call(name: string, ...args: readonly string[]): string {
  return `$(call ${[name, ...args].join(',')})`;
}

/** A file's name within a rule, or within the name of a variable. */
export function named(file: string): string {
  if (!/[$#=:]/.test(file)) return file;
  return literal(file).replaceAll('=', '$(tlt.equals)').replaceAll(':', '$(tlt.colon)');
}

export function files(names: readonly string[]): string {
  return names.map(named).join(' ');
}

export interface Rule {
  readonly needs?: readonly string[];
  /** Order-only prerequisites. */
  readonly after?: readonly string[];
  readonly recipe?: string | undefined;
  readonly isDouble?: boolean | undefined;
}

export function rule(targets: readonly string[], { needs = [], after = [], recipe, isDouble }: Rule = {}): string {
  if (!targets.length) return '';
  const parts = [files(needs), after.length && `| ${files(after)}`, recipe !== undefined && `; ${recipe}`];
  return [files(targets) + (isDouble ? '::' : ':'), ...parts.filter(Boolean)].join(' ');
}

export function phony(target: string, parts: Rule = {}): string[] {
  return [`.PHONY: ${target}`, rule([target], parts)];
}

export function stop(message: string): string {
  return `$(error ${literal(message)})`;
}

export function warning(message: string): string {
  return `$(warning ${literal(message)})`;
}

export function heading(title: string): string {
  return `\n# ${title}`;
}

/** $(shell) would turn newlines into blanks, so `!;` stands for each. */
export function printAnswer(lines: readonly string[]): string {
  return `${lines.filter(Boolean).join('\n').replaceAll('!;', '!$(tlt.empty);').replaceAll('\n', '!;')}!;\n`;
}

/** The words in groups that each fit into one command. */
export function inGroups(words: readonly string[], limit: number): string[][] {
  const groups: string[][] = [];
  let room = 0;
  for (const word of words) {
    if ((room -= word.length + 1) < 0) {
      groups.push([]);
      room = limit - word.length;
    }
    groups.at(-1)!.push(word);
  }
  return groups;
}

/** make knows `./a.c` as `a.c`. */
export function withoutDotSlash(file: string): string {
  return file[0] === '.' ? file.replace(/^(\.\/+)+(?=.)/, '') : file;
}
