// Windows as the build machine: its own Node, gcc, make and MSYS2's bash, under Wine.
import t from 'tap';
import { conda, needsConda } from '../support/conda.js';
import { CHAIN, project, ROOT } from '../support/project.js';

const machine = project({}, { WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=;winemenubuilder.exe=d' });
const C = `${machine.top}/wine/drive_c`;
const WINE = { ...machine.env, WINEPREFIX: `${machine.top}/wine`, WINEPATH: 'C:\\my npm;C:\\node;C:\\mingw64\\bin' };

/** Node cannot write to a Unix pipe from Wine, so the output goes through a file. */
function wine(p, command, variables) {
  const { status, out } = p.try(
    `s=0; timeout 120 wine ${command} >../said 2>&1 || s=$?; tr -d '\\r' <../said; exit $s`,
    { ...WINE, ...variables },
  );
  return { status, out: out.replace(/^(wine: |Cygwin WARNING).*\n?( {2}.*\n)*\n?/gm, '').trim() };
}

/** Each takes the words after the command, as its shell would have them. That bash hangs if it forks. */
const SHELLS = {
  cmd: (p, line) => wine(p.write({ '../line.cmd': `@${line}\r\n` }), 'cmd /c ..\\\\line.cmd'),
  bash: (p, line) =>
    wine(p, 'C:/msys64/usr/bin/bash.exe -c "$LINE"', {
      LINE: `exec ${line}`,
      WINEPATH: `C:\\msys64\\usr\\bin;${WINE.WINEPATH}`,
    }),
};

function runner(shell, p) {
  return (...lines) =>
    lines
      .map((line) => {
        const { status, out } = SHELLS[shell](p, line);
        if (status) throw new Error(`status ${status} from ${line}:\n${out}`);
        return out;
      })
      .at(-1);
}

const FILES = {
  ...Object.fromEntries(Object.entries(CHAIN).map(([name, text]) => [`my src/${name}`, text])),
  'load.c':
    '#include <windows.h>\nint main(int n, char **v) { return ((int (*)(void)) GetProcAddress(LoadLibrary(v[1]), "top"))(); }',
  'echo.c': '#include <stdio.h>\nint main(int n, char **v) { while (*++v) printf("[%s]", *v); return 0; }',
};

t.test('under Wine', needsConda("Windows' own tools"), async (t) => {
  t.teardown(() => machine.try('wineserver -k; wineserver -w', WINE));
  machine.sh(
    `wine wineboot -i 2>/dev/null; wine winecfg -v win10; cd ${C}; mkdir node; cp -R ${conda('windows/node')}/Library msys64; mkdir -p msys64/tmp
    cp -R ${conda('windows/node')}/no* ${conda('windows/node')}/np* node; ln -s ${conda('windows/gcc')}/Library/mingw-w64 mingw64
    mkdir package; cd "$ROOT"; cp -R --parents package.json bin dist platform share scripts/windows-commands.js ${C}/package; cd ${C}; tar czf t.tgz package`,
    WINE,
  );
  runner('cmd', machine)('npm install -g --offline --prefix "C:\\my npm" C:\\t.tgz');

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
      '[/usr/x][a "b][][c\\]',
    );
    t.equal(cmd('tlibtool --quiet link wrap.cmd -o c echo.c @many', 'tlibtool e c "a b" x\\y'), '[a b][x\\y]');
    t.match(SHELLS.cmd(p, 'tlibtool compile .\\wrap.x -c s.c'), { status: 1, out: /cannot run/ });
    t.equal(SHELLS.cmd(p, 'tlibtool execute absent').status, 127);
    t.ok(machine.sh(`find ${C}/users/*/AppData/Local/tlibtool -type f`));
  });

  await t.test("the rules for plain Makefiles, under MinGW's make with no sh", async (t) => {
    const p = project({}, { LIBTOOL: '/usr/bin/libtool' }).copy(`${ROOT}/fixtures/hello`);
    // This make cannot start a .cmd file whose path has a blank, unless a redirection sends it through cmd.exe.
    p.sh("sed -i 's/--print-makefile/& <NUL/' Makefile");
    const make = (goal) => runner('cmd', p)(`mingw32-make CC=gcc prefix=C:/made ${goal}`);
    make('-j2 install');
    make('-q');
    t.equal(runner('cmd', p)('C:\\made\\bin\\hello'), 'Hello from libgreet');
    make('uninstall clean');
    t.same(p.lines(`files ${C}/made; files .`), ['Makefile', 'greet.c', 'greet.h', 'hello.c']);
  });
});
