import { LibraryMembers } from './shared/library-members.js';
import { MemberFaults, type MemberFault } from './shared/member-faults.js';
import { expressionKey } from '../src/analysis/flow/expression-key.js';
import { sometimesMissing } from './unknown-member/mixed-classes.js';
import type { Owner } from '../src/analysis/values/engine-use/owners.js';
import { SelfFields } from '../src/analysis/values/names/self-fields.js';
import { findGlobal, instanceOf, subclassesOf } from '../src/game/api.js';
import { LIBRARY_SUBSTITUTES } from '../src/game/library-use.js';
import { API_OF } from '../src/game/versions.js';
import { namesNear, nearestName, plainTypoOf, suggestion } from '../src/linter/nearest-name.js';
import type { Finding, Rule, RuleContext } from '../src/linter/rule.js';
import type { Access, Expression, MemberExpression } from '../src/lua/ast.js';
import { callOn } from '../src/lua/functions.js';
import { isWritten, keyOf } from '../src/lua/syntax.js';

type Verdict = Omit<Finding, 'at'> | undefined;

export const unknownMember: Rule = {
  meta: {
    id: 'unknown-member',
    severity: 'error',
    knowsNames: true,
    summary: 'A method, property or constant that the object, class or library does not have',
    details: `A member that does not exist reads as nil, so the script fails when it calls it or calculates with it. The rule
knows the engine's classes, Lua's libraries as the game has them (no \`math.clamp\`, no \`table.unpack\`) and \`rte\`. It
also reports:

- A subclass's member used without a cast. \`MovableMan:GetMOFromID\` gives a \`MovableObject\`, which has no \`Health\`
  until it has been through \`ToActor\`, whatever the object really is.
- As a warning, the same where a field of \`self\` is cast in one place and not in another, or where \`OnCollideWithMO\` counts on the
  class of what it hit without asking.
- \`SceneMan:GetTerrain()\`, which crashes 6.2.
- A property that is called, and a constant read from an object rather than from its class.
- As warnings, assignments that change nothing: to a read-only property, to a subclass's property without a cast, and to
  a misspelt property that no script reads. The first is an error in builds of the game that check their bindings.

It stays quiet when the type is not known, when a script sets a field of that name, and when the member is tested for
before it is used. A subclass's member may be read on a hunch, as in \`if mo.Health then\`. On \`self\` it judges calls and
assignments; reads are left to \`unset-field\`, and names that an older game had to \`removed-api\`.`,
    examples: [
      {
        bad: `function Update(self)
  for actor in MovableMan.Actors do
    actor:FlashWite(50)
  end
end
`,
        good: `function Update(self)
  for actor in MovableMan.Actors do
    actor:FlashWhite(50)
  end
end
`,
      },
      {
        bad: `function Update(self)
  local mo = MovableMan:GetMOFromID(self.HitWhatMOID)
  if mo and IsActor(mo) then
    mo:AddHealth(-5)
  end
end
`,
        good: `function Update(self)
  local mo = MovableMan:GetMOFromID(self.HitWhatMOID)
  if mo and IsActor(mo) then
    ToActor(mo):AddHealth(-5)
  end
end
`,
      },
    ],
  },

  create(context) {
    const faults = context.use(MemberFaults);
    const libraries = context.use(LibraryMembers);
    const reported = new Set<string>();
    const report = (at: Expression, verdict: Verdict) => {
      if (!verdict) return;
      const key = `${context.source.positionAt(at.start).line} ${verdict.message}`;
      if (!reported.has(key)) context.report({ at, ...verdict });
      reported.add(key);
    };
    // One test or cast mends all the uses of an object.
    const objects = new Set<string>();
    const firstOfObject = ({ base }: Access, verdict: Verdict) => {
      const isFirst = verdict && !objects.has(expressionKey(base));
      if (isFirst) objects.add(expressionKey(base));
      return isFirst ? verdict : undefined;
    };
    const ofObject = (access: Access) => {
      const fault = faults.of(access);
      return fault && judge(fault, access, context);
    };
    return {
      MemberExpression(access) {
        const table = libraries.tableLacking(access);
        const verdict = table === undefined ? ofObject(access) : lacks(table, access, libraries);
        report(access.identifier, verdict ?? firstOfObject(access, sometimesMissing(access, context)));
      },
      IndexExpression(access) {
        if (access.index.type === 'StringLiteral') report(access.index, ofObject(access));
      },
    };
  },
};

function lacks(table: string, { identifier: { name } }: MemberExpression, libraries: LibraryMembers): Verdict {
  const substitute = LIBRARY_SUBSTITUTES.get(`${table}.${name}`);
  const advice = substitute ? `: use ${substitute}.` : `.${suggestion(nearestName(name, libraries.namesIn(table)))}`;
  return { message: `The game has no ${table}.${name}, so it is nil here${advice}` };
}

function judge(fault: MemberFault, access: Access, context: RuleContext): Verdict {
  const name = keyOf(access) ?? '';
  const owner = titleOf(fault.owner);
  switch (fault.kind) {
    case 'missing':
      return missing(fault.owner, fault.needsNearName, access, context);
    case 'uncast': {
      const cast = `To${fault.member.owner}`;
      const effect = isWritten(access) ? 'setting it here does nothing' : 'it is nil here';
      const advice = findGlobal(cast) ? `: cast the object with ${cast}(…) first` : '';
      return {
        message: `${name} belongs to ${fault.member.owner}, not to ${owner}, so ${effect}${advice}.`,
        mayWork: isWritten(access),
      };
    }
    case 'crashes':
      return {
        message: `${name} crashes the game, as scripts cannot be given its result: use GetTerrMatter or a ray.`,
        category: 'game-stops',
      };
    case 'called':
      return { message: `${name} is a property of ${owner}, not a method: write .${name}, without brackets.` };
    case 'read-only':
      return {
        message: `${name} of ${owner} is read-only, so setting it fails or is ignored, depending on the game's build: remove the assignment.`,
        mayWork: true,
      };
    case 'constant-on-object':
      return {
        message: `${name} is a constant of the class, and nil on an object: write ${fault.member.owner}.${name}.`,
      };
    case 'property-on-class':
      return { message: `${name} is a property of each object, not of the class ${owner}: read it from an object.` };
  }
}

function missing(owner: Owner, needsNearName: boolean, access: Access, { game, script, use }: RuleContext): Verdict {
  const name = keyOf(access) ?? '';
  const api = API_OF[game];
  const classes = owner.classes.flatMap((each) => [each, ...(owner.mayBeSubclass ? subclassesOf(each) : [])]);
  const fits = (className: string, candidate: string) =>
    api.members(className, candidate).some((member) => {
      if (isWritten(access)) return member.kind === 'property' && member.writable;
      return owner.isClass === (member.kind === 'constant');
    });
  const alike = new Set(namesNear(name, [...new Set(classes.flatMap((className) => api.memberNames(className)))]));
  const candidates = classes.flatMap((className) =>
    api.memberNames(className).filter((each) => alike.has(each) && fits(className, each)),
  );
  if (owner.mayBeSelf && callOn(access)) candidates.push(...use(SelfFields).namesFor(script));
  // A name cannot start with a digit, so the engine puts `K_` before a key's.
  const typo = plainTypoOf(name, candidates) ?? classes.flatMap((each) => api.members(each, `K_${name}`))[0]?.name;
  // Scripts keep fields of their own on `self`, and in what they assign to, so there only a plain slip counts.
  const mayBeOwn = needsNearName && (owner.mayBeSelf || !owner.sure || isWritten(access));
  // The classic builds differ, so a test may be for a name that one of them has.
  const mayBeOlder = needsNearName && game !== '6.2';
  const near = typo ?? (mayBeOwn || mayBeOlder ? undefined : nearestName(name, candidates));
  if (needsNearName && near === undefined) return undefined;
  const kind = callOn(access) ? 'method' : owner.isClass ? 'constant' : 'property';
  const effect = isWritten(access) ? 'setting it does nothing' : callOn(access) ? 'the script fails here' : 'it is nil';
  const elsewhere = api
    .membersNamed(name)
    .flatMap((member) => (member.owner ? (instanceOf(member.owner) ?? member.owner) : []));
  const advice = elsewhere.length === 1 ? `: it belongs to ${elsewhere[0]}.` : `.${suggestion(near)}`;
  return {
    message: `${titleOf(owner)} has no ${kind} ${name}, so ${effect}${advice}`,
    mayWork: isWritten(access) || !owner.sure || (needsNearName && typo === undefined),
  };
}

function titleOf({ classes, isClass, mayBeSelf, mayBeSubclass }: Owner): string {
  if (mayBeSelf && mayBeSubclass) return 'self';
  return classes.map((className) => (isClass ? undefined : instanceOf(className)) ?? className).join(' or ');
}
