import { EngineVectors } from '../src/analysis/values/engine-use/engine-vectors.js';
import { TypeGuesses } from '../src/analysis/values/engine-use/type-guesses.js';
import { Owners } from '../src/analysis/values/engine-use/owners.js';
import type { Rule, RuleContext } from '../src/linter/rule.js';
import type { MemberExpression } from '../src/lua/ast.js';
import { sameExpression } from '../src/lua/same.js';
import { assignedValue } from '../src/lua/syntax.js';
import { isSelfName } from '../src/lua/variables.js';
import { changedCopy, fieldOnWrapper } from './lost-write/copies.js';
import { unsharedGlobal } from './lost-write/private-globals.js';

export const lostWrite: Rule = {
  meta: {
    id: 'lost-write',
    severity: 'warn',
    summary: 'A write that nothing can ever see',
    details: `The game takes each of these without an error, and nothing comes of it:

- A change to a copy. \`Pos\` and \`Vel\` are the object's own Vectors, but \`MuzzleOffset\`, \`SpriteOffset\`, \`AnalogAim\` and most others
  are copied on each read, so \`self.MuzzleOffset.X = 9\` is lost. So is a change to an entry of \`Gibs\`, \`Emissions\` or \`MovePath\`.
- A field of your own on another object. The game makes a new Lua value each time that it hands an object out, and the field
  stays with that value: the object's script does not find it on \`self\`, nor does the next loop over \`MovableMan.Actors\`.
- A property that is assigned to itself, as in \`mo.Vel = mo.Vel\`.
- In 6.2, a global that an object's script only writes and another script only reads. Each has globals of its own.

The rule stays quiet when the copy or the value is kept, passed on or read afterwards, and about a field that no script reads.
An assignment to a read-only or misspelt property is reported by \`unknown-member\`.`,
    examples: [
      {
        bad: `function OnReload(self)
  self.MuzzleOffset.X = 12
end
`,
        good: `function OnReload(self)
  self.MuzzleOffset = Vector(12, self.MuzzleOffset.Y)
end
`,
      },
      {
        bad: `function Update(self)
  for actor in MovableMan.Actors do
    if not actor.isBlessed then
      actor.isBlessed = true
      actor:AddHealth(20)
    end
  end
end
`,
        good: `function Update(self)
  for actor in MovableMan.Actors do
    if not actor:NumberValueExists("Blessed") then
      actor:SetNumberValue("Blessed", 1)
      actor:AddHealth(20)
    end
  end
end
`,
      },
    ],
  },

  create: (context) => ({
    Chunk({ globals }) {
      if (context.game !== '6.2') return;
      for (const variable of globals.values()) {
        const finding = unsharedGlobal(variable, context);
        if (finding) context.report(finding);
      }
    },
    AssignmentStatement({ variables }) {
      for (const at of variables) {
        const message = at.type === 'MemberExpression' ? checkTarget(at, context) : undefined;
        if (message) context.report({ at, message });
      }
    },
    CallStatement({ expression: at }) {
      const vectors = context.use(EngineVectors);
      const message = vectors.isMutatorCall(at) && changedCopy(at, vectors.withoutMutators(at), context);
      if (message) context.report({ at, message });
    },
  }),
};

function checkTarget(target: MemberExpression, context: RuleContext): string | undefined {
  const { base, identifier } = target;
  const value = assignedValue(target);
  if (value && sameExpression(target, value) && context.use(Owners).named(identifier.name).length > 0)
    return `${identifier.name} is assigned to itself, so nothing changes: one side was probably meant to be something else.`;
  if (isSelfName(base)) return undefined;
  if (context.use(Owners).named(identifier.name).length > 0) return changedCopy(target, base, context);
  return context.use(TypeGuesses).classOf(base) === undefined ? undefined : fieldOnWrapper(target, context);
}
