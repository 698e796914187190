// Seeded properties, and the awkward text that they are drawn from.
import fc from 'fast-check';
import t from 'tap';

/** A slow test draws fewer cases under `npm test` than in CI, which sets THOROUGH. */
export const drawsOf = (quick, thorough) => (process.env.THOROUGH ? thorough : quick);

export function holds(name, arbitraries, property, numRuns = 300) {
  t.doesNotThrow(() => fc.assert(fc.property(...arbitraries, property), { seed: 7, numRuns }), name);
}
export const textOf = (characters, minLength = 1) => fc.string({ unit: fc.constantFrom(...characters), minLength });
const AWKWARD = [...`ab -#;='"\\$\`(){}*?@é\t`, '\udce9'];
export const name = textOf(AWKWARD);
export const anyWord = textOf([...AWKWARD, '\n'], 0);
export const names = fc.array(name, { maxLength: 4 });

/** True if `parse` refuses its input. Anything but a message for the user is a fault. */
export function refusal(parse) {
  try {
    parse();
    return false;
  } catch (error) {
    if (error.name !== 'UserError') throw error;
    return true;
  }
}
