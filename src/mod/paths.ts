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

/** A relative path as patches, patterns and reports for CI spell it. */
export function withSlashes(path: string): string {
  return path.replaceAll(nativePaths.sep, '/');
}

export * from './path-parts.js';
