// Variables that would otherwise be ignored in silence. One that the Makefile reads itself is never a mistake.
import { unique } from '../../collections.ts';
import { suggest, UserError } from '../../errors.ts';
import type { OwnText } from './own-text.ts';
import { automakeSpelling, KINDS, LISTS, type Project, runsTestsItself, spellingsOf } from './project.ts';
import { listOf } from './request.ts';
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
  early.filter(isRefusable).forEach((name) => refuseUnlessListed(name, project));
  for (const name of unique(early.concat(late.map((one) => one.name)))) {
    if (own.refersTo(name) || NAMES.includes(name) || (isRefusable(name) && request.definitions.has(name))) continue;
    const problem = problemWith(name, keys, own);
    if (problem && !mayBeComputed(name, own)) warn(`${name} ${problem}`);
  }
}

export function isRefusable(name: string): boolean {
  return REFUSED.some(([pattern]) => pattern.test(name));
}

function refuseUnlessListed(name: string, { request, targets }: Project): void {
  const headers = ['HEADERS', 'NOBASE_HEADERS'].flatMap((list) => listOf(request, list).map(withoutDotSlash));
  const listed = new Set(targets.flatMap((target) => [target.name, target.file]).concat(headers));
  if (listOf(request, name).every((file) => listed.has(withoutDotSlash(file)))) return;
  const [, ours] = REFUSED.find(([pattern]) => pattern.test(name))!;
  throw new UserError(`${name} is Automake's`, `list these in ${ours}`);
}

/** `$($(name)_SOURCES)` and `$($*_SOURCES)` may read any variable that ends so. */
function mayBeComputed(name: string, { lines }: OwnText): boolean {
  const end = name.slice(name.lastIndexOf('_'));
  return name.includes('_') && lines.some((line) => [...')}@*1'].some((before) => line.includes(`${before}${end})`)));
}

function problemWith(name: string, keys: ReadonlySet<string>, own: OwnText): string | undefined {
  const remedy = OTHERS_OF_AUTOMAKE.find(([pattern]) => pattern.test(name))?.[1];
  if (remedy) return `is Automake's, and has no effect here; ${remedy}`;
  const [, key = '', kind = ''] = /^(.+)_([A-Za-z]+)$/.exec(name) ?? [];
  if (KINDS.includes(kind)) return keys.has(key) ? undefined : problemWithTarget(key, kind, keys, own);
  const candidates = keys.has(key)
    ? KINDS.filter((known) => isNear(kind, known)).map((known) => `${key}_${known}`)
    : NAMES.filter((known) => isSlipFor(name, known));
  const advice = suggest(name, candidates, '');
  return advice && `has no effect; ${advice}`;
}

function problemWithTarget(
  key: string,
  kind: string,
  keys: ReadonlySet<string>,
  { lines }: OwnText,
): string | undefined {
  // A name such as GTK_LIBS is no target's. A target that is listed only under a condition is still named somewhere.
  const isIt = (word: string): boolean => automakeSpelling(word) === automakeSpelling(key);
  if (key === key.toUpperCase() || lines.some((line) => line.split(/[\s=:,()]+/).some(isIt))) return undefined;
  const near = [...keys]
    .filter((known) => isNear(key, known) || known.includes(key))
    .map((known) => `${known}_${kind}`);
  const otherwise = near.length ? `did you mean '${near[0]}'?` : 'add it to one, such as PROGRAMS or LIBRARIES';
  return `is for a target that is in no list; ${suggest(`${key}_${kind}`, near, otherwise)}`;
}

function isNear(word: string, known: string): boolean {
  return !!suggest(word, [known], '');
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
  const sources = targets.flatMap(({ key }) => spellingsOf(key, ['SOURCES']));
  const names = LISTS.filter(isOurs).concat(sources.filter(isSet)).map(named);
  const isAsItWas = call('tlt.equal', '$(tlt.early.$(tlt.list))', '$(strip $(call tlt.get,$(tlt.list)))');
  const advice = '$(warning $(tlt.list) has changed since the include, which is too late; set it before that)';
  return {
    variables: names.map((name) => `tlt.early.${name} := $(strip ${call('tlt.get', name)})`),
    recipe: `$(foreach tlt.list,${names.join(' ')},$(if ${isAsItWas},,${advice}))`,
  };
}
