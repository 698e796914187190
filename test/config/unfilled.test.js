// What configure writes when a compiler is missing, unknown or odd.
import t from 'tap';
import { CHAIN, project, script } from '../support/project.js';

const CONFIGURE = `printf '%s\\n' 'AC_INIT([p],[1])' 'AC_CONFIG_AUX_DIR([.])' AC_PROG_CC AC_PROG_CXX AC_PROG_FC LT_INIT AC_OUTPUT >configure.ac
  libtoolize -qci; aclocal; autoconf; ./configure -q`;

t.test('compilers that came after configure', async (t) => {
  const p = project({
    'a.cc': 'int one() { return 1; }',
    'm.cc': 'int one(); int main() { return one() + 6; }',
    'a.f90': 'subroutine one()\ncommon /c/ n\nn = 1\nend subroutine\n',
    'm.f90': 'call one()\ncall exit(7)\nend\n',
  });
  p.sh(`${CONFIGURE} CXX="$PWD/g++" FC="$PWD/gfortran" 2>&1; ln -s "$(command -v g++)" "$(command -v gfortran)" .`);
  for (const [tag, compiler, suffix] of [
    ['CXX', 'g++', 'cc'],
    ['FC', 'gfortran', 'f90'],
  ]) {
    p.sh(`ltcc a.${suffix} m.${suffix}; ltlib liba.la a.lo; ltld -o m m.lo liba.la; ltinstall liba.la m "$P/lib"`, {
      LT: `tlibtool --tag=${tag}`,
      CC: p.path(compiler),
    });
    t.equal(p.try('"$P/lib/m"').status, 7, tag);
    t.equal(p.sh('needed "$P/lib/m" | head -n 1'), 'liba.so.0');
  }
});

t.test('a driver that parts its files from its -Wl, options', async (t) => {
  const pgcc = `#!/bin/sh\nfor word do shift; case $word in -Bstatic) set -- "$@" -static ;; [!-]*.a) last="$last $word" ;; *) set -- "$@" "$word" ;; esac; done
    case "$*" in *-shared*) case "$* " in *'.o '*) ;; *) echo no input files >&2; exit 1 ;; esac ;; esac; exec gcc "$@" $last\n`;
  const p = project({ ...CHAIN, pgcc }, { CC: './pgcc' });
  for (const step of [
    ':',
    `${CONFIGURE} CC=./pgcc; sed -i 's/^compiler_needs_object=.*/compiler_needs_object=yes/' libtool`,
  ]) {
    p.sh(`${step}; ltcc *.c; ltld -o liblow.la low.lo; ltld -o libtop.la top.lo`);
    for (const inputs of ['main.lo liblow.la libtop.la', 'libtop.la liblow.la'])
      t.match(p.sh(`ltlib liball.la ${inputs}; exported .libs/liball.so`), /^low\n(main\n)?top$/, inputs);
  }
});

t.test('a pic_flag that only defines PIC', async (t) => {
  for (const name of ['nvc', 'oddcc']) {
    const p = project(
      {
        [name]: '#!/bin/sh\nexec gcc -fno-pie "$@"\n',
        'a.c': 'int count; int *where(void) { return &count; }',
        libtool: script(`CC=./${name}\nwith_gcc=no\nwl=""\npic_flag=" -DPIC"`),
      },
      { CC: `./${name}` },
    );
    t.equal(p.sh('ltcc a.c; ltlib liba.la a.lo; dynamic SONAME .libs/liba.so'), 'liba.so.0', name);
  }
});
