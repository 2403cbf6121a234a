import { PIE_SLICE_PARAMETERS } from '../game/callbacks.js';
import type {
  CallExpression,
  Callable,
  Expression,
  ForGenericStatement,
  FunctionDeclaration,
  Identifier,
  TableConstructorExpression,
  Target,
  Variable,
} from '../lua/ast.js';
import {
  alwaysExits,
  assignedValue,
  endsOpen,
  isAccess,
  isGlobal,
  isWritten,
  keyOf,
  passedArguments,
} from '../lua/syntax.js';
import { chunkOf } from '../lua/tree.js';
import { builtinGlobal, overloadsFor } from './builtin-values.js';
import { memoize } from './collections.js';
import { Entries } from './entries.js';
import { Fields, type FieldQuestion } from './fields.js';
import { Fixpoint } from './fixpoint.js';
import { Loads } from './loads.js';
import { arithmetic, logical, negation } from './operators.js';
import type { Program } from './program.js';
import { reachingWrites } from './reaching.js';
import { References } from './references.js';
import { indexOf, iteratedTable, writtenValue, type ElementWrite, type FieldWrite } from './script-index.js';
import {
  BOOLEAN,
  FALSY,
  from,
  globalOrigin,
  join,
  joinAll,
  Kind,
  NIL,
  NOTHING,
  ofApiType,
  ofClass,
  ofKinds,
  ofSelf,
  ofTypeName,
  UNKNOWN,
  withKinds,
  withoutKinds,
  type Origin,
  type Value,
} from './value.js';
import { Visibility } from './visibility.js';

/** An expression's value, all that a variable is ever given, what a function returns, or a field. */
type Question = Expression | Variable | { type: 'result'; callable: Callable } | FieldQuestion;

const HOST_CLASSES = { activity: 'GameActivity', global: 'GlobalScript' } as const;

/** What an expression may evaluate to. Tests along the way do not narrow it: `guardsOf` has those. */
export class Types {
  private readonly answers = new Fixpoint<Question, Value>(NOTHING, join, (question) => this.answer(question));
  private readonly entries: Entries;
  readonly fields: Fields;

  constructor(private readonly program: Program) {
    this.entries = program.use(Entries);
    this.fields = new Fields(program, {
      evaluate: (question) => this.evaluate(question),
      written: (write) => this.written(write),
    });
  }

  /** For a name being declared or assigned, the value that it gets. */
  of(expression: Expression): Value {
    const value = this.evaluate(expression);
    // Nothing but "unset" means that the analysis saw no write, not that there is none.
    return value.kinds & ~Kind.Unset ? value : withKinds(value, Kind.Unknown);
  }

  /** The writes that may have given a local or a global its value at this read, the declaration among them. */
  writesReaching(read: Identifier): readonly Target[] {
    const { variable } = read;
    if (!variable) return [];
    if (!variable.declaration) return reachingWrites(read, this.program.use(Visibility).writesOfGlobal(read)).writes;
    if (variable.writes.length === 0) return [variable.declaration];
    return reachingWrites(read, [variable.declaration, ...variable.writes]).writes;
  }

  /** What a name stands for when one expression alone can have given it its value; otherwise the name itself. */
  definitionOf(expression: Expression): Expression {
    const seen = new Set<Expression>();
    let current = expression;
    while (current.type === 'Identifier' && !seen.has(current)) {
      seen.add(current);
      const [write, other] = this.writesReaching(current);
      current = (write && !other && assignedValue(write)) || current;
    }
    return current;
  }

  private evaluate(question: Expression | FieldQuestion): Value {
    switch (question.type) {
      case 'NumericLiteral':
        return ofKinds(Kind.Number);
      case 'StringLiteral':
        return ofKinds(Kind.String);
      case 'BooleanLiteral':
        return ofKinds(question.value ? Kind.True : Kind.False);
      case 'NilLiteral':
        return NIL;
      case 'VarargLiteral':
        return UNKNOWN;
      case 'FunctionDeclaration':
      case 'TableConstructorExpression':
        return this.created(question);
      case 'Identifier': {
        const { variable } = question;
        if (!variable) return UNKNOWN;
        const isAlike = variable.declaration ? variable.writes.length === 0 : !isWritten(question);
        return this.answers.get(isAlike ? variable : question);
      }
      default:
        return this.answers.get(question);
    }
  }

  private readonly created = memoize((node: FunctionDeclaration | TableConstructorExpression): Value =>
    node.type === 'FunctionDeclaration'
      ? from({ kind: 'lua-function', node }, Kind.Function)
      : from({ kind: 'table', node }, Kind.Table),
  );

  private readonly resultOf = memoize((callable: Callable): Question => ({ type: 'result', callable }));

  private answer(question: Question): Value {
    if (!('type' in question)) return question.declaration ? this.written(question.declaration) : this.global(question);
    switch (question.type) {
      case 'field':
      case 'elements':
        return this.fields.answer(question);
      case 'result':
        return this.returned(question.callable);
      case 'Identifier':
        if (isWritten(question) || question.variable?.declaration === question) return this.written(question);
        return joinAll(this.writesReaching(question), (write) => this.evaluate(write));
      case 'MemberExpression':
      case 'IndexExpression': {
        const key = keyOf(question);
        if (key === undefined) return this.fields.element(question.base);
        return this.fields.read(this.evaluate(question.base), key, question);
      }
      case 'CallExpression':
        return this.called(question);
      case 'LogicalExpression':
        return logical(question.operator, this.evaluate(question.left), this.evaluate(question.right));
      case 'UnaryExpression':
        if (question.operator === 'not') return ofKinds(BOOLEAN);
        return question.operator === '-' ? negation(this.evaluate(question.argument)) : ofKinds(Kind.Number);
      case 'BinaryExpression':
        switch (question.operator) {
          case '..':
            return ofKinds(Kind.String);
          case '==':
          case '~=':
          case '<':
          case '<=':
          case '>':
          case '>=':
            return ofKinds(BOOLEAN);
          default:
            return arithmetic(question.operator, this.evaluate(question.left), this.evaluate(question.right));
        }
      default:
        return this.evaluate(question);
    }
  }

  private global(variable: Variable): Value {
    const { name, reads, writes: own } = variable;
    const builtin = builtinGlobal(name);
    const mention = reads[0];
    if (!mention || (builtin && own.length === 0)) return builtin ?? UNKNOWN;
    const declared = this.entries.declaredHosts().has(name);
    const writes = declared ? [] : this.program.use(Visibility).writesOfGlobal(mention);
    if (writes.length > 0)
      return join(
        builtin ?? ofKinds(Kind.Unset),
        joinAll(writes, (write) => this.written(write)),
      );
    const host = reads.some((read) => isAccess(read.parent)) ? this.entries.hostNamed(name) : undefined;
    return host ? ofSelf(HOST_CLASSES[host])(name) : from(globalOrigin(name), Kind.Unknown);
  }

  private written(write: Identifier | FieldWrite | ElementWrite): Value {
    const value = write.type === 'Identifier' ? assignedValue(write) : writtenValue(write);
    const { parent } = write;
    if (value)
      return write.type === 'Identifier' ? this.withMetatable(write, this.evaluate(value)) : this.evaluate(value);
    if (parent.type === 'LocalStatement' || parent.type === 'AssignmentStatement')
      return endsOpen(parent.init) ? UNKNOWN : NIL;
    if (write.type !== 'Identifier') return UNKNOWN;
    if (parent.type === 'ForNumericStatement') return ofKinds(Kind.Number);
    if (parent.type === 'ForGenericStatement') return this.loopVariable(parent, parent.variables.indexOf(write));
    return parent.type === 'FunctionDeclaration' ? this.parameter(parent, write) : UNKNOWN;
  }

  /** An instance counts as its class too, so that the fields set on either are found from both. */
  private withMetatable(name: Identifier, value: Value): Value {
    if (!(value.kinds & Kind.Table) || !chunkOf(name).globals.has('setmetatable')) return value;
    const calls = (name.variable?.reads ?? []).flatMap(({ parent }) =>
      parent.type === 'CallExpression' ? parent : [],
    );
    const setting = calls.filter(
      ({ base, arguments: [table] }) =>
        isGlobal(base, 'setmetatable') && table?.type === 'Identifier' && table.variable === name.variable,
    );
    return join(
      value,
      joinAll(setting, (call) => this.inherited(call)),
    );
  }

  private inherited(setmetatable: CallExpression): Value {
    const metatable = setmetatable.arguments[1] ? this.evaluate(setmetatable.arguments[1]) : NOTHING;
    const index = this.fields.read({ ...metatable, kinds: Kind.Table }, '__index', setmetatable);
    const origins = join(metatable, index).origins.filter((origin) => origin.kind === 'table');
    return { kinds: Kind.Table | (metatable.kinds & Kind.Unknown), classes: [], origins };
  }

  private loopVariable({ iterators: [iterator] }: ForGenericStatement, position: number): Value {
    const table = iteratedTable(iterator);
    if (table && position === 1) return withoutKinds(this.fields.element(table), Kind.Nil | Kind.Unset);
    if (!iterator || position > 0) return UNKNOWN;
    if (iterator.type === 'CallExpression' && isGlobal(iterator.base, 'ipairs')) return ofKinds(Kind.Number);
    const { origins, kinds } = this.evaluate(iterator);
    const elements = joinAll(origins, (origin) => (origin.kind === 'iterator' ? ofTypeName(origin.element) : UNKNOWN));
    return table || kinds & Kind.Unknown ? join(elements, UNKNOWN) : elements;
  }

  private parameter(fn: FunctionDeclaration, parameter: Identifier): Value {
    const position = fn.implicitSelf === parameter ? 0 : fn.parameters.indexOf(parameter) + (fn.implicitSelf ? 1 : 0);
    const entry = this.entries.of(fn);
    if (position === 0 && fn.identifier?.type === 'MemberExpression' && (fn.implicitSelf || entry)) {
      return withoutKinds(this.evaluate(fn.identifier.base), FALSY);
    }
    if (position === 0 && entry?.host === 'object') return this.objectSelf(fn, entry.callback.className);
    const { calls, escapes } = this.program.use(References).to(fn);
    const passed = joinAll(calls, (call) => {
      const callee = this.evaluate(call.base);
      if (!callee.origins.includes(this.created(fn).origins[0] as Origin))
        return callee.kinds & Kind.Unknown ? UNKNOWN : NOTHING;
      const argument = passedArguments(call)[position];
      return argument ? this.evaluate(argument) : endsOpen(call.arguments) ? UNKNOWN : NIL;
    });
    if (!entry) return calls.length === 0 || escapes.length > 0 ? join(passed, UNKNOWN) : passed;
    const type = entry.callback ? entry.callback.parameters[position - 1] : PIE_SLICE_PARAMETERS[position];
    const given = type ? ofApiType(type) : UNKNOWN;
    return join(passed, given.classes.length > 0 ? withKinds(given, Kind.Subclass) : given);
  }

  private objectSelf(fn: FunctionDeclaration, lowestClass = 'MovableObject'): Value {
    const classes = this.entries.objectClassesOf(this.program.scriptOf(fn));
    if (classes.length === 0) return withKinds(ofSelf(lowestClass)(undefined), Kind.Subclass);
    return joinAll(classes, (className) => ofSelf(className)(undefined));
  }

  private called(call: CallExpression): Value {
    const callee = this.evaluate(call.base);
    const result = joinAll(callee.origins, (origin) => this.resultFrom(origin, call));
    return callee.kinds & Kind.Unknown ? join(result, UNKNOWN) : result;
  }

  private resultFrom(callee: Origin, call: CallExpression): Value {
    switch (callee.kind) {
      case 'lua-function':
        return this.answers.get(this.resultOf(callee.node));
      case 'function': {
        const count = passedArguments(call).length - (callee.owner ? 1 : 0);
        return joinAll(overloadsFor(callee, count), (overload) => ofApiType(overload.result));
      }
      case 'class':
        return ofClass(callee.name);
      case 'iterator':
        return withKinds(ofTypeName(callee.element), Kind.Nil);
      case 'library':
        if (callee.name === 'require' || callee.name === 'dofile') return this.loaded(call);
        if (callee.name === 'setmetatable' && call.arguments[0])
          return join(this.evaluate(call.arguments[0]), this.inherited(call));
        return ofTypeName(callee.result);
      default:
        return UNKNOWN;
    }
  }

  private loaded(call: CallExpression): Value {
    const scripts = this.program.use(Loads).at(call)?.targets ?? [];
    if (scripts.length === 0) return UNKNOWN;
    return joinAll(scripts, (script) => {
      const chunk = this.program.open(script);
      return chunk && indexOf(chunk).returns.has(chunk) ? this.answers.get(this.resultOf(chunk)) : UNKNOWN;
    });
  }

  private returned(callable: Callable): Value {
    const returns = indexOf(chunkOf(callable)).returns.get(callable) ?? [];
    const value = joinAll(returns, ({ arguments: [first] }) => (first ? this.evaluate(first) : NIL));
    return alwaysExits(callable.body) ? value : join(value, NIL);
  }
}
