import { Entries } from '../src/analysis/scripts/entries.js';
import { Loads } from '../src/analysis/scripts/loads.js';
import { Visibility } from '../src/analysis/scripts/visibility.js';
import { Calls } from '../src/analysis/values/calls.js';
import { Owners } from '../src/analysis/values/engine-use/owners.js';
import { isOtherObject } from '../src/analysis/values/engine-use/scene-objects.js';
import { ModuleSources } from '../src/analysis/values/module-sources.js';
import { Environments } from '../src/analysis/values/names/environments.js';
import { Types } from '../src/analysis/values/types.js';
import { seemsA } from '../src/analysis/values/value.js';
import { callbacksOf } from '../src/game/callbacks.js';
import { takesFromScene } from '../src/game/objects.js';
import { isProperty } from '../src/game/properties.js';
import { changesUnlocked, MASTER_STATE_PROPERTY, SYNC_REQUEST, SYNCED_CALLBACK } from '../src/game/threads.js';
import type { Finding, Rule, RuleContext } from '../src/linter/rule.js';
import type { Callable, CallExpression, Expression, FunctionDeclaration, Target } from '../src/lua/ast.js';
import { receiverOf } from '../src/lua/functions.js';
import { spell } from '../src/lua/quote.js';
import { assignedTarget, lastNameOf } from '../src/lua/syntax.js';
import { isSelfName } from '../src/lua/variables.js';
import { memoize } from '../src/util/collections.js';

const MAX_CALLERS = 30;
const THREADED = callbacksOf('object').filter(({ threaded }) => threaded);

export const threadMisuse: Rule = {
  meta: {
    id: 'thread-misuse',
    severity: 'warn',
    summary: 'Work in the wrong one of `Update`, `ThreadedUpdate` and `SyncedUpdate`',
    details: `Since 6.0, \`ThreadedUpdate\` and \`ThreadedUpdateAI\` run on several threads at once. They may change their own object,
cast rays, add new objects and send messages. What changes another object belongs in \`Update\`, or in \`SyncedUpdate\`, which runs
only in a tick for which the script has called \`self:RequestSyncedUpdate()\`. The rule reports:

- A threaded callback, or a function that it calls, that changes the activity or an object which it has found in the scene,
  or takes one out of the scene. Nothing locks the object, so the change can be lost, or crash the game. Each object is reported once a function.
- A \`SyncedUpdate\` that is never requested. A request from within it does not count, as the game clears it afterwards.
- A threaded callback or a \`SyncedUpdate\` of presets that all set \`ForceIntoMasterLuaState\`: the game never calls it.

It stays quiet about the object's own parts and holder, and about a \`SyncedUpdate\` that code which is not on disk may request.`,
    examples: [
      {
        bad: `function ThreadedUpdate(self)
  self.isDue = self.Age > 3000
end

function SyncedUpdate(self)
  if self.isDue then
    self:GibThis()
  end
end
`,
        good: `function ThreadedUpdate(self)
  if self.Age > 3000 then
    self:RequestSyncedUpdate()
  end
end

function SyncedUpdate(self)
  self:GibThis()
end
`,
      },
      {
        bad: `function ThreadedUpdate(self)
  for mo in MovableMan:GetMOsInRadius(self.Pos, 40) do
    mo:AddForce(Vector(0, -9), Vector())
  end
end
`,
        good: `function Update(self)
  for mo in MovableMan:GetMOsInRadius(self.Pos, 40) do
    mo:AddForce(Vector(0, -9), Vector())
  end
end
`,
      },
    ],
  },

  create(context) {
    if (context.game === 'classic') return {};
    const { use, script, program, report } = context;
    const reportedIn = memoize<Callable, Set<string>>(() => new Set());
    const threadOf = memoize((owner: Callable) =>
      use(Calls)
        .withCallers(owner, MAX_CALLERS)
        .map((fn) => context.use(Entries).callbackOf(fn))
        .find((callback) => callback?.threaded),
    );
    const checkChange = (at: Expression, object: Expression | undefined) => {
      const thread = object && threadOf(at.owner);
      if (!thread || reportedIn(at.owner).has(spell(object)) || !isShared(object, context)) return;
      reportedIn(at.owner).add(spell(object));
      report({
        at,
        message: `${thread.name} changes ${spell(object)} while other threads may use it, which can lose the change or crash the game: do this in ${SYNCED_CALLBACK} or Update.`,
      });
    };
    const FunctionDeclaration = (fn: FunctionDeclaration) => {
      const finding = neverCalled(fn, context);
      if (finding) report(finding);
    };
    const mayRunOnThread = use(Loads)
      .withLoaders(script)
      .some((each) => THREADED.some(({ name }) => program.open(each)?.globals.has(name)));
    if (!mayRunOnThread) return { FunctionDeclaration };
    return {
      FunctionDeclaration,
      AssignmentStatement: ({ variables }) =>
        variables.forEach((target) => checkChange(target, ownerOfProperty(target, context))),
      CallExpression: (call) => checkChange(call.base, objectChangedBy(call, context)),
    };
  },
};

function isShared(object: Expression, { use }: RuleContext): boolean {
  return seemsA(use(Types).of(object), 'Activity') || isOtherObject(object, use(ModuleSources));
}

/** `mo` of `mo.Vel = v` and of `mo.Vel.X = n`. */
function ownerOfProperty(target: Target, { use }: RuleContext): Expression | undefined {
  if (target.type !== 'MemberExpression' || !isProperty(target.identifier.name)) return undefined;
  const { base } = target;
  if (isSelfName(base)) return undefined;
  const members = use(Owners).likelyMembers(target);
  if (!members.some((member) => member.kind === 'property' && member.writable)) return undefined;
  if (members.some(({ owner }) => owner !== 'Vector')) return base;
  return base.type === 'MemberExpression' && isProperty(base.identifier.name) ? base.base : undefined;
}

function objectChangedBy(call: CallExpression, { use }: RuleContext): Expression | undefined {
  const receiver = receiverOf(call);
  if (!receiver || isSelfName(receiver)) return undefined;
  if (takesFromScene(lastNameOf(call.base) ?? '')) return call.arguments[0];
  const fn = call.parent.type === 'CallStatement' ? use(Calls).engineCall(call)?.fn : undefined;
  return fn && fn.owner !== 'Vector' && changesUnlocked(fn) ? receiver : undefined;
}

function neverCalled(fn: FunctionDeclaration, context: RuleContext): Finding | undefined {
  const { use, script } = context;
  const at = assignedTarget(fn);
  if (at?.type !== 'Identifier' || fn.body.length === 0) return undefined;
  const { name } = at;
  if (name !== SYNCED_CALLBACK && !THREADED.some((callback) => callback.name === name)) return undefined;
  if (!use(Entries).callbackOf(fn) || use(Calls).isUsed(fn) || use(Loads).isAddedAtRunTime(script)) return undefined;
  const roles = script.module.rolesOf(script);
  if (roles.length > 0 && roles.every((role) => role.kind === 'object' && role.isInMasterState)) {
    return { at, message: `${name} never runs, as the preset sets ${MASTER_STATE_PROPERTY}: move its code to Update.` };
  }
  if (name !== SYNCED_CALLBACK || mayBeRequested(fn, context)) return undefined;
  return {
    at,
    message: `${name} never runs, as nothing asks for it: call self:${SYNC_REQUEST}() when it has work to do.`,
  };
}

function mayBeRequested(fn: FunctionDeclaration, { use, script, program }: RuleContext): boolean {
  const [visibility, environments] = [use(Visibility), use(Environments)];
  const near = visibility.around(script);
  if (near.fieldReads(SYNC_REQUEST).some(({ owner }) => owner !== fn)) return true;
  if (!script.module.companionsOf(script).complete || environments.hasUnseenCode(script)) return true;
  if (environments.gameScriptsLoadedBy(script).length > 0) return true;
  return visibility
    .everything()
    .fieldReads(SYNC_REQUEST)
    .some(({ base }) => !isSelfName(base) || use(Loads).isAddedAtRunTime(program.scriptOf(base)));
}
