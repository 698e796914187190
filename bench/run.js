// usage: npm run bench -- [--peer LIBTOOL] [--package DIR] [WORKLOAD]...
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { binutils, generatedProject, libltdl, manyPrograms, packageBuild } from './builds.js';
import { compileCall, configureTime, largeLink, otherCalls } from './calls.js';
import { scale } from './scale.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { peer: { type: 'string' }, package: { type: 'string' }, rounds: { type: 'string', default: '3' } },
});
const given = (path) => resolve(process.env.INIT_CWD ?? '.', path);

// GNU libtool is the script that configure writes, run as Automake runs it.
const tools = { tlibtool: 'tlibtool', GNU: '/bin/bash ./libtool', ...(values.peer && { peer: given(values.peer) }) };
const USUAL = {
  compile: compileCall,
  calls: otherCalls,
  large: largeLink,
  configure: configureTime,
  scale,
  generated: generatedProject,
  programs: manyPrograms,
  libltdl,
};
const WORKLOADS = { ...USUAL, binutils };

const unknown = positionals.find((name) => !WORKLOADS[name]);
if (unknown) {
  console.error(`bench: unknown workload '${unknown}'; use ${Object.keys(WORKLOADS).join(', ')}`);
  process.exit(1);
}
for (const name of positionals.length || values.package ? positionals : Object.keys(USUAL)) WORKLOADS[name](tools);
if (values.package) {
  packageBuild(values.package, given(values.package), tools, {
    rounds: Number(values.rounds),
    targets: { floor: 1.05, peer: 1, once: 0.6 },
  });
}
