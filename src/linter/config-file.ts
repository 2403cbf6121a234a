import type { FileSource } from '../mod/model.js';
import { toNativePath } from '../mod/paths.js';
import { checkConfig, type Config } from './config.js';
import { parseJson } from './json.js';
import type { Rule } from './rule.js';
import { UsageError } from './usage-error.js';

export const CONFIG_FILE = 'rtelint.json';

export function readConfig(files: FileSource, path: string, rules: readonly Rule[]): Config {
  try {
    return checkConfig(parseJson(files.read(path)), rules);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(`${toNativePath(path)}: ${code === 'ENOENT' ? 'There is no such file.' : message}`);
  }
}
