/** Members that an object has on some runs only, as its class differs from one to the next. */
import { guardsOf } from '../../src/analysis/flow/guards.js';
import { hasPath } from '../../src/analysis/flow/paths.js';
import { reachingWrites } from '../../src/analysis/flow/reaching-definitions.js';
import { Entries } from '../../src/analysis/scripts/entries.js';
import { indexOf, writtenValue, type FieldWrite } from '../../src/analysis/scripts/script-index.js';
import { failsIfNil, isBehindNilTest } from '../../src/analysis/values/engine-use/nil-tests.js';
import { Owners } from '../../src/analysis/values/engine-use/owners.js';
import { selfOf } from '../../src/analysis/values/names/self-fields.js';
import { findMember } from '../../src/game/api.js';
import { COLLISION_CALLBACK, HOST_CLASSES } from '../../src/game/callbacks.js';
import { hasStrictWrappers } from '../../src/game/versions.js';
import type { Finding, RuleContext } from '../../src/linter/rule.js';
import type { MemberExpression, Node } from '../../src/lua/ast.js';
import { spell } from '../../src/lua/quote.js';
import { lastNameOf } from '../../src/lua/syntax.js';
import { nodesIn } from '../../src/lua/tree.js';
import { isParameter, isSelfName } from '../../src/lua/variables.js';
import { withArticle } from '../../src/util/wording.js';
import { byGenerality, isClassTested } from '../shared/member-faults.js';

type Verdict = Omit<Finding, 'at'> | undefined;

export function sometimesMissing(access: MemberExpression, context: RuleContext): Verdict {
  const { base, identifier } = access;
  const isField = selfOf(base) !== undefined;
  if (!isField && !(isParameter(base) && context.chunk.globals.has(COLLISION_CALLBACK))) return undefined;
  if (context.use(Owners).named(identifier.name).length === 0 || findMember(HOST_CLASSES.object, identifier.name))
    return undefined;
  if (!hasStrictWrappers(context.game) || !failsIfNil(access)) return undefined;
  const message = isField ? uncastField(access, context) : untestedCollision(access, context);
  return message !== undefined && !isBehindNilTest(access)
    ? { message, mayWork: true, category: 'script-error' }
    : undefined;
}

/** The field is given an object that has the member in one place, and the same without a cast in another. */
function uncastField({ base, identifier: { name } }: MemberExpression, { use, chunk, source }: RuleContext) {
  const writes = indexOf(chunk).fieldWrites.get(lastNameOf(base) ?? '') ?? [];
  if (writes.length < 2) return undefined;
  const owners = use(Owners);
  const whole = owners.of(base);
  if (!whole || whole.classes.length < 2 || owners.members({ ...whole, mayBeSubclass: false }, name).length === 0)
    return undefined;
  if (writes.some(castsItself)) return undefined;
  const { writes: reaching, assigned } = reachingWrites(base, writes);
  for (const write of reaching) {
    const value = selfOf(write) && writtenValue(write);
    const owner = value && owners.of(value);
    if (!owner || owner.mayBeSubclass || owners.members(owner, name).length > 0) continue;
    const [member] = owners.membersBelow(owner, name).toSorted(byGenerality);
    const lasts = assigned ? write.owner === base.owner : hasPath(write.owner, { from: write, avoiding: writes });
    if (!member || !lasts || isClassTested(base)) continue;
    const { line } = source.positionAt(write.start);
    return `${spell(base)} has no ${name} when it was set in line ${line}, where it is only ${withArticle(owner.classes[0])}: cast it there with To${member.owner}(…).`;
  }
  return undefined;
}

/** `self.foe = ToActor(self.foe)` may put right what another write has left. */
function castsItself(write: FieldWrite): boolean {
  const value = writtenValue(write);
  return value?.type === 'CallExpression' && value.arguments.some((each) => lastNameOf(each) === lastNameOf(write));
}

/** The game hands over each object as its own class, from a bullet to a craft. */
function untestedCollision(access: MemberExpression, { use }: RuleContext): string | undefined {
  const { base, owner: fn } = access;
  const { name } = access.identifier;
  if (isSelfName(base) || base.type !== 'Identifier' || base.variable?.declaration?.owner !== fn) return undefined;
  if (fn.type === 'Chunk' || use(Entries).callbackOf(fn)?.name !== COLLISION_CALLBACK) return undefined;
  if (base.variable.declaration === fn.parameters[0] || base.variable.writes.length > 0) return undefined;
  const owner = use(Owners).of(base);
  const [member] = owner ? use(Owners).membersBelow(owner, name).toSorted(byGenerality) : [];
  const tellsClass = (node: Node) =>
    node.type === 'Identifier' && !isSelfName(node) && isParameter(node) && !isCommonProperty(node.parent);
  if (!member || isClassTested(access) || guardsOf(access).some(({ test }) => nodesIn(test).some(tellsClass)))
    return undefined;
  return `${base.name} has no ${name} unless it is ${withArticle(member.owner ?? '')}, so the script fails when anything else hits: test Is${member.owner}(${base.name}) first.`;
}

/** `mo.Team` says nothing of its class, but `mo.Health` and `IsBig(mo)` may. Nor does a test for nil. */
function isCommonProperty(node: Node): boolean {
  if (node.type !== 'MemberExpression') return node.type !== 'CallExpression';
  return findMember(HOST_CLASSES.object, node.identifier.name)?.kind === 'property';
}
