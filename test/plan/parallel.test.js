import t from 'tap';
import { project } from '../support/project.js';

const FILES = {
  'conv.c': 'int conv(void) { return 1; }',
  'base.c': 'int base(void) { return 2; }',
  'user.c': 'int conv(void), base(void); int user(void) { return conv() + base(); }',
  'main.c': 'int user(void); int main(void) { return user() != 3; }',
  Makefile: `L = tlibtool --quiet
USERS = libx.la libx.y.la libx-1.la libxx.la
all: $(USERS:.la=.prog) noinst
libconv.la: conv.lo; $L --mode=link gcc -o $@ $^
sub/libbase.la: base.lo; $L --mode=link gcc -o $@ $^ -rpath /opt/lib
$(USERS): user.lo libconv.la sub/libbase.la; $L --mode=link gcc -o $@ $^ -rpath /opt/lib -export-symbols-regex user
%.prog: main.lo %.la; $L --mode=link gcc -o $@ $^ && ./$@
noinst: main.lo libx.la; $L --mode=link gcc -no-install -o $@ $^ && ./$@
%.lo: %.c; $L --mode=compile gcc -c $<
.SECONDARY:
`,
};

t.test('ten runs of make -j16 from cold caches give identical files', async (t) => {
  const p = project(FILES);
  const build =
    'rm -rf .libs sub *.o *.l? *.prog noinst ../cache; XDG_CACHE_HOME=$PWD/../cache make -s -j16 2>&1; checksums .';
  const first = p.sh(build);
  t.match(first, /libx\.y\.so\.0\.0\.0/);
  for (let run = 2; run <= 10; run++) t.equal(p.sh(build), first, `run ${run}`);
});

t.test('but for what holds the way to the build tree, files built in two directories are byte-identical', async (t) => {
  const [here, there] = ['.', 'some/where else'].map((directory) =>
    project(FILES).sh(
      `mkdir -p "../${directory}/b"; cp * "../${directory}/b"; cd "../${directory}/b"; make -s -j2; checksums . | grep -vE '[.]la$|[.]so[.]|/noinst'`,
    ),
  );
  t.equal(there, here);
});
