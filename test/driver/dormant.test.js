// The drivers' options through both tools. GNU libtool drops most from a library's link. Each of those that would change
// the linker's command is either dropped by us too, where there is a GNU script, or is listed here with its reason.
import { execaSync } from 'execa';
import t from 'tap';
import { CHAIN, project } from '../support/project.js';
import { load } from '../support/source.js';

const { GCC_DIALECT, isLinkFlag } = await load('driver/dialect', 'driver/tables/link-mode');
const p = project(CHAIN);
p.sh('cp "$(command -v libtool)" .; ltcc low.c');

const OBEYED = {
  'the objects were compiled for its run-time library, which the link would otherwise lack':
    /^-(-?coverage|fcreate-profile|f(cs-)?profile|forder-file|fgnu-tm|fopenacc|fsplit-stack|fvtable-verify|fxray|fmemory-prof|-?profile|fbranch-prob)/,
  'a packager gives it, to choose how a run-time library is linked': /^-(static|shared)-lib/,
  'a packager gives it, to choose the linker or how it is run':
    /^-(fuse-ld|fno-use-linker-plugin|fno-lto|gz|gsplit-dwarf|no-canonical|-no-canonical)/,
  'it changes nothing in a shared library': /^-(rdynamic|-shared|-pipe|-?time|-?save-temps|-?verbose|v$|t$|Z$)/,
  'with it the driver links nothing, or nothing that the check of the library would pass':
    /^-(-analyze|-migrate|-precompile|-assemble|-compile|-preprocess|-dependencies|-user-dep|-syntax-only|ccc-print|emit-|extract-api|help|rewrite-|verify-pch|fhelp|ftarget-help|fversion|-version|fno-(help|target-help|version)|module-file)/,
  'the driver lists it for another mode or language, and here reads it as another option with a value':
    /^-(e[rx]|objects|undef$|utf-8|openmp|T[cCpP]$|L[DN]|link)/,
};

const LISTS = {
  gcc: 'gcc --completion=- | grep -v "^--" ; gcc --completion=-- | grep -E "^--(no-standard|symbolic|static|pie|cov|shared)"',
  clang: 'clang --autocomplete=- | cut -f1',
};

function linkerCommand(driver, options) {
  const { stderr, failed } = execaSync(driver, ['-###', '-shared', '.libs/low.o', '-o', 'x.so', ...options], {
    cwd: p.dir,
    reject: false,
  });
  const line = stderr.split('\n').findLast((text) => text.startsWith(' ')) ?? '';
  return failed || /error:/.test(stderr) ? undefined : line.replace(/ "?-plugin-opt\S*/g, '');
}

/** Halves the list until the options that matter stand alone. */
function changingTheLink(driver, options, usual) {
  const line = linkerCommand(driver, options);
  if (line === usual) return [];
  if (options.length === 1) return line === undefined ? [] : options;
  const half = options.length >> 1;
  return [options.slice(0, half), options.slice(half)].flatMap((part) => changingTheLink(driver, part, usual));
}

const passes = (tool, words) =>
  p
    .try(`${tool} --dry-run --tag=CC --mode=link gcc -o liblow.la low.lo -rpath /x ${words} | grep -e ' -shared '`)
    .out.includes(` ${words} `);

for (const [driver, list] of Object.entries(LISTS)) {
  t.test(
    `each option of ${driver}'s that GNU libtool drops, and that changes the link, has been decided`,
    async (t) => {
      const listed = [...new Set(p.lines(list))].filter(
        // GNU libtool passes all of -m, and warnings change no command.
        (option) =>
          /^-[^mW][\w+-]*$|^-[a-z]$/.test(option) &&
          !isLinkFlag(option) &&
          !GCC_DIALECT.traitsOf(option).values &&
          !/^-(fdump|print|dump|-help|-print|-dump)/.test(option),
      );
      const usual = linkerCommand(driver, []);
      const groups = Array.from({ length: Math.ceil(listed.length / 16) }, (_, at) =>
        listed.slice(at * 16, at * 16 + 16),
      );
      const changing = groups.flatMap((group) => changingTheLink(driver, group, usual));
      t.ok(changing.includes('-nostartfiles'));
      const undecided = changing.filter((option) => !Object.values(OBEYED).some((pattern) => pattern.test(option)));
      t.same(
        undecided.filter((option) => !passes('./libtool', option) && passes('tlibtool', option)),
        [],
      );
    },
  );
}

t.test('each dormant flag is one that GNU libtool drops, and passes where there is no GNU script', async (t) => {
  const dormant = GCC_DIALECT.patterns((traits) => traits.dormant).map(
    (option) => option.replace('*', 'x') + (GCC_DIALECT.traitsOf(option).values ? ' value' : ''),
  );
  t.same(
    dormant.filter((words) => passes('./libtool', words) || passes('tlibtool', words)),
    [],
  );
  t.ok(passes('tlibtool', '-Wl,-z,defs'));
  t.match(p.sh('tlibtool -n link gcc -o liblow.la low.lo -rpath /x -Wc,-nostdlib'), / -nostdlib /);
  p.sh('mv libtool elsewhere');
  t.same(
    ['-nostdlib', '-nostartfiles', '-s', '-z defs', '-u low'].filter((words) => !passes('tlibtool', words)),
    [],
  );
});

t.test("Apple's flags stop no link for Linux", async (t) => {
  const p = project(CHAIN);
  const flags =
    `-undefined dynamic_lookup -bundle -dynamiclib -flat_namespace -headerpad_max_install_names -framework Cocoa
    -install_name @rpath/x -exported_symbols_list names -compatibility_version 1 -reexport_framework F -dead_strip`.replace(
      '\n',
      ' ',
    );
  p.sh(`ltcc *.c; ltlib libtop.la top.lo low.lo ${flags}; ltld -o prog main.lo libtop.la ${flags}`);
  t.same(p.lines('./prog; echo; dynamic SONAME .libs/libtop.so; field inherited_linker_flags libtop.la'), [
    '42',
    'libtop.so.0',
  ]);
});
