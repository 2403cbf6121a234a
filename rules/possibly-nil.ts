import type { NilCause } from '../src/analysis/values/nil/causes.js';
import { NilPaths } from '../src/analysis/values/nil/nil-paths.js';
import { whenPartIsNil, whenResultIsNil } from '../src/game/nil-results.js';
import type { Rule, RuleContext } from '../src/linter/rule.js';
import type { Node } from '../src/lua/ast.js';
import { excerpt } from '../src/lua/quote.js';
import { nameUsedBy } from '../src/lua/syntax.js';

export const possiblyNil: Rule = {
  meta: {
    id: 'possibly-nil',
    severity: 'warn',
    category: 'script-error',
    summary: 'A value that is nil on a path that play reaches, used where nil is an error',
    details: `Indexing nil, or calculating with it, stops the callback with an error, often on every frame. So does a cast such as
\`ToActor(nil)\`. The rule reports a use only if it finds a path on which the value is nil, and the message names what
makes it so:

| The value | Is nil |
| --- | --- |
| \`GetMOFromID(id)\` | For 255, which \`GetMOIDPixel\` gives for no object, and which a loop over all IDs meets in 6.2. After a ray, \`ray-miss\` reports it |
| \`GetClosestEnemyActor\`, \`FindObjectByUniqueID\` and their like | When they find nothing |
| \`Head\`, \`FGArm\`, \`Jetpack\`, \`LeftEngine\` and other parts | Once the part is shot off |
| \`Magazine\`, \`EquippedItem\`, a device's \`GetParent()\` | During a reload, with empty hands, once dropped |
| \`ToAHuman(mo)\` and other casts | When a scan, a search, a ray or a collision has found another class |
| A variable or a field | When the branch that sets it is skipped, or a scan of the scene finds nothing |
| \`list[1]\`, \`list[#list]\` | After \`table.remove\` has taken the last element |
| What the script tests for nil only after the use | At times, if the engine or the script can make it so |

A test counts however it is written: around the use, as an early exit, in a flag, in a caller, or in a function of the
mod. So do tests that imply it, such as \`RoundInMagCount > 0\` for \`Magazine\`. Each cause is reported once.

The rule stays quiet about an object's own parts in \`Create\`, about an \`if\` and \`elseif\` that may cover every
case, about a search through the script's own list, and about a field that several callbacks set. In very long
functions it gives up before it has seen every path. It takes every part for one that can be shot off, even if its INI
makes it unbreakable.`,
    examples: [
      {
        bad: `function Update(self)
  local foe = MovableMan:GetClosestEnemyActor(self.Team, self.Pos, 200, Vector())
  self.Vel = SceneMan:ShortestDistance(self.Pos, foe.Pos, true)
end
`,
        good: `function Update(self)
  local foe = MovableMan:GetClosestEnemyActor(self.Team, self.Pos, 200, Vector())
  if foe then
    self.Vel = SceneMan:ShortestDistance(self.Pos, foe.Pos, true)
  end
end
`,
      },
    ],
  },

  create: (context) => ({
    Chunk(chunk) {
      for (const { use, cause } of context.use(NilPaths).in(chunk)) {
        // That one is for ray-miss.
        if (cause.kind === 'ray') continue;
        const [when, advice = 'test it first'] = explain(cause, context);
        const message = `${excerpt(use, context.source)} is nil ${when}, and the script then fails here: ${advice}`;
        context.report({ at: use, message });
      }
    },
  }),
};

function explain(cause: Exclude<NilCause, { kind: 'ray' }>, { program, script }: RuleContext): [string, string?] {
  const { source, path } = program.scriptOf(cause.at);
  const file = path === script.path ? '' : ` of ${path.slice(path.lastIndexOf('/') + 1)}`;
  const lineOf = (node: Node) => `line ${source.positionAt(node.start).line}${file}`;
  const [name, line] = [nameUsedBy(cause.at), lineOf(cause.at)];
  switch (cause.kind) {
    case 'part':
      return [`${whenPartIsNil(name)} (${name} on ${line})`];
    case 'result':
      return [`when ${name} on ${line} ${whenResultIsNil(name)}`];
    case 'pixel':
      return [`when ${name} on ${line} finds no object`];
    case 'id-loop':
      return [`when the loop on ${line} gets to 255, the ID of no object`];
    case 'cast':
      return [
        `when ${name} on ${line} is given an object of another class`,
        `test with Is${name.slice('To'.length)} first`,
      ];
    case 'emptied':
      return [`once table.remove on ${line} has emptied the list`, 'test its length first'];
    case 'cleared':
      return [`once ${line} has cleared it`];
    case 'tested':
      return [`at times, as the test on ${line} expects`, 'move that test before this'];
    case 'unset': {
      const { guard } = cause;
      if (!guard) return [`when the search that sets it on ${line} finds nothing`];
      return [
        `when ${excerpt(guard.test, source)} is ${guard.holds}, which skips ${line}`,
        'set it on that path too, or test it first',
      ];
    }
  }
}
