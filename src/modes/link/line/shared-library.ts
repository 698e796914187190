// The words of the link of a shared library or module.
import type { Config } from '../../../config/settings.ts';
import type { InterfaceVersion } from '../../../formats/libtool/la.ts';
import { basename } from '../../../paths.ts';
import { because, type Context } from '../../../plan/context.ts';
import type { Part, Step } from '../../../plan/steps.ts';
import { methodOf } from '../../methods/index.ts';
import { type BuildRunPath, NO_BUILD_RUN_PATH } from '../../methods/run-path-flags.ts';
import { scriptText } from '../../shared/script-checks.ts';
import type { LinkRequest } from '../arguments/index.ts';
import type { LibraryTarget } from '../arguments/target.ts';
import { type LinkInputs, objectsOf } from '../inputs/index.ts';
import { archiveOf } from '../inputs/library.ts';
import { gatherMembers } from '../inputs/members.ts';
import { buildRunPath, displacedBy, inBuildTreeOnly, runPathsAreOff } from './build-run-path.ts';
import { planExports } from './exports/list.ts';
import { joinedObject, localisingSteps } from './exports/localise.ts';
import { type Placed, placeLibraries } from './libraries.ts';
import { orderOf } from './order/index.ts';
import { withoutOverridden } from './overrides.ts';
import { finalRunPath } from './run-paths.ts';
import type { RunTime } from './run-time.ts';
import { needsBuildTree, scriptsRunPath } from './same-bytes.ts';
import { scriptLink, type ScriptLink } from './script-template.ts';

export interface SharedLine {
  /** What makes the files that the words name: unpacked members, and the export list. */
  readonly preparation: readonly Step[];
  readonly parts: readonly Part[];
  readonly exportList: string | undefined;
  readonly ifNothingExported: string | undefined;
  readonly importLibrary: string;
  readonly toBuildTree: BuildRunPath;
  /** The binary cannot be installed as it is. */
  readonly changesAtInstall: boolean;
}

export function sharedLine(
  inputs: LinkInputs,
  target: LibraryTarget,
  inherited: readonly Part[],
  runTime: RunTime,
  context: Context,
): SharedLine {
  const { config, disk } = context;
  const { request } = inputs;
  const archives = inputs.absorbed.map((library) => archiveOf(library, context));
  const table = inputs.preloadTable ? [inputs.preloadTable] : [];
  const localises = config.export_format === 'localise' && !!request.lastOf('-export-symbols', '-export-symbols-regex');
  const lacksObject = config.compiler_needs_object && !objectsOf(inputs.roots, 'pic').length;
  const unpacks = localises || lacksObject || config.whole_archive_flag_spec.empty;
  const unpacked = gatherMembers(
    [],
    unpacks ? archives : [],
    `${request.scratch}-shared`,
    disk,
    orderOf(context).members,
  );
  const whole = (unpacks ? [] : archives).map((convenience) => ({
    words: config.whole_archive_flag_spec.fill({ wl: config.wl, convenience }),
    why: `all of ${basename(convenience)} becomes part of the library`,
  }));
  const objects = [...objectsOf(inputs.roots, 'pic'), ...table, ...unpacked.files];
  const extraObjects = [
    { words: localises ? [joinedObject(request, config)] : [...table, ...unpacked.files] },
    ...whole,
  ];
  const choices = {
    objects: localises ? undefined : 'pic',
    extraObjects,
    inherited,
    hasLoader: true,
    prefersStatic: () => false,
    runTime,
  } as const;
  const placed = placeLibraries(inputs, choices, context);
  const { toBuildTree, toHost, changesAtInstall } = runPathsOf(inputs, placed, context);
  const { names, libdir } = target;
  const importLibrary = `${request.objdir}/${names.libraryNames[0]}`;
  const holes = {
    ...names.pieces,
    wl: config.wl,
    pic_flag: config.pic_flag,
    libdir,
    implib: importLibrary,
    soname: names.soname,
  };
  const kind = request.has('-module') && !config.module_flag_spec.empty ? 'module_flag_spec' : 'shared_flag_spec';
  const script = scriptLink(request, kind, holes, context);
  const exports = planExports(
    inputs,
    [...objectsOf(inputs.given, 'pic'), ...table, ...archives],
    { soname: names.soname, frame: script.frame },
    context,
  );
  const identity = [
    script.trailing ?? { words: config[kind].fill(holes), why: `make a shared library (${because(context, kind)})` },
    versionFlags(kind === 'shared_flag_spec' && names.versioned ? names.version : undefined, config),
    undefinedFlags(request, script, config),
  ];
  return {
    preparation: [
      ...unpacked.steps,
      ...exports.steps,
      ...(localises ? localisingSteps(objects, exports.file, request, context) : []),
    ],
    parts: [
      script.leading,
      ...toBuildTree.parts,
      ...toHost,
      ...displacedBy(toBuildTree, { linker: request.linker, parts: toHost }, context),
      ...placed.body,
      // Our flags come after the user's, so that they win.
      ...identity.map((part) => withoutOverridden(part, request.linker)),
      ...exports.parts,
    ],
    exportList: exports.file,
    ifNothingExported: exports.ifNothingExported,
    importLibrary,
    toBuildTree,
    changesAtInstall,
  };
}

function runPathsOf(
  inputs: LinkInputs,
  { loaded, inRunPathOrder }: Placed,
  context: Context,
): Pick<SharedLine, 'toBuildTree' | 'changesAtInstall'> & { toHost: Part[] } {
  const { request } = inputs;
  if (context.switches.sameBytes) {
    const toHost = scriptsRunPath(inputs, inRunPathOrder, request.relinking ? 'installed' : 'both', context);
    return { toBuildTree: NO_BUILD_RUN_PATH, toHost, changesAtInstall: needsBuildTree(inRunPathOrder) };
  }
  const method = methodOf(context);
  const toBuildTree =
    method.undoesBuildRunPath && !request.relinking && !runPathsAreOff(context.config)
      ? buildRunPath(inBuildTreeOnly(loaded), request.objdir, request, context)
      : NO_BUILD_RUN_PATH;
  const changesAtInstall = toBuildTree.parts.length > 0;
  const toHost = changesAtInstall && method.linksAgain ? [] : finalRunPath(inputs, inRunPathOrder, context);
  return { toBuildTree, toHost, changesAtInstall };
}

function versionFlags(version: InterfaceVersion | undefined, { wl, version_flag_spec }: Config): Part {
  if (!version) return { words: [] };
  const { current, revision } = version;
  const versions = { wl, compatibility_version: `${current + 1n}`, current_version: `${current + 1n}.${revision}` };
  return { words: version_flag_spec.fill(versions), why: 'the version, as this platform records it' };
}

function undefinedFlags(request: LinkRequest, script: ScriptLink, config: Config): Part {
  const setting = request.has('-no-undefined') ? 'no_undefined_flag' : 'allow_undefined_flag';
  const unplaced = scriptText(config, setting) !== undefined && !script.placesUndefinedFlag;
  const why = `-no-undefined is ${request.has('-no-undefined') ? '' : 'not '}given`;
  return { words: unplaced ? [] : config[setting].fill(config), why };
}
