// --run and --print-env change nothing but who answers libtool's calls.
import fc from 'fast-check';
import t from 'tap';
import { conda, needsConda } from '../../support/conda.js';
import { makerOf, withGnuScript } from '../../support/gnu-script.js';
import { onlyForNode, project, ROOT } from '../../support/project.js';
import { holds } from '../../support/properties.js';

const ROUTES = ['tlibtool --quiet --run', 'eval "$(tlibtool --print-env)"; '];

const LINES = [
  `$debug_cmd printf '<%s>' 'two words' '$HOME;' '*'`,
  '$debug_cmd false || echo failed',
  'echo "${debug_cmd-unset} ${CONFIG_SHELL-unset} ${SHELL-unset} $# $?"',
  `[ -z "$JOB" ] || { echo 'export STEP=next' >>"$BASH_ENV"; bash -c 'echo $STEP'; }`,
  `[ -z "$JOB" ] || echo 'echo fresh' >"$BASH_ENV"`,
  `bash -c 'module load x' 2>&1 | sed 's/.*: //'`,
  'printenv app.level with-dash || echo lost',
  "bash -xc 'echo traced' 2>&1",
  "bash -euc 'set -o | grep -c on$; trap; declare -F; compgen -v tlt_ || :'",
  'libtool --version | sed 1q',
  'libtool --config | cksum; libtool --tag=CXX --config | cksum; dash "$(command -v libtool)" --features',
  'libtool --mode=link --help | cksum; libtool link --help | cksum; libtool 2>&1',
  'libtoolize --version | sed 1q; libtoolize -n --copy "--ltdl=a b" 2>&1 | cksum',
  'umask; ulimit -n; ls /proc/self/fd >descriptors',
];

/** The output and the files of a command, from a shell that has an exported function and variables with odd names. */
function observe(p, route, command, hasOwnFile) {
  p.write({ 'start.sh': `module() { echo "module $*"; }; export -f module; ${route} ${command}` });
  const own = hasOwnFile ? 'JOB=1 BASH_ENV=$PWD/job.env' : 'JOB=';
  const { out, err } = p.try(`rm -rf work; mkdir work; cd work; : >job.env
    env app.level='a "b"
c' with-dash=1 ${own} bash ../start.sh || echo "status $?"; checksums .`);
  return `${out}\n${err}`;
}

{
  const p = project();
  const shipped = p.sh(`checksums ${ROOT}/share`);
  const drawn = fc.record({
    lines: fc.array(fc.constantFrom(...LINES), { minLength: 2, maxLength: 5 }),
    shell: fc.constantFrom('bash', 'dash', 'bash --posix'),
    hasOwnFile: fc.boolean(),
  });
  const isUnchanged = ({ lines, shell, hasOwnFile }) => {
    p.write({ 'drawn.sh': lines.join('\n') });
    const [plain, ...others] = ['', ...ROUTES].map((route) => observe(p, route, `${shell} ../drawn.sh`, hasOwnFile));
    const other = others.find((seen) => seen !== plain);
    if (other) throw new Error(`without:\n${plain}\nwith:\n${other}`);
  };
  for (const hasOwnFile of [false, true])
    t.doesNotThrow(() => isUnchanged({ lines: LINES, shell: 'bash', hasOwnFile }), 'every line');
  holds('a drawn script gives the same output and files', [drawn], isUnchanged, 12);
  for (const route of ROUTES) p.try(`${route} bash -c 'echo "export LEAK=1" >>"$BASH_ENV"'`);
  t.equal(p.sh(`checksums ${ROOT}/share`), shipped, 'and none writes to our files');
}

t.test('configure gives the same output and files', async (t) => {
  const p = project({
    'configure.ac': 'AC_INIT([x], [1])\nAC_CONFIG_FILES([x-config])\nAC_OUTPUT\n',
    'x-config.in': '#!@SHELL@\n',
  });
  p.sh('autoconf; ln -s /bin/bash sh');
  for (const shell of ['../sh', 'dash']) {
    const [plain, ...others] = ['', ...ROUTES].map((route) =>
      observe(p, route, `${shell} ../configure; rm config.log`),
    );
    t.same(others, [plain, plain], shell);
  }
});

t.test("a libtool call's tools, and a program in execute mode, get the whole environment", async (t) => {
  const p = withGnuScript('', { cc: '#!/bin/bash\nmodule compile\nprintenv app.level\nexec gcc "$@"\n' });
  const shown = 'module compile\na "b"\nc\n';
  const compile = '../libtool --quiet --tag=CC --mode=compile ../cc -static -c ../low.c';
  t.match(observe(p, 'ulimit -Sn 500; tlibtool --run', `bash -c '${compile}; ${compile}'`), shown + shown);
  for (const options of ['', '--no-verbose'])
    t.match(observe(p, '', `tlibtool ${options} execute bash -c 'module compile; printenv app.level'`), shown, options);
});

const WITHOUT_HOOKS = 's/func_options_prep_hooks/other/; s/\\$1_hooks/$1_list/g; s/{1}_hooks/{1}_list/g';

t.test('a script with no hooks, as before 2.4.3, is reached under any bash', needsConda('older bash'), async (t) => {
  const p = withGnuScript(WITHOUT_HOOKS);
  const maker = (route, shell) =>
    p.sh(`${route} ${shell} ./libtool --tag=CC --mode=compile gcc -c low.c`, { TLIBTOOL_ACCEPT_SCRIPT_EDITS: '1' }) &&
    makerOf(p, 'low.lo');
  for (const route of ROUTES) {
    t.equal(maker(route, 'dash'), 'libtool');
    for (const shell of ['bash', conda('bash/4.4/bin/bash'), conda('bash/5.1/bin/bash')]) {
      t.equal(maker(route, shell), 'tlibtool', shell);
      t.equal(
        p.sh(
          `${route} ${shell} -c 'trap; declare -F; echo $0' name; ${route} ${shell} ./libtool --version | grep -c '(GNU libtool)'`,
        ),
        'name\n1',
      );
    }
  }
});

t.test('GNU libtool goes on where our files are out of reach', async (t) => {
  const p = withGnuScript();
  const compile = './libtool --tag=CC --mode=compile gcc -c low.c';
  for (const shell of ['bash', 'dash']) {
    t.equal(p.try(`${ROUTES[1]} rm -f low.lo; TLIBTOOL_HOME=/nowhere ${shell} ${compile}`).err, '');
    t.equal(makerOf(p, 'low.lo'), 'libtool');
  }
});

t.test('GNU libtool goes on where Node is out of reach', onlyForNode, async (t) => {
  const p = withGnuScript();
  const compile = './libtool --tag=CC --mode=compile gcc -c low.c';
  p.sh('mkdir path; for tool in gcc as rm mv mkdir cat sed; do ln -s "$(command -v $tool)" path; done');
  p.sh('mkdir -p far/from/node; cd "$ROOT"; cp -R bin dist platform share "$OLDPWD/far/from/node"');
  t.match(p.try(`far/from/node/bin/tlibtool --run env PATH="$PWD/path" ${compile}`), {
    status: 0,
    err: /^tlibtool: left 1 call .*no node on its PATH\ntlibtool: served no call, and left 1 to GNU libtool$/,
  });
});
