// Each policy for ordering and de-duplication, by the line that it gives a program.
import t from 'tap';
import { libraries, memoryContext } from '../../../support/memory.js';
import { load } from '../../../support/source.js';

const { planLink, parseDriver } = await load('modes/link/index', 'driver/command');

async function lineOf(args, graph, { settings, ...options } = {}) {
  const context = memoryContext(libraries(graph), settings, options);
  const { argv } = (await planLink(parseDriver(`gcc -o prog ${args}`.split(' ')), false, context)).find(
    ({ argv }) => argv,
  );
  return argv.slice(1, -2).join(' ').replaceAll('.libs/lib', '');
}

const WHOLE = '-Wl,--whole-archive';
const END = '-Wl,--no-whole-archive';
const DIAMOND = { a: 'libc.la -lm', b: 'libc.la -lm', c: '-lm' };
const indirect = (value) => ({ settings: { link_all_deplibs: value, link_path_flag_spec: '' } });

const POLICIES = {
  keepDeliberateRepeats: [
    ['the last mention stays', 'liba.la libb.la', DIAMOND, 'a.a b.a c.a -lm'],
    ["the user's repeats stay", 'libc.la -lz libc.la -lz', { c: '' }, 'c.a -lz c.a -lz'],
    ["one list's repeats stay", 'liba.la', { a: '-lx -ly -lx' }, 'a.a -lx -ly -lx'],
    ['but not side by side', 'liba.la', { a: '-lx -lx' }, 'a.a -lx'],
    ['a cycle goes round once', 'liba.la', { a: 'libb.la', b: 'liba.la' }, 'a.a b.a a.a'],
  ],
  keepAllRepeats: [
    [
      'each asker repeats',
      'liba.la libb.la',
      DIAMOND,
      'a.a c.a -lm b.a c.a -lm',
      { switches: { preserveDuplicates: true } },
    ],
  ],
  objectsBeforeLibraries: [
    ['a late object moves up', '-O2 x.o -lm y.o -g', {}, '-O2 x.o y.o -lm -g'],
    ['and out of a region', `${WHOLE} x.o libc.la ${END}`, { c: '' }, `x.o ${WHOLE} c.a ${END}`],
    ['other flags do not start one', '-Wl,--as-needed x.o -lm', {}, '-Wl,--as-needed x.o -lm'],
  ],
  userDirectoriesFirst: [
    ["before a library's", 'liba.la -L/mine', { a: '-L/theirs -lx' }, '-L/mine -L/theirs a.a -lx'],
    ['in their own order', '-lx -L/b -ly -L/a', {}, '-L/b -L/a -lx -ly'],
  ],
  dependenciesOutsideWholeArchive: [
    ['they wait for its end', `${WHOLE} liba.la ${END} -lz`, { a: '-lx' }, `${WHOLE} a.a ${END} -lx -lz`],
    ["or for the line's", `${WHOLE} liba.la -lz`, { a: '-lx' }, `${WHOLE} a.a -lz -lx`],
  ],
  link_all_deplibs: [
    ['no', 'libA.la', { A: 'libB.la', B: '' }, 'A.so', indirect('no')],
    ['yes', 'libA.la', { A: 'libB.la', B: '' }, 'A.so B.so', indirect('yes')],
    [
      'unknown',
      'libA.la',
      { A: '-lx' },
      'A.so -Wl,--push-state -Wl,--as-needed -lx -Wl,--pop-state',
      indirect('unknown'),
    ],
    ['an archive needs them anyway', '-static libA.la', { A: 'libB.la', B: '' }, 'A.a B.a', indirect('no')],
  ],
};

for (const [policy, rows] of Object.entries(POLICIES)) {
  t.test(policy, async (t) => {
    for (const [name, args, graph, expected, options] of rows)
      t.equal(await lineOf(args, graph, options), expected, name);
  });
}
