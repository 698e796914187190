// Our arithmetic on paths, held to Node's.
import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { holds } from './support/properties.js';
import { load } from './support/source.js';

const ours = await load('paths');
const pathOf = (...starts) =>
  fc
    .tuple(
      fc.constantFrom(...starts),
      fc.array(fc.constantFrom('a', 'b', 'a.b', '.', '..', '...'), { maxLength: 5 }),
      fc.constantFrom('', '/'),
    )
    .map(([start, names, end]) => start + names.join('/') + (names.length ? end : ''));
const [any, absolute] = [pathOf('', '/'), pathOf('/')];

holds('taking one apart', [any], (path) =>
  isDeepStrictEqual([ours.basename(path), ours.dirname(path)], [posix.basename(path), posix.dirname(path)]),
);
holds('joining', [any, any], (one, other) => ours.join(one, other) === posix.join(one, other));
holds('resolving', [absolute, any], (one, other) => ours.resolve(one, other) === posix.resolve(one, other));
holds(
  'the way between two',
  [absolute, absolute],
  (one, other) => ours.relativeTo(one, other) === (posix.relative(one, other) || '.'),
);
