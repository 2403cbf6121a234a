import { KeptObjects, type Store } from './stale-object/kept-objects.js';
import { StalePaths, touchesObject } from './stale-object/stale-paths.js';
import { DeadCode } from '../src/analysis/scripts/dead-code.js';
import type { Rule } from '../src/linter/rule.js';
import type { Callable } from '../src/lua/ast.js';
import { isYield } from '../src/lua/library-calls.js';
import { excerpt } from '../src/lua/quote.js';

export const staleObject: Rule = {
  meta: {
    id: 'stale-object',
    severity: 'warn',
    category: 'script-error',
    summary: 'An object from an earlier frame is used before a test that it still exists',
    details: `The engine deletes objects between frames, but the script's reference to one never becomes nil. Any engine member of a deleted object, even \`UniqueID\`, reads freed memory: it gives another object's values, or crashes the game. Test a kept object with \`MovableMan:ValidMO\` or \`MovableMan:IsActor\` first, on each frame and after each yield. \`~= nil\` and the global \`IsActor(…)\` are no such test. \`ValidMO\` is false for an attached or held part, and for an item in an inventory: for those, keep the \`UniqueID\` and ask \`MovableMan:FindObjectByUniqueID\`.

The rule follows objects that come from \`MovableMan\`'s lists and searches, from collisions and from messages into fields of \`self\`, tables, and variables outside functions, and locals across \`coroutine.yield\`. It reports the first use in a function.

It stays quiet when every path to the use passes such a test or looks the object up afresh, and when another per-frame callback does. A test of another object, or one the wrong way round, does not count. It leaves alone objects that may well last: a part's parent that the script lets go of when the part is dropped, those made \`MissionCritical\` or taken out of the scene, and those that an activity picks out by \`PresetName\`. It also accepts the old test \`object.ID ~= 255\`, which works until the engine uses the memory again.`,
    examples: [
      {
        bad: `function Create(self)
	self.target = MovableMan:GetClosestEnemyActor(self.Team, self.Pos, 400, Vector())
end

function Update(self)
	if self.target then
		self.Vel = SceneMan:ShortestDistance(self.Pos, self.target.Pos, true):SetMagnitude(20)
	end
end
`,
        good: `function Create(self)
	self.target = MovableMan:GetClosestEnemyActor(self.Team, self.Pos, 400, Vector())
end

function Update(self)
	if MovableMan:ValidMO(self.target) then
		self.Vel = SceneMan:ShortestDistance(self.Pos, self.target.Pos, true):SetMagnitude(20)
	end
end
`,
      },
    ],
  },

  create({ source, program, use, report }) {
    const reported = new Map<Store, Callable>();
    return {
      MemberExpression(touch) {
        const { base, identifier } = touch;
        if (!touchesObject(touch)) return;
        const store = use(KeptObjects).of(base);
        if (!store || reported.get(store) === touch.owner) return;
        const frameEnd = use(StalePaths).frameEndBefore(base, store);
        if (!frameEnd || use(DeadCode).neverRuns(touch)) return;

        reported.set(store, touch.owner);
        const cause = isYield(frameEnd)
          ? `may have been deleted during the yield on line ${program.scriptOf(frameEnd).source.positionAt(frameEnd.start).line}`
          : 'is kept from an earlier frame and may have been deleted';
        report({
          at: touch,
          message: `${excerpt(base, source)} ${cause}, so ${identifier.name} may be another object's or crash the game: test it with MovableMan:ValidMO first, or look it up by its UniqueID`,
        });
      },
    };
  },
};
