// Prints the rules for install, install-strip and uninstall, and for the pkg-config files that go with them.
import { groupBy, unique } from '../../../collections.ts';
import { UserError } from '../../../errors.ts';
import { basename, directoryPrefix, isAbsolute, isWithin } from '../../../paths.ts';
import { mentions, type OwnText } from '../own-text.ts';
import { foundElsewhere, newerList, type Project, variableOf, withinSourceTree } from '../project.ts';
import { type CommandRecord, readRecord } from '../records.ts';
import { listOf, valueOf } from '../request.ts';
import {
  argument,
  call,
  heading,
  inGroups,
  literal,
  named,
  phony,
  rule,
  stop,
  warning,
  withoutDotSlash,
} from '../syntax.ts';
import { TOOLCHAIN } from '../toolchain.ts';
import { Commands } from './commands.ts';

/** A file that install copies as it is. */
interface Copy {
  readonly file: string;
  readonly list: string;
  /** The variable that names its directory, and what follows that, as in `mandir` and `/man1`. */
  readonly variable: string;
  readonly below: string;
}

export interface PcFile {
  readonly file: string;
  readonly library: string;
  readonly key: string;
}

const PC_SETTINGS = ['Version=$(VERSION)', 'prefix=$(prefix)', 'includedir=$(includedir)', 'pcfiledir=$(pkgconfigdir)']
  .map((setting) => call('tlt.quote', setting))
  .join(' ');
const TEST_GOAL = /check|(^|[-_]|unit)test|coverage|bench/;
const INTO_TARGET = '>$@ $(tlt.else) $(call tlt.discard,$@)';

/** In the order of installing. Recipes read these lists, for the sake of what has been added with rules of its own. */
const BINARIES = [
  { list: 'LIBRARIES', variable: 'libdir', files: '$(call tlt.get,LIBRARIES)' },
  { list: 'MODULES', variable: 'moduledir', files: '$(call tlt.get,MODULES)' },
  { list: 'PROGRAMS', variable: 'bindir', files: '$(call tlt.programs,$(call tlt.get,PROGRAMS))' },
];

export function pcFilesOf({ request, targets }: Project): PcFile[] {
  // Some Makefiles call the program pkg-config PKGCONFIG.
  const libraries = unique(newerList(request, 'PKGCONFIG')).filter((word) => word.endsWith('.la'));
  return libraries.map((library) => {
    const [, name] = /^lib(.+)\.la$/.exec(basename(library)) ?? [];
    if (!name)
      throw new UserError(`PKGCONFIG lists ${library}, which -l cannot name`, `call it lib${basename(library)}`);
    const key = targets.find((target) => target.name === library)?.key ?? library;
    const given = withoutDotSlash(variableOf(request, key, 'PCFILE').trim());
    return { file: `${given.replace(/\.pc$/, '') || name}.pc`, library, key };
  });
}

export function printPcFiles(pcFiles: readonly PcFile[], project: Project): string[] {
  const records = pcFiles.flatMap(({ file }): [string, CommandRecord][] => {
    const record = project.own.recipeFor(file) ? undefined : readRecord(file, project.disk);
    return record ? [[file, record]] : [];
  });
  const lines = pcFiles.flatMap(({ file, library, key }) => {
    if (project.own.recipeFor(file)) return [];
    const recipe = `$(if $(call tlt.get,VERSION),,${stop(`${file} needs a version; set VERSION`)})$(call tlt.update,GEN)`;
    return [
      rule([file], { needs: [library, 'tlt.force'], recipe }),
      `tlt.command.${named(file)} = --print-pc ${literal(library)} ${PC_SETTINGS} ${new Commands(project).own(key, 'PKGCONFIG')} ${INTO_TARGET}`,
    ];
  });
  return lines.concat(project.lastBuild.variablesFor(records));
}

export function printInstall(pcFiles: readonly PcFile[], project: Project): string[] {
  const { own } = project;
  const problems: string[] = [];
  const copies = [
    ...headers(project, problems),
    ...pages(project, problems),
    ...data(project, problems),
    ...pcFiles.map(({ file }) => ({ file, list: 'PKGCONFIG', variable: 'pkgconfigdir', below: '' })),
  ];
  // Each step is a target of its own, so that $^ has just its files, as make has found them.
  const steps = [...groupBy(copies, ({ list, variable, below }) => `${list} ${variable}${below}`).values()]
    .flatMap((group) =>
      inGroups(unique(group.map(({ file }) => file)), project.roomForNames / 10).map((names) => ({
        ...group[0]!,
        names,
      })),
    )
    .map((step, at) => ({ ...step, number: at + 1, directory: `$(${step.variable})${argument(step.below)}` }));
  const printGoal = (goal: string, verb: string, recipe: string): string[] => {
    const theirs = own.recipeFor(goal);
    const isReplaced = !!theirs && !theirs.isDouble;
    const handlesHeaders = isReplaced && /HEADERS|include|\$\^/.test(theirs.recipe.join('\n'));
    const needs = steps
      .filter(({ list }) => list !== 'HEADERS' || !handlesHeaders)
      .map(({ number }) => `tlt.${verb}.${number}`);
    const first = verb === 'install' ? ['all'].concat(handlesHeaders ? listOf(project.request, 'HEADERS') : []) : [];
    const checks = verb === 'install' && !isReplaced ? ['tlt.install.check'] : [];
    return phony(goal, {
      needs: first,
      after: checks.concat(needs),
      recipe: isReplaced ? undefined : recipe,
      isDouble: theirs?.isDouble,
    });
  };
  const install = BINARIES.map(({ files, variable }) =>
    call('tlt.install', '$(tlt.installer)', files, `$(${variable})`),
  );
  const uninstall = BINARIES.map(({ files, variable }) => call('tlt.uninstall', files, `$(${variable})`));
  return [heading('Installing')].concat(
    printFlagsOfGoals(project),
    phony('tlt.install.check', { recipe: problems.concat(clashes(copies, project)).join('') }),
    steps.flatMap(({ number, names, directory }) => [
      ...phony(`tlt.install.${number}`, {
        needs: names,
        after: ['all', 'tlt.install.check'],
        recipe: call('tlt.install', '$(tlt.copier) $(INSTALL_DATA)', '$^', directory),
      }),
      ...phony(`tlt.uninstall.${number}`, { recipe: call('tlt.uninstall', names.map(expanded).join(' '), directory) }),
    ]),
    printGoal('install', 'install', install.join('')),
    printGoal('install-strip', 'install', install.join('')),
    printGoal('uninstall', 'uninstall', uninstall.join('')),
  );
}

/** make expands `*.h` among install's prerequisites, but not in uninstall's recipe. */
function expanded(name: string): string {
  return /[*?[]/.test(name) ? `$(or $(wildcard ${argument(name)}),${argument(name)})` : argument(name);
}

/**
 * Install heeds two kinds of target-specific flags. With `install-debug: CFLAGS += -g`, that goal builds again what was
 * made without -g. With `check: CFLAGS += -DTESTING`, any install builds again what was made with it.
 */
function printFlagsOfGoals({ own, targets }: Project): string[] {
  const built = new Set(targets.flatMap(({ name, file }) => [name, file]));
  const isGoal = (word: string): boolean => /^\w[\w-]*$/.test(word) && !built.has(word);
  return own.assignments.flatMap(({ name, text, targets: holders }) => {
    const goals = holders?.filter(isGoal) ?? [];
    if (!goals.length || !(TOOLCHAIN.includes(name) || name.endsWith('FLAGS'))) return [];
    // The variable's own words are those of every build.
    const flags = own.expand(text.replaceAll(`$(${name})`, ''));
    if (flags.includes('$')) return [];
    return [
      `${goals.join(' ')}: tlt.goal_flags += ${literal(flags)}`,
      goals.every((goal) => TEST_GOAL.test(goal)) ? `tlt.test_flags += ${literal(flags)}` : '',
    ];
  });
}

function headers(project: Project, problems: string[]): Copy[] {
  const { request } = project;
  const plain = (file: string): string => withinSourceTree(withoutDotSlash(file), project);
  const root = plain(`${valueOf(request, 'NOBASE_ROOT') || '.'}/`).replace(/\/+$/, '/');
  const flat = listOf(request, 'HEADERS').map((file) => ({ file: withoutDotSlash(file), list: 'HEADERS', below: '' }));
  const nested = newerList(request, 'NOBASE_HEADERS').map((file) => {
    const path = plain(file).startsWith(root) ? plain(file).slice(root.length) : plain(file);
    if (isAbsolute(path) || /(^|\/)\.\.\//.test(path))
      problems.push(stop(`NOBASE_HEADERS lists ${file}, which would be installed outside includedir; set NOBASE_ROOT`));
    return { file, list: 'NOBASE_HEADERS', below: `/${directoryPrefix(path)}`.slice(0, -1) };
  });
  return [...flat, ...nested].map((header) => ({ ...header, variable: 'includedir' }));
}

/** The suffix starts with the section, as in greet.3 or greet.3ssl. */
function pages(project: Project, problems: string[]): Copy[] {
  return listToInstall('MANS', ['mandir'], project, problems).flatMap((file) => {
    const section = /\.(\d)[^./]*$|\.([ln])$/.exec(file.replace(/\.gz$/, ''))?.slice(1).join('');
    if (!section) problems.push(warning(`MANS lists ${file}, which has no section; end its name in one, as in .1`));
    return section ? [{ file, list: 'MANS', variable: 'mandir', below: `/man${section}` }] : [];
  });
}

function data(project: Project, problems: string[]): Copy[] {
  const { disk, sourceTree } = project;
  // Some Makefiles call a directory DATA.
  const isDirectory = (file: string): boolean =>
    disk.isDirectory(foundElsewhere(file, project) ?? file) ||
    (isAbsolute(file) && !disk.exists(file) && ![disk.cwd(), sourceTree ?? '.'].some((tree) => isWithin(tree, file)));
  const listed = newerList(project.request, 'DATA').filter((file) => !isDirectory(file));
  const names = listed.length
    ? new Set(listToInstall('DATA', ['pkgdatadir', 'datadir'], project, problems))
    : undefined;
  return listed
    .filter((file) => names?.has(file))
    .map((file) => ({ file, list: 'DATA', variable: 'pkgdatadir', below: '' }));
}

/** Release 0.3.0 had no DATA or MANS, so a Makefile may have a use of its own for the name. */
function listToInstall(list: string, directories: readonly string[], project: Project, problems: string[]): string[] {
  const { own, request } = project;
  const listed = newerList(request, list);
  const isSet = (name: string): boolean => own.assignmentsTo(name).length > 0;
  const reliesOnOurs = directories.some((name) => own.refersTo(name) && !isSet(name));
  const uses = usesOf(list, own);
  if (!listed.length || !uses.length || reliesOnOurs) return listed;
  if (uses.some(isInstalling)) return [];
  if (
    [directories[0]!, 'PACKAGE'].some((name) => isSet(name) || request.definitions.get(name)?.origin === 'commandline')
  )
    return listed;
  problems.push(
    warning(`${list} is not installed, since the Makefile has a use for it; to install it, set ${directories[0]}`),
  );
  return [];
}

/** A copy for some other end, such as a directory to run tests in, installs nothing. */
function isInstalling(use: string): boolean {
  return /\binstall\s|\bINSTALL/.test(use) || (/\b(cp|rsync)\s/.test(use) && /install|DESTDIR|prefix/i.test(use));
}

/** Generating the files, packing them or removing them is no other use. */
function usesOf(list: string, { rules, assignments }: OwnText): string[] {
  const isChore = (name: string): boolean => /^all$|clean|dist|^\.|^BUILT_SOURCES$/i.test(name);
  const inRules = rules
    .filter(({ targets }) => !targets.every(isChore))
    .filter(
      ({ head, recipe }) => recipe.length && mentions([head.slice(head.indexOf(': ')), ...recipe].join('\n'), list),
    )
    .map(({ head, recipe }) => [head, ...recipe].join('\n'));
  const inVariables = assignments.filter(({ name }) => name !== list && !isChore(name)).map(({ text }) => text);
  return inRules.concat(inVariables.filter((text) => mentions(text, list)));
}

/** Errors for files that would be installed as one. */
function clashes(copies: readonly Copy[], project: Project): string[] {
  const binaries = BINARIES.flatMap(({ list, variable }) =>
    project.targets.filter((target) => target.list === list).map(({ file }) => ({ file, list, variable, below: '' })),
  );
  const placeOf = ({ file, variable, below }: Copy): string =>
    `${valueOf(project.request, variable) || variable}${below}/${basename(file)}`;
  return [...groupBy(copies.concat(binaries), placeOf)].flatMap(([place, group]) => {
    const [one, other] = unique(group.map(({ file }) => withinSourceTree(file, project)));
    const remedy =
      group[0]!.list === 'HEADERS' ? 'list them in NOBASE_HEADERS to keep their directories' : 'rename one';
    return other && !/[*?]/.test(other)
      ? [stop(`${one} and ${other} would both be installed as ${place}; ${remedy}`)]
      : [];
  });
}
