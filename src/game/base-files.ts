/** The pictures, sounds, INI files and scripts of 6.2's own modules, for when the game is not on disk. */
import { groupBy, lazy, memoize } from '../util/collections.js';
import { FILES } from './data/current-files.js';
import { framePath } from './paths.js';
import { linesOf } from './signatures.js';

const folders = lazy(() => groupBy(Object.entries(FILES), ([folder]) => folder.toLowerCase()));

/** The paths in a folder, which is given in lower case. `Walk.png*3` stands for three frames. */
const pathsIn = memoize((lowered: string): string[] =>
  (folders().get(lowered) ?? []).flatMap(([folder, names]) =>
    linesOf(names).flatMap((line) => {
      const [name, frames] = line.split('*');
      const path = `${folder}/${name}`;
      return frames === undefined ? path : Array.from({ length: Number(frames) }, (_, frame) => framePath(path, frame));
    }),
  ),
);

export const baseFiles = lazy(() => [...folders().keys()].flatMap(pathsIn));

/** Takes a path such as `Base.rte/Null.png` in any letter case, and gives it as the game spells it. */
export function findBaseFile(gamePath: string): string | undefined {
  const lowered = gamePath.toLowerCase();
  const paths = pathsIn(lowered.slice(0, lowered.lastIndexOf('/')));
  return paths.includes(gamePath) ? gamePath : paths.find((path) => path.toLowerCase() === lowered);
}
