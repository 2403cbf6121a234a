import { DeadCode } from '../src/analysis/scripts/dead-code.js';
import { Entries } from '../src/analysis/scripts/entries.js';
import { Loads } from '../src/analysis/scripts/loads.js';
import { References } from '../src/analysis/scripts/references.js';
import { indexOf } from '../src/analysis/scripts/script-index.js';
import { ScriptUse } from '../src/analysis/scripts/script-use.js';
import { spells } from '../src/analysis/scripts/text-search.js';
import { Environments } from '../src/analysis/values/names/environments.js';
import { findCallbackChange } from '../src/game/changes.js';
import { isOfficialModule } from '../src/game/paths.js';
import type { Rule, RuleContext, Visitors } from '../src/linter/rule.js';
import type { FunctionDeclaration, Target } from '../src/lua/ast.js';
import { excerpt } from '../src/lua/quote.js';
import { assignedTarget, isAccess, lastNameOf } from '../src/lua/syntax.js';
import { contains } from '../src/lua/tree.js';
import { declarationOf } from '../src/lua/variables.js';
import { resemblesCallback } from './shared/near-callbacks.js';

export const unusedFunction: Rule = {
  meta: {
    id: 'unused-function',
    severity: 'warn',
    summary: 'A function that neither the engine nor a script calls',
    details: `Its call was forgotten, or it is left over. The rule looks for calls in the whole module, and for the \`FunctionName\` of pie
slices in its INI files.

Spare helpers do no harm, so those of a file that is loaded with \`require\` or \`dofile\`, and those that are pasted into several
scripts, are reported only with the group \`style\`, or when the rule is set or chosen by its name.

It is quiet where the function may be called unseen: a string spells its name, its table is handed on or indexed by a computed key,
or it is in a library for other mods. An empty function and a name that starts with \`_\` count as switched off on purpose. A name
that is nearly that of a callback is left to [unknown-callback](unknown-callback.md).`,
    examples: [
      {
        bad: `local function cool(self)
  self.heat = self.heat * 0.9
end

function Update(self)
  self.Frame = self.heat > 5 and 1 or 0
end
`,
        good: `local function cool(self)
  self.heat = self.heat * 0.9
end

function Update(self)
  cool(self)
  self.Frame = self.heat > 5 and 1 or 0
end
`,
      },
    ],
  },

  create: (context) => checkFunctions(false, context),
  stylePart: (context) => checkFunctions(true, context),
};

function checkFunctions(wantsSpare: boolean, context: RuleContext): Visitors {
  return {
    FunctionDeclaration(fn) {
      const target = assignedTarget(fn);
      const name = target && lastNameOf(target);
      if (!target || name === undefined || name.startsWith('_') || fn.body.length === 0) return;
      const isInLibrary = !declarationOf(target) && context.use(Loads).into(context.script).length > 0;
      if ((isInLibrary && !wantsSpare) || !isUnused(fn, target, name, context)) return;
      if ((isInLibrary || isPasted(fn, context)) !== wantsSpare) return;
      context.report({
        at: target,
        message: `Nothing calls ${excerpt(target, context.source)}, so its code never runs: call it, or remove it.`,
      });
    },
  };
}

function isPasted(fn: FunctionDeclaration, { script, source }: RuleContext): boolean {
  const text = source.textOf(fn);
  return script.module.scripts.some(
    (other) => other !== script && other.source.text.includes(text) && script.module.rolesOf(other).length > 0,
  );
}

function isUnused(
  fn: FunctionDeclaration,
  target: Target,
  name: string,
  { chunk, script, game, use }: RuleContext,
): boolean {
  const reads = isAccess(target) ? indexOf(chunk).fieldReads.get(name) : target.variable?.reads;
  if (reads?.some((read) => !contains(fn, read)) || use(Entries).of(fn)) return false;
  if (resemblesCallback(name) || findCallbackChange('object', name)) return false;
  if (declarationOf(target)) return true;
  const { module } = script;
  const isOwn = use(Environments).of(script) === 'own';
  // In the classic builds, any mod and the console may call a function of the game's.
  if ((!module.hasIndex && !isOwn) || (game !== '6.2' && isOfficialModule(module.name))) return false;
  const { calls, escapes } = use(References).to(fn);
  if ([...calls, ...escapes].some((mention) => mention.owner !== fn) || use(DeadCode).mayBeCalledUnseen(fn))
    return false;
  if (use(ScriptUse).isPlugIn(script) || use(Entries).pieFunctions().has(name)) return false;
  const inString = new RegExp(`["']${name}["']`);
  return !module.scripts.some(({ source: { text } }) => spells(text, name) && inString.test(text));
}
