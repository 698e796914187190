import t from 'tap';
import { project } from '../support/project.js';

t.test('each sound compiler passes, and nothing is left', async (t) => {
  const p = project();
  const said = p.sh('tlibtool --self-test gcc -m32 ccache g++ x86_64-w64-mingw32-gcc');
  t.same(said.match(/^Testing [^,]*/gm), ['Testing gcc -m32', 'Testing ccache g++', 'Testing x86_64-w64-mingw32-gcc']);
  t.match(said, /g\+\+[^]*ok {3}run the installed program[^]*mingw32[^]*skip run the installed program/);
  t.equal(p.sh('ls -A . "$TMPDIR" | grep -v : || :').trim(), '');
});

t.test('a failure shows the step, its command, its output and the facts', async (t) => {
  const wrapper = (rule) => `#!/bin/sh\ncase "$*" in ${rule} ;; esac\nexec gcc "$@"\n`;
  const p = project({
    refusing: wrapper('*"-o .libs/libtop"*) echo no room >&2; exit 1'),
    wrong: wrapper('*top.c*) echo "int top(void) { return 1; }" >top.c'),
  });
  t.match(p.try('tlibtool --self-test ./refusing'), {
    status: 1,
    out: /FAIL link a chain[^]*\$ .*--mode=link .*libtop\.la[^]*no room[^]*(under Node|with QuickJS)[^]*host x86_64/,
  });
  t.match(p.try('tlibtool --self-test ./wrong'), {
    status: 1,
    out: /FAIL run it in the build tree[^]*should have printed '42 7'/,
  });
});

t.test('a file that is left behind is a failure', async (t) => {
  const p = project({ untidy: '#!/bin/sh\ncase "$*" in *top.c*) : >stray ;; esac\nexec gcc "$@"\n' });
  t.match(p.try('tlibtool --self-test ./untidy'), { status: 1, out: /FAIL uninstall\s+it left stray\n/ });
});
