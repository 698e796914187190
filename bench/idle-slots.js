// Builds that leave job slots idle, where the executable runs the two compiles of a source side by side.
import { overriding } from './builds.js';
import { automakePackage, range } from './generated.js';
import { mapTools, race, report, sh } from './measure.js';

const HEAVY_SOURCE = `#include <regex>
#include <string>
bool matches(const std::string &text, const std::string &pattern) { return std::regex_search(text, std::regex(pattern)); }
`;

/** A few tenths of a second's work for gcc -O2, as an ordinary source of a few hundred lines is. */
function ordinarySource(name) {
  const functions = range(24).map(
    (n) => `int ${name}_${n}(char *text, int *numbers, int count) {
  int sum = ${n};
  for (int at = 0; at < count; at++) {
    if (numbers[at] % ${n + 3} == 0) sum += snprintf(text, 16, "%d", numbers[at]);
    for (int other = 0; other < at; other++)
      if (numbers[other] > numbers[at]) sum ^= (int)strtol(text + other, NULL, 10) * ${n + 1};
  }
  return sum + (int)strlen(text);
}\n`,
  );
  return `#include <stdio.h>\n#include <stdlib.h>\n#include <string.h>\n${functions.join('')}`;
}

/** Times `make -j2` after `before`, with each make. Each tool has its own copy of the package. */
function raceWithEachMake(title, original, before, tools, { makes, rounds }, targets) {
  // The Node form never overlaps, so the executable with that turned off takes its place.
  const { tlibtool, ...others } = tools;
  const contenders = { ...others, 'in turn': `${tools.executable ?? tlibtool} --no-overlap` };
  const places = mapTools(contenders, (_, name) => {
    const cwd = `${original}-${name.replace(/\W/g, '')}`;
    sh(original, `cp -a . '${cwd}'`);
    return cwd;
  });
  for (const make of makes) {
    const build = (tool, name) => ({ cwd: places[name], before, run: `${make} -j2 ${overriding(tool, tools)}` });
    const times = race(mapTools(contenders, build), { rounds });
    const peers = ['GNU', 'peer'].filter((name) => times.executable && times[name]);
    report(
      `${title}, with ${sh(original, `${make} --version`).split('\n')[0]}`,
      times,
      peers.map((name) => [`executable: time / ${name}'s`, times.executable / times[name], targets[name]]),
    );
  }
}

export function oneEdit(tools, options) {
  const cwd = automakePackage(
    'edit',
    {
      'Makefile.am': 'lib_LTLIBRARIES = libheavy.la\nlibheavy_la_SOURCES = heavy.cc light.cc\n',
      'heavy.cc': HEAVY_SOURCE,
      'light.cc': 'int light() { return 1; }\n',
    },
    ['Makefile'],
    'AC_PROG_CXX',
  );
  const title = 'One heavy C++ source edited, until its library is linked';
  raceWithEachMake(title, cwd, 'touch heavy.cc', tools, options, { GNU: 0.6, peer: 0.6 });
}

export function smallDirectories(tools, options) {
  const names = range(12).map((index) => `part${index}`);
  const files = { 'Makefile.am': `SUBDIRS = ${names.join(' ')}\n` };
  for (const [index, name] of names.entries()) {
    const sources = range(1 + (index % 2)).map((n) => `${name}_${n}`);
    for (const source of sources) files[`${name}/${source}.c`] = ordinarySource(source);
    files[`${name}/Makefile.am`] =
      `lib_LTLIBRARIES = lib${name}.la\nlib${name}_la_SOURCES = ${sources.join('.c ')}.c\n`;
  }
  const cwd = automakePackage('directories', files, ['Makefile', ...names.map((name) => `${name}/Makefile`)]);
  const title = 'Twelve directories, with one source and two by turns';
  raceWithEachMake(title, cwd, 'rm -f */*.lo */*.la', tools, options, { peer: 0.7 });
}
