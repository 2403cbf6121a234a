/** Taking forward-slash paths apart and putting them together. */

/** Absent for `/`, `C:/` and `//server/share`. */
export function parentOf(path: string): string | undefined {
  if (/^(?:\/|[a-z]:\/|\/\/[^/]+\/[^/]+)$/i.test(path)) return undefined;
  const slash = path.lastIndexOf('/');
  if (slash < 0) return undefined;
  const parent = path.slice(0, slash);
  return /^(?:[a-z]:)?$/i.test(parent) ? `${parent}/` : parent;
}

/** The path and every folder above it, nearest first. */
export function upwardFrom(path: string): string[] {
  const paths = [];
  for (let each: string | undefined = path; each !== undefined; each = parentOf(each)) paths.push(each);
  return paths;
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

/** The part of a path below a folder that it lies in. */
export function pathWithin(path: string, folder: string): string {
  return path.slice(joinPath(folder, '').length);
}

export function isScriptPath(path: string): boolean {
  return /\.lua$/i.test(path);
}

/** Notepad adds `.txt` to a new index, and Windows hides that. */
export function isIniPath(path: string): boolean {
  return /\.ini$|\/index\.ini\.txt$/i.test(path);
}

export function isArchivePath(path: string): boolean {
  return /\.(?:zip|rar|7z)$/i.test(path);
}
