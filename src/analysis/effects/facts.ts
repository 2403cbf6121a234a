/** What the tests and uses on the way to a point prove of a value. */
import { membersNamed } from '../../game/api.js';
import { CLASS_NAME_PROPERTY, classProvedBy, testsExistence } from '../../game/object-tests.js';
import type { BinaryExpression, Callable, Expression, InnerNode, Variable } from '../../lua/ast.js';
import { isEquality, isOrdering } from '../../lua/operators.js';
import { isAccess, isLiteral, isWritten, keyOf } from '../../lua/syntax.js';
import { contains, nodesRunBy } from '../../lua/tree.js';
import { isMention } from '../../lua/variables.js';
import { groupBy, memoize, memoizeWeakly } from '../../util/collections.js';
import { dominates } from '../flow/dominators.js';
import { expressionKey } from '../flow/expression-key.js';
import type { Guard } from '../flow/graph.js';
import { currentGuardsOf } from '../flow/guards.js';
import { isAlwaysRunBy } from '../flow/paths.js';
import type { Program } from '../scripts/program.js';
import { Calls } from '../values/calls.js';
import { Types } from '../values/types.js';
import { ABSENT, FALSY, isSurely, Kind, ofClass, ofKinds, ofTypeName, type Value } from '../values/value.js';
import { Changes } from './changes.js';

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
  /** It runs just before this step. */
  at: InnerNode;
  /** Pure tests that will have come out this way there, beside the guards of `at`. */
  assumed?: readonly Guard[];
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

/** Only the nearest uses of a value are looked at, which keeps a long function linear. */
const MAX_USES = 40;
const USABLE = { excludes: FALSY, isIndexable: true, isAlive: true };

export class Facts {
  private readonly calls: Calls;
  private readonly types: Types;

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
    this.types = program.use(Types);
  }

  /** The facts at a site that are about an expression, and that nothing on the way to it may have made untrue. */
  about(expression: Expression, { at, assumed = [], displaced }: Site): Fact[] {
    if (!isValue(expression)) return [];
    const key = expressionKey(expression);
    const isAbout = ({ subject }: Fact) => expressionKey(subject) === key;
    const uses = (usesIn(at.owner).get(key) ?? []).filter((use) => use !== expression);
    const sure = [...assumed.map(({ test }) => test), ...(displaced ? [displaced] : [])];
    const isRunHere = (use: Expression) =>
      sure.some((test) => contains(test, use) && use !== test && isAlwaysRunBy(use, test));
    const here = [
      ...assumed.flatMap(this.fromOutcome).filter(isAbout),
      ...uses.filter(isRunHere).flatMap(this.fromUse),
    ];
    const earlier = [
      ...this.guardFacts(at).filter(isAbout),
      ...uses
        .filter((use) => dominates(use.parent as InnerNode, at))
        .slice(-MAX_USES)
        .reverse()
        .flatMap(this.fromUse),
    ];
    // The nearest of equal facts says all that the others do.
    const firsts = earlier.filter((fact, index) => earlier.findIndex((other) => saySame(fact, other)) === index);
    return [...here, ...firsts.filter(({ subject }) => !this.program.use(Changes).between(subject, subject, at))];
  }

  private readonly guardFacts = memoize((at: InnerNode) => currentGuardsOf(at).flatMap(this.fromOutcome));

  private readonly fromOutcome = ({ test, holds }: Guard): Fact[] => {
    if (test.type === 'BinaryExpression') return this.fromEquality(test, holds);
    if (!holds) return [];
    const engine = test.type === 'CallExpression' ? this.calls.engineCall(test) : undefined;
    const subject = engine?.args[0];
    const castsTo = engine && classProvedBy(engine.fn);
    const passed = subject && castsTo ? [{ subject, castsTo, ...USABLE }] : [];
    return [{ subject: test, excludes: FALSY }, ...passed];
  };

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

  /** What follows when the step that uses a value has not thrown. */
  private readonly fromUse = (subject: Expression): Fact[] => {
    const { parent } = subject;
    if (isAccess(parent) && parent.base === subject) {
      const isCalled = parent.parent.type === 'CallExpression';
      const isAlive = membersNamed(keyOf(parent) ?? '').some(({ kind }) => kind === 'property' || isCalled);
      return [{ subject, ...USABLE, isAlive }];
    }
    if (parent.type === 'BinaryExpression' && isOrdering(parent.operator)) {
      const isNumber = (operand: Expression) => isSurely(this.types.of(operand), Kind.Number | ABSENT);
      return isNumber(parent.left) || isNumber(parent.right) ? [{ subject, is: ofKinds(Kind.Number) }] : [];
    }
    // Some builds take nil for a number, but none takes anything else for a Vector.
    const engine = parent.type === 'CallExpression' ? this.calls.engineCall(parent) : undefined;
    if (!engine?.sure || testsExistence(engine.fn)) return [];
    const types = engine.fn.overloads.map(({ parameters }) => parameters[engine.args.indexOf(subject)]);
    const isVector = types.every((type) => type?.name === 'Vector' && !type.nullable);
    return isVector ? [{ subject, is: ofClass('Vector'), ...USABLE }] : [];
  };
}

function isValue(node: InnerNode): node is Expression {
  return (isMention(node) || node.type === 'CallExpression') && !isWritten(node);
}

/** The values that a function indexes, compares or passes, by their keys. */
const usesIn = memoizeWeakly((callable: Callable) => {
  const isOperand = ({ parent }: InnerNode) => isAccess(parent) || /^(Binary|Call)Expression$/.test(parent.type);
  return groupBy((nodesRunBy(callable) as InnerNode[]).filter(isValue).filter(isOperand), expressionKey);
});

function saySame(a: Fact, b: Fact): boolean {
  return (['excludes', 'is', 'isIndexable', 'isAlive', 'castsTo'] as const).every((key) => a[key] === b[key]);
}
