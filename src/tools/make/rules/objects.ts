// Gives each listed source its object, and prints the rules that compile it:
//
//   sub/a.lo: sub/a.c
//   tlt.command.sub/a.lo = $(call tlt.object,tlt.CC.libgreet.la,sub/a.c)
//
// The recipe comes from a pattern rule, so that any rule of the Makefile's for the object comes first.
import { memo, unique } from '../../../collections.ts';
import { directoryPrefix } from '../../../paths.ts';
import {
  hasRecipe,
  hasUnknownTarget,
  isCertain,
  type OwnAssignment,
  type OwnRule,
  type OwnText,
  stemIn,
} from '../own-text.ts';
import {
  automakeSpelling,
  COMPILE_KINDS,
  foundElsewhere,
  HEADER,
  type Language,
  languageOf,
  LANGUAGES,
  LIBRARY_KINDS,
  newerList,
  type Project,
  spellingsOf,
  type Target,
  variableOf,
  withinSourceTree,
} from '../project.ts';
import { type CommandRecord, markEdited, readRecord } from '../records.ts';
import { valueOf, wordsOf } from '../request.ts';
import { argument, files, heading, named, rule } from '../syntax.ts';
import { Commands } from './commands.ts';

export interface BuildObject {
  readonly file: string;
  readonly source: string;
  /** The name that it would have if no other object had taken that. */
  readonly usualFile: string;
  /** The first of them gives the flags. */
  readonly users: Target[];
  /** Equal for targets whose own flags are. */
  readonly flags: string;
}

export interface Objects {
  readonly all: readonly BuildObject[];
  readonly ofTarget: ReadonlyMap<Target, readonly BuildObject[]>;
}

function withSuffix(file: string, suffix: string): string {
  const dot = file.lastIndexOf('.');
  return (dot > file.lastIndexOf('/') ? file.slice(0, dot) : file) + suffix;
}

const suffixOf = (file: string): string => file.slice(file.lastIndexOf('.'));

export const staticObjectOf = (object: string): string => withSuffix(object, '.o');
export const isForPrograms = ({ users }: BuildObject): boolean => users.every(({ kind }) => kind === 'program');
export const headerListOf = (object: string): string => withSuffix(object, '.d');

/** The object of sub/a.c is sub/a.lo. If another source has that name, or this one with other flags, it is sub/X-a.lo. */
export function nameObjects(project: Project): Objects {
  const byFile = new Map<string, BuildObject>();
  const ofTarget = new Map<Target, BuildObject[]>();
  const inBuildTree = placement(project);
  for (const target of project.targets) {
    const flags = flagsOf(target, project);
    const objectFor = (source: string): BuildObject => {
      const path = inBuildTree(source);
      const usualFile = withSuffix(path, '.lo');
      const fits = (file: string): boolean => {
        const other = byFile.get(file);
        return !other || (other.source === source && (other.flags === flags || isCertain(ownRuleFor(other, project))));
      };
      const file = fits(usualFile) ? usualFile : otherName(path, target, fits);
      const object = memo(byFile, file, () => ({ file, source, usualFile, flags, users: [] }));
      object.users.push(target);
      return object;
    };
    ofTarget.set(target, target.sources.map(objectFor));
  }
  return { all: [...byFile.values()], ofTarget };
}

function otherName(path: string, target: Target, fits: (file: string) => boolean): string {
  const directory = directoryPrefix(path);
  const renamed = `${directory}${automakeSpelling(target.name)}-${path.slice(directory.length)}`;
  let file = withSuffix(renamed, '.lo');
  for (let count = 1; !fits(file); count++) file = `${renamed}${count > 1 ? count : ''}.lo`;
  return file;
}

/**
 * In another build directory, objects stay inside it, since the source tree may have its own. But a Makefile that
 * speaks of `$(srcdir)/a.lo` has them there.
 */
function placement(project: Project): (source: string) => string {
  const { own, sourceTree, targets } = project;
  if (!sourceTree) return (source) => source;
  const inside = (source: string): string =>
    withinSourceTree(source, project).replace(/^\//, '__/').replaceAll('../', '__/').replaceAll(':', '_');
  const outside = targets.flatMap(({ sources }) => sources.filter((source) => inside(source) !== source));
  const statements = [...own.rules, ...own.assignments];
  const spokenOf = new Set(statements.flatMap((one) => one.targets ?? []));
  const patterns = [...spokenOf].filter((word) => word.includes('%') && word.endsWith('.lo') && word[0] !== '%');
  const isSpokenOf = (object: string): boolean =>
    spokenOf.has(object) || patterns.some((pattern) => stemIn(pattern, object) !== undefined);
  const computesThem = own.lines.some((line) => computesObjects(line) && !/notdir|\/%/.test(line));
  const staysOutside = outside.some((source) => isSpokenOf(withSuffix(source, '.lo')));
  return staysOutside || (computesThem && statements.some(hasUnknownTarget)) ? (source) => source : inside;
}

function computesObjects(line: string): boolean {
  return /[=,]%?\.lo[,)}]|addsuffix \.lo/.test(line);
}

/** The Makefile's rule that compiles the object: one for its name, a pattern rule, or a suffix rule. */
function ownRuleFor({ file, source }: BuildObject, { own, disk }: Project): OwnRule | undefined {
  const applies = ({ targets, prerequisites: [first] }: OwnRule): boolean =>
    targets.some((pattern) => {
      const stem = stemIn(pattern, file);
      const input = stem === undefined ? undefined : first?.replace('%', () => stem);
      return !!input && (input === source || first === `%${suffixOf(source)}` || disk.exists(input));
    });
  return own.rulesFor(file).find(hasRecipe) ?? own.patternRules.find(applies) ?? ownSuffixRule(suffixOf(source), own);
}

function ownSuffixRule(suffix: string, own: OwnText): OwnRule | undefined {
  const isDeclared = own.rulesFor('.SUFFIXES').some(({ prerequisites }) => prerequisites.includes('.lo'));
  return isDeclared ? own.rulesFor(`${suffix}.lo`).find(hasRecipe) : undefined;
}

/** Ours would take the place of a rule of the Makefile's that came before the include. */
function printPatternRules(own: OwnText): string[] {
  const isTaken = (suffix: string): boolean =>
    isCertain(ownSuffixRule(suffix, own)) ||
    own.rulesFor('%.lo').some((one) => isCertain(one) && one.prerequisites[0] === `%${suffix}`);
  return Object.keys(LANGUAGES).flatMap((suffix) => (isTaken(suffix) ? [] : `%.lo: %${suffix} ; $(tlt.compile)`));
}

/** A target's own compile flags. Those that are set after the include, or as its target-specific variables, count too. */
function flagsOf(target: Target, { request, own }: Project): string {
  const { key } = target;
  const later = [...own.lateAssignmentsTo(spellingsOf(key, COMPILE_KINDS)), ...specificFlagsOf(target, own)].map(
    (one) => [one.targets ? one.name : one.name.split('_').at(-1), one.operator, one.text, one.conditions],
  );
  return JSON.stringify([COMPILE_KINDS.map((kind) => variableOf(request, key, kind).trim()), later]);
}

/** The target-specific variables that make hands on to the target's compiles. */
function specificFlagsOf({ name, file }: Target, own: OwnText): OwnAssignment[] {
  const ofPatterns = own
    .variablesFor('%')
    .filter(({ targets }) => targets!.some((word) => stemIn(word, file) !== undefined));
  const specific = unique([...own.variablesFor(name), ...own.variablesFor(file), ...ofPatterns]);
  return specific.filter((one) => reachesCompiles(one.name, own));
}

function reachesCompiles(variable: string, own: OwnText): boolean {
  if (/(^|_)(LDFLAGS|LDLIBS|LIBS|LIBADD|LDADD)$/.test(variable)) return false;
  return /^(CC|CXX)$|FLAGS$/.test(variable) || own.refersTo(variable);
}

export function printObjects({ all, ofTarget }: Objects, project: Project, warn: (text: string) => void): string[] {
  const records: [string, CommandRecord][] = [];
  const headerLists: string[] = [];
  const unseen = whatIsUnseen(project.own);
  const lines = all.flatMap((object) => {
    const { file, usualFile } = object;
    const theirs = ownRuleFor(object, project);
    const record = isCertain(theirs) ? undefined : readRecord(file, project.disk);
    const lastSource = record?.signature.slice(record.signature.lastIndexOf(' ') + 1, -1);
    // An old list of headers names the old source, and make would stop if that is gone.
    const isOfOtherSource = !!lastSource && !isStillSource(lastSource, object, project);
    if (record) records.push([file, record]);
    if (record ? !isOfOtherSource : project.disk.exists(file)) headerLists.push(headerListOf(file));
    return [
      printRule(object, theirs, lastSource, project),
      `tlt.command.${named(file)} = ${printCommand(object, project.own)}`,
      isOfOtherSource ? markEdited(file) : '',
      ...(file === usualFile ? [] : variablesOfUsualObject(object, project.own, unseen, warn)),
      file === usualFile ? '' : prerequisitesOfUsualObject(object, project.own, unseen),
    ];
  });
  return [heading('Objects')].concat(
    printCommandsOfTargets(project),
    printPatternRules(project.own),
    lines,
    printWaiting(ofTarget, project),
    project.lastBuild.variablesFor(records),
    `tlt.header_lists := $(wildcard ${files(headerLists)})`,
    '$(tlt.header_lists): ;',
    '-include $(tlt.header_lists)',
  );
}

/** `lastSource` comes from the object's record, and so shows that our recipe has built it. */
function printRule(
  object: BuildObject,
  theirs: OwnRule | undefined,
  lastSource: string | undefined,
  project: Project,
): string {
  const { file, source } = object;
  const { disk, request } = project;
  const isInOtherTree = !!foundElsewhere(file, project);
  if (theirs && !lastSource) {
    const exists = disk.exists(source) || foundElsewhere(source, project);
    const needs = [...(exists ? [source] : []), ...(isInOtherTree ? ['tlt.force'] : [])];
    return rule([file], { needs, isDouble: theirs.isDouble && theirs.targets.includes(file) });
  }
  // An object with a list of headers and no record is an older release's, or has lost its .libs.
  const isForced = !!lastSource || isInOtherTree || disk.exists(headerListOf(file));
  // Under -n, the + of a recipe that has nothing to do would hold for all objects of a pattern rule.
  const isExplicit = !isReachedByPattern(object, project) || (!!lastSource && !!valueOf(request, 'tlt.is_dry'));
  const input = languageOf(source) ? [source] : isExplicit && lastSource ? [lastSource] : [];
  return rule([file], {
    needs: isForced ? [...input, 'tlt.force'] : input,
    recipe: isExplicit ? '$(tlt.compile)' : undefined,
  });
}

/** From a source of another kind, such as a .y, make has to find its way to one that we can compile. */
function printCommand(object: BuildObject, own: OwnText): string {
  const { file, source, users } = object;
  const language = languageOf(source);
  const command = `tlt.${language ?? '$(tlt.language)'}.${named(users[0]!.name)}`;
  // A program needs no second object for an archive, though a recipe of the Makefile's may use that.
  const once =
    isForPrograms(object) && !own.hasWord(staticObjectOf(file)) && !own.hasWord('.o') ? '--tag=disable-static ' : '';
  return `${once}$(call tlt.object,${command},${language ? argument(source) : '$<'})`;
}

/** `tlt.CC.TARGET` is the command for that target's C sources, and `tlt.CC.` for those that no target lists. */
function printCommandsOfTargets(project: Project): string[] {
  const commands = new Commands(project);
  const every = unique(Object.values(LANGUAGES));
  const print = (name: string, key: string | undefined, languages: readonly Language[]): string[] =>
    languages.map((language) => `tlt.${language}.${named(name)} = ${commands.compile(key, language)}`);
  const languagesOf = ({ sources }: Target): Language[] =>
    unique(unique(sources.map(languageOf)).flatMap((one) => one ?? every));
  return print('', undefined, every).concat(
    project.targets.flatMap((target) => print(target.name, target.key, languagesOf(target))),
  );
}

function isStillSource(last: string, { source }: BuildObject, { disk }: Project): boolean {
  return last === source || ((!languageOf(source) || last.endsWith(`/${source}`)) && disk.exists(last));
}

function isReachedByPattern({ file, source }: BuildObject, project: Project): boolean {
  if (!languageOf(source) || file === withSuffix(source, '.lo')) return true;
  return file === withSuffix(withinSourceTree(source, project), '.lo');
}

/** What the Makefile may give to objects whose names it computes. */
interface Unseen {
  readonly variables: boolean;
  readonly prerequisites: boolean;
  /** The headers among those prerequisites, as far as they are spelt out. */
  readonly headers: readonly string[];
}

function whatIsUnseen(own: OwnText): Unseen {
  const rules = own.rules.filter(hasUnknownTarget);
  return {
    variables: own.lines.some(computesObjects) && own.assignments.some(hasUnknownTarget),
    prerequisites: rules.length > 0 || own.lines.some((line) => /\$[({]eval\s/.test(line)),
    headers: rules.filter(isPlain).flatMap(({ prerequisites }) => prerequisites.filter((file) => HEADER.test(file))),
  };
}

/** The rule holds under any condition, and its prerequisites are known. */
function isPlain({ conditions, prerequisites }: OwnRule): boolean {
  return !conditions.length && !/[$%]/.test(prerequisites.join(' '));
}

/** What the Makefile says of `a.lo` holds for `X-a.lo` too, which it knows nothing of. */
function variablesOfUsualObject(
  { file, usualFile }: BuildObject,
  own: OwnText,
  unseen: Unseen,
  warn: (text: string) => void,
): string[] {
  const variables = own.variablesFor(usualFile);
  const copied = variables.filter(({ conditions, operator }) => !conditions.length && /^[+?]?=$/.test(operator));
  if (copied.length < variables.length || unseen.variables)
    warn(`variables that are set for ${usualFile} do not reach ${file}; set them for that too`);
  return copied.map(({ name, operator, text }) => `${named(file)}: ${name} ${operator} ${text}`);
}

/**
 * Where the prerequisites of `a.lo` cannot all be read, `X-a.lo` waits for `a.lo`, and so for any generated header.
 * It must not if X has target-specific flags: make would hand those on to `a.lo`, which is another target's.
 */
function prerequisitesOfUsualObject({ file, usualFile, users }: BuildObject, own: OwnText, unseen: Unseen): string {
  const rules = own.rulesFor(usualFile);
  const halves = rules.filter(isPlain).map(({ prerequisites }) => prerequisites.join(' ').split('|'));
  const needs = halves.flatMap(([normal]) => wordsOf(normal));
  const after = halves.flatMap(([, orderOnly]) => wordsOf(orderOnly));
  if (!unseen.prerequisites && rules.every(isPlain)) return rule([file], { needs, after });
  const hasSpecificFlags = users.some((user) => specificFlagsOf(user, own).length);
  return rule([file], { needs, after: after.concat(hasSpecificFlags ? unseen.headers : usualFile) });
}

/** Until a first compile has listed an object's headers, it waits for those that may have to be generated. */
function printWaiting(ofTarget: Objects['ofTarget'], project: Project): string[] {
  const built = newerList(project.request, 'BUILT_SOURCES');
  const generators = new Set([...neededFor(built, project)].flatMap((target) => ofTarget.get(target)!));
  return [...ofTarget].flatMap(([{ headers }, objects]) => {
    const waiting = (some: readonly BuildObject[], after: readonly string[]): string =>
      after.length
        ? rule(
            some.map(({ file }) => file),
            { after },
          )
        : '';
    return [
      waiting(objects, headers),
      waiting(
        objects.filter((object) => !generators.has(object)),
        built,
      ),
    ];
  });
}

/** The targets that have to be built before these files can be. */
function neededFor(wanted: readonly string[], { own, request, targets }: Project): Set<Target> {
  const needed = new Set<Target>();
  const names = new Set(wanted);
  const rulesFor = (name: string): typeof own.rules =>
    own.rules.filter((one) => one.targets.some((word) => word === name || stemIn(word, name) !== undefined));
  for (const name of names) {
    const target = targets.find((one) => one.name === name || one.file === name);
    if (target) needed.add(target);
    const libraries = target ? LIBRARY_KINDS.map((kind) => variableOf(request, target.key, kind)) : [];
    for (const next of unique([...wordsOf(libraries.join(' ')), ...rulesFor(name).flatMap((one) => one.prerequisites)]))
      names.add(next);
  }
  return needed;
}
