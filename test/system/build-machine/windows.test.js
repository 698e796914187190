// Windows' paths and programs, and a plan for that build machine, with no Windows in sight.
import t from 'tap';
import { memoryContext } from '../../support/memory.js';
import { load } from '../../support/source.js';

const s = await load(
  'system/build-machine/windows',
  'system/build-machine/mounts',
  'system/failures',
  'paths',
  'modes/link/index',
  'modes/compile',
  'driver/command',
);

const MOUNTS =
  'C:/Program\\040Files/Git / ntfs binary 1 1\nC:/Program\\040Files/Git/usr/bin /bin ntfs binary 1 1\nD: /d ntfs binary 1 1\n';
const GIT = 'C:/Program Files/Git';
const machineWith = (mounts, present, environment = {}) =>
  s.windowsMachine({
    triple: 'x86_64-w64-mingw32',
    mounts: s.parseMounts(mounts),
    environment,
    exists: (path) => present.includes(path),
  });
const bash = machineWith(MOUNTS, [`${GIT}/mingw64/`, 'D:/']);
const cmd = machineWith('', ['/here', 'C:/msys/usr/bin/msys-2.0.dll', 'C:/msys/mingw64'], {
  PATH: 'C:\\x;C:\\msys\\mingw64\\bin',
});

t.test('paths with a drive or a server', async (t) => {
  t.same(['C:/a/b', 'C:/a', 'C:/', '//host/share/a'].map(s.dirname), ['C:/a', 'C:/', 'C:/', '//host/share']);
  t.same(
    [s.resolve('C:/a', '../../b'), s.resolve('C:/a', 'D:/b/.'), s.join('//host/share', 'a')],
    ['C:/b', 'D:/b', '//host/share/a'],
  );
  t.same([s.relativeTo('c:/a/b', 'C:/a/c'), s.relativeTo('C:/a', 'D:/a')], ['../c', 'D:/a']);
});

t.test("a shell's view, and back", async (t) => {
  for (const [posix, native] of [
    ['/mingw64/lib', `${GIT}/mingw64/lib`],
    ['/bin/sh', `${GIT}/usr/bin/sh`],
    ['/d/a', 'D:/a'],
    ['/d', 'D:/'],
    ['/data', `${GIT}/data`],
    ['E:/a', 'E:/a'],
  ]) {
    t.equal(bash.toNative(posix), native);
    t.equal(bash.fromNative(native.toLowerCase().replaceAll('/', '\\')).replace(/(.)\/$/, '$1'), posix);
  }
  t.same(['/c/a', '/cygdrive/d/a', '/here/a', '/mingw64/lib', '/opt'].map(cmd.toNative), [
    'C:/a',
    'D:/a',
    '/here/a',
    'C:/msys/mingw64/lib',
    '/opt',
  ]);
});

t.test('an older shell writes the blanks of its mounts as they are', async (t) => {
  t.same(s.parseMounts(MOUNTS.replaceAll('\\040', ' ')), s.parseMounts(MOUNTS));
  t.same(s.parseMounts('//host/a b /my share smbfs binary 1 1'), [{ native: '//host/a b', posix: '/my share' }]);
});

t.test('a native tool gets native paths, and all else as typed', async (t) => {
  const typed =
    '/d/a.c -I/d/i --sysroot=/d/s @/d/r -Wl,-L,/d/l,-rpath,/d/r -out:/d/o /c /nologo /Fo/d/x -DP=/d/p -D /d/p -MT /d/t /dev/null';
  t.equal(
    bash.forTool(typed.split(' ')).join(' '),
    'D:/a.c -ID:/i --sysroot=D:/s @D:/r -Wl,-L,D:/l,-rpath,/d/r -out:D:/o /c /nologo /Fo/d/x -DP=/d/p -D /d/p -MT /d/t NUL',
  );
});

t.test('programs and lists', async (t) => {
  const variables = (name) => ({ PATH: '"C:\\a b\\";', PATHEXT: '.EXE;.CMD' })[name];
  t.same(cmd.programPlaces('cc', variables), ['./cc.exe', './cc.cmd', 'C:/a b/cc.exe', 'C:/a b/cc.cmd']);
  t.same(cmd.programPlaces('tools\\CC.Exe', variables), ['tools/CC.Exe']);
  t.same(bash.programPlaces('cc', variables).slice(0, 2), ['C:/a b/cc.exe', 'C:/a b/cc']);
  t.same(['C:/a', 'a;C:/b', '/a:/b'].map(cmd.splitList), [['C:/a'], ['a', 'C:/b'], ['/a', '/b']]);
  t.match(s.parseDriver(['ccache.exe', 'C:\\My Tools\\CLANG-CL.EXE', 'a.c']), { name: 'clang-cl.exe', args: ['a.c'] });
});

t.test('a plan holds no backslash of a path, and no link', async (t) => {
  const context = memoryContext({}, { build_libtool_libs: 'no' }, { buildMachine: cmd });
  const driver = (line) => s.parseDriver(line.split(' '));
  const compiling = s.planCompile(s.parseCompile(driver('gcc -DS=\\n -c sub\\a.c -o sub\\a.lo'), context), context);
  t.equal(compiling.find(({ argv }) => argv).argv.join(' '), 'gcc -DS=\\n -c sub\\a.c -o sub/a.o');
  const linking = await s.planLink(
    driver('gcc -o sub\\liba.la sub\\a.o -LC:\\deps -rpath C:\\opt\\lib'),
    false,
    context,
  );
  t.same(
    linking.filter(({ kind }) => kind === 'symlink'),
    [],
  );
  t.match(linking.at(-1), { path: 'sub/liba.la', content: /-L[^\\]*C:\/deps'[^\\]*libdir='C:\/opt\/lib'/ });
});

t.test('a file that is held open is tried again', async (t) => {
  const failing =
    (...codes) =>
    () => {
      if (codes.length) throw Object.assign(new Error(codes[0]), { code: codes.shift() });
    };
  t.doesNotThrow(() => s.whileHeldOpen(failing('EBUSY', 'EPERM'), () => {}));
  t.throws(() => s.whileHeldOpen(failing('ENOENT')), /ENOENT/);
});
