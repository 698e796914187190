// Prints the rules that link the libraries and the programs:
//
//   hello: hello.lo libgreet.la ; $(call tlt.update,LINK)
//   tlt.command.hello = --tag=CC --mode=link $(CC) ... -o $@ hello.lo $(hello_LIBS) $(LDLIBS)
//
// A recipe of the Makefile's may hand $^ to the linker. So a target has other prerequisites than its objects and our
// libraries only if it has a record, which shows that the recipe is ours.
import { unique } from '../../../collections.ts';
import { sha256OfText } from '../../../formats/digests.ts';
import { basename, beside } from '../../../paths.ts';
import { hasUnknownTarget } from '../own-text.ts';
import {
  foundElsewhere,
  languageOf,
  LIBRARY_KINDS,
  type Project,
  spellingsOf,
  type Target,
  variableOf,
} from '../project.ts';
import { type CommandRecord, readRecord, recordOf } from '../records.ts';
import { valueOf } from '../request.ts';
import { argument, call, files, heading, literal, named, rule, stop, warning } from '../syntax.ts';
import { Commands } from './commands.ts';
import { certainInputs, possibleInputs } from './link-inputs.ts';
import type { Objects } from './objects.ts';

/** What the Makefile says of one target's link, before the include or after it. */
interface Link {
  readonly target: Target;
  readonly objects: readonly string[];
  readonly flags: string;
  readonly libraries: string;
  /** The libraries among those that these rules build. */
  readonly ownLibraries: readonly Target[];
}

const STATIC = /(^|\s)(-static|-all-static|-static-libtool-libs|--tag=disable-shared)(\s|$)/;

export function objectListOf(file: string): string {
  return beside(file, `.libs/objects-of-${basename(file)}.txt`);
}

/** The target's objects are too many for one command, and so go into its list. */
export function needsObjectList(target: Target, { ofTarget }: Objects, { roomForNames }: Project): boolean {
  return (
    ofTarget
      .get(target)!
      .map(({ file }) => file)
      .join(' ').length > roomForNames
  );
}

export async function printLinks(objects: Objects, project: Project): Promise<string[]> {
  const byName = new Map(project.targets.map((target) => [target.name, target]));
  const links = new Map(project.targets.map((target) => [target, readLink(target, objects, byName, project)]));
  const records: [string, CommandRecord][] = [];
  const commands = new Commands(project);
  const lines = [heading('Links')];
  for (const link of links.values()) {
    const { file, name } = link.target;
    const record = project.own.recipeFor(file) ? undefined : readRecord(file, project.disk);
    if (record) records.push([file, record]);
    const list = await printObjectList(link, needsObjectList(link.target, objects, project));
    const command = printCommand(link, links, (language) => commands.link(link.target, language, list.argument));
    lines.push(
      printRule(link, record, checkOfSharing(link.target, objects, commands), byName, project),
      `tlt.command.${named(file)} = ${command}`,
      list.variables.join('\n'),
      name === file || project.own.recipeFor(name) ? '' : rule([name], { needs: [file], recipe: '' }),
    );
  }
  return lines.concat(printInputs([...links.values()], byName, project), project.lastBuild.variablesFor(records));
}

function readLink(target: Target, objects: Objects, byName: ReadonlyMap<string, Target>, project: Project): Link {
  const { request, own } = project;
  const { key, name } = target;
  const textOf = (kinds: readonly string[], general: readonly string[]): string => {
    const names = [...spellingsOf(key, kinds), ...general];
    const later = [
      ...own.lateAssignmentsTo(names),
      ...own.variablesFor(name).filter((one) => names.includes(one.name)),
    ];
    return [
      ...kinds.map((kind) => variableOf(request, key, kind)),
      ...general.map((variable) => valueOf(request, variable)),
      ...later.map(({ text }) => own.expand(text)),
    ].join(' ');
  };
  const flags = textOf(['LDFLAGS'], ['AM_LDFLAGS', 'LDFLAGS', 'LIBTOOLFLAGS']);
  const libraries = textOf(LIBRARY_KINDS, ['LDLIBS']);
  const ownLibraries = possibleInputs(`${libraries} ${flags}`)
    .flatMap((file) => byName.get(file) ?? [])
    .filter((other) => other !== target && other.kind !== 'program');
  return { target, objects: objects.ofTarget.get(target)!.map(({ file }) => file), flags, libraries, ownLibraries };
}

function printRule(
  link: Link,
  record: CommandRecord | undefined,
  preparation: string,
  byName: ReadonlyMap<string, Target>,
  project: Project,
): string {
  const { file, name } = link.target;
  const theirs = project.own.recipeFor(file);
  const needs = link.objects.concat(link.ownLibraries.map((library) => library.file));
  const certain = otherInputs(link, byName);
  if (theirs) {
    const takesAll = /\$[({]?[\^+]/.test(theirs.recipe.join('\n'));
    return rule([file], {
      isDouble: theirs.isDouble,
      ...(takesAll ? { needs, after: certain } : { needs: needs.concat(certain) }),
    });
  }
  const hasCode = link.objects.length || certain.length || link.ownLibraries.some(({ kind }) => kind === 'convenience');
  const recipe = hasCode
    ? preparation + call('tlt.update', 'LINK')
    : stop(`${name} has no sources; list them in ${name}_SOURCES, before the include`);
  if (!record)
    return rule([file], {
      needs: hasCode && foundElsewhere(file, project) ? [...needs, 'tlt.force'] : needs,
      after: certain,
      recipe,
    });
  const known = new Set([...needs, file]);
  const followed = possibleInputs(
    record.signature.slice(1, -1).replace(` -o ${file} ${link.objects.join(' ')}`, ''),
  ).filter((input) => !known.has(input) && !byName.has(input) && project.disk.isFile(input));
  return rule([file], { needs: needs.concat(followed, 'tlt.force'), after: certain, recipe });
}

function otherInputs({ libraries, flags }: Link, byName: ReadonlyMap<string, Target>): string[] {
  return certainInputs(`${libraries} ${flags}`).filter((file) => !byName.has(file));
}

/** An input with no rule may yet be made by some other step, or be found by the linker. */
function printInputs(links: readonly Link[], byName: ReadonlyMap<string, Target>, project: Project): string[] {
  const { own, sourceTree, disk } = project;
  const hasUnknownDouble = own.rules.some((one) => one.isDouble && hasUnknownTarget(one));
  const inputs = unique(links.flatMap((link) => otherInputs(link, byName))).filter(
    (file) => !hasUnknownDouble && !own.rulesFor(file).some(({ isDouble }) => isDouble),
  );
  if (!sourceTree) return [rule(inputs)];
  const isInSourceTree = (file: string): boolean => disk.isFile(`${sourceTree}/${file}`) && !disk.exists(file);
  const borrowed = unique(links.flatMap(({ flags, libraries }) => possibleInputs(`${libraries} ${flags}`))).filter(
    (file) => !byName.has(file) && !/\.l[ao]$/.test(file) && isInSourceTree(file),
  );
  // A copy in the source tree may have been built there. So any rule for the input gets to run here.
  return [
    rule(inputs),
    rule(inputs.filter(isInSourceTree), { needs: ['tlt.force'] }),
    `tlt.borrowed := ${files(borrowed)}`,
  ];
}

/** C++ code needs the C++ driver, also when it comes out of an archive. */
function printCommand(
  link: Link,
  links: ReadonlyMap<Target, Link>,
  commandFor: (language: 'CC' | 'CXX') => string,
): string {
  const isStatic = STATIC.test(link.flags);
  const taken = new Set([link]);
  for (const { ownLibraries } of taken)
    for (const library of ownLibraries)
      if (isStatic || library.kind === 'convenience' || STATIC.test(links.get(library)!.flags))
        taken.add(links.get(library)!);
  if ([...taken].some(({ target }) => target.sources.some((source) => languageOf(source) === 'CXX')))
    return commandFor('CXX');
  // Another Makefile's library may not be built yet. By the time of our recipe, its record tells.
  const ours = new Set([...taken].flatMap(({ ownLibraries }) => ownLibraries.map(({ name }) => name)));
  const foreign = [...taken]
    .flatMap(({ libraries }) => certainInputs(libraries))
    .filter((file) => file.endsWith('.la') && !ours.has(file));
  if (!foreign.length) return commandFor('CC');
  const bringsCxx = call('tlt.brings_cxx', argument(unique(foreign).map(recordOf).join(' ')), isStatic ? '' : '-rpath');
  return `$(if ${bringsCxx},${commandFor('CXX')},${commandFor('CC')})`;
}

interface ObjectList {
  readonly argument: string;
  readonly variables: readonly string[];
}

/** A list that is too long for a command goes into a file, and its digest into the signature. */
async function printObjectList({ target, objects }: Link, isLong: boolean): Promise<ObjectList> {
  const names = objects.join(' ');
  if (!isLong) return { argument: argument(names), variables: [] };
  const [list, file] = [argument(objectListOf(target.file)), named(target.file)];
  return {
    argument: `-objectlist ${list}`,
    variables: [
      `tlt.objects.${file} := ${literal(names)}`,
      `tlt.before.${file} = ${call('tlt.keep', list, '$(tlt.objects.$@)')}`,
      `tlt.digest.${file} := -${await sha256OfText(names)}`,
    ],
  };
}

/** Targets share an object where their flags look the same. If one's have come in a way that did not show, say so. */
function checkOfSharing(target: Target, objects: Objects, commands: Commands): string {
  const shared = objects.ofTarget.get(target)!.find(({ users }) => users.length > 1);
  if (!shared) return '';
  const advice = `${shared.source} is compiled once for targets whose flags differ; set X_CFLAGS for each before the include`;
  const flags = ['CPPFLAGS', 'CFLAGS', 'CXXFLAGS'].map((kind) => commands.flags(target.key, kind)).join(' ');
  return `$(foreach tlt.comparing,yes,$(if ${call('tlt.differ', argument(shared.file), flags)},${warning(advice)}))`;
}
