// A make that has nothing to do, with the shipped rules.
import { directory, race, report, sh } from './measure.js';

const SOURCES = 1000;

export function idleMake({ tlibtool, executable }) {
  const names = Array.from({ length: SOURCES }, (_, n) => `d${n % 20}/s${n}.c`);
  const files = Object.fromEntries(names.map((name, n) => [name, `#include "common.h"\nint v${n};\n`]));
  const contender = ([name, tool]) => {
    const cwd = directory(`idle-${name}`, {
      ...files,
      'common.h': '',
      Makefile: `LIBRARIES = libmany.la\nlibmany.la_SOURCES = ${names.join(' ')}\nCPPFLAGS = -I.
LIBTOOLFLAGS = --tag=disable-static\ninclude $(shell ${tool} --print-makefile)\n`,
    });
    sh(cwd, 'make -j2');
    return [name, { cwd, run: 'make' }];
  };
  const tools = Object.entries({ tlibtool, ...(executable && { executable }) });
  const times = race(Object.fromEntries(tools.map(contender)), { rounds: 15 });
  const verdicts = executable ? [['executable: seconds', times.executable / 1000, 0.25]] : [];
  report(`A make with nothing to do: ${SOURCES} sources`, times, verdicts);
}
