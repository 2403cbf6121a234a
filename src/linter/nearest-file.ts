import { memoize } from '../util/collections.js';
import { entryNamed } from '../mod/folders.js';
import type { FileSource } from '../mod/model.js';
import { joinPath, parentOf } from '../mod/paths.js';

/** Gives a function from a file to the nearest one of that name above it, as `read` makes it. Each is read once. */
export function nearestFile<Content>(
  files: FileSource,
  name: string,
  read: (path: string) => Content,
): (path: string) => Content | undefined {
  const nearestTo: (folder: string) => Content | undefined = memoize((folder: string) => {
    const found = entryNamed(files.list(folder) ?? [], name, false);
    if (found) return read(joinPath(folder, found.name));
    const above = parentOf(folder);
    return above === undefined ? undefined : nearestTo(above);
  });
  return (path) => nearestTo(parentOf(path) ?? path);
}
