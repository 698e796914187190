// An example of each rule by which a script's values are not taken as they stand.
import t from 'tap';
import { memoryDisk } from '../support/memory.js';
import { load } from '../support/source.js';

const { SCRIPT_RULES, scriptLayer, parseAssignments, readLoaderConfig } = await load(
  'config/script/rules',
  'config/script/layer',
  'formats/shell',
  'config/ld-so-conf',
);
const RUN_PATH = 'hardcode_libdir_flag_spec';

/** The script's text, the descriptor's settings, and what the script is then taken to say. */
const EXAMPLES = {
  onlyScriptedSettingsCount: ['install_method=relink\nSED=sed', {}, { SED: 'sed' }],
  archiverFlagsHaveAnotherName: ['lt_ar_flags=cru\nAR_FLAGS=${ARFLAGS-x}', {}, { lt_ar_flags: 'cru', AR_FLAGS: 'cru' }],
  firmDescriptorsHold: [
    'shlibpath_var=X\narchive_cmds=y\nwl=z\nobjext=b',
    {
      shlibpath_var: { source: 'user' },
      shared_flag_spec: { source: 'user' },
      wl: { source: 'toolchain' },
      objext: { source: 'user' },
    },
    { objext: 'b' },
  ],
  guessesGiveWay: [
    "wl=\npic_flag=-K\narchive_cmds='$CC -shared x'",
    { shared_flag_spec: { text: '-G y' } },
    { pic_flag: '-K', archive_cmds: '$CC -G x' },
  ],
  finishingIsOneCommand: [
    'finish_cmds="PATH=/sbin ldconfig"',
    {},
    { finish_cmds: 'PATH=/sbin ldconfig', finish_command: 'ldconfig' },
  ],
  qnxFollowsLinux: ['version_type=qnx\nmacro_version=2.5.4', {}, { version_type: 'linux', macro_version: '2.5.4' }],
  oneRunPathFlagServesBoth: [
    `${RUN_PATH}=-R`,
    { [RUN_PATH]: { text: 'x' } },
    { [RUN_PATH]: '-R', build_run_path_flag_spec: '-R' },
  ],
  searchFlagIsNoRunPath: [`${RUN_PATH}=-L`, { [RUN_PATH]: { text: 'x' }, build_run_path_flag_spec: {} }, {}],
  picFlagIsOnlyForCode: ['pic_flag=-fPIC', { pic_flag: { text: '' } }, {}],
  archivesAreAWordApart: [
    "whole_archive_flag_spec='-a$convenience'",
    {},
    { whole_archive_flag_spec: '-a $convenience' },
  ],
  exportListIsUsedAsGnuUsesIt: [
    'archive_expsym_cmds=-retain-symbols-file',
    { export_format: { text: 'version-script' } },
    {
      archive_expsym_cmds: '-retain-symbols-file',
      export_format: 'symbol-list',
      export_flag_spec: '$wl-retain-symbols-file $wl$export_symbols',
    },
  ],
  loopOverArchivesIsUnrolled: [
    "whole_archive_flag_spec='-a`for conv in $convenience; do all=$all,$conv; done` -b'",
    {},
    { whole_archive_flag_spec: '-a,$convenience -b' },
  ],
  clKeepsItsWayToTheLinker: ['wl=', { driver_family: { text: 'cl' } }, {}],
};

for (const { name } of SCRIPT_RULES) {
  t.test(name, async (t) => {
    const [text, platform, expected] = EXAMPLES[name];
    const script = { path: 'libtool', isGnu: true, base: parseAssignments(text, 'libtool', 'refuse'), tags: new Map() };
    const { layer, unreadable } = scriptLayer(script, 'RC', 'cc', new Map(Object.entries(platform)), true);
    t.strictSame(Object.fromEntries([...layer].map(([key, value]) => [key, value.text])), expected);
    t.same(unreadable, []);
  });
}

t.test('ld.so.conf is read in its order, under the root, through its includes', async (t) => {
  const disk = memoryDisk({
    '/r/etc/ld.so.conf': '/first # a remark\ninclude conf.d/*.conf\n  /last\ninclude /etc/ld.so.conf',
    '/r/etc/conf.d/a.conf': '/a\nhwcap 1 x',
    '/r/etc/conf.d/b.conf': '/b',
    '/r/etc/conf.d/c.off': '/c',
  });
  t.same(readLoaderConfig('/etc/ld.so.conf', '/r', disk), ['/first', '/a', '/b', '/last']);
});
