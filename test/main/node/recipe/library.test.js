import t from 'tap';
import { CHAIN, project, script, SHELLS } from '../../../support/project.js';

const FILES = {
  ...CHAIN,
  'one.c': 'int low(void); int plug(void) { return low() + 1; }\n',
  'two.c': 'int two(void) { return 2; }\n',
  'sub/two.c': 'int other(void) { return 3; }\n',
  'sub/Two.c': 'int another(void) { return 4; }\n',
  'sub/Three.c': 'int three(void) { return 3; }\n',
  'twice.c': 'int plug(void) { return 0; }\n',
  'warns.c': 'char *tmpnam(char *); char *name(void) { return tmpnam(0); }\n',
  libtool: script('link_all_deplibs=no'),
  '../spies/node': `#!/bin/sh\necho >>"$P/node.log"\nexec ${process.execPath} "$@"\n`,
};

function prepared() {
  const p = project(FILES);
  Object.assign(p.env, { PATH: `${p.top}/spies:${p.env.PATH}`, XDG_CACHE_HOME: `${p.top}/cache` });
  p.sh(`for source in *.c sub/*.c; do tlibtool --quiet compile gcc -c $source -o \${source%.c}.lo; done
    tlibtool --quiet compile gcc -shared -c two.c -o pic.lo; tlibtool --quiet compile gcc -static -c two.c -o plain.lo
    ltlib liblow.la low.lo; cp -a . ../pristine`);
  return p;
}

/** Teaches the cache with two calls, then gives all that a third does: with that cache, and with none. */
function bothWays(p, link, { before = ':', name = 'new', objects = 'one.lo' }) {
  const observe = (cache) => {
    const seen = p.sh(`rm -rf * .libs ../cache; cp -a ../pristine/. .
      { ${link('first', 'two.lo')}; ${link('second', 'two.lo')}; ${before}; } >/dev/null; : >"$P/node.log"
      XDG_CACHE_HOME=${cache} ${link(name, objects)} 2>&1 || echo "status $?"
      find . -printf '%p %y %m %l\\n' | sort; checksums .`);
    return { seen, served: !p.read('../prefix/node.log') };
  };
  return [observe('$XDG_CACHE_HOME'), observe('/dev/null')];
}

const LINK = 'tlibtool --tag=CC --mode=link gcc';
const plugin = (name, objects) => `${LINK} -module -avoid-version -o ${name}.la -rpath "$P/lib" ${objects} liblow.la`;
const library = (name, objects) => `${LINK} ${objects} -version-info 3:1:2 -o sub/lib${name}.la -rpath "$P/lib" -lm`;
const convenience = (name, objects) => `${LINK} -o lib${name}.la ${objects}`;

const p = prepared();

t.test('the third library of a kind starts no Node, and is what Node would have made', async (t) => {
  for (const [link, call] of [
    [plugin, {}],
    [plugin, { name: 'a-longer_name+', objects: 'one.lo sub/Three.lo ./two.lo' }],
    [plugin, { objects: 'pic.lo' }],
    [plugin, { objects: 'plain.lo' }],
    [plugin, { objects: 'warns.lo' }],
    [plugin, { name: 'second', objects: 'two.lo' }],
    [plugin, { before: 'mkdir -p .libs/new.la.tmp; echo left >.libs/new.la.tmp/new.a; echo old >.libs/new.ver' }],
    [library, {}],
    [convenience, { objects: 'one.lo two.lo' }],
  ]) {
    const [fast, planned] = bothWays(p, link, call);
    t.equal(fast.seen, planned.seen, `${link.name} ${JSON.stringify(call)}`);
    t.ok(fast.served, 'with no Node');
  }
});

t.test('what a recipe cannot know is left to Node', async (t) => {
  for (const [link, call] of [
    [plugin, { objects: 'two.lo sub/two.lo' }],
    [plugin, { objects: 'two.lo sub/Two.lo' }],
    [plugin, { objects: 'two.lo two.lo' }],
    [plugin, { objects: 'absent.lo' }],
    [plugin, { objects: 'one.lo twice.lo' }],
    [plugin, { before: 'rm one.o .libs/one.o' }],
    [plugin, { before: 'sed "/^non_pic/d" one.lo >cut; mv cut one.lo' }],
    [plugin, { before: 'cp two.lo one.lo' }],
    [plugin, { before: plugin('new', 'one.lo -release 1') }],
    [plugin, { name: 'libnew' }],
    [(name, objects) => `${library(name, objects)} sub/two.lo`, { objects: 'two.lo' }],
    [(name, objects) => `${LINK} -o lib${name}.la -rpath "$P/lib" ${objects} -L.libs -llow`, { name: 'low' }],
  ]) {
    const teachable = (name, objects) =>
      `${link(name, objects)}${name === 'first' || name === 'second' ? ' || :' : ''}`;
    const [fast, planned] = bothWays(p, teachable, call);
    t.equal(fast.seen, planned.seen, JSON.stringify(call));
    t.notOk(fast.served);
  }
});

t.test('a flag that makes no shared library is refused every time', async (t) => {
  const link = (name) => `ltlib ${name}.la -module two.lo`;
  p.write({
    'tools/gcc':
      '#!/bin/sh\ncase $* in *-shared*) for out do :; done; exec cp two.o "$out" ;; esac\nexec /usr/bin/gcc "$@"\n',
  });
  for (const name of ['a', 'b', 'c', 'd'])
    t.match(p.try(link(name), { CC: 'tools/gcc' }), { status: 1, err: /no shared library/ });
});

t.test('every sh runs the recipe alike', async (t) => {
  const [, planned] = bothWays(p, plugin, { objects: 'one.lo sub/Three.lo' });
  for (const shell of SHELLS) {
    const link = (...words) => plugin(...words).replace('tlibtool', `${shell} "$ROOT/bin/tlibtool"`);
    t.same(bothWays(p, link, { objects: 'one.lo sub/Three.lo' })[0], { seen: planned.seen, served: true }, shell);
  }
});

t.test('a pattern is tried on the real name, and never on a stand-in', async (t) => {
  for (const pattern of ['new', 'Stem|utput', '^.libs/.{1,9}$']) {
    const link = (name, objects) => `${plugin(name, objects)} -precious-files-regex '${pattern}'`;
    const [fast, planned] = bothWays(p, link, { before: 'echo old >.libs/new.ver' });
    t.equal(fast.seen, planned.seen, pattern);
  }
});
