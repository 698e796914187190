// Prints guards as sh, for a recipe. Each line returns if its guard fails, and share/recipes/ has the functions that they
// call. All the files of one algorithm are summed by one command, which comes last, since it alone costs a process.
//
// For example:
//   guard    { kind: 'test', test: 'isFile', path: 'libm.la', result: false }
//   printed  ! [ -f libm.la ] || return
import type { Algorithm, Condition, FileTest, Guard } from '../../../cache/guard.ts';
import { quote, quoteAll, singleQuote } from '../../../formats/shell.ts';
import { asOperand, isWithin } from '../../../paths.ts';
import { installation } from '../../../system/current.ts';
import { shWord } from './print.ts';
import { printTimeGuard } from './stamps.ts';

const TESTS: Record<FileTest, (file: string) => string> = {
  exists: (file) => `{ [ -e ${file} ] || [ -h ${file} ]; }`,
  isFile: (file) => `[ -f ${file} ]`,
  isDirectory: (file) => `[ -d ${file} ]`,
  isLink: (file) => `[ -h ${file} ]`,
  isSpecial: (file) => `{ [ -e ${file} ] && [ ! -f ${file} ] && [ ! -d ${file} ] && [ ! -h ${file} ]; }`,
  isExecutable: (file) => `{ [ -f ${file} ] && [ -x ${file} ]; }`,
  isReadable: (file) => `[ -r ${file} ]`,
  isWritable: (file) => `[ -w ${file} ]`,
};

/** The tool for each algorithm, and what it puts between a sum and a name. */
const SUMMERS: Record<Algorithm, readonly [tool: string, gap: string]> = {
  cksum: ['cksum', ' '],
  sha256: ['sha256sum', '  '],
};

type Content = Guard & { kind: 'content' };

/** Undefined if sh cannot check it. */
function printGuard(guard: Exclude<Guard, Content>, cache: string): string | undefined {
  const file = 'path' in guard ? shWord(asOperand(guard.path)) : '';
  const not = 'result' in guard && !guard.result ? '! ' : '';
  switch (guard.kind) {
    case 'variable':
      if (guard.value === undefined) return `[ -z "\${${guard.name}+set}" ]`;
      return `[ "\${${guard.name}+=}\${${guard.name}-}" = ${singleQuote(`=${guard.value}`)} ]`;
    case 'test':
      return not + TESTS[guard.test](file);
    case 'same-file':
      return `${not}[ ${file} -ef ${shWord(asOperand(guard.other))} ]`;
    case 'owner':
      if (guard.owner === undefined) return `! [ -e ${file} ]`;
      return guard.owner === installation.userId
        ? `[ -O ${file} ]`
        : `[ -n "$(find -H ${file} -prune -user ${guard.owner} 2>/dev/null)" ]`;
    case 'one-link':
      return `[ -n "$(find -H ${file} -prune -links 1 2>/dev/null)" ]`;
    case 'listing':
      return `tlt_lists ${shWord(guard.directory)} ${singleQuote(`/${guard.names.join('/')}/`)} ${guard.names.length} ${singleQuote(guard.ending)}`;
    case 'lacks':
      return `tlt_lacks ${quoteAll([guard.directory, ...guard.names])}`;
    case 'time':
      return printTimeGuard(file, BigInt(guard.modified), cache);
    case 'interface':
      return `tlt_has_interface ${file} ${guard.digest}`;
    case 'reply':
      // A compiler answers on one stream or the other, so their order is seldom in doubt. If it is, the guard fails.
      return `[ "$(LC_ALL=C ${quoteAll(guard.argv)} 2>&1 </dev/null)" = ${singleQuote(guard.text)} ]`;
  }
}

function printSums(algorithm: Algorithm, contents: readonly Content[]): string[] {
  const [tool, gap] = SUMMERS[algorithm];
  const paths = contents.map(({ path }) => asOperand(path));
  const expected = contents.map(({ sum }, at) => sum + gap + paths[at]).join('\n');
  return contents.length
    ? [`tlt_unchanged ${singleQuote(expected)} ${tool} ${paths.map(shWord).join(' ')} || return`]
    : [];
}

/** Undefined if sh cannot check one of them. Before each guard that has a meaning, `tlt_verdict` is set to that. */
export function printGuards(conditions: readonly Condition[], cache: string): string[] | undefined {
  const contents = conditions.flatMap(({ guard }) => (guard.kind === 'content' ? guard : []));
  // The test before a sum only keeps the tool from waiting on a pipe, which none of our own descriptors is.
  const isNeedless = (guard: Guard): boolean =>
    guard.kind === 'test' &&
    guard.test === 'isFile' &&
    isWithin(`${installation.root}/platform`, guard.path) &&
    contents.some(({ path }) => path === guard.path);
  const printed: string[] = [];
  let verdict: string | undefined;
  for (const { guard, meaning } of conditions) {
    if (guard.kind === 'content' || isNeedless(guard)) continue;
    const test = printGuard(guard, cache);
    if (!test) return undefined;
    if (meaning && meaning !== verdict) printed.push(`tlt_verdict=${quote((verdict = meaning))}`);
    printed.push(`${test} || return`);
  }
  const algorithms = Object.keys(SUMMERS) as Algorithm[];
  return [
    ...printed,
    ...algorithms.flatMap((algorithm) =>
      printSums(
        algorithm,
        contents.filter((guard) => guard.algorithm === algorithm),
      ),
    ),
  ];
}
