// What the call itself says, through its options and its environment, on top of the descriptors and the script.
import type { Driver } from '../driver/command.ts';
import { GCC_DIALECT } from '../driver/dialect.ts';
import { wordsWith } from '../driver/tokens.ts';
import type { ScriptSettings } from '../formats/libtool/script.ts';
import type { BuildMachine } from '../system/build-machine/build-machine.ts';
import type { World } from '../system/world.ts';
import { type Layer, SETTINGS } from './settings.ts';
import type { ConfigQuery } from './situation.ts';

const TOOL_VARIABLES = {
  AR: 'AR',
  ARFLAGS: 'AR_FLAGS',
  AR_FLAGS: 'AR_FLAGS',
  NM: 'NM',
  RANLIB: 'RANLIB',
  STRIP: 'STRIP',
};

export function sysrootFlag(driver: Driver | undefined, { disk, buildMachine }: World): string | undefined {
  const flags = wordsWith('target', driver?.args ?? [], GCC_DIALECT);
  const at = flags.findLastIndex((word) => word.startsWith('--sysroot'));
  const path = flags[at] === '--sysroot' ? flags[at + 1] : flags[at]?.slice('--sysroot='.length);
  return path && disk.absolute(buildMachine.fromUser(path)).replace(/\/$/, '');
}

export function environmentLayer({ variable: read, buildMachine }: World): Layer {
  const layer: Layer = new Map();
  for (const [variable, name] of Object.entries(TOOL_VARIABLES)) {
    const text = buildMachine.fromUser(read(variable) ?? '').trim();
    if (text) layer.set(name, { text, origin: `$${variable}` });
  }
  return layer;
}

/** GNU's script runs the tools that it was configured with. But from 2.4.7 on, it reads ARFLAGS at each call. */
export function environmentAsScriptReads({ base }: ScriptSettings, world: World): Layer {
  const text = base.get('AR_FLAGS')?.value.includes('ARFLAGS') ? world.variable('ARFLAGS') : undefined;
  return new Map(text ? [['AR_FLAGS', { text, origin: '$ARFLAGS' }]] : []);
}

/** Settles which kinds of library are built. There is always at least one. True if shared ones are wanted in vain. */
export function applyLibraryKinds(written: Layer, { tags, switches }: ConfigQuery, host: string): boolean {
  const set = (name: string, text: string, origin: string): unknown => written.set(name, { text, origin });
  if (switches.compileOnce !== undefined)
    set('compile_once', switches.compileOnce ? 'yes' : 'no', '--compile-once, or its variable');
  if (tags.includes('disable-static')) set('build_old_libs', 'no', '--tag=disable-static');
  if (tags.includes('disable-shared')) set('build_libtool_libs', 'no', '--tag=disable-shared');
  const isInVain = written.get('build_libtool_libs')?.text === 'yes' && !written.get('shared_flag_spec')?.text;
  if (isInVain) set('build_libtool_libs', 'no', `no descriptor says how to link them for ${host}`);
  if (written.get('build_libtool_libs')?.text !== 'yes' && written.get('build_old_libs')?.text !== 'yes') {
    set('build_old_libs', 'yes', 'shared libraries are off');
  }
  return isInVain;
}

export function applyCommandLimit(written: Layer, { commandLimit }: BuildMachine): void {
  if (SETTINGS.max_cmd_len.read(written.get('max_cmd_len')!.text)! > commandLimit)
    written.set('max_cmd_len', { text: String(commandLimit), origin: 'this machine' });
}
