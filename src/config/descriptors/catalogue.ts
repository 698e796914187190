// Finds the descriptors, which are the INI files in platform/ and on TLIBTOOL_PLATFORM_PATH, and layers their settings.
// One descriptor is chosen by the host's triple and one by the compiler's name. Each brings those that it `inherits`,
// back to base.ini. A later file wins, and within a file so does a matching [host] or [tag] section.
//
// For tcc on x86_64-pc-linux-gnu the order is base.ini, elf.ini, linux.ini, tcc.ini. So `pic_flag` comes from elf.ini,
// and tcc.ini replaces that file's `export_dynamic_flag_spec` with `-rdynamic`.
import { once } from '../../collections.ts';
import { suggest, UserError } from '../../errors.ts';
import { dirname, matchesGlob, stem } from '../../paths.ts';
import type { Disk } from '../../system/disk.ts';
import type { World } from '../../system/world.ts';
import type { Layer } from '../settings.ts';
import { nearMisses, type ParsedDescriptor, parseDescriptor, patternsIn, type Subject } from './file.ts';

const FALLBACK = 'base';

/** A name, and for a compiler perhaps the two words that end in it, which only a pattern with a blank matches. */
type Names = readonly string[];

interface Descriptor {
  readonly name: string;
  readonly file: string;
  readonly shipped: boolean;
  readonly text: string;
}

export interface Described {
  readonly layer: Layer;
  readonly warnings: string[];
}

/** The descriptors that a call can see. */
export interface Catalogue {
  /** The host that a compiler builds for when it cannot be asked. */
  defaultHost(compiler: Names): string | undefined;
  /** The settings for a host, language and compiler. */
  settingsFor(subject: Subject, compiler: Names): Described;
}

export function openCatalogue(world: World): Catalogue {
  const { disk, variable, buildMachine } = world;
  const shipped = `${world.installation.root}/platform`;
  const directories = [
    ...buildMachine
      .splitList(variable('TLIBTOOL_PLATFORM_PATH') ?? '')
      .filter(Boolean)
      .map(buildMachine.fromUser),
    shipped,
  ];
  const files = directories.flatMap((directory) =>
    disk
      .list(directory)
      .filter((name) => !name.startsWith('.') && /\.ini$/i.test(name))
      .map((name) => `${directory}/${name}`),
  );
  const descriptors = once(() => new Descriptors(files, shipped, disk));
  return {
    defaultHost: (compiler) => descriptors().defaultHost(compiler),
    settingsFor(subject, compiler) {
      const layer = descriptors().settingsFor(subject, compiler);
      const misnamed = directories.slice(0, -1).filter(disk.isFile);
      const notes = misnamed.map((path) => `TLIBTOOL_PLATFORM_PATH names the file '${path}'; name its directory`);
      return { layer, warnings: [...descriptors().warnings(subject.host), ...notes] };
    },
  };
}

class Descriptors {
  private readonly all: Descriptor[];

  constructor(files: readonly string[], shippedDirectory: string, disk: Disk) {
    this.all = files.map((file) => ({
      name: stem(file).toLowerCase(),
      file,
      shipped: dirname(file) === shippedDirectory,
      text: disk.readText(file),
    }));
    // A slip in a user's `hosts` line must not pass as "does not apply".
    for (const descriptor of this.all.filter(({ shipped }) => !shipped)) this.lineage(descriptor);
  }

  /** Warnings about the parts of the user's descriptors that can have no effect. */
  warnings(host: string): string[] {
    const inherited = new Set(
      this.all.flatMap((descriptor) => (this.isChosen(descriptor) ? [...this.lineage(descriptor).keys()] : [])),
    );
    return this.all
      .filter(({ shipped }) => !shipped)
      .flatMap((descriptor) => [
        ...parseDescriptor(descriptor).warnings,
        ...nearMisses(descriptor, host),
        ...(inherited.has(descriptor)
          ? []
          : [`${descriptor.file}:1: it applies to nothing; add a line such as 'hosts = *-linux*'`]),
      ]);
  }

  private isChosen(descriptor: Descriptor): boolean {
    return (
      this.all.some(({ shipped }) => !shipped) &&
      [...this.patterns('hosts', descriptor), ...this.patterns('compilers', descriptor)].length > 0
    );
  }

  /** A user's descriptor with no patterns takes those of the shipped descriptor that it hides and inherits. */
  private patterns(key: 'hosts' | 'compilers', descriptor: Descriptor): string[] {
    // Shipped files are in a known form, which spares parsing them all.
    if (descriptor.shipped) return patternsIn(new RegExp(`^${key} =(.*)`, 'm').exec(descriptor.text)?.[1] ?? '');
    const { header } = parseDescriptor(descriptor);
    const hidden = this.all.find(({ name, shipped }) => shipped && name === descriptor.name);
    const extendsHidden =
      hidden && !header.hosts && !header.compilers && header.inherits?.toLowerCase() === hidden.name;
    return extendsHidden ? this.patterns(key, hidden) : patternsIn(header[key] ?? '');
  }

  defaultHost(compiler: Names): string | undefined {
    const toolchain = this.best('compilers', compiler);
    return toolchain && parseDescriptor(toolchain).header.default_host;
  }

  settingsFor(subject: Subject, compiler: Names): Layer {
    const platform = this.lineage(
      this.best('hosts', [subject.host]) ?? this.all.find(({ name }) => name === subject.otherwise),
    );
    const toolchain = [...this.lineage(this.best('compilers', compiler))].filter(
      ([descriptor]) => !platform.has(descriptor),
    );
    const layer: Layer = new Map();
    for (const [descriptor, { settings, sections }] of [...platform, ...toolchain]) {
      const applying = sections.filter((section) =>
        section.patterns.some((glob) => matchesGlob(glob, subject[section.subject])),
      );
      const source = !descriptor.shipped ? 'user' : platform.has(descriptor) ? undefined : 'toolchain';
      for (const values of [settings, ...applying.map((section) => section.settings)])
        values.forEach((value, name) => layer.set(name, { ...value, source }));
    }
    return layer;
  }

  /** A user's descriptor beats a shipped one; after that, the longest matching pattern wins. */
  private best(key: 'hosts' | 'compilers', [name = '', twoWords = '']: Names): Descriptor | undefined {
    let best: Descriptor | undefined;
    let bestScore = -1;
    for (const descriptor of this.all) {
      for (const glob of this.patterns(key, descriptor)) {
        const score = glob.length + (descriptor.shipped ? 0 : 1000);
        if (score > bestScore && matchesGlob(glob, glob.includes(' ') ? twoWords : name))
          [best, bestScore] = [descriptor, score];
      }
    }
    return best;
  }

  /** The descriptor and all that it inherits, oldest first. */
  private lineage(descriptor: Descriptor | undefined): Map<Descriptor, ParsedDescriptor> {
    const line: [Descriptor, ParsedDescriptor][] = [];
    const root = this.all.find(({ name, shipped }) => shipped && name === FALLBACK)!;
    for (let current = descriptor ?? root; ;) {
      const parsed = parseDescriptor(current);
      line.unshift([current, parsed]);
      if (current === root) return new Map(line);
      const wanted = parsed.header.inherits?.toLowerCase() || FALLBACK;
      // A descriptor that inherits its own name extends the one that it hides.
      const start = wanted === current.name ? this.all.indexOf(current) + 1 : 0;
      const parent = this.all.slice(start).find(({ name }) => name === wanted);
      if (!parent) {
        const names = this.all.map(({ name }) => name);
        throw new UserError(
          `${current.file}: inherits: there is no descriptor '${wanted}'`,
          suggest(wanted, names, 'name one in platform/'),
        );
      }
      if (line.some(([ancestor]) => ancestor === parent)) {
        throw new UserError(`${current.file}: inherits: '${wanted}' leads back to this file`, 'break the cycle');
      }
      current = parent;
    }
  }
}
