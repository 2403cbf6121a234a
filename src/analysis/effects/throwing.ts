import type { ApiFunction, ApiMember, ApiType, Overload } from '../../game/api-model.js';
import { findClass, isSubclass, membersNamed } from '../../game/api.js';
import { CONSTANTS_TABLE, isBaseNumber } from '../../game/base-game.js';
import { classicArities, existsInClassic } from '../../game/classic.js';
import { ALWAYS_PRESENT, trustsArguments } from '../../game/effects.js';
import { isCast, testsExistence } from '../../game/object-tests.js';
import { DELETABLE_CLASS } from '../../game/objects.js';
import type { Access, BinaryExpression, CallExpression, Expression, UnaryExpression } from '../../lua/ast.js';
import { passedArguments, receiverOf } from '../../lua/functions.js';
import { isEquality, isOrdering } from '../../lua/operators.js';
import { keyOf } from '../../lua/syntax.js';
import { isGlobal } from '../../lua/variables.js';
import { Calls } from '../values/calls.js';
import { remember } from '../../util/collections.js';
import { mayRunMetamethod } from './metamethods.js';
import { impliedBy } from '../flow/comparisons.js';
import { isSelf, sureMember } from '../values/members.js';
import type { Program } from '../scripts/program.js';
import { writtenValue } from '../scripts/script-index.js';
import { Types } from '../values/types.js';
import { logical } from '../values/operators.js';
import {
  ABSENT,
  BOOLEAN,
  isSurely,
  Kind,
  mayBe,
  ofApiType,
  ofClass,
  ofKinds,
  seemsA,
  withoutKinds,
  type Value,
} from '../values/value.js';
import { Visibility } from '../scripts/visibility.js';
import { Facts, is, type Proven, type Site } from './facts.js';
import { resultOfHelper } from './helper-results.js';
import { isAlive } from './lifetimes.js';
import { ProvenTypes } from './proven-types.js';
import { UnseenCode } from './unseen-code.js';

const NUMBER = ofKinds(Kind.Number);
const PLAIN_TYPES: Readonly<Record<string, number>> = { number: Kind.Number, boolean: BOOLEAN, string: Kind.String };

/** Proves that an expression cannot throw, crash or print an error, also if it runs sooner than it does now. */
export class Throwing {
  private readonly calls: Calls;
  private readonly types: ProvenTypes;
  private readonly proofs = new WeakMap<Site, Map<Expression, Proven | undefined>>();

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
    this.types = program.use(ProvenTypes);
  }

  cannotThrow(expression: Expression, site: Site): boolean {
    return this.prove(expression, site) !== undefined;
  }

  /** A receiver is asked about several times, which would be exponential in a chain of calls. */
  private prove(expression: Expression, site: Site): Proven | undefined {
    const known = this.proofs.get(site) ?? new Map<Expression, Proven | undefined>();
    this.proofs.set(site, known);
    return remember(known, expression, () => this.proveAnew(expression, site));
  }

  private proveAnew(expression: Expression, site: Site): Proven | undefined {
    if (mayRunMetamethod(expression, this.program)) return undefined;
    const given = expression.type === 'Identifier' && expression.variable && site.bound?.get(expression.variable);
    let value = given ? given.value : this.resultOf(expression, site);
    if (!value) return undefined;
    const facts = this.program.use(Facts).about(expression, site);
    for (const { is, excludes = 0 } of facts) value = is ?? withoutKinds(value, excludes);
    if (given) return { ...given, value, facts: [...given.facts, ...facts] };
    return { expression, value, facts };
  }

  private proveAll(expressions: readonly Expression[], site: Site): Proven[] | undefined {
    const proven = expressions.map((expression) => this.prove(expression, site));
    return proven.every((each) => each !== undefined) ? proven : undefined;
  }

  private resultOf(expression: Expression, site: Site): Value | undefined {
    switch (expression.type) {
      case 'MemberExpression':
      case 'IndexExpression':
        return this.ofAccess(expression, site);
      case 'CallExpression':
        return this.ofCall(expression, site);
      case 'UnaryExpression':
        return this.ofUnary(expression, site);
      case 'BinaryExpression':
        return this.ofBinary(expression, site);
      case 'LogicalExpression': {
        const { left, right, operator } = expression;
        const first = this.prove(left, site);
        const assumed = [...impliedBy(left, operator === 'and'), ...(site.assumed ?? [])];
        const second = first && this.prove(right, { ...site, assumed });
        return second && logical(operator, first.value, second.value);
      }
      case 'TableConstructorExpression':
        return expression.fields.length === 0 ? this.types.of(expression) : undefined;
      default:
        return this.types.of(expression);
    }
  }

  private ofUnary({ operator, argument }: UnaryExpression, site: Site): Value | undefined {
    const operand = this.prove(argument, site);
    if (operator === 'not') return operand && ofKinds(BOOLEAN);
    return operand && is(operand, operator === '#' ? Kind.Table | Kind.String : Kind.Number) ? NUMBER : undefined;
  }

  private ofBinary({ operator, left, right }: BinaryExpression, site: Site): Value | undefined {
    const [a, b] = this.proveAll([left, right], site) ?? [];
    if (!a || !b) return undefined;
    const both = (kinds: number) => is(a, kinds) && is(b, kinds);
    // Two engine objects have no `==`.
    if (isEquality(operator))
      return mayBe(a.value, Kind.Object) && mayBe(b.value, Kind.Object) ? undefined : ofKinds(BOOLEAN);
    if (operator === '..') return both(Kind.Number | Kind.String) ? ofKinds(Kind.String) : undefined;
    if (isOrdering(operator)) return both(Kind.Number) || both(Kind.String) ? ofKinds(BOOLEAN) : undefined;
    if (both(Kind.Number)) return NUMBER;
    const fits = /[+-]/.test(operator) ? this.isUsable(b, 'Vector') : /[*/]/.test(operator) && is(b, Kind.Number);
    return fits && this.isUsable(a, 'Vector') ? ofClass('Vector') : undefined;
  }

  private ofAccess(access: Access, site: Site): Value | undefined {
    const owner = this.prove(access.base, site);
    if (!owner || (access.type === 'IndexExpression' && !this.prove(access.index, site))) return undefined;
    const value = this.types.of(access);
    const name = keyOf(access);
    if (isGlobal(access.base, CONSTANTS_TABLE)) return isBaseNumber(name ?? '') ? NUMBER : value;
    const { origins } = owner.value;
    const engineClass = origins.find((origin) => origin.kind === 'class');
    if (engineClass) return isSurely(value, Kind.Number) && this.exists(engineClass.name, name) ? value : undefined;
    const isIndexable =
      is(owner, Kind.Table | Kind.String | Kind.Object) || owner.facts.some((fact) => fact.isIndexable);
    if (!isIndexable) return undefined;
    if (name === undefined) return owner.value.kinds & Kind.Object ? undefined : value;
    if (!mayBe(owner.value, Kind.Object) || membersNamed(name).length === 0) return value;
    if (!this.isAlive(owner)) return undefined;
    const member = this.memberOf(owner, access);
    if (member?.kind === 'property') return resultValue(name, member.type);
    return member || isSelf(owner.value) ? value : this.ofLikelyProperty(access, name);
  }

  /** Whatever `x` is, `x.Team` is a number or nil, unless a script uses the name for something else. */
  private ofLikelyProperty(access: Access, name: string): Value {
    const ofMember = (member: ApiMember) =>
      (member.kind === 'property' && PLAIN_TYPES[member.type.name]) || Kind.Unknown;
    const kinds = membersNamed(name).reduce((all, member) => all | ofMember(member), ABSENT);
    const values = this.program.use(Visibility).aroundNode(access).fieldWrites(name).map(writtenValue);
    const agrees = values.every((value) => value && isSurely(this.program.use(Types).of(value), kinds | Kind.Unknown));
    return ofKinds(agrees ? Kind.Nil | (kinds & ~Kind.Unset) : Kind.Unknown);
  }

  private ofCall(call: CallExpression, site: Site): Value | undefined {
    const passed = this.proveAll(passedArguments(call), site);
    const callee = passed && this.prove(call.base, site);
    if (!callee || this.program.use(UnseenCode).mayRun(call)) return undefined;
    const [origin, other] = callee.value.origins;
    if (origin?.kind === 'lua-function' && !other && is(callee, Kind.Function))
      return resultOfHelper(origin.node, call, passed, site, (inner, there) => this.prove(inner, there));
    const library = this.calls.libraryName(call);
    if (library)
      return is(callee, Kind.Function) && takesLibraryCall(library, passed) ? this.types.of(call) : undefined;
    const args = receiverOf(call) ? passed.slice(1) : passed;
    const constructed = this.calls.constructedClass(call);
    if (constructed) {
      const overloads = findClass(constructed)?.constructors ?? [];
      return this.overloadTaking(overloads, args, undefined, constructed) && ofClass(constructed);
    }
    const fn = this.engineFunctionOf(call, callee, site);
    return fn && this.ofEngineCall(fn, args);
  }

  private engineFunctionOf(call: CallExpression, callee: Proven, site: Site): ApiFunction | undefined {
    const receiver = receiverOf(call);
    const owner = receiver && this.prove(receiver, site);
    const found = owner && call.base.type === 'MemberExpression' ? this.memberOf(owner, call.base) : undefined;
    if (receiver) return found?.kind === 'function' ? found : undefined;
    const fn = is(callee, Kind.Function) ? this.calls.engineCall(call)?.fn : undefined;
    return fn?.owner === undefined ? fn : undefined;
  }

  private ofEngineCall(fn: ApiFunction, args: readonly Proven[]): Value | undefined {
    const [first] = args;
    if (
      testsExistence(fn) &&
      first &&
      args.length === 1 &&
      is(first, Kind.Object | ABSENT) &&
      seemsA(first.value, DELETABLE_CLASS)
    ) {
      return ofKinds(BOOLEAN);
    }
    if (trustsArguments(fn) && !args.every(({ expression }) => this.isConstant(expression))) return undefined;
    const cast = isCast(fn) ? fn.overloads[0]?.result?.name : undefined;
    if (cast) return first && args.length === 1 && this.surelyCasts(first, cast) ? ofClass(cast) : undefined;
    const overload = this.overloadTaking(fn.overloads, args, fn.owner, fn.name);
    return overload && resultValue(fn.name, overload.result);
  }

  /** `0` or `Activity.PLAYER_1`. */
  private isConstant(expression: Expression): boolean {
    if (expression.type !== 'MemberExpression') return expression.type === 'NumericLiteral';
    return this.types.of(expression.base).origins.some(({ kind }) => kind === 'class');
  }

  private surelyCasts(object: Proven, className: string): boolean {
    const isTested = object.facts.some(({ castsTo }) => castsTo !== undefined && isSubclass(castsTo, className));
    return isTested ? this.isAlive(object) : this.isUsable(object, className);
  }

  private overloadTaking(
    overloads: readonly Overload[],
    args: readonly Proven[],
    owner: string | undefined,
    name: string,
  ) {
    if (this.program.game !== '6.2' && !classicArities(owner, name).includes(args.length)) return undefined;
    return overloads.find(
      ({ parameters }) =>
        parameters.length === args.length && parameters.every((type, at) => this.fits(args[at] as Proven, type)),
    );
  }

  private fits(argument: Proven, type: ApiType): boolean {
    const kinds = PLAIN_TYPES[type.name];
    if (kinds !== undefined) return is(argument, kinds);
    // A live reference is const, so it cannot be an out argument.
    if (type.reference && !type.constant && type.name === 'Vector' && argument.expression.type !== 'CallExpression')
      return false;
    return (type.nullable && is(argument, Kind.Nil)) || this.isUsable(argument, type.name);
  }

  private memberOf({ value }: Proven, access: Access): ApiMember | undefined {
    const member = sureMember(value, access);
    return member && value.classes.every((className) => this.exists(className, member.name)) ? member : undefined;
  }

  private exists(className: string, member: string | undefined): boolean {
    return member !== undefined && (this.program.game === '6.2' || existsInClassic(className, member));
  }

  private isUsable(object: Proven, className: string): boolean {
    return is(object, Kind.Object) && seemsA(object.value, className) && this.isAlive(object);
  }

  private isAlive({ expression, facts }: Proven): boolean {
    return facts.some((fact) => fact.isAlive) || isAlive(expression, this.program);
  }
}

function resultValue(name: string, type: ApiType | undefined): Value {
  return withoutKinds(ofApiType(type), ALWAYS_PRESENT.has(name) ? Kind.Nil : 0);
}

function takesLibraryCall(name: string, args: readonly Proven[]): boolean {
  if (name === 'type') return args.length === 1;
  if (/^string\.(find|match)$/.test(name)) {
    const [text, pattern, more] = args;
    const isWords = pattern?.expression.type === 'StringLiteral' && /^[\w ]*$/.test(pattern.expression.value);
    return isWords && !more && text !== undefined && is(text, Kind.String);
  }
  const needed = /^math\.(atan2|fmod|ldexp|pow)$/.test(name) ? 2 : 1;
  return name.startsWith('math.') && args.length >= needed && args.every((argument) => is(argument, Kind.Number));
}
