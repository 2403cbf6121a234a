import { INDEX_FILE, isModuleName } from '../../game/paths.js';
import { BASELINE_FILE } from '../../linter/baseline-file.js';
import { CONFIG_FILE } from '../../linter/config-file.js';
import { isLintable } from '../../linter/lintable.js';
import type { FileSource, FolderEntry } from '../../mod/model.js';
import { sameName } from '../../mod/names.js';
import { joinPath, nameOf, parentOf } from '../../mod/paths.js';
import { readBlobs, type IndexEntry } from './index-entries.js';

/**
 * Files as the next commit will have them. The disk fills in what git does not keep: the game and other mods, links,
 * submodules, and rtelint's own files while they are not added.
 */
export class IndexSource implements FileSource {
  private readonly byPath = new Map<string, IndexEntry>();
  private readonly children = new Map<string, string[]>();
  private readonly blobs = new Map<string, Uint8Array>();

  constructor(
    private readonly top: string,
    entries: Iterable<IndexEntry>,
    private readonly disk: FileSource,
  ) {
    this.children.set(top, []);
    for (const entry of entries) {
      const path = joinPath(top, entry.name);
      this.byPath.set(path, entry);
      this.addToParent(path);
    }
  }

  /** Most files have no unstaged edits, and reading those from disk saves starting git. */
  read(path: string): Uint8Array {
    const entry = this.byPath.get(path);
    if (!entry?.isFile || entry.isOnDisk) return this.disk.read(path);
    if (!this.blobs.has(entry.id)) {
      const likely = [...this.byPath.values()].filter(
        ({ name, id, isFile, isOnDisk }) => isFile && !isOnDisk && !this.blobs.has(id) && isReadByLinter(name),
      );
      for (const [id, bytes] of readBlobs([...new Set([entry, ...likely])])) this.blobs.set(id, bytes);
    }
    const bytes = this.blobs.get(entry.id);
    if (!bytes) throw new Error('git does not have its staged contents');
    return bytes;
  }

  list(folder: string): readonly FolderEntry[] | undefined {
    const onDisk = this.disk.list(folder);
    const children = this.children.get(folder);
    if (!children) return onDisk;
    const tracked = children.flatMap((path): FolderEntry | FolderEntry[] => {
      const name = nameOf(path);
      if (this.children.has(path)) return name === 'node_modules' ? [] : { name, isFolder: true };
      return this.byPath.get(path)?.isFile
        ? { name, isFolder: false }
        : (onDisk ?? []).filter((each) => each.name === name);
    });
    const names = new Set(tracked.map(({ name }) => name.toLowerCase()));
    const inModule = this.isInModule(folder);
    const untracked = (onDisk ?? []).filter(
      ({ name, isFolder }) => !names.has(name.toLowerCase()) && (isFolder ? !inModule : isOwnFile(name)),
    );
    return [...tracked, ...untracked];
  }

  private addToParent(path: string): void {
    const folder = parentOf(path) ?? this.top;
    const siblings = this.children.get(folder);
    if (siblings) {
      siblings.push(path);
    } else {
      this.children.set(folder, [path]);
      this.addToParent(folder);
    }
  }

  private isInModule(folder: string | undefined): boolean {
    const children = folder === undefined ? undefined : this.children.get(folder);
    if (folder === undefined || !children) return false;
    const hasIndex = children.some((path) => sameName(nameOf(path), INDEX_FILE));
    return hasIndex || isModuleName(nameOf(folder)) || this.isInModule(parentOf(folder));
  }
}

function isOwnFile(name: string): boolean {
  return sameName(name, CONFIG_FILE) || sameName(name, BASELINE_FILE);
}

function isReadByLinter(path: string): boolean {
  return isLintable(path) || isOwnFile(nameOf(path));
}
