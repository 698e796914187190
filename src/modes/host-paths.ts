/** A path as a Windows program sees it under Wine, where drive Z: is the root. */
export function toWindowsPath(path: string): string {
  return (path.startsWith('/') ? `Z:${path}` : path).replaceAll('/', '\\');
}
