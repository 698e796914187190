import type { Config } from '../../config/settings.ts';
import { FirmError } from '../../errors.ts';
import { because, type Context } from '../../plan/context.ts';
import { COPYING } from './copy.ts';
import { EDITING_ELF } from './elf/index.ts';
import { EDITING_MACH_O } from './mach-o/index.ts';
import type { InstallMethod } from './method.ts';
import { RELINKING } from './relink.ts';

const METHODS: Record<Config['install_method'], InstallMethod> = {
  copy: COPYING,
  'edit-run-path': EDITING_ELF,
  'edit-names': EDITING_MACH_O,
  relink: RELINKING,
};

export function methodOf({ config }: Context): InstallMethod {
  return METHODS[config.install_method];
}

/** The setting that keeps a host from obeying --relocatable, if one does. */
function obstacleToRelocating(context: Context): keyof Config | undefined {
  if (!context.config.run_path_origin) return 'run_path_origin';
  if (!methodOf(context).relocationNotes) return 'install_method';
  return context.config.build_run_path_flag_spec.empty ? 'build_run_path_flag_spec' : undefined;
}

/** Stops where the host cannot do it. Windows needs nothing, since a program finds the DLLs that are beside it. */
export function needsRelocating(context: Context): boolean {
  const { config, switches } = context;
  if (!switches.relocatable || config.dll_in_bindir || !config.build_libtool_libs) return false;
  const obstacle = obstacleToRelocating(context);
  if (!obstacle) return true;
  throw new FirmError(
    `a file for ${config.host} cannot be given a relative run path at install (${because(context, obstacle)})`,
    'build without --relocatable and TLIBTOOL_RELOCATABLE',
  );
}
