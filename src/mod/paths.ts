import nativePaths, { type PlatformPath } from 'node:path';

/** The absolute, forward-slash form that a `FileSource` takes. A drive letter is made upper case: editors vary it. */
export function fromNativePath(path: string, platform: PlatformPath = nativePaths): string {
  const absolute = platform.resolve(path);
  if (platform.sep === '/') return absolute;
  return absolute
    .replaceAll('\\', '/')
    .replace(/^\/\/\?\/UNC\//i, '//')
    .replace(/^\/\/\?\/(?=[a-z]:)/i, '')
    .replace(/^[a-z]:/, (drive) => drive.toUpperCase())
    .replace(/^(\/\/[^/]+\/[^/]+)\/$/, '$1');
}

export function toNativePath(path: string, platform: PlatformPath = nativePaths): string {
  return platform.sep === '/' ? path : path.replaceAll('/', platform.sep);
}

/** Absent for `/`, `C:/` and `//server/share`. */
export function parentOf(path: string): string | undefined {
  if (/^(?:\/|[a-z]:\/|\/\/[^/]+\/[^/]+)$/i.test(path)) return undefined;
  const slash = path.lastIndexOf('/');
  if (slash < 0) return undefined;
  const parent = path.slice(0, slash);
  return /^(?:[a-z]:)?$/i.test(parent) ? `${parent}/` : parent;
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function joinPath(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** Whether the path lies below the folder, at any depth. */
export function isInside(path: string, folder: string): boolean {
  return path.startsWith(joinPath(folder, ''));
}

export function isScriptPath(path: string): boolean {
  return /\.lua$/i.test(path);
}

export function isIniPath(path: string): boolean {
  return /\.ini$/i.test(path);
}
