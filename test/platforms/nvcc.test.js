// nvcc as the driver. A stand-in that is as strict as nvcc serves everywhere, and the real one too where it is installed.
import t from 'tap';
import which from 'which';
import { BUILD_CHAIN, CHAIN, project, script } from '../support/project.js';
import { load } from '../support/source.js';

const STAND_IN = String.raw`#!/bin/sh
for word do
  shift
  case $before in
  -Xcompiler) eval "set -- \"\$@\" $(printf %s "$word" | sed 's/\\\\/\\/g')" ;;
  -Xlinker) eval "set -- \"\$@\" -Xlinker $(printf %s "$word" | sed "s/[$']/\\\\&/g")" ;;
  -ccbin | -gencode | --gpu-architecture | -maxrregcount) ;;
  *) case $word in
    -Xcompiler | -Xlinker | -ccbin | -gencode | --gpu-architecture | -maxrregcount | -lineinfo) ;;
    -[fWm]* | -pthread | -dump* | -print* | *.so.[0-9]*.[0-9]) [ "$before" = -o ] && set -- "$@" "$word" || { echo "nvcc fatal : Unknown option '$word'" >&2; exit 1; } ;;
    *) set -- "$@" "$word" ;;
    esac ;;
  esac
  case $before in -X*) before= ;; *) before=$word ;; esac
done
exec gcc "$@"
`;
const FLAGS =
  '-ccbin g++ -gencode arch=compute_80,code=sm_80 -maxrregcount 32 -lineinfo -Wall -pthread -Xcompiler -fno-common';
const CONFIGURED = script('CC="nvcc"\nwl="-Xlinker "\npic_flag=" -Xcompiler -fPIC -DPIC"');
const skip = !which.sync('nvcc', { nothrow: true }) && 'the real nvcc: left out, since it is not installed';

for (const [driver, files, options] of [
  ['a stand-in', { '../tools/nvcc': STAND_IN }, {}],
  ['the real one', {}, { skip }],
]) {
  for (const settings of [{}, { libtool: CONFIGURED }]) {
    t.test(`${driver}, ${settings.libtool ? 'with' : 'without'} a script`, options, async (t) => {
      const p = project({ ...CHAIN, ...files, ...settings }, { CC: `nvcc ${FLAGS}` });
      p.env.PATH = `${p.top}/tools:${p.env.PATH}`;
      t.equal(p.sh(`${BUILD_CHAIN}; ./prog; runpath .libs/libtop.so | cut -d: -f1`), '42$ORIGIN/.///');
      const all =
        'ltld -o libpart.la low.lo; ltlib liball.la top.lo libpart.la -export-symbols-regex ^top -Wl,-z,now -version-info 2';
      t.match(p.sh(`${all}; exported .libs/liball.so; readelf -d .libs/liball.so`), /^top\n[^]*liball\.so\.2[^]*NOW/);
      t.equal(p.sh('ltinstall liblow.la libtop.la prog "$P/lib"; rm -r .libs; "$P/lib/prog"'), '42');
    });
  }
}

t.test('each option that nvcc lists with a value has one, in both spellings', { skip }, async (t) => {
  const dialect = (await load('driver/dialect')).dialectOf('nvcc');
  const listed = [
    ...project()
      .sh('nvcc --help')
      .matchAll(/^(--\S+) [<{[a-z][^(\n]*\((-\S+?)\)/gm),
  ].flatMap((match) => match.slice(1));
  t.ok(listed.length > 100);
  t.same(
    listed.filter((option) => dialect.traitsOf(option).values !== 1),
    [],
  );
});
