import { causeOf } from '../mod/errors.js';
import type { FileSource } from '../mod/model.js';
import { toNativePath } from '../mod/paths.js';
import { checkConfig, type Config } from './config.js';
import { parseJson } from './json.js';
import type { Rule } from './rule.js';
import { UsageError } from './usage-error.js';

export const CONFIG_FILE = 'rtelint.json';

export function readConfig(files: FileSource, path: string, rules: readonly Rule[]): Config {
  const failure = (text: string) => new UsageError(`${toNativePath(path)}: ${text}`);
  try {
    return checkConfig(parseJson(files.read(path)), rules);
  } catch (error) {
    if (error instanceof UsageError) throw failure(error.message);
    const isAbsent = (error as { code?: string }).code === 'ENOENT';
    throw failure(isAbsent ? 'There is no such file.' : `The file cannot be read: ${causeOf(error)}`);
  }
}
