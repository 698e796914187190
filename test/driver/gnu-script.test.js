// What we take GNU's scripts to do with each of gcc's options in a library's link, against what two of them do.
import t from 'tap';
import { conda, needsConda } from '../support/conda.js';
import { CHAIN, project } from '../support/project.js';
import { load } from '../support/source.js';

const { fateInScript, GCC_DIALECT, isLinkFlag } = await load(
  'driver/tables/gnu-script',
  'driver/dialect',
  'driver/tables/link-mode',
);
const p = project(CHAIN);
p.sh('ltcc low.c');

/** Those that take a value in the same word get one. Of the many that start alike, a few stand for the rest. */
const options = [...new Set(p.lines('gcc --completion=-').map((option) => option.replace(/=.*/, '=x')))].filter(
  (option, at) =>
    /^-[^lL-][\w+=-]*$/.test(option) &&
    !isLinkFlag(option) &&
    !GCC_DIALECT.traitsOf(option).values &&
    (!/^-[mW]|^-fno-/.test(option) || at % 20 === 0),
);

function wrongFates(script) {
  const sure = options.filter((option) => ['passed', 'dropped'].includes(fateInScript(option)));
  const line = p.sh(
    `${script} -n --tag=CC --mode=link gcc -o liblow.la low.lo -rpath /x ${sure.join(' ')} | grep -e ' -shared '`,
  );
  const passed = new Set(line.replace(/.*low\.o/, '').split(' '));
  return {
    checked: sure.length > 500,
    wrong: sure.filter((option) => passed.has(option) !== (fateInScript(option) === 'passed')),
  };
}

t.test("Debian's script", async (t) => t.same(wrongFates('libtool'), { checked: true, wrong: [] }));
t.test("upstream's script", needsConda('GNU libtool 2.5.4'), async (t) =>
  t.same(wrongFates(conda('libtool/bin/libtool')), { checked: true, wrong: [] }),
);
