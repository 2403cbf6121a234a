import { lintableInZip, lintableUnder } from '../linter/lintable.js';
import { UsageError } from '../linter/usage-error.js';
import { MEGABYTE, READING_LIMITS } from '../lua/limits.js';
import { FileTree } from '../mod/file-tree.js';
import { isArchivePath, joinPath, parentOf } from '../mod/paths.js';
import { FileTooLarge } from '../mod/text-files.js';
import { mountZip, type ZipMember } from '../mod/zip.js';
import { memoize } from '../util/collections.js';
import type { GivenFile } from './messages.js';
import { copyOfZip, zipOf, type NewBytes } from './write-zip.js';

/** The folder that holds what was given. A report of several mods has its name. */
const TOP = '/Your mods';

/** The files that the user gave, as a `FileSource`, and back again as a zip. */
export class GivenMod {
  readonly files = new FileTree();
  private readonly byPath: Map<string, GivenFile>;
  private readonly zips = new Map<string, ZipMember[] | undefined>();

  constructor(given: readonly GivenFile[]) {
    this.byPath = new Map(given.map((each) => [joinPath(TOP, each.name), each]));
    // Each read is a slow call to the browser, and the mod is gone through several times.
    const read = memoize(bytesOf);
    for (const [path, { file }] of this.byPath) this.files.addFile(path, () => read(file));
  }

  /** Opens the zips, and gives the files to lint. */
  async open(): Promise<string[]> {
    const archives = [...this.byPath.keys()].filter((path) => isArchivePath(path) && parentOf(path) === TOP);
    const paths = [...lintableUnder(this.files, TOP), ...archives];
    for (const [path, { file }] of this.byPath) {
      if (!isArchivePath(path) || !paths.includes(path)) continue;
      const read = async (offset: number, length: number) =>
        new Uint8Array(await file.slice(offset, offset + length).arrayBuffer());
      this.zips.set(path, await mountZip(this.files, path, () => ({ size: file.size, read })));
    }
    const found = paths.flatMap((path) => (this.zips.has(path) ? lintableInZip(this.files, path) : path));
    if (found.length > 0) return found;
    throw new UsageError('There is no Lua or INI file in that. Give the folder whose name ends in .rte, or its zip.');
  }

  /** A zip of all that was given, with new bytes for some files. A zip that was given alone keeps its shape. */
  async packed(changed: NewBytes, onProgress: (share: number) => void): Promise<Blob> {
    const [first] = this.zips.values();
    if (first && this.byPath.size === 1) return copyOfZip(first, changed, onProgress);
    const items = [...this.byPath].map(([path, { name, file }]) => ({
      name,
      options: { lastModDate: changed.has(path) ? new Date() : new Date(file.lastModified) },
      content: async () => {
        const members = this.zips.get(path);
        if (members?.some((member) => changed.has(member.path))) return copyOfZip(members, changed);
        return changed.get(path) ?? file;
      },
    }));
    return zipOf(items, onProgress);
  }
}

function bytesOf(file: File): Uint8Array {
  if (file.size > READING_LIMITS.fileMegabytes * MEGABYTE) throw new FileTooLarge(file.size);
  return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file));
}
