// Host names in the form that config.sub gives them: cpu-vendor-system.
import type { World } from '../system/world.ts';

/** Compilers often leave the vendor out. */
export function canonicalHost(triple: string): string {
  const [cpu = '', ...rest] = triple.split('-');
  const hasVendor = rest.length > 1 && rest[0] !== 'linux';
  return hasVendor ? triple : [cpu, /^(x86_64|i.86)$/.test(cpu) ? 'pc' : 'unknown', ...rest].join('-');
}

export function systemOf(host: string): string {
  return host.split('-').slice(2).join('-');
}

/** A bare machine has no loader, though its linker may well write a shared library. */
export function hasSystem(host: string): boolean {
  return !/-(none|elf|eabi(hf)?|unknown|rtems[\d.]*|zephyr)$/.test(host);
}

export function withoutVendor(host: string): string {
  return `${host.split('-')[0]}-${systemOf(host)}`;
}

/** The machine that we run on, as far as the runtime can tell. */
export function thisMachine({ buildMachine }: World): string {
  return canonicalHost(buildMachine.triple);
}

/** Compilers, kernels and distributions each have their own name for a family of processors. */
const PROCESSOR_FAMILIES: readonly (readonly [names: RegExp, family: string])[] = [
  [/^amd64/, 'x86_64'],
  [/^i[3-7]86/, 'i386'],
  [/^arm64/, 'aarch64'],
  [/^(arm|thumb)(?!\w*eb)[^-]*/, 'arm'],
  [/^ppc/, 'powerpc'],
  [/^powerpc64el/, 'powerpc64le'],
  [/^(riscv\d\d)[a-z]+/, '$1'],
  [/^sparcv9/, 'sparc64'],
];

export function isCross(host: string, build: string): boolean {
  const kind = (triple: string): string =>
    PROCESSOR_FAMILIES.reduce((name, [names, family]) => name.replace(names, family), withoutVendor(triple))
      .replace(/-macosx?/, '-darwin')
      .replace(/-(gnu|musl)\w*$|[\d.]+$/, '');
  return kind(host) !== kind(build);
}

/** musl-gcc names glibc's host, and only the loader that it asks for shows the difference. */
export function withLoader(host: string, loader: string | undefined): string {
  return loader?.includes('/ld-musl-') ? host.replace('-linux-gnu', '-linux-musl') : host;
}
