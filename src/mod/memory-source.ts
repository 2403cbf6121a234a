import type { FileSource, FolderEntry } from './model.js';
import { isInside, pathWithin } from './path-parts.js';

/**
 * Files held in memory, laid over another source. The record is live: after changing it, tell the workspace with
 * `invalidate`. Text is stored as UTF-8.
 */
export function memorySource(files: Readonly<Record<string, string | Uint8Array>>, fallback?: FileSource): FileSource {
  return {
    read(path) {
      const content = files[path];
      if (content !== undefined) return typeof content === 'string' ? new TextEncoder().encode(content) : content;
      if (!fallback) throw new Error('there is no such file');
      return fallback.read(path);
    },

    list(folder) {
      const beneath = fallback?.list(folder);
      const entries = new Map<string, FolderEntry>(beneath?.map((entry) => [entry.name, entry]));
      for (const path of Object.keys(files)) {
        if (!isInside(path, folder)) continue;
        const [name = '', below] = pathWithin(path, folder).split('/', 2);
        if (!entries.has(name)) entries.set(name, { name, isFolder: below !== undefined });
      }
      return beneath || entries.size > 0 ? [...entries.values()] : undefined;
    },
  };
}
