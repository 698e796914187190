// Each option of the table with each command: it is obeyed or refused, and never ignored.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import t from 'tap';
import { CHAIN, project, recorder, refuses, ROOT } from '../support/project.js';
import { load } from '../support/source.js';

const { COMMANDS, OPTIONS, SWITCHES, variableFor, ...parser } = await load('options/');
const parseOptions = (words, environment) => parser.parseOptions(words, (name) => environment[name]);
const VALUES = {
  MODE: 'clean',
  TAG: 'CXX',
  FILE: 'libtool',
  DIR: '/tmp',
  DIRS: '/lib',
  WHICH: 'error',
  PATH: 'include',
};
const wordsOf = ({ spellings, value }) => [spellings.at(-1), ...(value ? [VALUES[value]] : [])];
const SINCE_0_3 = /COMPILE_ONCE|NO_WRAPPERS|REUSE_LINKS|OMIT_LA_FILES/;
const BUILD_WIDE = OPTIONS.filter(({ variable }) => variable);

/** What each option has to be refused with. It is written out, so that a slip in the table cannot pass. */
const PROGRAMS = '--libtoolize --new-messages --run-test --make-rules';
const BUILDS = `--run --print-env --self-test ${PROGRAMS}`;
const EDITS = '--adopt --unadopt --write-script';
const ALL = Object.keys(COMMANDS).filter((name) => !name.startsWith('--help'));
const allBut = (...names) => ALL.filter((name) => !names.includes(name)).join(' ');
const REFUSED = {
  '--mode --finish': allBut('--version', '--config', '--features'),
  '--tag --script --debug --verbose': PROGRAMS,
  '--handed-over --dry-run --explain': BUILDS,
  '--silent --no-silent --no-verbose --warnings --no-warnings': PROGRAMS,
  '--reorder-cache -dlopen --relink-into': allBut(),
  '--json': `a-mode ${allBut('--run', '--inspect', '--next-version')}`,
  '--dot': `a-mode ${allBut('--inspect')}`,
  '--changed --check --headers': `a-mode ${allBut('--next-version')}`,
};

t.test('each option is taken by the calls that can obey it, and refused by the rest', async (t) => {
  for (const option of OPTIONS) {
    const words = wordsOf(option);
    const refusing = ['a-mode', ...Object.keys(COMMANDS)].filter((command) => {
      try {
        parseOptions([...words, command === 'a-mode' ? '--mode=clean' : command], {});
        return false;
      } catch (error) {
        return error.message.startsWith(`'${words[0]}' has no effect with`);
      }
    });
    const [, listed = `${PROGRAMS} ${EDITS}`] =
      Object.entries(REFUSED).find(([names]) => names.split(' ').includes(words[0])) ?? [];
    t.same(refusing.sort(), listed.split(' ').sort(), words[0]);
  }
});

t.test('a command that changes files obeys each option that says how to show that', async (t) => {
  const p = project({ 'ltmain.sh': '# code\n' });
  for (const command of ['--adopt', '--write-script made']) {
    const before = p.sh('checksums .');
    t.match(p.sh(`tlibtool --dry-run ${command}`), /# write/, command);
    t.match(p.sh(`tlibtool --explain ${command}`), /^1\. /m, command);
    t.equal(p.sh('checksums .'), before, command);
  }
  t.match(p.try('tlibtool --debug --adopt').err, /^1\. /m);
  t.match(p.sh('tlibtool --verbose --unadopt'), /# write/);
  t.equal(p.sh('tlibtool --quiet --adopt; tlibtool --quiet --unadopt'), '');
  refuses(t, p, 'tlibtool --warnings=error --unadopt', /nothing here was adopted/);
  t.equal(p.try('tlibtool --no-warnings --unadopt').err, '');
});

t.test('a query obeys --warnings', async (t) => {
  const p = project({ 'mine/idle.ini': 'max_cmd_len = 9999\n', ...CHAIN }, { TLIBTOOL_PLATFORM_PATH: 'mine' });
  p.sh('ltcc low.c; ltlib liblow.la low.lo');
  for (const query of ['--config', '--features', '--inspect liblow.la', '--next-version liblow.la liblow.la']) {
    t.match(p.try(`tlibtool ${query}`), { status: 0, err: /warning: .*applies to nothing/ }, query);
    t.equal(p.try(`tlibtool --no-warnings ${query}`).err, '', query);
    refuses(t, p, `tlibtool --warnings=error ${query}`, /applies to nothing/);
  }
});

t.test('--run and --print-env pass each build-wide option on, as a variable that means the same', async (t) => {
  const p = project();
  const meaning = (words, environment) => {
    const { switches, warnings, report } = parseOptions([...words, 'clean'], environment);
    return { switches, warnings, report: report && resolve(p.dir, report) };
  };
  for (const option of BUILD_WIDE) {
    const [words, show] = [wordsOf(option), `printenv ${option.variable}`];
    const given = words.join(' ');
    t.notSame(meaning(words, {}), meaning([], {}));
    for (const script of [
      `tlibtool ${given} --run ${show}`,
      `tlibtool --run ${given} ${show}`,
      `eval "$(tlibtool --print-env ${given})"; ${show}`,
    ])
      t.same(meaning([], { [option.variable]: p.try(script).out }), meaning(words, {}), script);
  }
  t.equal(p.sh('tlibtool --run --quiet -- echo --dry-run --explain'), '--dry-run --explain');
});

t.test('--self-test passes them on too', async (t) => {
  const p = project({ cc: recorder('gcc') });
  t.equal(p.sh('LOG=$PWD/log tlibtool --self-test --compile-once --quiet ./cc; grep -c low.c log'), '1');
});

t.test('a variable is on, off, or refused', async (t) => {
  const p = project();
  for (const [values, isOn] of [
    [['1', 'y', 'Yes', 'TRUE', 'on'], true],
    [['', '0', 'n', 'NO', 'false', 'Off'], false],
  ]) {
    for (const value of values) {
      for (const [name, [option]] of Object.entries(SWITCHES))
        t.equal(!!parseOptions(['link'], { [variableFor(option)]: value }).switches[name], isOn, `${option} ${value}`);
    }
  }
  for (const { variable } of BUILD_WIDE.filter(
    ({ variable }) => !SINCE_0_3.test(variable) && !variable.endsWith('REPORT'),
  ))
    refuses(t, p, `${variable}=maybe tlibtool --run touch ran`, RegExp(`${variable}.*'maybe'`));
  t.notOk(p.has('ran'));
  t.equal(parseOptions(['--no-wrappers', 'link'], { TLIBTOOL_NO_WRAPPERS: '0' }).switches.noWrappers, true);
});

t.test('a recipe follows a variable that changes', async (t) => {
  const p = project({ ...CHAIN, cc: recorder('gcc') }, { CC: './cc' });
  const compiles = (setting) => p.sh(`: >calls.log; export ${setting}; ltcc low.c; grep -c low.c calls.log`);
  t.same(['A=1', 'A=1', 'TLIBTOOL_COMPILE_ONCE=on', 'TLIBTOOL_COMPILE_ONCE=off'].map(compiles), ['2', '2', '1', '2']);
  t.equal(compiles('TLIBTOOL_COMPILE_ONCE=2'), '1');
});

t.test('what release 0.3.0 took still works, with a warning', async (t) => {
  const p = project(CHAIN);
  for (const option of ['--verbose', '--debug', '--tag=CC', '--quiet --script=x'])
    for (const [command, out] of [
      ['--run echo ran', 'ran'],
      ['--print-env', 'TLIBTOOL_HOME'],
    ])
      t.match(p.try(`tlibtool ${option} ${command}`), { status: 0, out, err: /warning: '--\w+' has no effect with/ });
  for (const { variable } of BUILD_WIDE.filter(({ variable }) => SINCE_0_3.test(variable))) {
    const warned = { status: 0, err: RegExp(`^tlibtool: warning: ${variable} is 'always', which is taken as on.*$`) };
    for (const script of ['ltcc low.c', 'ltcc low.c', 'tlibtool --features'])
      t.match(p.try(script, { [variable]: 'always' }), warned, `${variable} ${script}`);
  }
});

t.test('what cannot be meant is refused', async (t) => {
  const p = project({ 'configure.ac': '' });
  refuses(t, p, 'tlibtool --warnings=eror clean rm x', /'eror'; did you mean 'error'/);
  refuses(t, p, 'tlibtool -Wnon clean rm x', /did you mean 'none'/);
  refuses(t, p, 'tlibtoolize --warnings=eror', /did you mean 'error'/);
  refuses(
    t,
    p,
    'tlibtool --dry-run --run touch ran',
    /'--dry-run' has no effect with '--run'; .*LIBTOOLFLAGS=--dry-run/,
  );
  refuses(t, p, 'tlibtool --config --adopt', /both given/);
  refuses(t, p, 'tlibtool --inspect --json --dot x.la', /both given/);
  refuses(t, p, 'tlibtool --print-env make', /takes no arguments/);
  t.same(p.lines('files .'), ['configure.ac']);
  t.match(
    p.sh('cp "$(command -v libtool)" .; tlibtool --adopt; ./libtool --print-env'),
    /TLIBTOOL_HOME/,
    'but not the --script of a script',
  );
});

t.test('the manual page has each variable, and each command in its synopsis', async (t) => {
  const page = readFileSync(`${ROOT}/man/tlibtool.1`, 'utf8').replaceAll('\\-', '-');
  const section = (title) => page.split(/^\.Sh /m).find((text) => text.startsWith(title));
  for (const { variable } of BUILD_WIDE) t.match(section('ENVIRONMENT'), RegExp(`^\\.It .*\\b${variable}\\b`, 'm'));
  for (const [name, { help }] of Object.entries(COMMANDS))
    if (help) t.match(section('SYNOPSIS'), RegExp(`Fl ${name.slice(1)}(?![\\w-])`));
});
