import { Loads } from '../src/analysis/scripts/loads.js';
import { Leaks } from './leaked-global/leaks.js';
import { Locals } from '../src/analysis/values/names/locals.js';
import { holdsStateOfOneObject, isFunction } from './leaked-global/global-uses.js';
import { setsOnSelf } from '../src/analysis/values/names/self-fields.js';
import { findCallback } from '../src/game/callbacks.js';
import { plainTypoOf, suggestion } from '../src/linter/nearest-name.js';
import type { Rule, RuleContext } from '../src/linter/rule.js';
import type { Identifier, Variable } from '../src/lua/ast.js';
import { functionName } from '../src/lua/functions.js';
import { endsBefore } from '../src/lua/tree.js';

export const leakedGlobal: Rule = {
  meta: {
    id: 'leaked-global',
    severity: 'warn',
    summary: 'A scratch variable without local, or a bare global that can collide with other mods',
    details: `Two things are reported, each name once in a script.

**A scratch variable without \`local\`**: a global that functions always set before they read it. It keeps its value, and
any object in it, after the call, and every object that runs the script shares it. For the same reason, a global
that \`Create\` always sets to a new \`Timer\` or from a field of \`self\` belongs on \`self\`.

**A bare global that reaches \`_G\`**, where another mod may use the same name. In 6.2 those are the globals of activities
and of files loaded with \`require\` or \`dofile\`; other scripts keep theirs to themselves. A callback such as \`Update\` in a
loaded file is worse: the engine gives it to every script loaded later that has none. In the classic builds the globals of
all scripts reach \`_G\`.

These are fine:

- a namespace table, \`_G.name = …\`, and the names under \`globals\` in \`rtelint.json\`;
- state shared on purpose: a variable that another script reads, or that is tested before it is set, as in \`n = n or 0\`;
- in \`_G\`, a name that is unlikely to collide: one with a prefix (\`XY_Score\`, \`gScore\`), with the name of the mod in it, or
  of four words or more;
- callbacks and the functions of pie slices.

Reading a global costs too little to be worth a finding.`,
    examples: [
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

  create: (context) => ({
    Chunk({ globals }) {
      for (const variable of globals.values()) {
        const [write] = variable.writes;
        if (!write || context.configuredGlobals.has(variable.name)) continue;
        const isCallback = findCallback('object', variable.name) !== undefined && isFunction(write);
        const message = isCallback
          ? leakedCallback(write, context)
          : (leakedVariable(variable, write, context) ?? collision(variable, write, context));
        if (message !== undefined) context.report({ at: write, message });
      }
    },
  }),
};

function leakedCallback({ name }: Identifier, { game, script, use }: RuleContext): string | undefined {
  if (game !== '6.2' || use(Loads).into(script).length === 0) return undefined;
  return `${name} reaches _G from this loaded file, so the engine gives it to every later script that has none. Define it in the object's own script.`;
}

function leakedVariable(
  variable: Variable,
  write: Identifier,
  { script, chunk, use }: RuleContext,
): string | undefined {
  const { name, reads } = variable;
  if (holdsStateOfOneObject(variable))
    return `"${name}" is a global, so all objects with this script overwrite each other's. Write self.${name}.`;
  if (!use(Leaks).lacksLocal(variable, script)) return undefined;
  if (reads.length === 0) {
    const meant = setsOnSelf(chunk, name) ? `self.${name}` : plainTypoOf(name, use(Locals).namesInScopeAt(write));
    return `"${name}" becomes a global here, and is never read.${suggestion(meant) || ' Remove it, or correct the name.'}`;
  }
  const user = write.owner.type === 'FunctionDeclaration' ? functionName(write.owner) : undefined;
  return `"${name}" is used only within a call of ${user ?? 'this function'}, but it is a global. Declare it with "local".`;
}

function collision(variable: Variable, write: Identifier, { script, use }: RuleContext): string | undefined {
  if (!use(Leaks).mayCollide(variable, script)) return undefined;
  const { name, reads } = variable;
  const [read] = reads;
  const fault = `"${name}" goes into _G, where another mod may use the same name.`;
  // What no script reads may be meant for the console.
  if (!read || use(Leaks).isReadElsewhere(name, script)) return `${fault} Put it in a table named after the mod.`;
  const isInScope = write.parent.parent?.type === 'Chunk' && endsBefore(write, read);
  return `${fault} ${isInScope ? 'Make it local.' : `Put "local ${name}" at the top of the file.`}`;
}
