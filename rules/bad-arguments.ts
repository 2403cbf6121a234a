import { guessFits } from './bad-arguments/argument-types.js';
import { misreadValue } from './bad-arguments/argument-values.js';
import { constVector } from './bad-arguments/const-vectors.js';
import { colonOnLibrary, dotOnOwnMethod, needsColon, withIndexer } from './bad-arguments/dot-or-colon.js';
import { misusedFunction } from './bad-arguments/own-functions.js';
import { idleSwitch } from './bad-arguments/script-switches.js';
import { wrongConstantFor } from './shared/enums.js';
import { CallFaults, type CallFault } from './bad-arguments/call-faults.js';
import { TypeGuesses } from '../src/analysis/values/engine-use/type-guesses.js';
import { Owners } from '../src/analysis/values/engine-use/owners.js';
import { listed, withArticle } from '../src/util/wording.js';
import { Types } from '../src/analysis/values/types.js';
import { ABSENT, isSurely, Kind, ofTypeName, type Value } from '../src/analysis/values/value.js';
import { describeValue } from '../src/analysis/values/describe-value.js';
import type { ApiType } from '../src/game/api-model.js';
import { findGlobal, isSubclass } from '../src/game/api.js';
import { findArgumentsChange } from '../src/game/changes.js';
import { whenChanged } from '../src/game/versions.js';
import type { Finding, Rule, RuleContext } from '../src/linter/rule.js';
import type { CallExpression, MemberExpression } from '../src/lua/ast.js';
import { assignedValue } from '../src/lua/syntax.js';

export const badArguments: Rule = {
  meta: {
    id: 'bad-arguments',
    severity: 'error',
    fix: 'unsafe',
    knowsNames: true,
    summary: 'A call of the engine with arguments that it does not take or misreads, or with . for :',
    details: `The engine's bindings have no default arguments and convert nothing: a parameter that C++ or the wiki shows as
optional must be given, 1 is not \`true\`, and a \`MovableObject\` is not an \`Actor\` until it is cast. The rule checks methods,
constructors, global functions and values assigned to properties. It also reports \`SceneMan.GetTerrMatter(x, y)\` and
\`math:floor(x)\`, where \`--unsafe-fixes\` puts the \`.\` or \`:\` right. The same goes for \`self.Spawn()\` for a
method of the mod's own, where no argument can be its object.

The game can be built with or without checks of arguments. With them, each of these is an error. Without them, a function
that has one overload is called anyway: a missing number is 0, a missing boolean is false, and extra arguments are
dropped. Such a call is a warning. A wrong or missing object, or a call that fits none of several overloads, can crash
the game and is an error.

These are warnings too:

- \`Pos\`, \`Vel\` and \`GetLastRayHitPos()\` are read-only Vectors. With checks, \`self.Vel:SetMagnitude(5)\` is an error, and so are
  \`GetRadRotatedCopy\` on one and its use for a ray's result. Without checks, they change the object.
- Fractions given to \`math.random\`, which drops them: \`math.random(-0.8, 0.8)\` is always 0. \`--unsafe-fixes\` uses \`RangeRand\`.
- A constant of the wrong kind, such as \`Controller.CIM_DISABLED\` for \`SetState\`, or \`Actor.DYING\` for \`AIMode\`.
- A key's number from the classic builds, which now means another key or none. \`--unsafe-fixes\` writes the key's name.
- \`self:EnableScript\` or \`DisableScript\` with a script that the object does not have.
- Constants given to a function of the mod that has no parameters, and the stored result of one that returns nothing.
- A radius that overflows in \`GetClosestActor\` and its like, such as \`math.huge\`.

It stays quiet about an argument whose type is not known, and about the count when the last argument is \`...\` or a call
that may give several values. On an object of unknown type, it judges only methods that no script of the mod defines.`,
    examples: [
      {
        bad: `function Update(self)
  self.hitID = SceneMan:CastMORay(self.Pos, self.Vel, self.ID, self.Team, 0, false)
end
`,
        good: `function Update(self)
  self.hitID = SceneMan:CastMORay(self.Pos, self.Vel, self.ID, self.Team, 0, false, 3)
end
`,
      },
      {
        bad: `function Update(self)
  self.ground = SceneMan.GetTerrMatter(self.Pos.X, self.Pos.Y)
end
`,
        good: `function Update(self)
  self.ground = SceneMan:GetTerrMatter(self.Pos.X, self.Pos.Y)
end
`,
      },
    ],
  },

  create(context) {
    const faults = context.use(CallFaults);
    return {
      CallExpression(call) {
        const fault = faults.of(call);
        const finding = fault
          ? findingOf(fault, call, context)
          : (colonOnLibrary(call, context) ??
            dotOnOwnMethod(call, context) ??
            constVector(call, context) ??
            misreadValue(call, context) ??
            idleSwitch(call, context) ??
            misusedFunction(call, context));
        if (finding) context.report(finding);
      },
      AssignmentStatement({ variables }) {
        for (const target of variables) if (target.type === 'MemberExpression') checkProperty(target, context);
      },
    };
  },
};

function findingOf(fault: CallFault, call: CallExpression, context: RuleContext): Finding | undefined {
  const { callee } = fault;
  const { base } = call;
  const at = base.type === 'MemberExpression' ? base.identifier : base;
  if (fault.kind === 'no-receiver') {
    if (base.type !== 'MemberExpression')
      return { at, message: `${callee.name} is a method: pass its object as the first argument.` };
    const fix = fault.fitsWithColon ? withIndexer(':', base, context) : undefined;
    return { at, message: needsColon(callee.name), fix };
  }
  const change = callee.classes.map((className) => findArgumentsChange(className, callee.name)).find(Boolean);
  // Between the classic builds and 6.2, it may have taken just these.
  if (change && context.game === 'portable') return undefined;
  const history =
    change && context.game === '6.2' ? ` It changed ${whenChanged(change.release)}: use ${change.replacement}.` : '';
  const finding =
    fault.kind === 'count'
      ? wrongCount(fault, at)
      : wrongType(
          `Argument ${fault.position + 1} of ${callee.name}`,
          fault.given,
          fault.wanted,
          callee.unchecked,
          fault.argument,
        );
  return { ...finding, message: finding.message + history };
}

function wrongCount(
  { callee, count, nearest, misfits }: Extract<CallFault, { kind: 'count' }>,
  at: Finding['at'],
): Finding {
  const { name, released, unchecked, scripted } = callee;
  if (!nearest) {
    const advice = findGlobal(`Create${name}`) ? `: use Create${name}` : '';
    return { at, message: `${name} cannot be constructed by a script${advice}.` };
  }
  const counts = [...new Set(released.map(({ parameters }) => parameters.length))].sort((a, b) => a - b);
  const takes = counts.join(', ').replace(/, (\d+)$/, ' or $1');
  const types =
    counts.length === 1 && takes !== '0' ? ` (${nearest.parameters.map((type) => type.name).join(', ')})` : '';
  const fault = `${name} takes ${takes === '0' ? 'no' : takes} argument${takes === '1' ? '' : 's'}${types}, but is given ${count}`;
  const missing = nearest.parameters.slice(count);
  const misread = nearest.parameters.filter((_, position) => misfits.includes(position));
  const needed = listed(
    missing.map((type) => withArticle(type.name)),
    'and',
  );
  const advice =
    misfits[0] !== undefined
      ? `check them from argument ${misfits[0] + 1} on`
      : missing.length > 0
        ? `add ${needed}`
        : 'remove the extra';
  if (!unchecked || scripted || ![...missing, ...misread].every(hasZero))
    return { at, message: `${fault}, so the script fails here: ${advice}.` };
  const padding =
    missing.length === 0 ? 'drop what is extra' : `take ${missing.map(zeroOf).join(', ')} for what is missing`;
  const otherwise = misfits[0] === undefined ? padding : `misread argument ${misfits[0] + 1}, which is out of place`;
  return { at, message: `${fault}, ${failsByBuild(otherwise)}: ${advice}.`, mayWork: true };
}

function wrongType(subject: string, given: Value, wanted: ApiType, unchecked: boolean, at: Finding['at']): Finding {
  const fault = `${subject} must be ${withArticle(wanted.name)}, but is ${describeValue(given)}`;
  const isUncast = given.classes.length > 0 && given.classes.every((name) => isSubclass(wanted.name, name));
  const advice = isUncast
    ? `cast it with To${wanted.name}(…)`
    : `give it ${wanted.name === 'boolean' ? 'true or false' : withArticle(wanted.name)}`;
  const mayWork =
    unchecked &&
    (isUncast || ofTypeName(wanted.name).classes.length === 0) &&
    !(wanted.name === 'string' && !(given.kinds & Kind.Number));
  return {
    at,
    message: `${fault}, ${mayWork ? failsByBuild(misreading(given, wanted)) : 'so the script fails here'}: ${advice}.`,
    mayWork,
  };
}

function failsByBuild(otherwise: string): string {
  return `so the script fails in builds of the game that check arguments, and the others ${otherwise}`;
}

/** What a build without checks makes of a value of the wrong type. */
function misreading(given: Value, wanted: ApiType): string {
  if (wanted.name === 'boolean') return `take it as ${isSurely(given, ABSENT) ? 'false' : 'true, even 0'}`;
  return wanted.name === 'number' && !(given.kinds & Kind.String) ? 'take it as 0' : 'may accept it';
}

function hasZero({ name }: ApiType): boolean {
  return name === 'number' || name === 'boolean';
}

function zeroOf({ name }: ApiType): string {
  return name === 'number' ? '0' : 'false';
}

function checkProperty(target: MemberExpression, context: RuleContext): void {
  const { use, report } = context;
  const { name } = target.identifier;
  const owners = use(Owners);
  const value = owners.named(name).length > 0 ? assignedValue(target) : undefined;
  if (!value) return;
  const constant = wrongConstantFor(target, value, context);
  if (constant) return report(constant);
  const guess = use(TypeGuesses).typeOf(value);
  if (owners.named(name).every((member) => member.kind !== 'property' || guessFits(guess, member.type))) return;
  const owner = use(TypeGuesses).classOf(target.base) === undefined ? undefined : owners.of(target.base);
  // Where the object may lack the property, the name may be a field of the script's own.
  if (!owner?.sure || owner.isClass || !owners.surelyHas(owner, name)) return;
  const types = owners
    .members(owner, name)
    .map((member) => (member.kind === 'property' && member.writable ? member.type : undefined));
  const [wanted] = types;
  if (!wanted || types.some((type) => !type || use(CallFaults).fits(value, type))) return;
  report(wrongType(name, use(Types).of(value), wanted, true, value));
}
