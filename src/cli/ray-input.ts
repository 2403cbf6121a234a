import { closeSync, openSync, readSync } from 'node:fs';
import { parseJson } from '../linter/json.js';
import { LIMITS, RayError } from '../ray/limits.js';

/** Reads no further than the limit, since a pipe does not tell its size. */
function readBounded(file: string): Uint8Array {
  const bytes = Buffer.allocUnsafe(LIMITS.fileMegabytes * 2 ** 20 + 1);
  const descriptor = openSync(file, 'r');
  try {
    let length = 0;
    while (length < bytes.length) {
      const count = readSync(descriptor, bytes, length, bytes.length - length, null);
      if (count === 0) return bytes.subarray(0, length);
      length += count;
    }
    throw new RayError(`the file is past the limit of ${LIMITS.fileMegabytes} MB`);
  } finally {
    closeSync(descriptor);
  }
}

/** The parsed JSON of a scene file, however it was saved. */
export function readSceneJson(file: string): unknown {
  return parseJson(readBounded(file));
}
