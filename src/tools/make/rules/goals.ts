// Prints the rules for all, check, clean and compile_commands.json, and answers the questions of their recipes.
import { isAbsolute } from '../../../paths.ts';
import type { World } from '../../../system/world.ts';
import { mentions } from '../own-text.ts';
import { languageOf, newerList, type Project, runsTestsItself } from '../project.ts';
import { recordOf } from '../records.ts';
import { listOf, type Request, valueOf } from '../request.ts';
import { argument, call, heading, inGroups, literal, phony, withoutDotSlash } from '../syntax.ts';
import type { PcFile } from './install.ts';
import { needsObjectList, objectListOf } from './links.ts';
import { headerListOf, isForPrograms, type Objects, staticObjectOf } from './objects.ts';

/** `all` has to be the first rule, to be the default goal. */
export function printAll(pcFiles: readonly PcFile[], checks: string, project: Project): string[] {
  const { own, request, targets, lastBuild } = project;
  const products = [...targets.filter(({ list }) => list !== 'TESTS'), ...pcFiles].map(({ file }) => file);
  const isDouble = own.rulesFor('all').some((one) => one.isDouble && !one.conditions.length);
  const write = call('tlt.keep', argument(lastBuild.stamp), '');
  // An install may be root's, and so adds no file to the tree.
  const stamp = project.disk.exists(lastBuild.stamp) ? write : `$(if $(tlt.is_installing),,${write})`;
  const needsStamp = products.length > 0 && lastBuild.needsStamp;
  return [
    heading('The default goal'),
    ...phony('all', {
      needs: newerList(request, 'BUILT_SOURCES').concat(products),
      after: ['tlt.check_lists', ...(needsStamp ? ['tlt.stamp'] : [])],
      isDouble,
    }),
    ...phony('tlt.check_lists', { recipe: checks }),
    ...(needsStamp ? phony('tlt.stamp', { after: products, recipe: stamp }) : []),
  ];
}

/** The tests run in the recipe, and so after any prerequisite of the Makefile's own. */
export function printCheck({ own, request, targets }: Project): string[] {
  if (runsTestsItself(own) || targets.some(({ name }) => name === 'check')) return [];
  const programs = new Map(targets.map(({ name, file }) => [name, file]));
  const tests = newerList(request, 'TESTS');
  const files = tests.map((name) => programs.get(name) ?? name);
  return [
    heading('Tests'),
    `tlt.test_names := ${literal(tests.join(' '))}`,
    `tlt.test_programs := ${literal(tests.filter((name) => programs.has(name)).join(' '))}`,
    ...phony('check', { needs: ['all'].concat(files), recipe: tests.length ? '@$(MAKE) $(tlt.run_tests)' : undefined }),
  ];
}

/** The Makefile that `make check` runs: a rule for each test. */
export function printTests(request: Request, { disk }: World): string[] {
  const names = [...new Set(listOf(request, 'tlt.test_names'))];
  const programs = new Set(listOf(request, 'tlt.test_programs'));
  const prerequisites = listOf(request, '^');
  const exeext = valueOf(request, 'EXEEXT');
  const commandFor = (name: string): string => {
    const asCommand = (file: string): string => (isAbsolute(file) ? file : `./${file}`);
    if (programs.has(name))
      return `${valueOf(request, 'tlt.execute')} ${asCommand(name.endsWith(exeext) ? name : name + exeext)}`;
    return asCommand(disk.exists(name) ? name : (prerequisites.find((file) => file.endsWith(`/${name}`)) ?? name));
  };
  const recipeFor = (name: string): string =>
    `@${valueOf(request, 'tlt.tool')} --run-test ${name} ${commandFor(name)}`.replaceAll('$', '$$$$');
  return [
    ...['srcdir', 'TEST_RUNNER', 'EXEEXT'].map((name) => `export ${name} := ${literal(valueOf(request, name))}`),
    ...phony('tlt.tests', { needs: names }),
  ].concat(names.flatMap((name) => phony(name, { recipe: recipeFor(name) })));
}

/** What a Makefile lists after the include has rules of its own, but is cleaned with the rest. */
const LATE_PRODUCTS = [
  ...['NOINST_LIBRARIES', 'LIBRARIES', 'MODULES'].map((list) => call('tlt.late', list)),
  ...['PROGRAMS', 'NOINST_PROGRAMS'].map((list) => call('tlt.programs', call('tlt.late', list))),
].join(' ');

/** compile_commands.json stays, since an editor still needs it. */
export function printClean(objects: Objects, pcFiles: readonly PcFile[], project: Project): string[] {
  const { own, request, targets, lastBuild, roomForNames, disk } = project;
  const theirs = own.recipeFor('clean');
  if (theirs && !theirs.isDouble) return phony('clean');
  const products = [...objects.all, ...targets, ...pcFiles].map(({ file }) => file);
  const leftOver = valueOf(request, 'MAKECMDGOALS').includes('clean')
    ? products
        .map((file) => `${recordOf(file)}.new`)
        .concat(lastBuild.olderFile)
        .filter(disk.exists)
    : [];
  // The notes go first, so that each .libs is empty by the time that its files are cleaned.
  const notes = [lastBuild.toolchainFile, lastBuild.stamp].concat(
    leftOver,
    targets.filter((target) => needsObjectList(target, objects, project)).map(({ file }) => objectListOf(file)),
    products.map(recordOf),
    objects.all.map(({ file }) => headerListOf(file)),
    // An earlier build may have compiled these twice.
    objects.all.filter(isForPrograms).map(({ file }) => staticObjectOf(file)),
  );
  const groups = inGroups(notes.concat(products), roomForNames).map((group) => argument(group.join(' ')));
  const readsItself = own.rules.some(({ recipe }) => mentions(recipe.join('\n'), 'CLEANFILES'));
  const isSet = request.definitions.has('CLEANFILES') || own.assignmentsTo('CLEANFILES').length > 0;
  const last = `${groups.pop()} ${LATE_PRODUCTS}${isSet && !readsItself ? ' $(call tlt.get,CLEANFILES)' : ''}`;
  const after = (count: number): string[] => (count ? [`tlt.clean.${count}`] : []);
  return [
    heading('Cleaning'),
    ...groups.flatMap((group, at) =>
      phony(`tlt.clean.${at + 1}`, { after: after(at), recipe: call('tlt.clean', group) }),
    ),
    ...phony('clean', { after: after(groups.length), recipe: call('tlt.clean', last), isDouble: theirs?.isDouble }),
  ];
}

/** The rule is a pattern, so that a Makefile's own comes first. It takes the first object of each source in C or C++. */
export function printCompileCommandsRule({ all }: Objects): string[] {
  const firsts = new Map<string, string>();
  for (const { file, source } of all)
    if (!firsts.has(source) && ['CC', 'CXX'].includes(languageOf(source) ?? '')) firsts.set(source, file);
  return [
    `tlt.for_editor := ${literal([...firsts.values()].join(' '))}`,
    '%e_commands.json: tlt.force ; $(tlt.compile_commands)',
  ];
}

/** Each value of the request but `tlt.searched` is an object's command for compile mode. */
export function printCompileCommands(request: Request, { disk }: World): string {
  const searched = listOf(request, 'tlt.searched');
  const entries = [...request.values]
    .filter(([name]) => name.endsWith('.lo'))
    .map(([object, text]) => {
      const source = text.slice(text.lastIndexOf(' ') + 1);
      const file =
        [source, ...searched.map((place) => withoutDotSlash(`${place}/${source}`))].find(disk.exists) ?? source;
      const compiler = text
        .slice(text.indexOf('--mode=compile') + '--mode=compile'.length, text.lastIndexOf(' -MD -MP'))
        .replace(/\s-prefer-(non-)?pic(?=\s)/g, '');
      const command = `${compiler.trim()} -o ${object.replace(/lo$/, 'o')} ${file}`;
      return JSON.stringify({ directory: disk.cwd(), file, command });
    });
  return `[\n${entries.join(',\n')}\n]\n`;
}
