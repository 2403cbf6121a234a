import type { FileSource, FolderEntry } from './model.js';
import { nameOf, parentOf } from './path-parts.js';

/** Files that are added one by one, such as those of a zip or of a dropped folder, laid over another source. */
export class FileTree implements FileSource {
  private readonly readers = new Map<string, () => Uint8Array>();
  private readonly children = new Map<string, Map<string, FolderEntry>>();

  constructor(private readonly fallback?: FileSource) {}

  /** `read` may throw, to tell why the file cannot be read. */
  addFile(path: string, read: () => Uint8Array): void {
    this.readers.set(path, read);
    this.enter(path, false);
  }

  /** It takes the place of a file of that name. */
  addFolder(path: string): void {
    if (this.children.has(path)) return;
    this.children.set(path, new Map());
    this.enter(path, true);
  }

  read(path: string): Uint8Array {
    const bytes = this.readers.get(path)?.() ?? this.fallback?.read(path);
    if (!bytes) throw new Error('there is no such file');
    return bytes;
  }

  list(folder: string): readonly FolderEntry[] | undefined {
    const own = this.children.get(folder);
    const beneath = this.fallback?.list(folder);
    return own ? [...(beneath ?? []).filter(({ name }) => !own.has(name)), ...own.values()] : beneath;
  }

  private enter(path: string, isFolder: boolean): void {
    const parent = parentOf(path);
    if (parent === undefined) return;
    const name = nameOf(path);
    this.addFolder(parent);
    this.children.get(parent)?.set(name, { name, isFolder });
  }
}
