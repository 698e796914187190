// What can be read from a C++ symbol's name, as the Itanium ABI mangles it.

/** A virtual table, type information or a guard, before the name that it belongs to; then any qualifiers. */
const START = /^_Z(?:T[VISTHW]|GV|Thn?\d+_)?(Z?)N?[KVr]*[RO]?/;
const STANDARD = /^(St|S[abiosd]|\d+__gnu_|(nw|na|dl|da)\w*Pv)/;

export function isMangled(name: string): boolean {
  return START.test(name);
}

/** It belongs to the standard library, or lives inside a function, or describes a type such as a pointer. */
export function isStandardOrLocal(name: string): boolean {
  const [start, local] = START.exec(name) ?? [];
  if (!start) return false;
  return !!local || STANDARD.test(name.slice(start.length)) || /^_ZT[IS][^N\d]/.test(name);
}

/** The compiler's own data for a class, which has no type of its own. */
export function isClassData(name: string): boolean {
  return /^_Z[TG]/.test(name);
}

/** The namespaces, classes and function that the name starts with, and whether template arguments follow those. */
export function leadingNames(name: string): { names: string[]; isTemplate: boolean } {
  const names: string[] = [];
  const isNested = /^_Z(T[VIST])?N/.test(name);
  let rest = name.replace(START, '');
  for (let length; (isNested || !names.length) && (length = /^\d+/.exec(rest)?.[0]);) {
    names.push(rest.slice(length.length, length.length + Number(length)));
    rest = rest.slice(length.length + Number(length)).replace(/^B5cxx11/, '');
  }
  // An operator or a constructor has two letters for a name.
  return { names, isTemplate: /^([a-z][a-zA-Z]|C\d)?I/.test(rest) };
}
