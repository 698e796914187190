// A scratch directory in which a test writes files and runs shell commands, as a user would.
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { execaSync } from 'execa';

export const ROOT = realpathSync(join(import.meta.dirname, '../..'));

/** With EXECUTABLE_PREFIX, the tests run the executable that is installed there, and not the checkout under Node. */
export const { EXECUTABLE_PREFIX } = process.env;
export const TOOL = `${EXECUTABLE_PREFIX ?? ROOT}/bin/tlibtool`;
/** Where `share`, `platform` and `bin` are. */
export const DATA = EXECUTABLE_PREFIX ? `${EXECUTABLE_PREFIX}/share/tlibtool` : ROOT;
/** The options of a test that is about Node, or about the sh that spares it. */
export const onlyForNode = { skip: !!EXECUTABLE_PREFIX && 'about Node' };

const home = realpathSync(mkdtempSync(join(tmpdir(), 'tlibtool-test-')));
process.on('exit', () => rmSync(home, { recursive: true, force: true }));

/** `$LT` and `$CC` choose the libtool and the compiler; `$P` is a prefix to install into. */
const PRELUDE = String.raw`
set -eu
# tap puts its own loaders there, for every process that a test starts.
unset NODE_OPTIONS
ltcc() { for source; do $LT --quiet --mode=compile $CC -c "$source"; done; }
ltld() { $LT --quiet --mode=link $CC "$@"; }
ltlib() { name=$1; shift; ltld -o "$name" -rpath "$P/lib" "$@"; }
ltinstall() { $LT --quiet --mode=install install -c "$@"; }
dynamic() { readelf -d "$2" | sed -nE "s/.*\(($1)\).*\[(.*)\]/\2/p"; }
needed() { dynamic NEEDED "$1" | grep -v '^libc\.so' || :; }
runpath() { dynamic 'RUNPATH|RPATH' "$1"; }
exported() { nm -D --defined-only "$1" | awk '{ print $3 }' | grep -v '^_[a-z_]' | sort; }
field() { sed -n "s/^$1=//p" "$2" | sed "s/^' *//; s/'$//"; }
files() { (cd "$1" && find . ! -type d | sed 's|^\./||' | sort); }
checksums() { (cd "$1" && find . -type f -exec cksum {} + | sort -k3); }
`;

/** A chain of two libraries and a program that prints 42 through them. */
export const CHAIN = {
  'low.c': 'int low(void) { return 40; }\n',
  'top.c': 'int low(void); int top(void) { return low() + 2; }\n',
  'main.c': '#include <stdio.h>\nint top(void); int main(void) { printf("%d", top()); return 0; }\n',
};
export const BUILD_CHAIN = `
  ltcc low.c top.c main.c
  ltlib liblow.la low.lo
  ltlib libtop.la top.lo liblow.la
  ltld -o prog main.lo libtop.la`;

export function project(files = {}, variables = {}) {
  const top = mkdtempSync(join(home, 'p'));
  const dir = join(top, 'build');
  const prefix = join(top, 'prefix');
  for (const path of [dir, `${prefix}/lib`, `${prefix}/bin`, `${top}/tmp`]) mkdirSync(path, { recursive: true });
  const env = {
    PATH: `${dirname(TOOL)}:${process.env.PATH}`,
    HOME: home,
    TMPDIR: `${top}/tmp`,
    LC_ALL: 'C',
    LT: 'tlibtool',
    CC: 'gcc',
    P: prefix,
    ROOT,
    TOOL,
    PRELUDE,
    ...variables,
  };

  const self = {
    top,
    dir,
    prefix,
    env,
    path: (name) => join(dir, name),
    has: (name) => existsSync(join(dir, name)),
    read: (name) => readFileSync(join(dir, name), 'utf8'),
    /** A file that starts with #! is made executable. */
    write(more) {
      for (const [name, content] of Object.entries(more)) {
        mkdirSync(dirname(join(dir, name)), { recursive: true });
        rmSync(join(dir, name), { force: true });
        writeFileSync(join(dir, name), content, { mode: String(content).startsWith('#!') ? 0o755 : 0o644 });
      }
      return self;
    },
    copy(source) {
      cpSync(source, dir, { recursive: true, dereference: true, preserveTimestamps: true });
      return self;
    },
    /** Gives the status and output, whatever they are. */
    try(script, more = {}) {
      const options = { cwd: dir, env: { ...env, ...more }, extendEnv: false, reject: false, stdin: 'ignore' };
      const { exitCode, stdout, stderr } = execaSync('sh', ['-c', PRELUDE + script], { ...options, timeout: 180_000 });
      return { status: exitCode, out: stdout, err: stderr };
    },
    /** Gives the output, and fails the test if any command fails. */
    sh(script, more) {
      const { status, out, err } = self.try(script, more);
      if (status !== 0) throw new Error(`status ${status} from:\n${script}\n${out.slice(-3000)}\n${err.slice(-3000)}`);
      return out;
    },
    lines: (script, more) => self.sh(script, more).split('\n').filter(Boolean),
  };
  return self.write(files);
}

/** Bad input gets status 1 and exactly one line, which matches `pattern`. */
export function refuses(t, p, script, pattern) {
  const { status, err } = p.try(script);
  t.equal(status, 1, `${script}: status`);
  t.match(err, /^(t?libtool|tlibtoolize): error: [^\n]+$/, `${script}: one message`);
  t.match(err, pattern, `${script}: names the problem`);
  t.notMatch(err, /internal fault/);
}

/** A stand-in that notes each call in `calls.log` and then runs the real tool. */
export function recorder(tool) {
  return `#!/bin/sh\necho "$*" >>"\${LOG:-calls.log}"\nexec ${tool} "$@"\n`;
}

/** A compiler that is a binary, and so passes for a plain one, but runs this sh. */
export function binaryThatRuns(p, path, text) {
  const main = `int main(int count, char **words) { return execv("${p.path(path)}.sh", words) + count; }`;
  p.write({ [`${path}.sh`]: `#!/bin/sh\n${text}\n`, [`${path}.c`]: `#include <unistd.h>\n${main}` });
  p.sh(`gcc -o ${path} ${path}.c`);
}

/** A libtool script with just these settings. */
export function script(settings, tags = {}) {
  const section = (title, text) => `# ### BEGIN LIBTOOL ${title}\n${text}\n# ### END LIBTOOL ${title}\n`;
  const tagSections = Object.entries(tags).map(([tag, text]) => section(`TAG CONFIG: ${tag}`, text));
  return `#!/bin/sh\n${section('CONFIG', `host=x86_64-pc-linux-gnu\n${settings}`)}exit 99\n${tagSections.join('')}`;
}

export const SHELLS = ['dash', 'bash', 'bash --posix', 'ksh', 'zsh --emulate sh', 'busybox sh'];
