// The table of options, held to what the drivers list themselves.
import t from 'tap';
import { project } from '../support/project.js';
import { load } from '../support/source.js';

const { GCC_DIALECT, LINKER_DIALECT, parseDriver } = await load('driver/dialect', 'driver/command');
const p = project();

const EXCEPTIONS = {
  '-MD': 'gcc lists what cc1 takes; the driver adds the file name itself',
  '-MMD': 'the same',
  '--write-dependencies': 'the same',
  '--write-user-dependencies': 'the same',
  '-G': "a size for MIPS, but Solaris's word for -shared: with no row, the driver is asked",
  '-b': 'a value only on AIX: with no row, the driver is asked',
};

const LISTS = {
  gcc: `gcc --help=separate | awk '/^  -/ { print $1 }'; gcc --help | awk '/^  -[^ ]* </ { print $1 }'`,
  gfortran: `gfortran --help=fortran,separate | awk '/^  -/ { print $1 }'`,
  clang: `clang --help-hidden | awk '/^  -[^ ]* </ { print $1 }'`,
};

for (const [driver, list] of Object.entries(LISTS)) {
  t.test(`each option that ${driver} lists with a separate value has one here`, async (t) => {
    const options = p.lines(list).map((word) => word.replace(/[<[].*/, ''));
    t.ok(options.length > 5);
    t.same(
      options.filter((option) => !EXCEPTIONS[option] && GCC_DIALECT.traitsOf(option).values !== 1),
      [],
    );
  });
}

t.test('clang finds as many values missing as the table has, for each row', async (t) => {
  const options = GCC_DIALECT.patterns(() => true).filter((option) => !option.endsWith('*'));
  const answers = p.sh(`printf '%s\\n' ${options.join(' ')} | xargs -n1 -P2 clang -### 2>&1 | grep 'is missing'`);
  const missing = [...answers.matchAll(/argument to '(\S+)' is missing \(expected (\d)/g)];
  t.ok(missing.length > 100);
  t.same(
    missing.filter(([, option, count]) => (GCC_DIALECT.traitsOf(option).values ?? +count) !== +count).map(String),
    [],
  );
});

t.test('no option that ld lists alone is given a value', async (t) => {
  const lines = p.lines(`ld --help | sed -n 's/^  -/-/p' | sed 's/   *.*//'`);
  const forms = lines.flatMap((line) => line.split(', '));
  const alone = forms.filter((form) => /^-[\w-]+$/.test(form) && !forms.some((other) => other.startsWith(`${form} `)));
  t.ok(alone.length > 100);
  t.same(
    alone.filter((option) => LINKER_DIALECT.traitsOf(option).values),
    [],
  );
});

t.test('the driver ends where its arguments begin', async (t) => {
  for (const [driver, args] of [
    ['./site', '-o liba.la a.lo -rpath /opt/gcc'],
    ['./site', '-rpath /opt/gcc -o liba.la'],
    ['./site', 'a.o -unknown cc'],
    ['mpiwrap', '-O2 -B tools/gcc -o cc'],
    ['ccache gcc', '-o cc a.o'],
    ['nice -n 5 gcc', '-c a.c'],
    ['env -u X CPATH=a.c xcrun -sdk macosx clang', '-c a.c'],
    ['sh ./compile site', '-c a.c'],
  ]) {
    t.equal(parseDriver(`${driver} ${args}`.split(' ')).words.join(' '), driver, `${driver} ${args}`);
  }
});
