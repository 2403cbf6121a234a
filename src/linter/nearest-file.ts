import { memoize } from '../analysis/collections.js';
import { Folders } from '../mod/folders.js';
import type { FileSource } from '../mod/model.js';
import { parentOf, upwardFrom } from '../mod/paths.js';

/** Gives a function from a file to the nearest one of that name above it, as `read` makes it. Each is read once. */
export function nearestFile<Content>(
  files: FileSource,
  name: string,
  read: (path: string) => Content,
): (path: string) => Content | undefined {
  const folders = new Folders(files);
  const contentOf = memoize(read);
  const nearestTo = memoize((start: string) => {
    for (const folder of upwardFrom(start)) {
      const found = folders.findFile(folder, name);
      if (found !== undefined) return contentOf(found);
    }
    return undefined;
  });
  return (path) => nearestTo(parentOf(path) ?? path);
}
