// Where --relocatable has work to do.
import { UserError } from '../../errors.ts';
import { because, type Context } from '../../plan/context.ts';

/** Stops where the host cannot do it. Windows needs nothing, since a program finds the DLLs that are beside it. */
export function needsRelocating(context: Context): boolean {
  const { config, switches } = context;
  if (!switches.relocatable || config.dll_in_bindir || !config.build_libtool_libs) return false;
  const lacking = !config.run_path_origin
    ? 'run_path_origin'
    : !config.install_method.startsWith('edit-')
      ? 'install_method'
      : config.build_run_path_flag_spec.empty && 'build_run_path_flag_spec';
  if (!lacking) return true;
  throw new UserError(
    `a file for ${config.host} cannot be given a relative run path at install (${because(context, lacking)})`,
    'build without --relocatable and TLIBTOOL_RELOCATABLE',
  );
}
