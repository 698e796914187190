// Windows as the build machine: its own Node, gcc, make and MSYS2's bash, under Wine.
import t from 'tap';
import { needsConda } from '../support/conda.js';
import { CHAIN, project, ROOT } from '../support/project.js';
import { C, installTool, machine, runner, SHELLS, startWindows, WINE } from '../support/wine.js';

const FILES = {
  ...Object.fromEntries(Object.entries(CHAIN).map(([name, text]) => [`my src/${name}`, text])),
  'load.c':
    '#include <windows.h>\nint main(int n, char **v) { return ((int (*)(void)) GetProcAddress(LoadLibrary(v[1]), "top"))(); }',
  'echo.c': '#include <stdio.h>\nint main(int n, char **v) { while (*++v) printf("[%s]", *v); return 0; }',
};

t.test('under Wine', needsConda("Windows' own tools"), async (t) => {
  startWindows(t);
  installTool();

  for (const [shell, slash, prefix, stored] of [
    ['cmd', '\\', 'C:\\Opt', 'C:/Opt'],
    ['bash', '/', '/mingw', '/mingw'],
  ]) {
    await t.test(`from ${shell}: a chain of libraries, a module and a program`, async (t) => {
      const p = project(FILES);
      const run = runner(shell, p);
      const [src, lib, bin] = [`my src${slash}`, `${prefix}${slash}lib`, `${prefix}${slash}bin`];
      const installed = shell === 'cmd' ? `${C}/Opt` : `${C}/msys64/mingw`;
      const library = `tlibtool link gcc -no-undefined -rpath ${lib}`;
      run(
        ...['low', 'top', 'main'].map((name) => `tlibtool compile gcc -c "${src}${name}.c" -o "${src}${name}.lo"`),
        `${library} -o "${src}liblow.la" "${src}low.lo" -export-symbols-regex "^l\\w"`,
        `${library} -o libtop.la "${src}top.lo" "${src}liblow.la"`,
        `${library} -o plug.la -module -avoid-version "${src}top.lo" "${src}liblow.la"`,
        `tlibtool link gcc -o prog "${src}main.lo" libtop.la`,
        'tlibtool link gcc -o load load.c',
      );
      t.equal(run(`.${slash}prog.exe`), '42');
      t.equal(run(`tlibtool execute .${slash}prog`), '42');
      t.equal(
        SHELLS[shell](p, `tlibtool execute -dlopen plug.la -dlopen "${src}liblow.la" .${slash}load plug.dll`).status,
        42,
      );
      t.equal(p.sh('field libdir libtop.la; grep -l "\\\\\\\\[^ ]" *.la */*.l? .libs/*.lai || :'), `${stored}/lib`);
      t.equal(p.sh('field dependency_libs libtop.la'), `${shell === 'cmd' ? 'Z:' : '/z'}${p.dir}/my\\ src/liblow.la`);

      run(
        `tlibtool install install -d ${lib} ${bin}`,
        `tlibtool install install -c -s "${src}liblow.la" libtop.la plug.la ${lib}`,
      );
      run(
        `tlibtool install cp prog ${bin}`,
        `tlibtool clean rm -f prog.exe load.exe *.la "${src}liblow.la" "${src}low.lo" "${src}top.lo" "${src}main.lo"`,
      );
      t.same(p.lines('files . | grep -v [.]c$ || :'), []);
      t.equal(run(`${bin}${slash}prog.exe`), '42');
      t.match(p.sh(`files ${installed}`), /^bin\/liblow-0.dll\n[^]*^lib\/plug.dll$/m);
      run(
        `tlibtool uninstall rm ${['liblow', 'libtop', 'plug'].map((name) => `${lib}${slash}${name}.la`).join(' ')} ${bin}${slash}prog`,
      );
      t.equal(p.sh(`files ${installed}`), '');
    });
  }

  await t.test('arguments arrive as typed, through a .cmd file and a script, and in any number', async (t) => {
    const many = './empty.o '.repeat(1500);
    const p = project({
      ...FILES,
      'wrap.cmd': '@gcc %*\r\n',
      wrap: '#!/bin/sh\nexec gcc "$@"\n',
      many,
      'empty.c': '',
      's.c': '#include <stdio.h>\nint main(void) { return puts(S) < 0; }',
    });
    const [cmd, bash] = ['cmd', 'bash'].map((shell) => runner(shell, p));
    t.equal(bash(`tlibtool --quiet link ./wrap.cmd -o a s.c '-DS="a b;c,(d)=*"'`, './a'), 'a b;c,(d)=*');
    t.equal(bash(`tlibtool --quiet link ./wrap -o b "$PWD/s.c" '-DS="a b*\\\\"'`, './b'), 'a b*\\');
    t.equal(
      bash(
        'gcc -c empty.c',
        `tlibtool --quiet link gcc -o echo "$PWD/echo.c" ./empty.o${'{,}'.repeat(11)}`,
        `tlibtool e ./echo /usr/x 'a "b' '' 'c\\'`,
      ),
      '[C:/msys64/usr/x][a "b][][c\\]',
    );
    t.equal(cmd('tlibtool --quiet link wrap.cmd -o c echo.c @many', 'tlibtool e c "a b" x\\y'), '[a b][x\\y]');
    t.match(SHELLS.cmd(p, 'tlibtool compile .\\wrap.x -c s.c'), { status: 1, out: /cannot run/ });
    t.equal(SHELLS.cmd(p, 'tlibtool execute absent').status, 127);
    t.ok(machine.sh(`find ${C}/users/*/AppData/Local/tlibtool -type f`));
  });

  await t.test('from bash, a command gets just what that shell would give it', async (t) => {
    const p = project({
      'show.c':
        '#include <stdio.h>\nint main(int n, char **v, char **e) { while (*++v) puts(*v); while (*e) puts(*e++); return 0; }',
      'show.sh': '#!/bin/sh\nprintf "%s\\n" "$@"; export -p\n',
    });
    const bash = runner('bash', p);
    bash('gcc -o show.exe show.c');
    const seen = (way, program, more) =>
      SHELLS.bash(
        p,
        `${way} ${program} /usr/bin -I/tmp 'a b' -DP=/x /c/a:/c/b`,
        `export LIST=/usr/a:/tmp ONE=/usr/x URL=http://a/b PATH=$PATH:/bin ${more}; own=/x;`,
      )
        .out.split('\n')
        .filter(
          (line) =>
            !/^(declare -x |export )?(TLIBTOOL_(HOME|HOOK|TALLY)|FUNC_OPT\w+|BASH_ENV|LINE|SHLVL|_|WINE\w+)=/i.test(
              line,
            ),
        )
        .sort();
    for (const [program, more] of [
      ['./show', ''],
      ['./show.sh', ''],
      ['./show', 'MSYS2_ARG_CONV_EXCL=-D MSYS2_ENV_CONV_EXCL=ONE'],
    ]) {
      const plain = seen('', program, more);
      t.match(plain.join('\n'), /LIST=/);
      for (const way of ['tlibtool execute', 'tlibtool --quiet --run'])
        t.same(seen(way, program, more), plain, `${way} ${program} ${more}`);
    }
  });

  await t.test('--run counts its calls, from either shell', async (t) => {
    const p = project(CHAIN);
    for (const shell of ['bash', 'cmd'])
      t.match(runner(shell, p)('tlibtool --run tlibtool compile gcc -c low.c'), /served the build, in 1 call$/, shell);
    t.match(runner('cmd', p)('"tlibtool" --version'), /This is tlibtool/);
  });

  await t.test('a DLL and a program that are in use are replaced', async (t) => {
    const p = project({
      'a.c': 'int answer(void) { return N; }',
      'hold.c': `#include <stdio.h>\n#include <windows.h>\nint answer(void);
        int main(int n, char **v) { if (n > 1) fclose(fopen(v[1], "w")); while (n > 1 && GetFileAttributes("enough") + 1 == 0) Sleep(50); return answer(); }`,
    });
    const build = (number) =>
      runner('cmd', p)(
        `tlibtool compile gcc -DN=${number} -c a.c`,
        'tlibtool link gcc -no-undefined -o liba.la a.lo -rpath C:/held/lib',
        'tlibtool link gcc -o hold hold.c liba.la',
        'tlibtool install install -d stage/C:/held/lib stageC:/held/bin',
        'tlibtool install install liba.la stage/C:/held/lib',
        'tlibtool install install hold.exe stage/held/bin',
      );
    t.teardown(() => p.write({ enough: '' }));
    build(1);
    p.sh(
      `wine hold.exe 1 >/dev/null 2>&1 & wine stage/held/bin/hold.exe 2 >/dev/null 2>&1 &
      timeout 60 sh -c 'until [ -f 1 ] && [ -f 2 ]; do sleep 0.1; done'`,
      WINE,
    );
    build(2);
    for (const program of ['hold.exe', 'stage\\held\\bin\\hold.exe'])
      t.equal(SHELLS.cmd(p, program).status, 2, program);
    t.same(p.lines('ls stage/held/bin'), ['hold.exe', 'liba-0.dll']);
  });

  await t.test('a long command has names that are not ASCII', async (t) => {
    const p = project({ 'café/h.h': '#define N 7', 'café/a.c': '#include <h.h>\nint main(void) { return N; }' });
    const macros = `-DA_MACRO_WITH_A_LONG_NAME_{1..200}`;
    const bash = (line) => SHELLS.bash(p, line, '', { LC_ALL: 'C.UTF-8' });
    t.match(bash(`tlibtool compile gcc ${macros} -Icafé ${macros} -c café/a.c -o café/a.lo`), {
      status: 0,
      out: /@café/,
    });
    t.match(bash(`tlibtool link gcc -o a ${macros} café/a.lo ${macros}`), { status: 0, out: /@/ });
    t.equal(bash('./a').status, 7);
  });

  await t.test("the rules for plain Makefiles, under MinGW's make with no sh", async (t) => {
    const p = project({}, { LIBTOOL: '/usr/bin/libtool' }).copy(`${ROOT}/fixtures/hello`);
    // This make cannot start a .cmd file whose path has a blank, unless a redirection sends it through cmd.exe.
    p.sh("sed -i 's/--print-makefile/& <NUL/' Makefile");
    const make = (goal) => runner('cmd', p)(`mingw32-make CC=gcc prefix=C:/made ${goal}`);
    make('-j2 install');
    make('-q');
    t.equal(runner('cmd', p)('C:\\made\\bin\\hello'), 'Hello from libgreet');
    runner('cmd', p)('tlibtool install install -d stageC:/lib', 'tlibtool install install libgreet.la stageC:/lib');
    t.ok(p.has('stage/lib/libgreet.la'), 'DESTDIR drops the drive');
    runner('cmd', p)('tlibtool uninstall rm -f stageC:/lib/libgreet.la');
    make('-n CFLAGS=-g');
    t.match(make('CFLAGS=-O1 check TESTS=hello'), /compile: gcc -O1 [^]*PASS: hello/);
    make('uninstall clean');
    t.same(p.lines(`files ${C}/made; files .`), ['Makefile', 'greet.c', 'greet.h', 'hello.c']);
  });
});
