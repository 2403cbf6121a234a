import type { FileSource, FolderEntry } from './model.js';
import { sameName } from './names.js';
import { joinPath, nameOf, parentOf, upwardFrom } from './path-parts.js';

type Lister = Pick<FileSource, 'list'>;

/** Sorted by path. A linked folder is entered once, however many links lead to it. */
export function filesUnder(files: Lister, top: string, enters: (folder: string) => boolean): string[] {
  const found: string[] = [];
  const linked = new Set<string>();
  const folders = [top];
  for (const folder of folders) {
    for (const { name, isFolder, linkTarget } of files.list(folder) ?? []) {
      const path = joinPath(folder, name);
      if (!isFolder) found.push(path);
      else if ((linkTarget === undefined || !linked.has(linkTarget)) && enters(path)) {
        if (linkTarget !== undefined) linked.add(linkTarget);
        folders.push(path);
      }
    }
  }
  return found.sort();
}

/** The one that is spelt just so, or else the first in another letter case. */
export function entryNamed(entries: readonly FolderEntry[], name: string, isFolder: boolean): FolderEntry | undefined {
  let namesake: FolderEntry | undefined;
  for (const entry of entries) {
    if (entry.isFolder !== isFolder || entry.name.length !== name.length) continue;
    if (entry.name === name) return entry;
    if (!namesake && sameName(entry.name, name)) namesake = entry;
  }
  return namesake;
}

/** A smaller folder is searched faster than it is indexed. */
const MANY_ENTRIES = 200;

/** A source's folders, each listed once, and searched as Windows does: in any letter case. */
export class Folders {
  private readonly listings = new Map<string, readonly FolderEntry[] | undefined>();
  private readonly entriesByName = new Map<string, Map<string, FolderEntry[]>>();

  constructor(private readonly files: Lister) {}

  list(folder: string): readonly FolderEntry[] | undefined {
    if (!this.listings.has(folder)) this.listings.set(folder, this.files.list(folder));
    return this.listings.get(folder);
  }

  findFolder(folder: string, name: string): string | undefined {
    return this.findChild(folder, name, true);
  }

  /** The path as it is spelt on disk. */
  findFile(top: string, relativePath: string): string | undefined {
    const { folder, isLast } = this.descend(top, relativePath);
    return isLast ? this.findChild(folder, nameOf(relativePath), false) : undefined;
  }

  /** Whether the path runs into a folder that cannot be listed, so that there is no telling what it leads to. */
  isBlocked(top: string, relativePath: string): boolean {
    return this.list(this.descend(top, relativePath).folder) === undefined;
  }

  /** Lists the folders above a path again, and tells whether anything appeared or went. */
  refresh(path: string): boolean {
    let changed = false;
    for (const folder of upwardFrom(path)) {
      if (!this.listings.has(folder)) continue;
      const before = this.listings.get(folder);
      this.listings.delete(folder);
      this.entriesByName.delete(folder);
      if (JSON.stringify(before) !== JSON.stringify(this.list(folder))) changed = true;
    }
    return changed;
  }

  /** Follows the folders of a file's path as far as they exist. */
  private descend(top: string, relativePath: string): { folder: string; isLast: boolean } {
    let folder = top;
    for (const step of relativePath.split('/').slice(0, -1)) {
      if (step === '.' || step === '') continue;
      const next = step === '..' ? parentOf(folder) : this.findFolder(folder, step);
      if (next === undefined) return { folder, isLast: false };
      folder = next;
    }
    return { folder, isLast: true };
  }

  private findChild(folder: string, name: string, isFolder: boolean): string | undefined {
    const entries = this.list(folder) ?? [];
    const candidates = entries.length < MANY_ENTRIES ? entries : this.namesakesIn(folder, name);
    const entry = entryNamed(candidates, name, isFolder);
    return entry && joinPath(folder, entry.name);
  }

  private namesakesIn(folder: string, name: string): readonly FolderEntry[] {
    let byName = this.entriesByName.get(folder);
    if (!byName) {
      byName = new Map();
      for (const entry of this.list(folder) ?? []) {
        const key = entry.name.toLowerCase();
        byName.set(key, [...(byName.get(key) ?? []), entry]);
      }
      this.entriesByName.set(folder, byName);
    }
    return byName.get(name.toLowerCase()) ?? [];
  }
}
