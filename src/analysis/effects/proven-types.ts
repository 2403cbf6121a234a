import { findMember, resultTypesOf } from '../../game/api.js';
import { classicMember } from '../../game/classic.js';
import { givesNilForNone } from '../../game/library-use.js';
import type { Access, CallExpression, Expression, Identifier } from '../../lua/ast.js';
import { tableListing } from '../../lua/library-calls.js';
import { falsySidesOf, isArithmetic } from '../../lua/operators.js';
import { isAccess, isWritten, keyOf } from '../../lua/syntax.js';
import { isDeclaration } from '../../lua/variables.js';
import { Fixpoint } from '../../util/fixpoint.js';
import type { Program } from '../scripts/program.js';
import { returnsOf } from '../scripts/script-index.js';
import { Calls } from '../values/calls.js';
import { isSelf, sureMember } from '../values/members.js';
import { arithmetic, logical } from '../values/operators.js';
import { Types } from '../values/types.js';
import {
  ABSENT,
  FALSY,
  join,
  joinAll,
  Kind,
  mayBe,
  NOTHING,
  ofApiType,
  ofClass,
  ofKinds,
  UNKNOWN,
  withKinds,
  withoutKinds,
  type Value,
} from '../values/value.js';
import { isDefinitelyAssigned } from './definite-assignment.js';
import { Definitions } from './definitions.js';
import { mayRunMetamethod } from './metamethods.js';
import { UnseenCode } from './unseen-code.js';

/** Types that a fix can rest on: unknown unless all definitions are in sight, and unset unless one has surely run. */
export class ProvenTypes {
  private readonly values = new Fixpoint<Expression, Value>(NOTHING, join, (expression) => this.evaluate(expression));
  private readonly types: Types;

  constructor(private readonly program: Program) {
    this.types = program.use(Types);
  }

  of(expression: Expression): Value {
    const value = this.values.get(expression);
    return value.kinds === 0 ? UNKNOWN : value;
  }

  isNeverFalse(expression: Expression): boolean {
    return this.isNever(expression, Kind.False);
  }

  isAlwaysTruthy(expression: Expression): boolean {
    return this.isNever(expression, FALSY);
  }

  private isNever(expression: Expression, kinds: number): boolean {
    if (expression.type !== 'LogicalExpression') return !mayBe(this.of(expression), kinds);
    return falsySidesOf(expression).every((side) => this.isNever(side, kinds));
  }

  private readonly get = (expression: Expression): Value => this.values.get(expression);

  private evaluate(node: Expression): Value {
    if (node.type === 'LogicalExpression') return logical(node.operator, this.get(node.left), this.get(node.right));
    if (mayRunMetamethod(node, this.program)) return UNKNOWN;
    if (node.type === 'Identifier') return this.ofDefinitions(node);
    if (isAccess(node)) return isWritten(node) ? this.ofDefinitions(node) : this.ofAccess(node);
    if (node.type === 'CallExpression') return this.ofCall(node);
    if (node.type === 'UnaryExpression' && node.operator === '-') return ofKinds(Kind.Number);
    if (node.type !== 'BinaryExpression' || !isArithmetic(node.operator)) return this.types.of(node);
    const result = arithmetic(node.operator, this.get(node.left), this.get(node.right));
    return result.kinds & Kind.Unknown ? withKinds(ofClass('Vector'), Kind.Number) : result;
  }

  private ofDefinitions(mention: Identifier | Access): Value {
    const typed = this.types.of(mention);
    if (isSelf(typed) && !isAccess(mention)) return typed;
    const definitions = this.program.use(Definitions).of(mention);
    if (!definitions) return UNKNOWN;
    const table = tableListing(mention);
    if (table) return this.isAsTyped(table) ? withoutKinds(joinAll(definitions, this.get), ABSENT) : UNKNOWN;
    if (definitions.length === 0 || (isDeclaration(mention) && !isWritten(mention)))
      return join(withoutKinds(typed, definitions.length > 0 ? Kind.Unset : 0), joinAll(definitions, this.get));
    const isSet = isWritten(mention) || isDefinitelyAssigned(mention, definitions, this.program);
    return withKinds(joinAll(definitions, this.get), isSet ? 0 : Kind.Unset);
  }

  private ofAccess(access: Access): Value {
    if (!this.isAsTyped(access.base)) return UNKNOWN;
    const owner = this.types.of(access.base);
    const isBuiltIn = owner.origins.every(({ kind }) => kind === 'class' || kind === 'global');
    if (!isBuiltIn && !sureMember(owner, access)) return this.ofDefinitions(access);
    return withKinds(this.types.of(access), this.falsyInClassic(access));
  }

  private ofCall(call: CallExpression): Value {
    if (!this.isAsTyped(call.base) || this.program.use(UnseenCode).mayRun(call)) return UNKNOWN;
    const calls = this.program.use(Calls);
    if (givesNilForNone(calls.libraryName(call) ?? '')) return ofKinds(Kind.Number | Kind.String | Kind.Nil);
    const returned = calls.calleesOf(call).functions.flatMap(returnsOf);
    const value = joinAll(returned, ({ arguments: [first] }) => (first ? this.get(first) : NOTHING));
    return withKinds(join(this.types.of(call), value), isAccess(call.base) ? this.falsyInClassic(call.base) : 0);
  }

  /** Whether what `Types` has concluded from an expression's type holds. */
  private isAsTyped(expression: Expression): boolean {
    const [proven, typed] = [this.get(expression), this.types.of(expression)];
    const { origins, classes } = join(typed, proven);
    return !(proven.kinds & Kind.Unknown) && origins === typed.origins && classes === typed.classes;
  }

  /** `Types` knows the engine of 6.2. The classic one lacks some members, and some of its methods return nothing. */
  private falsyInClassic(access: Access): number {
    if (this.program.game === '6.2') return 0;
    const name = keyOf(access) ?? '';
    const { classes, origins } = this.types.of(access.base);
    const owners = [...classes, ...origins.flatMap((origin) => (origin.kind === 'class' ? origin.name : []))];
    const { kinds } = joinAll(owners, (owner) => {
      const member = classicMember(owner, name);
      if (!member) return findMember(owner, name) ? ofKinds(Kind.Nil) : NOTHING;
      if (member.kind === 'constant') return NOTHING;
      return joinAll(resultTypesOf(member), ofApiType);
    });
    return kinds & FALSY;
  }
}
