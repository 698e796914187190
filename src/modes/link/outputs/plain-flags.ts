// The flags whose whole effect we know. Only a link with no other flags may take a shortcut, such as a temporary name.
import type { Dialect } from '../../../driver/dialect.ts';
import { optionsIn } from '../../../driver/tokens.ts';

/** The linker's options that neither write another file nor put the output's name into it. */
export const BLIND_TO_THE_NAME = new Set(
  `-rpath -rpath-link -R -L -l -z -e -u -m -O1 -O2 -s -S -x -X -E -export-dynamic -as-needed -no-as-needed -push-state -pop-state
   -whole-archive -no-whole-archive -start-group -end-group -( -) -Bstatic -Bdynamic -dn -dy -Bsymbolic -Bsymbolic-functions
   -enable-new-dtags -disable-new-dtags -gc-sections -no-undefined -allow-shlib-undefined -no-allow-shlib-undefined -build-id
   -hash-style -sort-common -wrap -warn-common -fatal-warnings -exclude-libs`.split(/\s+/),
);
/** The driver's options that only steer the compiling, of which a link does none unless it has -flto. */
const FOR_COMPILING = /^-([mWOg]|f)/;
/** Options that make the driver run unknown programs, or the compiler's passes. */
const RUNS_MORE = /^(-flto|--?specs|-wrapper|-B|--ld-path)/;

/** The first option of the driver's that may write another file or run another program. */
export function unusualDriverOption(words: readonly string[], dialect: Dialect): string | undefined {
  return optionsIn(words, dialect).find(
    ({ words: [option], traits }) =>
      traits.sideFiles || RUNS_MORE.test(option) || (traits.guess && !FOR_COMPILING.test(option)),
  )?.words[0];
}
