// Holds the parsers' tables, --help, the manual pages and the docs together.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import t from 'tap';
import { project, ROOT } from '../support/project.js';
import { load } from '../support/source.js';

const p = project();
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const sorted = (items) => [...new Set(items)].sort();
const optionsIn = (text) => sorted(text.match(/(?<=^|\s)(-W[acl],|-[LlR]|--?[a-zA-Z][a-zA-Z\d-]*)/g) ?? []);

/** The options that a help text lists in its left column. */
const helped = (command) =>
  optionsIn(
    p
      .lines(command)
      .filter((line) => line.startsWith('  -'))
      .map((line) => line.slice(0, 30))
      .join('\n'),
  );

/** The options that head the items of some sections of a manual page. */
function manned(page, ...titles) {
  const sections = read(`man/${page}.1`)
    .split(/^\.S[hs] /m)
    .filter((text) => titles.includes(text.split('\n')[0]));
  const items = sections.join('').match(/^\.It .*/gm) ?? [];
  return optionsIn(
    items
      .join('\n')
      .replaceAll('\\-', '-')
      .replaceAll('Fl ', '-')
      .replace(/(-W\w) ,/g, '$1,'),
  );
}

const options = await load('options/');

t.test('every global option is in the help and the manual page', async (t) => {
  const internal = [
    '--libtoolize',
    '--configure',
    '--write-script',
    '-dlopen',
    '--handed-over',
    '--relink-into',
    '--new-messages',
    '--run-test',
    '--make-rules',
  ];
  const parsed = [...options.OPTIONS.flatMap(({ spellings }) => spellings), ...Object.keys(options.COMMANDS), '-h'];
  t.same(helped('tlibtool --help'), sorted(parsed.filter((name) => !internal.includes(name))));
  t.same(manned('tlibtool', 'OPTIONS', 'COMMANDS'), helped('tlibtool --help'));
  t.same(manned('tlibtoolize', 'OPTIONS'), helped('tlibtoolize --help'));
});

t.test('and so is every mode, with each of its flags', async (t) => {
  const compile = await load('modes/compile');
  const link = await load('driver/tables/link-mode');
  const onlyTolerated = ['-allow-undefined', '-thread-safe', '-prefer-pic', '-prefer-non-pic', '-no-suppress'];
  const parsed = {
    compile: compile.COMPILE_FLAGS,
    link: [...link.LINK_SWITCHES, ...link.LINK_VALUED].filter((flag) => !onlyTolerated.includes(flag)),
  };
  for (const mode of options.MODES) {
    const inHelp = helped(`tlibtool --help --mode=${mode}`);
    t.match(read('man/tlibtool.1'), `\n.Ss ${mode}\n`);
    t.match(p.sh('tlibtool --help-all'), `--mode=${mode} `);
    t.same(manned('tlibtool', mode), inHelp, mode);
    t.same(
      (parsed[mode] ?? []).filter((flag) => !inHelp.includes(flag)),
      [],
    );
  }
});

t.test('the manual pages pass mandoc', async (t) => {
  t.same(p.try('mandoc -Tlint -Wwarning "$ROOT"/man/*.1'), { status: 0, out: '', err: '' });
});

t.test('docs/platforms.md has every setting and every descriptor', async (t) => {
  const { SETTINGS } = await load('config/settings');
  const page = read('docs/platforms.md');
  const firstCells = page
    .slice(page.indexOf('## Settings'))
    .match(/^\| [^|]*/gm)
    .join('');
  const keys = [...firstCells.matchAll(/`(\w+)`(†?)/g)].map(([, name, mark]) => name + mark);
  t.same(
    sorted(keys),
    sorted(Object.entries(SETTINGS).map(([name, { fromScript }]) => name + (fromScript ? '†' : ''))),
  );
  for (const file of readdirSync(`${ROOT}/platform`)) t.match(page, `\`${file.replace('.ini', '')}\``);
});

t.test('links between the docs lead somewhere, and the README names every page', async (t) => {
  const pages = readdirSync(`${ROOT}/docs`).map((name) => `docs/${name}`);
  for (const page of ['README.md', 'CONTRIBUTING.md', ...pages]) {
    for (const [, target] of read(page).matchAll(/\]\(([^)#:]+)[#)]/g))
      t.ok(existsSync(join(ROOT, dirname(page), target)), `${page}: ${target}`);
  }
  for (const page of pages) t.match(read('README.md'), `](${page})`);
});

t.test("--version gives the package's version", async (t) => {
  t.match(p.sh('tlibtool --version'), `This is tlibtool ${JSON.parse(read('package.json')).version}.`);
});
