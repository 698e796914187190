// Holds the products of our link against those of the script's. Files are the same only if their bytes are. All else here
// serves to say how they differ.
import type { PlannedCall } from '../../call/prepare.ts';
import { once } from '../../collections.ts';
import { isElf } from '../../formats/binary/elf-layout.ts';
import { areEqualSources } from '../../formats/bytes.ts';
import type { LinkInputs } from '../../modes/link/inputs/index.ts';
import { basename, beside } from '../../paths.ts';
import { type Context, isLoaderDirectory } from '../../plan/context.ts';
import type { Disk } from '../../system/disk.ts';
import type { Compared } from '../../system/tally.ts';
import { scriptCode } from '../edits.ts';
import { binaryFacts } from './binary-facts.ts';
import { likelyCause } from './causes.ts';
import {
  codeDifferences,
  factDifferences,
  laDifferences,
  memberDifferences,
  onlyInOne,
  unlike,
} from './differences.ts';
import { outputOfLink, type Product, productsOf } from './products.ts';
import type { ScriptsLink } from './script-link.ts';

export type Findings = Pick<Compared, 'differences' | 'harmless' | 'doubts'>;

export interface BothLinks {
  readonly theirs: ScriptsLink;
  /** Our binary once more, with the script's run path. */
  readonly aligned: string | undefined;
  readonly call: PlannedCall;
  readonly inputs: LinkInputs;
}

interface Notes {
  readonly different?: readonly string[];
  readonly harmless?: readonly string[];
  readonly doubts?: readonly string[];
}

export async function judge(links: BothLinks, context: Context): Promise<Findings> {
  const { theirs, call, inputs } = links;
  const output = outputOfLink(inputs.request);
  const located = (name: string): string => context.disk.absolute(beside(output, name));
  if (!theirs.products) {
    const cause = `it said: ${theirs.complaint.trim().split('\n').slice(0, 2).join(' ')}`;
    return {
      differences: [{ file: located(basename(output)), difference: 'GNU libtool cannot link it', cause }],
      harmless: [],
      doubts: [],
    };
  }
  const ours = productsOf(output, 'tlibtool', context);
  const notes: [string, Notes][] = [
    [basename(output), { different: onlyInOne('made', [...theirs.products.keys()], [...ours.keys()]) }],
  ];
  for (const [name, product] of theirs.products)
    if (ours.has(name)) notes.push([name, await compareProducts(product, ours.get(name)!, links, context)]);

  const { edits } = await scriptCode(context.config.script!, context);
  const cause = once(() =>
    likelyCause(inputs.request, { scriptLog: theirs.log, ourSteps: call.steps, edits }, context.config),
  );
  return {
    differences: notes.flatMap(([name, { different = [] }]) =>
      different.map((difference) => ({ file: located(name), difference, cause: cause() })),
    ),
    harmless: notes.flatMap(([name, { harmless = [] }]) => harmless.map((text) => `${located(name)}: ${text}`)),
    doubts: notes.flatMap(([, { doubts = [] }]) => doubts),
  };
}

async function compareProducts(theirs: Product, ours: Product, links: BothLinks, context: Context): Promise<Notes> {
  if (theirs.kind === 'symlink' && ours.kind === 'symlink')
    return { different: unlike("link's target", theirs.target, ours.target) };
  if (theirs.kind === 'la' && ours.kind === 'la') return { different: laDifferences(theirs.la, ours.la) };
  if (theirs.kind === 'binary' && ours.kind === 'binary') return compareBinaries(theirs, ours, links, context);
  if (theirs.kind !== ours.kind || !('path' in theirs && 'path' in ours))
    return { different: unlike('kind of file', theirs.kind, ours.kind) };
  if (haveSameBytes(theirs.path, ours.path, context.disk)) return {};
  if (theirs.kind === 'object') return { different: await codeDifferences(theirs.path, ours.path, context) };
  const different = memberDifferences(theirs.path, ours.path, context.disk);
  return different.length
    ? { different }
    : { harmless: ["the members' times differ, as they do between any two runs of this ar"] };
}

type Binary = Extract<Product, { kind: 'binary' }>;

/** The facts are read from the file that is left, so they also show that it is like the one whose bytes are compared. */
async function compareBinaries(
  theirs: Binary,
  ours: Binary,
  { aligned, inputs }: BothLinks,
  context: Context,
): Promise<Notes> {
  const after = await binaryFacts(ours.path, ours.linkedBy, [], context);
  // The script's file does not show which of its run paths into an objdir the user has asked for, but ours does.
  const before = await binaryFacts(theirs.path, theirs.linkedBy, after?.runPath ?? [], context);
  if (before && !after) return { different: ["tlibtool's file is no program or library"] };
  const isIdle = (directory: string): boolean =>
    !after?.runPath.includes(directory) && isLoaderDirectory(directory, context);
  const asOurs = (directory: string): string =>
    after?.runPath.find((entry) => withPlainSlashes(entry) === withPlainSlashes(directory)) ?? directory;
  const runPath = before?.runPath.filter((directory) => !isIdle(directory)) ?? [];
  const harmless = [
    ...(before?.runPath ?? [])
      .filter(isIdle)
      .map((directory) => `only GNU libtool gives a run path to ${directory}, where the loader looks anyway`),
    ...runPath
      .filter((directory) => asOurs(directory) !== directory)
      .map((directory) => `GNU libtool spells the run path ${asOurs(directory)} as ${directory}`),
  ];
  const different = before && after ? factDifferences({ ...before, runPath: runPath.map(asOurs) }, after) : [];
  if (different.length || haveSameBytes(theirs.path, aligned ?? ours.path, context.disk))
    return { different, harmless };
  if (!context.disk.withBytes(theirs.path, isElf))
    return {
      doubts: [
        `a binary for ${context.config.host} holds the time or the place of its link, so only some facts of it are compared`,
      ],
    };
  if (inputs.preloadTable)
    return {
      doubts: [
        "a table of preloaded symbols is each tool's own code, so only some facts of a binary with one are compared",
      ],
    };
  return { different: await codeDifferences(theirs.path, aligned ?? ours.path, context), harmless };
}

function withPlainSlashes(directory: string): string {
  return `${directory}/`.replace(/\/+/g, '/');
}

function haveSameBytes(one: string, other: string, disk: Disk): boolean {
  return disk.withBytes(one, (first) => disk.withBytes(other, (second) => areEqualSources(first, second)));
}
