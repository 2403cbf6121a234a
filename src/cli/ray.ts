import { statSync, writeFileSync } from 'node:fs';
import { UsageError } from '../linter/usage-error.js';
import { causeOf } from '../mod/errors.js';
import { RayError } from '../ray/limits.js';
import { runSceneFile } from '../ray/scene-file.js';
import { formatRaySvg } from '../report/ray-svg.js';
import { formatRayJson, formatRayText } from '../report/ray-text.js';
import { readSceneJson } from './ray-input.js';
import { EXIT, note } from './streams.js';

export interface RayFlags {
  format?: string;
  /** Where to write a picture. */
  svg?: string;
}

const FORMATS = new Map([
  ['stylish', formatRayText],
  ['json', formatRayJson],
]);

/** Words a failure of the file system, which is the user's to mend. */
function onDisk<Result>(action: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    const isFromSystem = error instanceof Error && 'errno' in error;
    throw isFromSystem ? new RayError(`cannot ${action}: ${causeOf(error)}`) : error;
  }
}

function isSameFile(one: string, other: string): boolean {
  const [a, b] = [one, other].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return a !== undefined && a.ino !== 0n && a.ino === b?.ino && a.dev === b.dev;
}

/** `rtelint ray`: runs the cases of a scene file and prints their results. Gives the exit code. */
export function runRay(file: string, { format = 'stylish', svg }: RayFlags): number {
  const formatCases = FORMATS.get(format);
  if (!formatCases) {
    note(`Unknown format "${format}": ray prints stylish or json.`);
    return EXIT.trouble;
  }
  try {
    const result = runSceneFile(onDisk('read the file', () => readSceneJson(file)));
    if (svg !== undefined) {
      onDisk(`write ${svg}`, () => {
        if (isSameFile(file, svg)) throw new RayError('--svg would overwrite the scene file');
        writeFileSync(svg, formatRaySvg(result));
      });
    }
    process.stdout.write(formatCases(result.cases));
    return EXIT.clean;
  } catch (error) {
    if (!(error instanceof RayError || error instanceof UsageError)) throw error;
    note(`${file}: ${error.message}`);
    return EXIT.trouble;
  }
}
