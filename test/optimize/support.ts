import { rules } from '../../rules/index.js';
import { resolveSeverities } from '../../src/linter/settings.js';
import { memorySource } from '../../src/mod/memory-source.js';
import { optimize } from '../../src/optimize/optimize.js';
import { indexIni } from '../support/lint.js';

const SCRIPT = '/Mods/Example.rte/Script.lua';

/** The script in an optimized copy. Only the rewrites apply, unless rules are named. */
export function optimized(code, { index = indexIni('MOSRotating'), only = [], unsafe = false, game = '6.2' } = {}) {
  const settings = { rules: resolveSeverities(rules, [], only), game, gameDir: undefined, globals: new Set() };
  const files = memorySource({ [SCRIPT]: code, '/Mods/Example.rte/Index.ini': index });
  const { scripts, skipped } = optimize(files, [{ path: SCRIPT, settings }], { unsafe });
  if (skipped.length > 0) throw new Error(`${skipped[0].reason}\n${code}`);
  return scripts.length > 0 ? new TextDecoder().decode(scripts[0].after) : code;
}
