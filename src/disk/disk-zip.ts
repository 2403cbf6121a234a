import { closeSync, constants, openSync, readSync, statSync } from 'node:fs';
import { isArchivePath, toNativePath, upwardFrom } from '../mod/paths.js';
import type { RandomAccess } from '../mod/zip.js';

/** The file is opened anew for each piece, so that nothing is left to close. */
export function randomAccessTo(path: string): RandomAccess {
  const native = toNativePath(path);
  const stats = statSync(native);
  if (!stats.isFile()) throw new Error('it is not a regular file');
  return {
    size: stats.size,
    async read(offset, length) {
      const descriptor = openSync(native, constants.O_RDONLY);
      try {
        const bytes = new Uint8Array(length);
        return bytes.subarray(0, readSync(descriptor, bytes, 0, length, offset));
      } finally {
        closeSync(descriptor);
      }
    },
  };
}

/** The zip that the path leads into, if any. A folder may be named like one. */
export function zipAround(path: string): string | undefined {
  return upwardFrom(path)
    .slice(1)
    .reverse()
    .find((above) => isArchivePath(above) && statSync(toNativePath(above), { throwIfNoEntry: false })?.isFile());
}
