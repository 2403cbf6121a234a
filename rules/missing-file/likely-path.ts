/** Which file a wrong path was probably meant to name. */
import { sameName } from '../../src/mod/names.js';
import { nameOf } from '../../src/mod/path-parts.js';
import { nearestName } from '../../src/util/nearest-name.js';

/** A file of the same name in another folder, or one with a near name in the same folder. */
export function likelyAmong(files: readonly string[], path: string): string | undefined {
  const nameStart = path.lastIndexOf('/') + 1;
  const folder = path.slice(0, nameStart);
  const name = path.slice(nameStart);
  const moved = files.filter((each) => sameName(nameOf(each), name));
  if (moved.length === 1) return moved[0];
  const beside = files.filter((each) => each.startsWith(folder)).map((each) => each.slice(nameStart));
  const near = nearestName(name, beside);
  // A shared extension makes any two short names look alike.
  const isAlike = near && (stemOf(near) === stemOf(name) || nearestName(stemOf(name), [stemOf(near)]));
  return isAlike ? folder + near : undefined;
}

/** Frames count as the one path that names them all. */
export function withoutFrames(files: readonly string[]): string[] {
  return [...new Set(files.map((path) => path.replace(/0\d\d(?=\.(?:png|bmp)$)/, '')))];
}

function stemOf(file: string): string {
  return file.replace(/\.\w+$/, '');
}
