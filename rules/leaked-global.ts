import { Loads } from '../src/analysis/scripts/loads.js';
import { Leaks } from './leaked-global/leaks.js';
import { Locals } from '../src/analysis/values/names/locals.js';
import { holdsStateOfOneObject, isNamespace, isTemporary } from './leaked-global/global-uses.js';
import { makeLocal } from './leaked-global/make-local.js';
import { Overwrites } from './leaked-global/overwrites.js';
import { setsOnSelf } from '../src/analysis/values/names/self-fields.js';
import { findCallback } from '../src/game/callbacks.js';
import { plainTypoOf, suggestion } from '../src/linter/nearest-name.js';
import type { Finding, Rule, RuleContext, Visitors } from '../src/linter/rule.js';
import type { Identifier, Variable } from '../src/lua/ast.js';
import { functionName } from '../src/lua/functions.js';
import { definesFunction } from '../src/lua/syntax.js';
import { endsBefore } from '../src/lua/tree.js';

export const leakedGlobal: Rule = {
  meta: {
    id: 'leaked-global',
    severity: 'warn',
    fix: 'safe',
    summary: 'A global that was meant to be a local or a field of self, or that replaces one of the game',
    details: `Each name is reported once in a script. By default, the rule reports the leaks that do harm:

- A global that \`Create\` sets for one object. All objects with the script share it, so it belongs on \`self\`.
- A global that is never read, and is named like a field of \`self\` or nearly like a local. The value is lost.
- A variable without \`local\` that is overwritten while it is in use: by a function that uses the same name, or during a yield.
- A global that reaches \`_G\` and replaces one of the game's, for every mod.
- A callback such as \`Update\` in a loaded file: the engine gives it to every script loaded later that has none.

In 6.2, only the globals of activities and of files loaded with \`require\` or \`dofile\` reach \`_G\`. In the classic builds, all do.

With the group \`style\`, or when the rule is set or chosen by its name, it also reports:

- any other variable without \`local\`: a global that functions always set before they read it;
- any other bare name in \`_G\`, where another mod may use it too.

\`--fix\` adds \`local\` to such a variable where no value can pass between calls, objects or files.

These are fine:

- a namespace table, \`_G.name = …\`, and the names under \`globals\` in \`rtelint.json\`;
- state shared on purpose: a variable that another script reads, or that is tested before it is set, as in \`n = n or 0\`;
- in \`_G\`, a name that is unlikely to collide: one with a prefix (\`XY_Score\`, \`gScore\`), with the name of the mod in it, or
  of four words or more;
- callbacks and the functions of pie slices.`,
    examples: [
      {
        bad: `function Create(self)
  fuse = Timer()
end

function Update(self)
  self.ToDelete = fuse:IsPastSimMS(500)
end
`,
        good: `function Create(self)
  self.fuse = Timer()
end

function Update(self)
  self.ToDelete = self.fuse:IsPastSimMS(500)
end
`,
      },
      {
        bad: `function Update(self)
  speed = self.Vel.Magnitude
  self.Sharpness = speed * 2
end
`,
        good: `function Update(self)
  local speed = self.Vel.Magnitude
  self.Sharpness = speed * 2
end
`,
      },
      {
        bad: `function spawnWave(activity)
  activity.wave = activity.wave + 1
end

function Outpost:UpdateActivity()
  spawnWave(self)
end
`,
        good: `local function spawnWave(activity)
  activity.wave = activity.wave + 1
end

function Outpost:UpdateActivity()
  spawnWave(self)
end
`,
      },
    ],
  },

  create: (context) => checkGlobals(harmfulLeak, context),
  stylePart: (context) =>
    checkGlobals((...leak) => (harmfulLeak(...leak) ? undefined : harmlessLeak(...leak)), context),
};

type Check = (variable: Variable, write: Identifier, context: RuleContext) => Omit<Finding, 'at'> | undefined;

function checkGlobals(check: Check, context: RuleContext): Visitors {
  return {
    Chunk({ globals }) {
      for (const variable of globals.values()) {
        const [write] = variable.writes;
        const finding = write && !context.configuredGlobals.has(variable.name) && check(variable, write, context);
        if (finding) context.report({ at: write, ...finding });
      }
    },
  };
}

const harmfulLeak: Check = (variable, write, context) => {
  const message = isCallback(write) ? leakedCallback(write, context) : harmOf(variable, write, context);
  return message === undefined ? undefined : { message };
};

function isCallback(write: Identifier): boolean {
  return findCallback('object', write.name) !== undefined && definesFunction(write);
}

function leakedCallback({ name }: Identifier, { game, script, use }: RuleContext): string | undefined {
  if (game !== '6.2' || use(Loads).into(script).length === 0) return undefined;
  return `This file is loaded into _G, so the engine gives its ${name} to every later script that has none: define it in the object's own script.`;
}

function harmOf(
  variable: Variable,
  write: Identifier,
  { script, chunk, source, use }: RuleContext,
): string | undefined {
  const { name, reads } = variable;
  const leaks = use(Leaks);
  if (holdsStateOfOneObject(variable)) {
    return `All objects with this script share "${name}", and overwrite each other's: write self.${name}.`;
  }
  const replaced = leaks.replacedBy(variable, script);
  if (replaced) return `This replaces the "${name}" of ${replaced} for every mod: make it local, or rename it.`;
  if (!isTemporary(variable) || isNamespace(variable)) return undefined;
  if (reads.length === 0) {
    const meant = setsOnSelf(chunk, name) ? `self.${name}` : plainTypoOf(name, use(Locals).namesInScopeAt(write));
    if (meant === undefined || !leaks.lacksLocal(variable, script)) return undefined;
    return `This value is lost, as it goes to a global "${name}" that nothing reads.${suggestion(meant)}`;
  }
  const call = use(Overwrites).find(variable);
  if (!call) return undefined;
  return `"${name}" is a global, so it can be overwritten during the call on line ${source.positionAt(call.start).line}: declare it with "local".`;
}

const harmlessLeak: Check = (variable, write, context) => {
  const { script, use } = context;
  const { name, reads } = variable;
  if (isCallback(write)) return undefined;
  if (use(Leaks).lacksLocal(variable, script)) {
    const user = write.owner.type === 'FunctionDeclaration' ? functionName(write.owner) : undefined;
    const message =
      reads.length === 0
        ? `"${name}" becomes a global here, and is never read: remove it, or correct the name.`
        : `"${name}" is used only within a call of ${user ?? 'this function'}, but it is a global: declare it with "local".`;
    return { message, fix: makeLocal(variable, context) };
  }
  if (!use(Leaks).mayCollide(variable, script)) return undefined;
  return {
    message: `"${name}" goes into _G, where another mod may use the same name: ${wayOutOfG(variable, write, context)}.`,
  };
};

function wayOutOfG({ name, reads: [read] }: Variable, write: Identifier, { script, use }: RuleContext): string {
  // What no script reads may be meant for the console.
  if (!read || use(Leaks).isReadElsewhere(name, script)) return 'put it in a table named after the mod';
  const isInScope = write.parent.parent?.type === 'Chunk' && endsBefore(write, read);
  return isInScope ? 'make it local' : `put "local ${name}" at the top of the file`;
}
