// Files that people edit mean what their writer meant, or draw a message with the file and line.
import t from 'tap';
import { CHAIN, project, refuses } from '../support/project.js';

const p = project(CHAIN);
p.sh('ltcc *.c; ltlib liba.la -static low.lo top.lo -lm; cp liba.la original');
const linkAfter = (line) =>
  p.write({ line }).try('cat original line >liba.la; tlibtool link gcc -o prog main.lo liba.la');
const next = p.lines('wc -l <original').map((count) => +count + 1)[0];

t.test('a line of a .la may add to a field', async (t) => {
  for (const line of [
    'dependency_libs="$dependency_libs -lz"',
    'dependency_libs=${dependency_libs}" -lz"',
    "dependency_libs+=' -lz'",
    'more=-lz; dependency_libs="-lm $more"',
  ])
    t.match(linkAfter(line), { out: /liba\.a -lm -lz /, err: /^$/ }, line);
});

t.test('a slip in a .la is named, with its line', async (t) => {
  for (const [line, message] of [
    ["Dependency_Libs='-lz'", "there is no field 'Dependency_Libs'; did you mean 'dependency_libs'"],
    ["dependancy_libs='-lz'", "there is no field 'dependancy_libs'; did you mean 'dependency_libs'"],
    ['shouldnotlink=true', "'true' cannot be the value of shouldnotlink"],
    ['current=1.2', "'1.2' cannot be the value of current"],
    ['dependency_libs="-L$HOME/lib"', 'dependency_libs is read as text'],
  ])
    t.match(linkAfter(line).err, `liba.la:${next}: ${message}`);
});

t.test('names in an export list may be parted in any usual way', async (t) => {
  const link = 'ltlib libx.la low.lo top.lo main.lo -export-symbols list';
  for (const list of [
    'low, top',
    'low; top;',
    'low ; top ;',
    'low,\ntop,\n',
    '/* main,\n */ low // main\ntop ; main',
    '; main\nlow;top',
  ])
    t.equal(p.write({ list }).sh(`${link}; exported .libs/libx.so | xargs`), 'low top', list);
  refuses(t, p.write({ list: 'low\n{ global: top; };' }), link, /list:2: '\{' is not the name/);
  t.match(p.write({ list: '' }).try(link), { status: 0, err: /'list' names no symbol/ });
  for (const list of ['low|top', 'low:top', 'low=top', 'low \\'])
    t.match(p.write({ list: `main\n${list}` }).try(link), { status: 0, err: /list:2: .* is taken as one name/ }, list);
  refuses(t, p.write({ list: 'int low(void);' }), link, /list:1: 'low\(void\)'/);
});
