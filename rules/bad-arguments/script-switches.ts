import { Loads } from '../../src/analysis/scripts/loads.js';
import { Entries } from '../../src/analysis/scripts/entries.js';
import { switchesScript } from '../../src/game/effects.js';
import { isOfficialModule, splitGamePath } from '../../src/game/paths.js';
import type { Finding, RuleContext } from '../../src/linter/rule.js';
import type { CallExpression } from '../../src/lua/ast.js';
import { receiverOf } from '../../src/lua/functions.js';
import { lastNameOf } from '../../src/lua/syntax.js';
import { isSelfName } from '../../src/lua/variables.js';
import { sameName } from '../../src/mod/names.js';
import { suggestion } from '../../src/util/nearest-name.js';

/** `self:EnableScript(path)` for a script that the object does not have. The engine only returns false. */
export function idleSwitch(call: CallExpression, context: RuleContext): Finding | undefined {
  const [at] = call.arguments;
  const name = lastNameOf(call.base) ?? '';
  if (at?.type !== 'StringLiteral' || !switchesScript(name) || !isSelfName(receiverOf(call) ?? call)) return undefined;
  const hasPreset = context.script.module.rolesOf(context.script).length > 0;
  const fault = hasPreset ? foreignScript(at.value, call, context) : movedScript(at.value, context);
  return fault ? { at, message: `${name} does nothing, as ${fault}`, mayWork: true, category: 'other' } : undefined;
}

/** A path that still has an earlier name of the module. */
function movedScript(path: string, { script: { module } }: RuleContext): string | undefined {
  const parts = splitGamePath(path);
  if (!parts || isOfficialModule(parts.moduleName) || module.findModule(parts.moduleName)) return undefined;
  const meant = `${module.name}/${parts.within}`;
  const isMoved = module.findScript(meant) && !module.requiredModules.some((name) => sameName(name, parts.moduleName));
  return isMoved ? `that script is in this module.${suggestion(meant)}` : undefined;
}

function foreignScript(path: string, { owner }: CallExpression, { script, use }: RuleContext): string | undefined {
  if (owner.type === 'Chunk' || use(Entries).of(owner)?.host !== 'object') return undefined;
  const { module } = script;
  const { scripts, absent } = module.companionsOf(script);
  if (!absent || absent.some((each) => sameName(each, path))) return undefined;
  const named = module.findScript(path);
  const mayBeAdded = [script, { path }].some((each) => use(Loads).isAddedAtRunTime(each));
  if (mayBeAdded || (named && (named === script || scripts.includes(named)))) return undefined;
  return 'no preset with this script has that one too: correct the path, or add it as a ScriptPath.';
}
