import { EngineVectors } from '../src/analysis/values/engine-use/engine-vectors.js';
import { LAST_HIT_GETTER } from '../src/game/rays.js';
import type { Finding, Rule, RuleContext } from '../src/linter/rule.js';
import type { CallExpression, Expression } from '../src/lua/ast.js';
import { insertedInto } from '../src/lua/library-calls.js';
import { isWritten, lastNameOf } from '../src/lua/syntax.js';
import { isBuiltIn } from '../src/analysis/values/call-names.js';
import { keptLastHit, keptProperty } from './borrowed-vector/live-references.js';
import { keptTemporary } from './borrowed-vector/temporaries.js';

export const borrowedVector: Rule = {
  meta: {
    id: 'borrowed-vector',
    severity: 'warn',
    fix: 'safe',
    summary: 'A Vector that is kept after the game may have freed or changed it',
    details: `\`RadRotate\`, \`SetMagnitude\` and the other methods that change a Vector return a reference to it, which does not
keep it alive. After \`self.aim = Vector(1, 0):RadRotate(angle)\`, nothing holds the Vector itself. Lua's collector frees it
at some later moment, and \`self.aim\` then reads whatever has taken its place: a projectile veers off, now and then. The same
happens after \`self.aim = self.aim:Normalize()\`, and to a local's Vector once its function has returned.

The rule reports such a result when it is read in a later callback or after a yield. \`--fix\` keeps a copy, with
\`GetRadRotatedCopy\` and its like or with \`* 1\`, or drops the needless assignment.

\`Pos\`, \`Vel\` and \`GetLastRayHitPos()\` are not copies either, but the engine's own Vectors. The rule reports:

- A ray's hit that is read after another ray, or on a later frame.
- A kept \`Pos\` or \`Vel\` that is compared with the present one, or assigned back to it. The two never differ.
- Another object's \`Pos\` that is read on a later frame, with no test that the object still exists.

\`--unsafe-fixes\` copies these. The rule stays quiet about a Vector that is used within the same callback, or assigned to a
property of the engine, which copies it.`,
    examples: [
      {
        bad: `function Create(self)
  self.thrust = Vector(2, 0):RadRotate(self.RotAngle)
end

function Update(self)
  self.Vel = self.Vel + self.thrust
end
`,
        good: `function Create(self)
  self.thrust = Vector(2, 0):GetRadRotatedCopy(self.RotAngle)
end

function Update(self)
  self.Vel = self.Vel + self.thrust
end
`,
      },
      {
        bad: `function Create(self)
  self.start = self.Pos
end

function Update(self)
  self.ToDelete = SceneMan:ShortestDistance(self.start, self.Pos, true):MagnitudeIsGreaterThan(300)
end
`,
        good: `function Create(self)
  self.start = self.Pos * 1
end

function Update(self)
  self.ToDelete = SceneMan:ShortestDistance(self.start, self.Pos, true):MagnitudeIsGreaterThan(300)
end
`,
      },
    ],
  },

  create(context) {
    const report = (finding: Finding | undefined) => finding && context.report(finding);
    return {
      CallExpression: (call) => report(mayBeKept(call) ? checkCall(call, context) : undefined),
      MemberExpression(access) {
        if (mayBeKept(access) && context.use(EngineVectors).sharingOf(access) === 'live')
          report(keptProperty(access, context));
      },
    };
  },
};

function checkCall(call: CallExpression, context: RuleContext): Finding | undefined {
  if (lastNameOf(call.base) === LAST_HIT_GETTER) return keptLastHit(call, context);
  return context.use(EngineVectors).isMutatorCall(call) ? keptTemporary(call, context) : undefined;
}

/** Syntax alone shows that most values are used up at once. */
function mayBeKept(value: Expression): boolean {
  const { parent } = value;
  switch (parent.type) {
    case 'MemberExpression':
    case 'BinaryExpression':
    case 'CallStatement':
      return false;
    case 'CallExpression':
      return parent.base !== value && (!isBuiltIn(parent) || !!insertedInto(parent));
    default:
      return !isWritten(value);
  }
}
