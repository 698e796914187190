// Variables that would otherwise be ignored in silence. One that the Makefile reads itself is never a mistake.
import { unique } from '../../collections.ts';
import { suggest, UserError } from '../../errors.ts';
import { automakeSpelling, KINDS, LISTS, type Project, runsTestsItself } from './project.ts';
import { listOf, wordsOf } from './request.ts';
import { call, named, withoutDotSlash } from './syntax.ts';

/** Automake's lists of what to build or install. Each release has refused these, unless our lists have their files too. */
const REFUSED: readonly (readonly [RegExp, string])[] = [
  [/^(noinst|check)_LTLIBRARIES$/, 'NOINST_LIBRARIES'],
  [/_LTLIBRARIES$/, 'LIBRARIES or MODULES'],
  [/^(noinst|check)_PROGRAMS$/, 'NOINST_PROGRAMS or TESTS'],
  [/^(s?bin|(pkg)?libexec)_PROGRAMS$/, 'PROGRAMS'],
  [/^(pkg|nobase_)?include_HEADERS$/, 'HEADERS or NOBASE_HEADERS'],
];

const OTHERS_OF_AUTOMAKE: readonly (readonly [RegExp, string])[] = [
  [/^pkgconfig_DATA$/, 'list the library in PKGCONFIG'],
  [/^[a-z]\w*_DATA$/, 'list these in DATA'],
  [/^[a-z]\w*_MANS$/, 'list these in MANS'],
  [/^(?!noinst)[a-z]\w*_HEADERS$/, 'list these in HEADERS or NOBASE_HEADERS'],
  [/^([a-z]\w*|EXTRA)_(PROGRAMS|LIBRARIES)$/, 'list these in PROGRAMS, LIBRARIES or their NOINST_ forms'],
  [/^(nodist|dist|EXTRA)_\w+_SOURCES$/, "list these in the target's _SOURCES"],
  [/^(MOSTLY|DIST|MAINTAINER)CLEANFILES$/, 'list these in CLEANFILES'],
  [/^(LDADD|LIBADD)$/, "add these to LDLIBS, or to each target's _LIBS"],
  [/^INCLUDES$/, 'add these to AM_CPPFLAGS'],
  [/^\w+_LIBTOOLFLAGS$/, 'add these to LIBTOOLFLAGS'],
  [/^(AM_)?TESTS_ENVIRONMENT$|LOG_COMPILER$/, 'export variables, or set TEST_RUNNER'],
  [/^[a-z]\w*_(SCRIPTS|DEPENDENCIES)$|^(SUBDIRS|XFAIL_TESTS)$/, 'write a rule of your own'],
];

const NAMES = [...LISTS, 'CLEANFILES', 'NOBASE_ROOT', 'TEST_RUNNER'];

export function checkNames(project: Project, warn: (text: string) => void): void {
  const { request, own } = project;
  const late = own.assignments.filter((one) => one.isLate && !one.targets && !one.name.includes('$'));
  const early = [...request.definitions].filter(([, { origin }]) => origin === 'file').map(([name]) => name);
  const keys = new Set(
    project.targets.flatMap(({ key, name }) => [key, name]).flatMap((key) => [key, automakeSpelling(key)]),
  );
  for (const name of unique(early.concat(late.map((one) => one.name)))) {
    if (request.definitions.has(name) && isRefusedList(name, project)) continue;
    const problem = own.refersTo(name) || NAMES.includes(name) ? undefined : problemWith(name, keys, project);
    if (problem) warn(problem);
  }
}

function isRefusedList(name: string, { request, own, targets }: Project): boolean {
  const ours = REFUSED.find(([pattern]) => pattern.test(name))?.[1];
  if (!ours) return false;
  const headers = ['HEADERS', 'NOBASE_HEADERS'].flatMap((list) => listOf(request, list).map(withoutDotSlash));
  const listed = new Set(targets.flatMap((target) => [target.name, target.file]).concat(headers));
  const files = wordsOf(own.expand(`$(${name})`));
  if (files.some((file) => file.includes('$')) || files.every((file) => listed.has(withoutDotSlash(file)))) return true;
  throw new UserError(`${name} is Automake's`, `list these in ${ours}`);
}

function problemWith(name: string, keys: ReadonlySet<string>, { own }: Project): string | undefined {
  const remedy = OTHERS_OF_AUTOMAKE.find(([pattern]) => pattern.test(name))?.[1];
  const [, start = '', kind = ''] = /^(.+)_([A-Za-z]+)$/.exec(name) ?? [];
  const isComputed = (): boolean =>
    own.lines.some((line) => [')', '}', '@', '*', '1'].some((end) => line.includes(`${end}_${kind})`)));
  if (remedy) return isComputed() ? undefined : `${name} is Automake's, and has no effect here; ${remedy}`;
  const say = (problem: string, known: Iterable<string>, otherwise = ''): string | undefined => {
    const advice = suggest(name, known, otherwise);
    return advice && !(kind && isComputed()) ? `${name} ${problem}; ${advice}` : undefined;
  };
  if (keys.has(start))
    return KINDS.includes(kind)
      ? undefined
      : say(
          'has no effect',
          KINDS.map((one) => `${start}_${one}`).filter((one) => suggest(kind, [one.slice(start.length + 1)], '')),
        );
  if (!KINDS.includes(kind))
    return say(
      'has no effect',
      NAMES.filter((one) => isSlipFor(name, one)),
    );
  // A target that is listed only under a condition is named somewhere. Names in capitals, such as GTK_LIBS, are no target's.
  const isNamed = (line: string): boolean =>
    line.split(/[\s=:,()]+/).some((word) => automakeSpelling(word) === automakeSpelling(start));
  if (start === start.toUpperCase() || own.hasWord(start) || own.lines.some(isNamed)) return undefined;
  const nearest = [...keys].filter((key) => suggest(start, [key], '') || key.includes(start));
  const fallback = nearest.length
    ? `did you mean '${nearest[0]}_${kind}'?`
    : 'add it to one, such as PROGRAMS or LIBRARIES';
  return say(
    'is for a target that is in no list',
    nearest.map((key) => `${key}_${kind}`),
    fallback,
  );
}

/** Makefiles set many variables for other readers, so only a very near name counts. */
function isSlipFor(name: string, known: string): boolean {
  const skeleton = (word: string): string =>
    [...new Set(word.replace(/(IES|YS?|S)$/, '').replace('_', ''))].sort().join('');
  return name[0] === known[0] && Math.abs(name.length - known.length) <= 2 && skeleton(name) === skeleton(known);
}

/** Variables that hold the lists as they are now, and a recipe that warns of each that has changed by the time it runs. */
export function checkOfLateLists(project: Project): { variables: string[]; recipe: string } {
  const { own, request, targets } = project;
  const isOurs = (list: string): boolean =>
    list === 'TESTS'
      ? !runsTestsItself(own)
      : !['DATA', 'MANS', 'PKGCONFIG', 'BUILT_SOURCES'].includes(list) || !own.refersTo(list);
  const isSet = (name: string): boolean => request.values.has(name) || own.assignmentsTo(name).length > 0;
  const sources = targets.flatMap(({ key }) => unique([key, automakeSpelling(key)]).map((one) => `${one}_SOURCES`));
  const names = LISTS.filter(isOurs).concat(sources.filter(isSet)).map(named);
  const isAsItWas = call('tlt.equal', '$(tlt.early.$(tlt.list))', '$(strip $(call tlt.get,$(tlt.list)))');
  const advice = '$(warning $(tlt.list) has changed since the include, which is too late; set it before that)';
  return {
    variables: names.map((name) => `tlt.early.${name} := $(strip ${call('tlt.get', name)})`),
    recipe: `$(foreach tlt.list,${names.join(' ')},$(if ${isAsItWas},,${advice}))`,
  };
}
