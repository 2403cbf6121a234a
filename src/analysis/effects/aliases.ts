import { isSubclass } from '../../game/api.js';
import { effectOf } from '../../game/effects.js';
import { isCast } from '../../game/object-tests.js';
import { DELETABLE_CLASS } from '../../game/objects.js';
import type { CallExpression, Expression, InnerNode } from '../../lua/ast.js';
import { truthySidesOf } from '../../lua/operators.js';
import { isAccess, isLiteral, isWritten } from '../../lua/syntax.js';
import { isDeclaration } from '../../lua/variables.js';
import { memoize, reachable } from '../../util/collections.js';
import { dominates } from '../flow/dominators.js';
import { reachingWrites } from '../flow/reaching-definitions.js';
import type { Program } from '../scripts/program.js';
import { Calls } from '../values/calls.js';
import { isSelf, sureProperty } from '../values/members.js';
import { Types } from '../values/types.js';
import { Definitions } from './definitions.js';
import { Escapes } from './escapes.js';
import { mayRunMetamethod } from './metamethods.js';
import { UnseenCode } from './unseen-code.js';

/** The objects that an expression may give. */
interface Identity {
  /** Expressions that make a new object. */
  made: Expression[];
  /** Live references into the engine, by the name of the property or method that gives them. */
  live: string[];
  self: boolean;
  unknown: boolean;
  /** All that the object may have come through, the expression too. */
  mentions: ReadonlySet<Expression>;
}

/** Which expressions may give the very same object, so that changing one changes the other. */
export class Aliases {
  private readonly types: Types;

  constructor(private readonly program: Program) {
    this.types = program.use(Types);
  }

  readonly identityOf = memoize((expression: Expression): Identity => {
    const identity: Identity = { made: [], live: [], self: false, unknown: false, mentions: new Set() };
    identity.mentions = reachable([expression], (next) => {
      const sources = identity.unknown ? undefined : this.sourcesOf(next, identity);
      identity.unknown = !sources;
      return sources ?? [];
    });
    return identity;
  });

  mayBeSame(first: Expression, second: Expression): boolean {
    const a = this.identityOf(first);
    const b = this.identityOf(second);
    if (a.unknown || b.unknown) return this.isExposed(a) && this.isExposed(b);
    return (
      (a.self && b.self) || a.live.some((name) => b.live.includes(name)) || a.made.some((site) => b.made.includes(site))
    );
  }

  /** Whether it may be a live reference: the one of that name, if a name is given. */
  mayBeLive(expression: Expression, name?: string): boolean {
    const { unknown, live } = this.identityOf(expression);
    return unknown || (name === undefined ? live.length > 0 : live.includes(name));
  }

  /** Whether an expression can only give an object that this run of its function has made, after a step if one is given. */
  isMadeInThisRun(expression: Expression, since?: InnerNode): boolean {
    const { made, live, self, unknown, mentions } = this.identityOf(expression);
    const isOfThisRun = (mention: Expression) => {
      if (mention.owner !== expression.owner || (since && !dominates(since, mention))) return false;
      if (isAccess(mention)) return made.includes(mention);
      const isRead = mention.type === 'Identifier' && !isWritten(mention);
      return !isRead || reachingWrites(mention, this.types.writesReaching(mention)).assigned;
    };
    return !unknown && !self && live.length === 0 && [...mentions].every(isOfThisRun);
  }

  private isExposed({ made, live, self, unknown }: Identity): boolean {
    const isHandedOn = (site: Expression) => {
      // The engine finds any object that it has made.
      if (this.types.of(site).classes.some((name) => isSubclass(name, DELETABLE_CLASS))) return true;
      const { escapes, holders } = this.program.use(Escapes).of(site);
      return escapes || holders.some((holder) => isAccess(holder) || holder.variable?.kind !== 'local');
    };
    return unknown || self || live.length > 0 || made.some(isHandedOn);
  }

  /** The expressions that this one takes its object from. What ends here goes into `identity`. Absent if unknown. */
  private sourcesOf(node: Expression, identity: Identity): readonly Expression[] | undefined {
    if (isLiteral(node)) return [];
    if (node.type === 'LogicalExpression') return truthySidesOf(node);
    if (node.type === 'VarargLiteral' || mayRunMetamethod(node, this.program)) return undefined;
    const property = isAccess(node) && !isWritten(node) ? sureProperty(this.types.of(node.base), node) : undefined;
    if (isSelf(this.types.of(node))) identity.self = true;
    else if (node.type === 'CallExpression') return this.sourcesOfCall(node, identity);
    else if (property?.type.reference) {
      if (property.type.name !== 'Vector') return undefined;
      identity.live.push(property.name);
    } else if (!property && (node.type === 'Identifier' || isAccess(node))) {
      const isGiven = isDeclaration(node) && !isWritten(node);
      const definitions = isGiven ? undefined : this.program.use(Definitions).of(node);
      return definitions?.length === 0 && !isWritten(node) ? undefined : definitions;
    } else identity.made.push(node);
    return [];
  }

  private sourcesOfCall(call: CallExpression, identity: Identity): readonly Expression[] | undefined {
    const calls = this.program.use(Calls);
    const engine = calls.engineCall(call);
    if (this.program.use(UnseenCode).mayRun(call)) return undefined;
    if (engine?.receiver && effectOf(engine.fn) === 'receiver') return [engine.receiver];
    if (engine && isCast(engine.fn)) return engine.args.slice(0, 1);
    const results = engine?.fn.overloads.flatMap(({ result }) => result ?? []);
    if (results?.every((result) => !result.reference || result.adopted) || calls.constructedClass(call))
      identity.made.push(call);
    else if (engine && results?.every(({ name }) => name === 'Vector')) identity.live.push(engine.name);
    else return undefined;
    return [];
  }
}
