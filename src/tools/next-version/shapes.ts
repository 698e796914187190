// The layout of each type in abidw's description of a library.

interface Element {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Element[];
  readonly parent: Element | undefined;
}

/** A type as programs rely on it. */
export interface Shape {
  readonly kind: 'enum' | 'union' | 'other';
  readonly size: string;
  /** An enumerator's value, or a member's place and type, by its name. */
  readonly parts: ReadonlyMap<string, string>;
  /** Its tag or typedef, without its scope. Empty for an enum with neither. */
  readonly name: string;
  readonly file: string;
}

type Part = [name: string, place: string];

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', apos: "'", quot: '"' };
const SCOPES = ['namespace-decl', 'class-decl', 'union-decl'];

/** abidw writes one tag to a line, with its attributes in single quotes, and no text between tags. */
function parseElements(xml: string): Element[] {
  const all: Element[] = [];
  let parent: Element | undefined;
  for (const [, closing, tag, rest] of xml.matchAll(/<(\/?)([\w-]+)([^>]*)>/g)) {
    if (closing) {
      parent = parent?.parent;
      continue;
    }
    const pairs = Array.from(rest!.matchAll(/([\w-]+)='([^']*)'/g), ([, name, value]): [string, string] => [
      name!,
      value!.replace(/&(\w+);/g, (entity, known: string) => ENTITIES[known] ?? entity),
    ]);
    const element = { tag: tag!, attributes: Object.fromEntries(pairs), children: [], parent };
    parent?.children.push(element);
    all.push(element);
    if (!rest!.endsWith('/')) parent = element;
  }
  return all;
}

/** By each type's full name. A source may use that name for a type of its own, and then the public one counts. */
export function shapesIn(xml: string, isPublicFile: (path: string) => boolean): Map<string, Shape> {
  const elements = parseElements(xml);
  const types = new Map(elements.map((element) => [element.attributes.id, element]));
  const typeOf = ({ attributes }: Element): Element | undefined =>
    attributes['type-id'] ? types.get(attributes['type-id']) : undefined;
  const bare = (type: Element | undefined): Element | undefined =>
    type && ['typedef-decl', 'qualified-type-def'].includes(type.tag) ? bare(typeOf(type)) : type;

  const spelling = (written: Element | undefined): string => {
    const type = bare(written);
    if (!type) return 'void';
    const { tag, children } = type;
    if (tag === 'pointer-type-def' || tag === 'reference-type-def') return `${spelling(typeOf(type))} *`;
    if (tag === 'array-type-def')
      return spelling(typeOf(type)) + children.map((range) => `[${range.attributes.length}]`).join('');
    if (tag === 'function-type') return `function(${children.map((part) => spelling(typeOf(part))).join(', ')})`;
    return nameOf(type) || (tag === 'enum-decl' ? 'enum' : 'struct');
  };

  /** A structure or union with no name, also behind pointers and arrays. It has no shape of its own. */
  const namelessIn = (type: Element | undefined): Element | undefined => {
    if (!type || nameOf(type)) return undefined;
    return SCOPES.includes(type.tag) ? type : namelessIn(typeOf(type));
  };

  const virtualFunction = ({ attributes, children: [declaration] }: Element): Part[] => {
    const slot = attributes['vtable-offset'] ?? '-1';
    if (!declaration || slot === '-1') return [];
    // The first parameter is `this`.
    const parameters = declaration.children.filter(({ tag }) => tag === 'parameter').slice(1);
    const signature = parameters.map((parameter) => spelling(typeOf(parameter))).join(', ');
    const result = spelling(typeOf(declaration.children.find(({ tag }) => tag === 'return') ?? declaration));
    return [[`${nameOf(declaration)}(${signature})`, `virtual function ${slot}, returning ${result}`]];
  };

  /** The members of a member whose type has no name count as the outer type's. */
  const membersOf = (type: Element, prefix: string, start: number): Part[] =>
    type.children.flatMap((member): Part[] => {
      if (member.tag === 'member-function') return virtualFunction(member);
      if (!['data-member', 'base-class'].includes(member.tag) || member.attributes.static) return [];
      const declaration = member.children[0] ?? member;
      const inner = bare(typeOf(declaration));
      const name = declaration.attributes.name ?? spelling(inner);
      const place = start + Number(member.attributes['layout-offset-in-bits'] ?? 0);
      const own: Part[] = name ? [[prefix + name, `${spelling(inner)} at bit ${place}`]] : [];
      const nameless = namelessIn(typeOf(declaration));
      return nameless ? [...own, ...membersOf(nameless, name ? `${prefix}${name}.` : prefix, place)] : own;
    });

  const shapes = new Map<string, Shape>();
  for (const element of elements) {
    const { tag, attributes, children } = element;
    const file = attributes.filepath;
    if (!file || attributes['is-declaration-only']) continue;
    const [name, bits] = [nameOf(element), `${attributes['size-in-bits']} bits`];
    const add = (key: string, kind: Shape['kind'], size: string, parts: Part[]): void => {
      if (!shapes.has(key) || isPublicFile(file)) shapes.set(key, { kind, size, parts: new Map(parts), name, file });
    };
    if (tag === 'enum-decl') {
      const values = children.slice(1).map(({ attributes: { name, value } }): Part => [name!, value!]);
      const size = `${typeOf(children[0] ?? element)?.attributes['size-in-bits']} bits`;
      if (values.length) add(scopeOf(element) + (name || values[0]![0]), 'enum', size, values);
    } else if (tag === 'typedef-decl') {
      const nameless = namelessIn(typeOf(element));
      add(`typedef ${scopeOf(element)}${name}`, 'other', spelling(element), nameless ? membersOf(nameless, '', 0) : []);
    } else if (SCOPES.includes(tag) && name)
      add(scopeOf(element) + name, tag === 'union-decl' ? 'union' : 'other', bits, membersOf(element, '', 0));
  }
  return shapes;
}

function nameOf({ attributes }: Element): string {
  return attributes['is-anonymous'] ? '' : (attributes.name ?? '');
}

function scopeOf({ parent }: Element): string {
  return parent ? scopeOf(parent) + (SCOPES.includes(parent.tag) ? `${nameOf(parent)}::` : '') : '';
}
