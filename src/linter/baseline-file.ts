import { causeOf } from '../mod/errors.js';
import type { FileSource } from '../mod/model.js';
import { toNativePath } from '../mod/paths.js';
import type { Entry } from './baseline-entries.js';
import { isObject, parseJson } from './json.js';
import { UsageError } from './usage-error.js';

export const BASELINE_FILE = 'rtelint-baseline.json';

const VERSION = 1;
const FIELDS = ['rule', 'at', 'line', 'after'] as const;

/** By path from the baseline's folder, with forward slashes. */
export type EntriesByFile = Map<string, readonly Entry[]>;

/** Throws a `UsageError` that names the file and what is wrong with it. */
export function readBaseline(files: FileSource, path: string): EntriesByFile {
  const failure = (text: string) => new UsageError(`${toNativePath(path)}: ${text}`);
  const broken = (cause: string) => failure(`${cause} Restore it, or delete it and run "rtelint --write-baseline".`);
  let content: unknown;
  try {
    content = parseJson(files.read(path));
  } catch (error) {
    throw error instanceof UsageError ? broken(error.message) : failure(`The file cannot be read: ${causeOf(error)}`);
  }

  const { version, files: byFile } = isObject(content) ? content : {};
  if (typeof version === 'number' && version > VERSION) {
    throw failure(`This baseline has version ${version}, and this rtelint reads version ${VERSION}. Update rtelint.`);
  }
  if (version !== VERSION || !isObject(byFile)) throw broken(`A baseline needs "version": ${VERSION} and "files".`);
  const baseline: EntriesByFile = new Map();
  for (const [name, entries] of Object.entries(byFile)) {
    if (!Array.isArray(entries) || !entries.every(isEntry)) {
      throw broken(`"${name}" must have a list of entries, each with "${FIELDS.join('", "')}".`);
    }
    baseline.set(name, entries);
  }
  return baseline;
}

/** Sorted, with one finding a line, so that version control shows and merges it well. */
export function baselineText(baseline: EntriesByFile): string {
  const blocks = [...baseline.keys()].sort().flatMap((name) => {
    const lines = (baseline.get(name) ?? []).map(entryText).sort();
    return lines.length === 0 ? [] : `\n    ${JSON.stringify(name)}: [\n${lines.join(',\n')}\n    ]`;
  });
  return `{\n  "version": ${VERSION},\n  "files": {${blocks.join(',')}\n  }\n}\n`;
}

function entryText(entry: Entry): string {
  return `      { ${FIELDS.map((field) => `"${field}": ${JSON.stringify(entry[field])}`).join(', ')} }`;
}

function isEntry(value: unknown): value is Entry {
  return isObject(value) && FIELDS.every((field) => typeof value[field] === 'string');
}
