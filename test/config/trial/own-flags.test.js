// Drivers that refuse the linker flags which tlibtool adds by itself.
import t from 'tap';
import { conda, needsConda } from '../../support/conda.js';
import { loadedBy } from '../../support/mach-o.js';
import { BUILD_CHAIN, CHAIN, project, script } from '../../support/project.js';

const refusing = (pattern, words) =>
  `#!/bin/sh\nfor word do case $word in ${pattern}) echo ${words} >&2; exit 1 ;; esac; done\nexec gcc "$@"\n`;
const INSTALL = 'ltinstall liblow.la libtop.la "$P/lib"; ltinstall prog "$P/bin"';

for (const [name, driver] of Object.entries({
  'each by name': refusing('*-rpath-link* | *-state | *-dtags', '"unsupported: $word"'),
  'one, and names none': refusing('*-rpath-link*', 'bad option'),
  'one of a pair': refusing('*--pop-state', '"what is $word?"'),
})) {
  t.test(`a driver called cc that refuses ${name}`, async (t) => {
    for (const files of [{}, { libtool: script('link_all_deplibs=unknown') }]) {
      const p = project({ ...CHAIN, ...files, cc: driver }, { CC: './cc' });
      t.equal(p.sh(`${BUILD_CHAIN}; ./prog; ${INSTALL}; "$P/bin/prog"`), '4242');
      t.equal(p.sh('TLIBTOOL_NO_WRAPPERS=1 ltld -o direct main.lo libtop.la; ./direct'), '42');
    }
  });
}

t.test('a driver that echoes its command, or that is down, loses no flag', async (t) => {
  for (const line of ['echo "$*" >&2', 'case "$*" in *-jq*) echo no licence >&2; exit 1 ;; esac']) {
    const p = project({ ...CHAIN, cc: `#!/bin/sh\n${line}\nexec gcc "$@"\n` }, { CC: './cc' });
    t.match(p.sh(`${BUILD_CHAIN}; tlibtool link ./cc -o prog main.lo libtop.la`), /-rpath-link/);
  }
});

t.test('a descriptor can name a driver of two words', async (t) => {
  for (const pattern of ['my\\ cc', '"my cc" "my c++"', '"m* cc", other']) {
    const p = project({ 'my.ini': `compilers = ${pattern}\npic_flag = -DMINE`, my: '#!/bin/sh\nexec "$@"\n' });
    const isMine = (driver) => /MINE/.test(p.sh(`TLIBTOOL_PLATFORM_PATH=. tlibtool -n compile ${driver} -c a.c`));
    t.same(['./my cc', 'nice ./my cc', 'cc', './my gcc'].map(isMine), [true, true, false, false], pattern);
  }
});

t.test('zig', needsConda('zig'), async (t) => {
  const build = (target, files = {}) => {
    const variables = { CC: `${conda('zig/bin/zig')} cc ${target}`, ZIG_GLOBAL_CACHE_DIR: conda('zig/cache') };
    const p = project({ ...CHAIN, ...files }, variables);
    const { err } = p.try(`${BUILD_CHAIN}; TLIBTOOL_NO_WRAPPERS=1 ltld -o direct main.lo libtop.la; ${INSTALL}`);
    t.equal(err, '', target);
    return p;
  };
  for (const files of [{}, { libtool: script('link_all_deplibs=unknown') }]) {
    const native = build('', files);
    native.sh('mkdir old; sed s/40/50/ low.c | gcc -shared -o old/liblow.so.0 -xc -');
    t.equal(native.sh('LD_LIBRARY_PATH=old ./direct'), '42');
    t.equal(
      native.sh('./prog; ./direct; rm -r .libs; "$P/bin/prog"; runpath "$P/bin/prog"'),
      `424242${native.prefix}/lib`,
    );
  }
  const arm = build('-target aarch64-linux-gnu.2.17');
  t.equal(arm.sh('for file in direct "$P/bin/prog"; do qemu-aarch64 -L /usr/aarch64-linux-gnu "$file"; done'), '4242');
  t.match(arm.sh('field tlibtool_host libtop.la'), /^aarch64-/);
  const mac = build('-target aarch64-macos');
  const names = ['libtop.0.dylib', 'liblow.0.dylib'];
  t.same(
    loadedBy(mac, mac.path('direct'), 'arm64'),
    names.map((name) => mac.path(`.libs/${name}`)),
  );
  t.same(
    loadedBy(mac, `${mac.prefix}/bin/prog`, 'arm64'),
    names.map((name) => `${mac.prefix}/lib/${name}`),
  );
});
