import { groupBy } from '../../src/util/collections.js';
import { framePath } from '../../src/game/paths.js';
import { nameOf, parentOf } from '../../src/mod/path-parts.js';

/** The names in each folder. Frames that count up from 000 share a line: `Walk.png*3`. */
export function filesByFolder(paths: readonly string[]): Map<string, string[]> {
  // Translations add files under other names than ASCII.
  const plain = paths.filter((path) => !/[^ -~]|[`\\$]/.test(path)).sort();
  return new Map([...groupBy(plain, (path) => parentOf(path) ?? path)].map(([folder, files]) => [folder, folderLines(files.map(nameOf))]));
}

function folderLines(names: readonly string[]): string[] {
  const left = new Set(names);
  const lines: string[] = [];
  for (const name of left) {
    const animation = name.replace(/000(?=\.\w+$)/, '');
    let frames = 0;
    while (animation !== name && left.delete(framePath(animation, frames))) frames++;
    lines.push(frames > 0 ? `${animation}*${frames}` : name);
  }
  return lines;
}
