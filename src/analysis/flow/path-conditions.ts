/** A path that is being followed backward from a use, and what a run needs in order to take it. */
import { NO_MOID } from '../../game/object-ids.js';
import type { Expression, Node } from '../../lua/ast.js';
import { isComparison, isEquality } from '../../lua/operators.js';
import { isAccess } from '../../lua/syntax.js';
import { memoizeWeakly } from '../../util/collections.js';
import { withoutCast } from './casts.js';
import { conditionOf, contradicts, guardsWithin, isBoolean, maySatisfy, NEGATED, type Relation } from './conditions.js';
import { constantOf, type Constant } from './constants.js';
import { expressionKey } from './expression-key.js';
import type { Edge } from './graph.js';

/** A value is *checked* if a test has made sure of it in a way that no relation states. It is not what a search is after. */
type Claim = Relation | { operator: 'checked' };
export type Fact = Claim & { subject: Expression };

/** What must hold of the expression with this `pathKey`, if the run is to get to the use. */
interface Need {
  key: string;
  claim: Claim;
}

/** What a search is after, such as that a value is nil. It moves to the expression that each assignment stores. */
export interface Goal {
  key: string;
  claim: Relation;
  subject?: Expression;
}

interface State {
  goal: Goal | undefined;
  /** What makes the goal come true: a constant or a missing value, or whatever the search blames. */
  cause: Node | undefined;
  needs: readonly Need[];
  /** The edges from here to the use that a test or a loop has chosen. */
  trail: { edge: Edge; onward: State['trail'] } | undefined;
}

/** An expression, `null` for a missing value, or `undefined` for one that is not known. */
type Stored = Expression | null | undefined;

export const equalTo = (constant: Constant): Relation => ({ operator: '==', constant });
export const goalOn = (subject: Expression, claim: Relation): Goal => ({ key: pathKey(subject), claim, subject });

/** A goal that no expression of the script stands for. */
export const namedGoal = (name: string): Goal => ({ key: `<${name}>`, claim: { operator: 'truthy' } });

/** The path that is still at the use. `impliedBy` tells what else is known when a fact is. */
export function pathToward(goal: Goal, impliedBy: (fact: Fact) => readonly Fact[] = () => []): Path {
  return new Path({ goal, cause: undefined, needs: [], trail: undefined }, impliedBy);
}

/** `expressionKey`, but the same for `ToAHuman(actor).Head` as for `actor.Head`, and for `a ~= b` as for `a == b`. */
export const pathKey: (node: Expression) => string = memoizeWeakly((node: Expression): string => {
  if (isComparison(node) && isEquality(node.operator)) return `(${pathKey(node.left)} == ${pathKey(node.right)})`;
  if (!isAccess(node) && node.type !== 'CallExpression') return expressionKey(node);
  return pathKey(withoutCast(node.base)) + expressionKey(node).slice(expressionKey(node.base).length);
});

/** The key of `#list`. */
export const lengthKey = (list: string): string => `(# ${list})`;

/** The variable or the field that a key ends in, before any computed keys. */
export function nameInKey(key: string): string {
  return /(\w+)(?:'\]|@\d*>)(?:\[[^']*\])*$/.exec(key)?.[1] ?? '';
}

/** Never changed in place. A method gives `undefined` where no run can take the path. */
export class Path {
  constructor(
    readonly state: State,
    private readonly impliedBy: (fact: Fact) => readonly Fact[],
  ) {}

  get goal(): Goal | undefined {
    return this.state.goal;
  }

  get cause(): Node | undefined {
    return this.state.cause;
  }

  get edges(): Edge[] {
    const edges: Edge[] = [];
    for (let link = this.state.trail; link; link = link.onward) edges.push(link.edge);
    return edges;
  }

  with(changes: Partial<State>): Path {
    const { goal, cause, needs, trail } = this.state;
    return new Path(Object.assign({ goal, cause, needs, trail }, changes), this.impliedBy);
  }

  /** Whether the expression with this key can stand in a relation, and no test has checked it. */
  allows(key: string, relation: Relation): boolean {
    return !this.state.needs.some((need) => need.key === key && rulesOut(need.claim, relation));
  }

  aimedAt(goal: Goal): Path | undefined {
    const isPossible = this.allows(goal.key, goal.claim) && (!goal.subject || maySatisfy(goal.subject, goal.claim));
    return isPossible ? this.with({ goal }) : undefined;
  }

  assuming(fact: Fact): Path | undefined {
    return this.impliedBy(fact).reduce((path, next) => path?.assuming(next), this.needing(needOf(fact)));
  }

  /** Without the needs that are about any of these keys. */
  forgetting(isAbout: (key: string) => boolean): Path {
    const needs = this.state.needs.filter(({ key }) => !isAbout(key));
    return needs.length === this.state.needs.length ? this : this.with({ needs });
  }

  mentions(key: string): boolean {
    return !!this.goal?.key.includes(key) || this.state.needs.some((need) => need.key.includes(key));
  }

  /** The same needs of something that now goes by another key. */
  renaming(from: string, to: string): Path | undefined {
    return this.rewriting(from, (key) => key.replaceAll(from, () => to));
  }

  /** The path just before a value is stored under a key. */
  beforeStoring(stored: string, value: Stored, site: Node): Path | undefined {
    return this.rewriting(stored, (key) => resolve(key, stored, value), site);
  }

  /**
   * One path for two, if this one needs nothing more that can still fail, or if they differ only in the outcome of one
   * test.
   */
  joinedWith(other: Path, mayFail: (key: string) => boolean): Path | undefined {
    const own = this.needsBeyond(other).filter(({ key }) => mayFail(key));
    if (own.length === 0) return this;
    const theirs = other.needsBeyond(this);
    const isDecisive = ({ key, claim }: Need) => claim.operator !== 'checked' && mayFail(key);
    const [[first, second], [third, fourth]] = [own.filter(isDecisive), theirs.filter(isDecisive)];
    if (!first || second || !third || fourth || !isSame(opposite(first), third)) return undefined;
    const kept = this.state.needs.filter((need) => !own.includes(need));
    return this.with({ needs: kept.concat(theirs.filter(({ key }) => !mayFail(key))) });
  }

  private needsBeyond({ state: { needs } }: Path): Need[] {
    return this.state.needs.filter((need, index) => need !== needs[index] && !needs.some((each) => isSame(each, need)));
  }

  private rewriting(old: string, rewrite: (key: string) => string | Stored, site?: Node): Path | undefined {
    if (!this.mentions(old)) return this;
    const { goal, needs } = this.state;
    const movesGoal = goal?.key.includes(old);
    let path: Path | undefined = this.forgetting((key) => key.includes(old)).with(movesGoal ? { goal: undefined } : {});
    for (const { key, claim } of needs) {
      const value = key.includes(old) ? rewrite(key) : undefined;
      if (typeof value === 'string') path = path?.needing({ key: value, claim });
      else if (value !== undefined) path = path?.holding(value, claim);
    }
    if (!goal || !movesGoal || !path) return path;
    const value = rewrite(goal.key);
    // `list[i]` stays some element of the list when `i` changes.
    if (value === undefined && !goal.key.startsWith(old))
      return path.aimedAt({ key: goal.key.replaceAll(old, ''), claim: goal.claim });
    if (typeof value === 'string') return path.aimedAt({ key: value, claim: goal.claim });
    if (value && constantOf(value) === undefined) return path.aimedAt(goalOn(value, goal.claim));
    if (value === undefined) return path.cause && path;
    return maySatisfy(value ?? undefined, goal.claim) ? path.with({ cause: path.cause ?? site }) : undefined;
  }

  private holding(value: Expression | null, claim: Claim): Path | undefined {
    if (claim.operator === 'checked') {
      const isNothing = !value || constantOf(value) === null || constantOf(value) === NO_MOID;
      return isNothing ? undefined : this.assuming({ ...claim, subject: value });
    }
    if (!maySatisfy(value ?? undefined, claim)) return undefined;
    if (!value || constantOf(value) !== undefined) return this;
    const facts = isBoolean(value) ? guardsWithin(value, claim).map(conditionOf) : [{ ...claim, subject: value }];
    return facts.reduce<Path | undefined>((path, fact) => path?.assuming(fact), this);
  }

  private needing(need: Need): Path | undefined {
    const { goal, needs } = this.state;
    const { key, claim } = need;
    if (goal?.key === key && rulesOut(claim, goal.claim)) return undefined;
    for (const other of needs) {
      if (other.key !== key) continue;
      if (isSame(other, need)) return this;
      if (claim.operator !== 'checked' && other.claim.operator !== 'checked' && contradicts(claim, other.claim)) return;
    }
    return this.with({ needs: [...needs, need] });
  }
}

/** What the expression with a key was, just before a value was stored under a key within it. */
function resolve(key: string, stored: string, value: Stored): string | Stored {
  if (key === stored) return value;
  if (!value) return undefined;
  const object = withoutCast(value);
  if (object.type === 'Identifier' || isAccess(object)) return key.replaceAll(stored, () => pathKey(object));
  const isEmpty = object.type === 'TableConstructorExpression' && object.fields.length === 0;
  if (isEmpty && key === lengthKey(stored)) return ZERO;
  if (!key.startsWith(stored)) return undefined;
  const rest = key.slice(stored.length);
  if (object.type !== 'TableConstructorExpression') return pathKey(object) + rest;
  const [step = '', name] = /^\['(\w+)'\]/.exec(rest) ?? [];
  const field = object.fields.find((each) => each.type === 'TableKeyString' && each.key.name === name);
  if (field) return resolve(key, stored + step, field.value);
  return step === rest && object.fields.every(({ type }) => type !== 'TableKey') ? null : undefined;
}

/** Stands for the length of `{}`. */
const ZERO = { type: 'NumericLiteral', value: 0 } as Expression;

/** `a ~= b` being true and `a == b` being false are one need. */
function needOf(fact: Fact): Need {
  const { subject } = fact;
  const need = { key: pathKey(subject), claim: fact };
  return isComparison(subject) && subject.operator === '~=' ? opposite(need) : need;
}

function opposite({ key, claim }: Need): Need {
  if ('constant' in claim) return { key, claim: { operator: NEGATED[claim.operator], constant: claim.constant } };
  if (claim.operator === 'checked') return { key, claim };
  return { key, claim: { operator: claim.operator === 'truthy' ? 'falsy' : 'truthy' } };
}

function isSame({ key, claim: a }: Need, { key: other, claim: b }: Need): boolean {
  return (
    key === other && a.operator === b.operator && (!('constant' in a && 'constant' in b) || a.constant === b.constant)
  );
}

function rulesOut(claim: Claim, sought: Relation): boolean {
  return claim.operator === 'checked' || contradicts(claim, sought);
}
