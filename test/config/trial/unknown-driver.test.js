// Drivers that neither configure nor a descriptor knows. The stand-ins refuse gcc's options and take their own.
import t from 'tap';
import { autotools } from '../../support/package.js';
import { BUILD_CHAIN, CHAIN, project, script } from '../../support/project.js';

/** `cases` turns the driver's own options into those of `real`. */
const driver = (real, cases) => `#!/bin/sh
for word do
  shift
  case $word in
    ${cases}
    -shared | -fPIC | -fpic | -pthread | -fopenmp | -Wl,* | -Xlinker) echo "Unrecognised option $word" >&2; exit 2 ;;
  esac
  set -- "$@" "$word"
done
exec ${real} "$@"
`;
const NAG =
  '-PIC) word=-fPIC ;; -openmp) word=-fopenmp ;; -Wl,-Wl,,*) word=-Wl,${word#-Wl,-Wl,,} ;; -Wl,-shared) word=-shared ;;';
const XL =
  '-qpic) word=-fPIC ;; -qmkshrobj) word=-shared ;; -qsmp=omp) word=-fopenmp ;; -Wl,-shared) exit 2 ;; -Wl,*) ;;';
const SUN = '-KPIC) word=-fPIC ;; -G) word=-shared ;; -Qoption,link,*) word=-Wl,${word#-Qoption,link,} ;;';
const FORTRAN = { 'a.f90': 'subroutine first() bind(c)\ncommon /c/ n\nn = 1\nend subroutine\n' };
const LIBRARY = `$LT --tag=FC --mode=compile $FC -c a.f90; $LT --tag=FC --mode=link $FC -o liba.la -rpath "$P/lib" a.lo`;
const SONAME = `{ ${LIBRARY}; } >log; dynamic SONAME .libs/liba.so`;
const guess = (more = '') =>
  script('CC=gcc\nwl=-Wl,', {
    FC: `CC=./mpifort\nwith_gcc=no\nwl=""\npic_flag=""\narchive_cmds='$CC -shared $libobjs $deplibs $wl-soname $wl$soname -o $lib'\n${more}`,
  });

for (const [name, cases] of Object.entries({ NAG, XL, SUN })) {
  t.test(`a driver with ${name}'s habits, behind a name that tells nothing`, async (t) => {
    const p = project({ ...FORTRAN, ...CHAIN, mpifort: driver('gfortran', cases), mpicc: driver('gcc', cases) });
    t.equal(p.sh(`CC=./mpicc; ${BUILD_CHAIN}; ./prog; needed .libs/prog`), '42libtop.so.0', 'with no script');
    p.write({ libtool: guess() });
    t.equal(p.sh(SONAME, { FC: './mpifort' }), 'liba.so.0', "against configure's guess");
    t.match(
      p.sh('$LT --explain --tag=FC --mode=compile ./mpifort -c a.f90'),
      /did not know mpifort; found by trial: wl=/,
    );
  });
}

t.test('the answers follow what stands behind the name, and a packager has the last word', async (t) => {
  const versioned = (cases, version) => driver('gfortran', `--version) echo ${version}; exit ;; ${cases}`);
  const p = project({ ...FORTRAN, libtool: guess() }, { FC: './mpifort', mpifort: '' });
  p.write({ mpifort: '#!/bin/sh\nexec ./behind "$@"\n'.replace('./behind', p.path('behind')) });
  for (const [cases, version] of [
    [NAG, 1],
    [XL, 2],
  ])
    t.equal(p.write({ behind: versioned(cases, version) }).sh(SONAME), 'liba.so.0');
  p.write({ libtool: guess('pic_flag="-qpic -O1"') }).sh(SONAME);
  t.match(p.read('log'), /-qpic -O1 -o/);
});

t.test('a descriptor serves a driver of its name', async (t) => {
  for (const [FC, cases] of [
    ['./nagfor', NAG],
    ['./xlf90', XL],
  ])
    t.equal(project({ ...FORTRAN, [FC]: driver('gfortran', cases) }).sh(SONAME, { FC }), 'liba.so.0', FC);
});

t.test('an inherited flag comes in the spelling of the driver, or not at all', async (t) => {
  const p = project({ ...FORTRAN, ...CHAIN, nagfor: driver('gfortran', NAG), mpifort: driver('gfortran', XL) });
  p.sh('ltcc low.c main.c top.c; ltlib liblow.la low.lo -pthread -fopenmp');
  t.match(p.sh(`${LIBRARY} liblow.la`, { FC: './nagfor' }), /liblow\.so -lpthread -openmp /);
  t.match(p.sh(`${LIBRARY} liblow.la`, { FC: './mpifort' }), /liblow\.so -lpthread -qsmp=omp /);
  p.sh(`sed -i "s/^inherited_linker_flags=.*/inherited_linker_flags=' -qopenmp -Kthread'/" liblow.la`);
  t.match(p.sh('$LT --mode=link gcc -o prog main.lo top.lo liblow.la; ./prog'), /liblow\.so -fopenmp -pthread [^]*42$/);
});

t.test('a driver that fails for a moment loses no flag, then or later', async (t) => {
  // It fails in the first DOWN compiles that have the flag, or with `all` in any compile after that too.
  const flaky = `#!/bin/sh
    case $* in *probe*-fopenmp*) echo >>"$P/failures" ;; esac
    case $* in *probe*$WHICH*) [ ! -s "$P/failures" ] || [ $(wc -l <"$P/failures") -gt "$DOWN" ] || { echo no licence >&2; exit 1; } ;; esac
    exec gcc "$@"`;
  for (const variables of [
    { DOWN: '1', WHICH: '-fopenmp' },
    { DOWN: '99', WHICH: '-fopenmp' },
    { DOWN: '1', WHICH: '' },
    { DOWN: '99', WHICH: '' },
  ]) {
    const p = project({ ...CHAIN, vendorcc: flaky }, variables);
    p.sh('ltcc low.c top.c; ltlib liblow.la low.lo -fopenmp');
    const link = '$LT --mode=link "$PWD/vendorcc" -o libtop.la -rpath /opt top.lo liblow.la';
    t.match([p.sh(link), p.sh(link, { DOWN: '0' })], [/ -fopenmp /, / -fopenmp /], JSON.stringify(variables));
    t.ok(p.has('../prefix/failures'));
  }
});

t.test('under tlibtoolize each language has its own answers, whichever macro comes first', async (t) => {
  const files = {
    ...FORTRAN,
    mpifort: driver('gfortran', NAG),
    'Makefile.am': 'lib_LTLIBRARIES = liba.la\nliba_la_SOURCES = a.f90\n',
  };
  for (const body of ['AC_PROG_FC\nLT_INIT', 'LT_INIT\nAC_PROG_FC']) {
    const p = autotools(`${body}\necho "$lt_prog_compiler_wl_FC$lt_prog_compiler_pic_FC" >seen`, { files });
    const build = '{ autoreconf -fi; ./configure FC="$PWD/mpifort" ac_cv_fc_compiler_gnu=no; make; } >log';
    t.equal(p.sh(`${build}; dynamic SONAME .libs/liba.so; cat seen`), 'liba.so.0\n-Wl,-Wl,, -PIC');
  }
});

t.test('a host with no descriptor gets shared libraries if its compiler makes them, and it has a system', async (t) => {
  const built = (host) => {
    const p = project({ ...CHAIN, cc: `#!/bin/sh\n[ "$1" != -dumpmachine ] || exec echo ${host}\nexec gcc "$@"\n` });
    p.sh(`CC=./cc; ${BUILD_CHAIN}; ltinstall liblow.la libtop.la "$P/lib"`);
    return p;
  };
  const p = built('x86_64-pc-redox');
  t.equal(p.sh('runpath "$P/lib/libtop.so"'), `${p.prefix}/lib`);
  t.notOk(built('x86_64-unknown-elf').has('.libs/libtop.so'));
});

t.test("Open MPI's wrapper", async (t) => {
  t.equal(project({ ...FORTRAN, libtool: guess('CC=mpifort') }, { FC: 'mpifort' }).sh(SONAME), 'liba.so.0');
});
