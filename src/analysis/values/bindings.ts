import { HOST_CLASSES, PIE_SLICE_PARAMETERS } from '../../game/callbacks.js';
import type { CallExpression, ForGenericStatement, FunctionDeclaration, Identifier, Variable } from '../../lua/ast.js';
import { passedArguments, parameterIndexOf } from '../../lua/functions.js';
import { iteratedTable } from '../../lua/library-calls.js';
import { assignedValue, endsOpen, isAccess } from '../../lua/syntax.js';
import { chunkOf } from '../../lua/tree.js';
import { isGlobal } from '../../lua/variables.js';
import { builtinGlobal } from './builtin-values.js';
import { Entries } from '../scripts/entries.js';
import type { Program } from '../scripts/program.js';
import { References } from '../scripts/references.js';
import { writtenValue, type ElementWrite, type FieldWrite } from '../scripts/script-index.js';
import {
  FALSY,
  from,
  globalOrigin,
  join,
  joinAll,
  Kind,
  NIL,
  NOTHING,
  ofApiType,
  ofKinds,
  ofSelf,
  ofTypeName,
  UNKNOWN,
  withKinds,
  withoutKinds,
  type Value,
} from './value.js';
import { Visibility } from '../scripts/visibility.js';
import type { Evaluator, Fields } from './fields.js';

/** The values that names are given: by assignments, loops, callers and the engine. A part of `Types`. */
export class Bindings {
  private readonly entries: Entries;

  constructor(
    private readonly program: Program,
    private readonly values: Evaluator,
    private readonly fields: Fields,
  ) {
    this.entries = program.use(Entries);
  }

  /** All that a global may hold, wherever it is read. */
  global(variable: Variable): Value {
    const { name, reads } = variable;
    const builtin = builtinGlobal(name);
    const mention = reads[0];
    if (!mention) return builtin ?? UNKNOWN;
    const declared = !builtin && this.entries.declaredHosts().has(name);
    const writes = declared ? [] : this.program.use(Visibility).writesOfGlobal(mention);
    if (writes.length > 0)
      return join(
        builtin ?? ofKinds(Kind.Unset),
        joinAll(writes, (write) => this.written(write)),
      );
    if (builtin) return builtin;
    const host = reads.some((read) => isAccess(read.parent)) ? this.entries.hostNamed(name) : undefined;
    return host ? ofSelf(HOST_CLASSES[host])(name) : from(globalOrigin(name), Kind.Unknown);
  }

  /** What a declaration, an assignment or an insertion stores. */
  written(write: Identifier | FieldWrite | ElementWrite): Value {
    const value = write.type === 'Identifier' ? assignedValue(write) : writtenValue(write);
    const { parent } = write;
    if (value)
      return write.type === 'Identifier'
        ? this.withMetatable(write, this.values.evaluate(value))
        : this.values.evaluate(value);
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

  /** The tables whose fields a call of `setmetatable` makes visible. */
  inherited(setmetatable: CallExpression): Value {
    const metatable = setmetatable.arguments[1] ? this.values.evaluate(setmetatable.arguments[1]) : NOTHING;
    const index = this.fields.read({ ...metatable, kinds: Kind.Table }, '__index', setmetatable);
    const origins = join(metatable, index).origins.filter((origin) => origin.kind === 'table');
    return { kinds: Kind.Table | (metatable.kinds & Kind.Unknown), classes: [], origins };
  }

  private loopVariable({ iterators: [iterator] }: ForGenericStatement, position: number): Value {
    const table = iteratedTable(iterator);
    if (table && position === 1) return withoutKinds(this.fields.element(table), Kind.Nil | Kind.Unset);
    if (!iterator || position > 0) return UNKNOWN;
    if (iterator.type === 'CallExpression' && isGlobal(iterator.base, 'ipairs')) return ofKinds(Kind.Number);
    const { origins, kinds } = this.values.evaluate(iterator);
    const elements = joinAll(origins, (origin) => (origin.kind === 'iterator' ? ofTypeName(origin.element) : UNKNOWN));
    return table || kinds & Kind.Unknown ? join(elements, UNKNOWN) : elements;
  }

  private parameter(fn: FunctionDeclaration, parameter: Identifier): Value {
    const position = parameterIndexOf(parameter, fn);
    const entry = this.entries.of(fn);
    if (position === 0 && fn.identifier?.type === 'MemberExpression' && (fn.implicitSelf || entry)) {
      return withoutKinds(this.values.evaluate(fn.identifier.base), FALSY);
    }
    if (position === 0 && entry?.host === 'object') return this.objectSelf(fn, entry.callback.className);
    const { calls, escapes } = this.program.use(References).to(fn);
    const passed = joinAll(calls, (call) => {
      const callee = this.values.evaluate(call.base);
      if (!callee.origins.some((origin) => origin.kind === 'lua-function' && origin.node === fn))
        return callee.kinds & Kind.Unknown ? UNKNOWN : NOTHING;
      const argument = passedArguments(call)[position];
      return argument ? this.values.evaluate(argument) : endsOpen(call.arguments) ? UNKNOWN : NIL;
    });
    if (!entry) return calls.length === 0 || escapes.length > 0 ? join(passed, UNKNOWN) : passed;
    const type = entry.callback ? entry.callback.parameters[position - 1] : PIE_SLICE_PARAMETERS[position];
    const given = type ? ofApiType(type) : UNKNOWN;
    return join(passed, given.classes.length > 0 ? withKinds(given, Kind.Subclass) : given);
  }

  private objectSelf(fn: FunctionDeclaration, lowestClass: string = HOST_CLASSES.object): Value {
    const classes = this.entries.objectClassesOf(this.program.scriptOf(fn));
    if (classes.length === 0) return withKinds(ofSelf(lowestClass)(undefined), Kind.Subclass);
    return joinAll(classes, (className) => ofSelf(className)(undefined));
  }
}
