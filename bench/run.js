// usage: npm run bench -- [--executable TLIBTOOL] [--peer LIBTOOL] [--package DIR [--touch SOURCE]] [--make MAKE]... [--rounds N] [WORKLOAD]...
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { binutils, libltdl, packageBuild, rebuild } from './builds.js';
import { compileCall, configureTime, largeLink, otherCalls } from './calls.js';
import { generatedProject, manyPrograms, plugins, rebuildOfPrograms, typicalPackage } from './generated.js';
import { oneEdit, smallDirectories } from './idle-slots.js';
import { idleMake } from './make.js';
import { largeLibrary, longCommands, manySymbols, scale } from './scale.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    executable: { type: 'string' },
    peer: { type: 'string' },
    package: { type: 'string' },
    touch: { type: 'string' },
    make: { type: 'string', multiple: true, default: [] },
    rounds: { type: 'string', default: '3' },
  },
});
const given = (path) => resolve(process.env.INIT_CWD ?? '.', path);

// GNU libtool is the script that configure writes, run as Automake runs it.
const tools = {
  tlibtool: 'tlibtool',
  ...(values.executable && { executable: given(values.executable) }),
  GNU: '/bin/bash ./libtool',
  ...(values.peer && { peer: given(values.peer) }),
};
const USUAL = {
  compile: compileCall,
  calls: otherCalls,
  large: largeLink,
  configure: configureTime,
  scale,
  words: longCommands,
  symbols: manySymbols,
  generated: generatedProject,
  programs: manyPrograms,
  plugins,
  typical: typicalPackage,
  rebuild: rebuildOfPrograms,
  make: idleMake,
  libltdl,
  edit: oneEdit,
  directories: smallDirectories,
  huge: largeLibrary,
};
const WORKLOADS = { ...USUAL, binutils };

const unknown = positionals.find((name) => !WORKLOADS[name]);
if (unknown) {
  console.error(`bench: unknown workload '${unknown}'; use ${Object.keys(WORKLOADS).join(', ')}`);
  process.exit(1);
}
const options = { makes: ['make', ...values.make.map(given)], rounds: Number(values.rounds) };
for (const name of positionals.length || values.package ? positionals : Object.keys(USUAL))
  WORKLOADS[name](tools, options);
if (values.package && values.touch) rebuild('the package', given(values.package), values.touch, tools);
else if (values.package) {
  packageBuild(values.package, given(values.package), tools, {
    rounds: options.rounds,
    targets: { peer: 1 },
    switched: true,
  });
}
