import { memorySource } from '../../src/mod/memory-source.js';
import { Workspace } from '../../src/mod/workspace.js';

/** A workspace over files in memory. `reads` lists the paths that it has read. */
export function workspaceOf(files: Record<string, string | Uint8Array>, gameDir?: string) {
  const source = memorySource(files);
  const reads: string[] = [];
  const read = (path: string) => {
    reads.push(path);
    return source.read(path);
  };
  return { workspace: new Workspace({ list: source.list, read }, { gameDir }), reads };
}

/** Lines of an INI file, in which each leading `>` stands for a tab. */
export function ini(...lines: string[]): string {
  return lines.map((line) => `${line.replace(/^>+/, (marks) => '\t'.repeat(marks.length))}\n`).join('');
}
