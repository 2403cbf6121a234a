import { membersNamed } from '../../../game/api.js';
import { CLASS_NAME_PROPERTY, classProvedBy, testsExistence } from '../../../game/object-tests.js';
import type { BinaryExpression, CallExpression, Expression, Node, Variable } from '../../../lua/ast.js';
import { isEquality, isOrdering } from '../../../lua/operators.js';
import { sameExpression } from '../../../lua/same.js';
import { isAccess, isLiteral, keyOf } from '../../../lua/syntax.js';
import { nodesSurelyRunBy } from '../../../lua/tree.js';
import { Calls } from '../../values/calls.js';
import { memoize } from '../../../util/collections.js';
import { Changes } from '../changes.js';
import type { Guard } from '../../flow/graph.js';
import type { Program } from '../../scripts/program.js';
import { Types } from '../../values/types.js';
import { ABSENT, FALSY, isSurely, Kind, ofClass, ofKinds, ofTypeName, type Value } from '../../values/value.js';

/** Something that is known of a value because a test came out a certain way, or because code used it and ran on. */
export interface Fact {
  subject: Expression;
  /** Kinds that it cannot have. */
  excludes?: number;
  is?: Value;
  isIndexable?: boolean;
  /** If it is an engine object, it has not been deleted. */
  isAlive?: boolean;
  /** A class that a cast would succeed for. */
  castsTo?: string;
}

/** What is known at the place where code is to run. */
export interface Site {
  /** The tests that have been passed there. */
  guards: readonly Guard[];
  /** What used to run there first. If that throws, the script has always thrown at this place. */
  displaced?: Expression;
  /** Inside a helper that is followed from a call: its arguments and locals, and how many calls deep it is. */
  bound?: ReadonlyMap<Variable, Proven>;
  depth?: number;
}

/** An expression that surely evaluates, with all that is known of its value. */
export interface Proven {
  expression: Expression;
  value: Value;
  facts: readonly Fact[];
}

export function is({ value }: Proven, kinds: number): boolean {
  return value.kinds !== 0 && isSurely(value, kinds);
}

/** Only the nearest tests are looked at, which keeps a long function linear. */
export const MAX_GUARDS = 60;
const USABLE = { excludes: FALSY, isIndexable: true, isAlive: true };

export class Evidence {
  private readonly calls: Calls;
  private readonly types: Types;

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
    this.types = program.use(Types);
  }

  /** The facts at a site that are about an expression, and that nothing on the way to it may have made untrue. */
  about(expression: Expression, { guards, displaced }: Site): Fact[] {
    const isAbout = ({ subject }: Fact) => sameExpression(subject, expression);
    const facts = displaced ? this.fromRunning(displaced).filter(isAbout) : [];
    const found = guards
      .slice(0, MAX_GUARDS)
      .flatMap((guard) => [...this.fromOutcome(guard), ...this.fromRunning(guard.test)].filter(isAbout));
    // Many tests may have used the same value, and the nearest says all that the others do.
    const firsts = found.filter((fact, at) => found.findIndex((other) => saySame(fact, other)) === at);
    const changes = this.program.use(Changes);
    return [...facts, ...firsts.filter(({ subject }) => !changes.between(expression, subject, expression))];
  }

  fromOutcome({ test, holds }: Guard): Fact[] {
    if (test.type === 'BinaryExpression') return this.fromEquality(test, holds);
    if (!holds) return [];
    const engine = test.type === 'CallExpression' ? this.calls.engineCall(test) : undefined;
    const subject = engine?.args[0];
    const castsTo = engine && classProvedBy(engine.fn);
    const passed = subject && castsTo ? [{ subject, castsTo, ...USABLE }] : [];
    return [{ subject: test, excludes: FALSY }, ...passed];
  }

  private fromEquality({ operator, left, right }: BinaryExpression, holds: boolean): Fact[] {
    const [subject, literal] = isLiteral(left) ? [right, left] : [left, right];
    if (!isEquality(operator) || !isLiteral(literal)) return [];
    const isEqual = holds === (operator === '==');
    if (!isEqual) return literal.type === 'NilLiteral' ? [{ subject, excludes: ABSENT }] : [];
    const facts: Fact[] = [{ subject, is: this.types.of(literal) }];
    if (literal.type !== 'StringLiteral') return facts;
    if (isAccess(subject) && keyOf(subject) === CLASS_NAME_PROPERTY) {
      facts.push({ subject: subject.base, castsTo: literal.value });
    } else if (
      subject.type === 'CallExpression' &&
      subject.arguments[0] &&
      this.calls.libraryName(subject) === 'type'
    ) {
      const is = literal.value === 'table' ? ofKinds(Kind.Table) : ofTypeName(literal.value);
      if (/^(number|string|table)$/.test(literal.value)) facts.push({ subject: subject.arguments[0], is });
    }
    return facts;
  }

  private readonly fromRunning = memoize((expression: Expression) =>
    nodesSurelyRunBy(expression).flatMap((node) => this.fromStep(node)),
  );

  private fromStep(node: Node): Fact[] {
    if (isAccess(node)) {
      const isAlive = membersNamed(keyOf(node) ?? '').some(
        ({ kind }) => kind === 'property' || node.parent.type === 'CallExpression',
      );
      return [{ subject: node.base, ...USABLE, isAlive }];
    }
    if (node.type === 'CallExpression') return this.fromArguments(node);
    if (node.type !== 'BinaryExpression' || !isOrdering(node.operator)) return [];
    const isNumber = (operand: Expression) => isSurely(this.types.of(operand), Kind.Number | ABSENT);
    const is = ofKinds(Kind.Number);
    return isNumber(node.left) || isNumber(node.right)
      ? [node.left, node.right].map((subject) => ({ subject, is }))
      : [];
  }

  /** Some builds take nil for a number, but none takes anything else for a Vector. */
  private fromArguments(call: CallExpression): Fact[] {
    const engine = this.calls.engineCall(call);
    if (!engine?.sure || testsExistence(engine.fn)) return [];
    const takesVectorAt = (position: number) =>
      engine.fn.overloads.every(({ parameters: { [position]: type } }) => type?.name === 'Vector' && !type.nullable);
    return engine.args.flatMap((subject, position) =>
      takesVectorAt(position) ? { subject, is: ofClass('Vector'), ...USABLE } : [],
    );
  }
}

function saySame(a: Fact, b: Fact): boolean {
  return (['excludes', 'is', 'isIndexable', 'isAlive', 'castsTo'] as const).every((key) => a[key] === b[key]);
}
