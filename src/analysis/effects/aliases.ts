import { effectOf } from '../../game/effects.js';
import { isCast } from '../../game/object-tests.js';
import type { Access, CallExpression, Expression } from '../../lua/ast.js';
import { truthySidesOf } from '../../lua/operators.js';
import { assignedValue, endsOpen, isAccess, isLiteral, keyOf } from '../../lua/syntax.js';
import { Calls } from '../values/calls.js';
import { memoize, reachable } from '../../util/collections.js';
import { isSelf, sureProperty } from '../values/members.js';
import type { Program } from '../scripts/program.js';
import { reachingWrites } from '../flow/reaching-definitions.js';
import { writtenValue } from '../scripts/script-index.js';
import { Types } from '../values/types.js';
import { Visibility } from '../scripts/visibility.js';
import { Escapes } from './escapes.js';

/** The objects that an expression may give. */
export interface Identity {
  /** Expressions that make a new object. */
  made: Expression[];
  /** Live references into the engine, by the name of the property or method that gives them. */
  live: string[];
  self: boolean;
  unknown: boolean;
}

/** Which expressions may give the very same object, so that changing one changes the other. */
export class Aliases {
  private readonly calls: Calls;
  private readonly types: Types;

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
    this.types = program.use(Types);
  }

  readonly identityOf = memoize((expression: Expression): Identity => {
    const identity: Identity = { made: [], live: [], self: false, unknown: false };
    reachable([expression], (next) => (identity.unknown ? [] : this.sourcesOf(next, identity)));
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

  /** Whether an expression can only give an object that this run of its function has made, at or after an offset. */
  isMadeSince(expression: Expression, offset: number): boolean {
    const identity: Identity = { made: [], live: [], self: false, unknown: false };
    const mentions = reachable([expression], (next) => {
      if (next.start < offset || next.owner !== expression.owner || !this.isSetInThisRun(next)) identity.unknown = true;
      return identity.unknown ? [] : this.sourcesOf(next, identity);
    });
    const isField = (mention: Expression) => isAccess(mention) && !identity.made.includes(mention);
    return !identity.unknown && !identity.self && identity.live.length === 0 && ![...mentions].some(isField);
  }

  private isSetInThisRun(mention: Expression): boolean {
    return mention.type !== 'Identifier' || reachingWrites(mention, this.types.writesReaching(mention)).assigned;
  }

  private isExposed({ made, live, self, unknown }: Identity): boolean {
    return unknown || self || live.length > 0 || made.some((site) => this.program.use(Escapes).of(site).escapes);
  }

  /** The expressions that this one takes its object from. What ends here goes into `identity`. */
  private sourcesOf(expression: Expression, identity: Identity): Expression[] {
    if (isLiteral(expression)) return [];
    if (isSelf(this.types.of(expression))) identity.self = true;
    else if (expression.type === 'LogicalExpression') return truthySidesOf(expression);
    else if (expression.type === 'CallExpression') return this.sourcesOfCall(expression, identity);
    else if (isAccess(expression)) return this.sourcesOfField(expression, identity);
    else if (expression.type === 'VarargLiteral') identity.unknown = true;
    else if (expression.type !== 'Identifier') identity.made.push(expression);
    else {
      const writes = this.types.writesReaching(expression);
      if (writes.length === 0) identity.unknown = true;
      return writes.flatMap((write) => {
        const value = assignedValue(write);
        if (!value && (write.parent.type !== 'LocalStatement' || endsOpen(write.parent.init))) identity.unknown = true;
        return value ?? [];
      });
    }
    return [];
  }

  private sourcesOfField(access: Access, identity: Identity): Expression[] {
    const owner = this.types.of(access.base);
    const property = sureProperty(owner, access);
    const name = keyOf(access);
    const scripts = this.program.use(Visibility).aroundNode(access);
    if (property && !property.type.reference) identity.made.push(access);
    else if (property?.type.name === 'Vector') identity.live.push(property.name);
    else if (property || name === undefined || !isSelf(owner) || this.types.fields.writesSelfByKey(scripts))
      identity.unknown = true;
    else {
      const values = scripts
        .fieldWrites(name)
        .filter((write) => this.types.fields.mayWriteTo(write, owner))
        .map(writtenValue);
      if (values.length === 0 || values.includes(undefined)) identity.unknown = true;
      return values.flatMap((value) => value ?? []);
    }
    return [];
  }

  private sourcesOfCall(call: CallExpression, identity: Identity): Expression[] {
    const engine = this.calls.engineCall(call);
    if (engine?.receiver && effectOf(engine.fn) === 'receiver') return [engine.receiver];
    if (engine && isCast(engine.fn)) return engine.args.slice(0, 1);
    const results = engine?.fn.overloads.flatMap(({ result }) => result ?? []);
    if (results?.every((result) => !result.reference || result.adopted) || this.calls.constructedClass(call))
      identity.made.push(call);
    else if (engine && results?.every(({ name }) => name === 'Vector')) identity.live.push(engine.name);
    else identity.unknown = true;
    return [];
  }
}
