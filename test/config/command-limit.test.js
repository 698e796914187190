import t from 'tap';
import { memoryContext } from '../support/memory.js';
import { project, ROOT, script } from '../support/project.js';
import { load } from '../support/source.js';

// The runtime finds its installation from the command line.
process.argv.splice(1, Infinity, `${ROOT}/dist/start.cjs`, '--');
const s = await load(
  'config/load',
  'driver/command',
  'modes/link/index',
  'system/build-machine/windows',
  'system/world',
);

t.test('on Windows a command fits cmd.exe, whatever limit the script gives', async (t) => {
  const { commandLimit } = s.windowsMachine({ triple: '', mounts: [], environment: {}, exists: () => false });
  const world = s.realWorld({ changesNothing: true });
  const p = project({ libtool: script('max_cmd_len=32000') });
  const longestCommand = async (buildMachine) => {
    const config = await s.loadConfig(
      { tags: [], switches: {}, script: p.path('libtool') },
      { ...world, buildMachine },
    );
    const context = memoryContext({}, { max_cmd_len: `${config.max_cmd_len}` });
    const objects = Array.from({ length: 1000 }, (_, at) => `object${at}.o`);
    const steps = await s.planLink(s.parseDriver(['gcc', '-o', 'prog', ...objects]), false, context);
    return Math.max(...steps.map(({ argv = [] }) => argv.join(' ').length));
  };
  t.ok((await longestCommand(world.buildMachine)) > 8191);
  t.ok((await longestCommand({ ...world.buildMachine, commandLimit })) <= 8191);
});
