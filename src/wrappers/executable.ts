// The wrapper executable, for hosts that cannot run a script as a program: one program's facts, then share/wrapper.c.
import { cString } from '../formats/preload-table.ts';
import { lines } from '../formats/text.ts';
import { basename, beside } from '../paths.ts';

/** GNU libtool knows a wrapper executable by this string, and so do we. */
export const WRAPPER_MAGIC = '%%%MAGIC EXE variable%%%';

interface Facts {
  readonly program: string;
  readonly variable: string;
  readonly script: string;
  readonly directories: readonly { readonly path: string; readonly relative: boolean }[];
}

/** Where the equivalent script is kept, for install, execute and clean to read. */
export function companionScript(executable: string, objdir: string): string {
  return beside(executable, `${objdir}/${basename(executable).replace(/\.exe$/, '')}_ltshwrapper`);
}

export function printWrapperSource({ program, variable, script, directories }: Facts, body: string): string {
  return lines(
    `const char wrapper_mark[] = "${WRAPPER_MAGIC}";`,
    `static const char real_program[] = ${cString(program)};`,
    `static const char path_variable[] = ${cString(variable)};`,
    'static const struct { const char *path; int relative; } directories[] = {',
    directories.map(({ path, relative }) => `  {${cString(path)}, ${Number(relative)}},`),
    '  {0, 0}',
    '};',
    'static const char script[] =',
    `${script
      .split(/(?<=\n)/)
      .map(cString)
      .join('\n')};`,
    body,
  );
}
