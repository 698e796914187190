// Stand-ins for what a Mac does with a Mach-O file.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** The files that dyld would load with no variable set, or the names that it would not find. */
export function loadedBy(p, file, arch, inherited = []) {
  const listed = (option) =>
    p
      .lines(`llvm-objdump --macho --arch=${arch} ${option} '${file}' | sed 1d`)
      .map((line) => line.trim().replace(/ \(.*/, ''));
  const runPaths = [...listed('--rpaths').map((entry) => entry.replace('@loader_path', dirname(file))), ...inherited];
  const [own] = listed('--dylib-id');
  const loaded = listed('--dylibs-used')
    .filter((name) => name !== own && !name.startsWith('/usr/lib/'))
    .flatMap((name) => {
      const found = runPaths
        .concat('')
        .map((directory) => name.replace('@rpath', directory))
        .find(existsSync);
      return found ? [realpathSync(found), ...loadedBy(p, found, arch, runPaths)] : name;
    });
  return [...new Set(loaded)];
}

/** Whether each page of a thin file has the SHA-256 that its signature gives. */
export function isSigned(file) {
  const bytes = readFileSync(file);
  const directory = bytes.lastIndexOf(Buffer.from('fade0c02', 'hex'));
  if (directory < 0) return false;
  const [hashes, pages, end] = [16, 28, 32].map((field) => bytes.readUInt32BE(directory + field));
  const size = 2 ** bytes[directory + 39];
  return (
    pages > 0 &&
    Array.from({ length: pages }).every((_, page) =>
      createHash('sha256')
        .update(bytes.subarray(page * size, Math.min(end, (page + 1) * size)))
        .digest()
        .equals(bytes.subarray(directory + hashes + 32 * page, directory + hashes + 32 * (page + 1))),
    )
  );
}

/** Turns the linker's signature into one as `codesign -s - -o runtime` makes it, which differs in its flags. */
export function signAsCodesign(file) {
  const bytes = readFileSync(file);
  bytes.writeUInt32BE(0x10002, bytes.lastIndexOf(Buffer.from('fade0c02', 'hex')) + 12);
  writeFileSync(file, bytes);
}
