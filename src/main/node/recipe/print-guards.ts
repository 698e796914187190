// Prints guards as sh, for a recipe. sh cannot read a fingerprint, so a file is guarded by its `cksum`, or if it is too
// large for that, by its time.
//
// For example:
//   guard    { kind: 'test', test: 'isFile', path: 'libtool', result: false }
//   printed  ! [ -f libtool ] || return
import type { FileTest, Guard } from '../../../cache/guard.ts';
import { quote, quoteAll, singleQuote } from '../../../formats/shell.ts';
import { asOperand } from '../../../paths.ts';
import { installation } from '../../../system/current.ts';
import type { Disk } from '../../../system/disk.ts';
import { printTimeGuard } from './stamps.ts';

/** A compiler may have all of LLVM in it. */
const LARGEST_SUMMED = 4 * 2 ** 20;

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

function isSummed(guard: Guard, disk: Disk): guard is Guard & { kind: 'file' } {
  return guard.kind === 'file' && disk.size(guard.path) <= LARGEST_SUMMED;
}

/** The files whose guards `printGuards` leaves out, since one call of `cksum` checks them all. */
export function filesToSum(guards: readonly Guard[], disk: Disk): string[] {
  return guards.filter((guard) => isSummed(guard, disk)).map(({ path }) => asOperand(path));
}

/** A line for each guard, which returns if it fails. Undefined if sh cannot check one of them. */
export function printGuards(guards: readonly Guard[], cache: string, disk: Disk): string[] | undefined {
  const tests = guards.filter((guard) => !isSummed(guard, disk)).map((guard) => printGuard(guard, cache, disk));
  return tests.includes(undefined) ? undefined : tests.map((test) => `${test} || return`);
}

function printGuard(guard: Guard, cache: string, disk: Disk): string | undefined {
  const file = 'path' in guard ? quote(asOperand(guard.path)) : '';
  const not = 'result' in guard && !guard.result ? '! ' : '';
  switch (guard.kind) {
    case 'variable':
      if (guard.value === undefined) return `[ -z "\${${guard.name}+set}" ]`;
      return `[ "\${${guard.name}+=}\${${guard.name}-}" = ${singleQuote(`=${guard.value}`)} ]`;
    case 'test':
      return not + TESTS[guard.test](file);
    case 'same-file':
      return `${not}[ ${file} -ef ${quote(asOperand(guard.other))} ]`;
    case 'owner':
      if (guard.owner === undefined) return `! [ -e ${file} ]`;
      return guard.owner === installation.userId
        ? `[ -O ${file} ]`
        : `[ -n "$(find -H ${file} -prune -user ${guard.owner} 2>/dev/null)" ]`;
    case 'listing':
      return `tlt_lists ${quoteAll([guard.directory, `/${guard.names.join('/')}/`, `${guard.names.length}`, guard.ending])}`;
    case 'file': {
      const keepsTime = printTimeGuard(file, disk.modified(guard.path) ?? 0n, cache);
      return keepsTime && `[ ${file} -ef ${quote(disk.real(guard.path))} ] && ${keepsTime}`;
    }
    case 'reply':
      // A compiler answers on one stream or the other, so their order is seldom in doubt. If it is, the guard fails.
      return `[ "$(LC_ALL=C ${quoteAll(guard.argv)} 2>&1 </dev/null)" = ${singleQuote(guard.text)} ]`;
    case 'one-link':
    case 'lacks':
      return undefined;
  }
}
