import { LIBRARIES } from '../../game/lua-library.js';
import type { CallExpression, Expression, Identifier, Node } from '../../lua/ast.js';
import { callOn, passedArguments, positionOf } from '../../lua/functions.js';
import { assignedValue, isAccess, isComputedAccess, lastNameOf } from '../../lua/syntax.js';
import { isGlobal } from '../../lua/variables.js';
import { memoize, proves } from '../../util/collections.js';
import { Loads } from '../scripts/loads.js';
import type { Program } from '../scripts/program.js';
import { tableName, writtenValue } from '../scripts/script-index.js';
import type { ScriptSet } from '../scripts/script-set.js';
import { Visibility } from '../scripts/visibility.js';
import { Calls } from '../values/calls.js';
import { Types } from '../values/types.js';
import { Kind } from '../values/value.js';

/** Globals that run text as code, or reach variables without naming them. */
const REFLECTION = ['load', 'loadstring', 'loadfile', 'getfenv', 'setfenv', 'debug'];
const MAX_SOURCES = 500;

/**
 * Code is *unseen* when the analysis cannot read it: a file that is not there, or text that is compiled at run time.
 * It may read, change and throw anything within its reach. A value that it made is *foreign*, and may have any metatable.
 */
export class UnseenCode {
  private readonly types: Types;
  private readonly visibility: Visibility;

  constructor(private readonly program: Program) {
    this.types = program.use(Types);
    this.visibility = program.use(Visibility);
  }

  /** The scripts that can name a global. Absent when it may also be reached without its name. */
  scriptsNaming(global: Identifier): ScriptSet | undefined {
    // Before version 6, the globals of all scripts are one.
    const scripts = this.program.game === '6.2' ? this.visibility.aroundNode(global) : this.visibility.everything();
    const isAliased = scripts
      .globalReads('_G')
      .some(({ parent }) => parent.type !== 'MemberExpression' || parent.identifier.name === global.name);
    return isAliased || this.isLoadedBy(this.visibility.aroundNode(global)) ? undefined : scripts;
  }

  /** Whether a call may run something other than what `Calls` lists for it. */
  readonly mayRun = memoize((call: CallExpression): boolean => {
    const calls = this.program.use(Calls);
    const { complete, library } = calls.calleesOf(call);
    const engine = calls.engineCall(call);
    if (library.some(({ name }) => this.isReplaced(name))) return true;
    if (!engine) return !complete;
    if (!engine.receiver) return !complete;
    const writes = this.visibility.aroundNode(call).fieldWrites(engine.name);
    if (complete) return writes.some((write) => isAccess(write) && this.types.of(write.base).classes.length > 0);
    // On a receiver of unknown type, a call is the engine's if it fits and no script defines the name too.
    const fits = engine.fn.overloads.some(({ parameters }) => parameters.length >= engine.args.length);
    return !fits || !isAccess(call.base) || writes.length > 0 || this.isForeign(engine.receiver);
  });

  readonly isForeign = memoize(
    (expression: Expression): boolean =>
      this.isLoadedBy(this.visibility.aroundNode(expression)) &&
      !proves(expression, (next) => this.sourcesOf(next), MAX_SOURCES),
  );

  private readonly isLoadedBy = memoize((scripts: ScriptSet): boolean => {
    const isUnresolved = (loader: Node) => {
      const call = callOn(loader);
      return !call || !this.program.use(Loads).at(call)?.targets.length;
    };
    return (
      REFLECTION.some((name) => scripts.globalReads(name).length > 0 && scripts.globalWrites(name).length === 0) ||
      ['require', 'dofile'].some((name) => scripts.globalReads(name).some(isUnresolved))
    );
  });

  /** Lua's libraries are shared by all scripts. */
  private readonly isReplaced = memoize((name: string): boolean => {
    const [library = '', member = ''] = name.split('.');
    if (!LIBRARIES.has(library)) return false;
    const scripts = this.visibility.everything();
    const isLibrary = (table: Expression) =>
      this.types.of(table).origins.some((origin) => origin.kind === 'global' && origin.name === library);
    return (
      scripts.fieldWrites(member).some((write) => isAccess(write) && isLibrary(write.base)) ||
      this.mayBeWrittenByKey(library)
    );
  });

  /** `math[name] = f`, `rawset(math, name, f)`, `math = other`. */
  private readonly mayBeWrittenByKey = memoize((library: string): boolean => {
    const scripts = this.visibility.everything();
    const isSpelt = (text: string) => new RegExp(`\\b${library}\\s*[[,=]`).test(text);
    const isWrite = ({ parent }: Identifier) =>
      isComputedAccess(parent) || (parent.type === 'CallExpression' && isGlobal(parent.base, 'rawset'));
    return [...scripts.scripts].some((script) => {
      const variable = isSpelt(script.source.text) ? this.program.open(script)?.globals.get(library) : undefined;
      return variable !== undefined && (variable.writes.length > 0 || variable.reads.some(isWrite));
    });
  });

  /** What a value of unknown type may have come out of. Absent for unseen code. */
  private sourcesOf(expression: Expression): readonly Expression[] | undefined {
    if (expression.type === 'LogicalExpression') return [expression.left, expression.right];
    if (!(this.types.of(expression).kinds & Kind.Unknown)) return [];
    if (expression.type === 'Identifier') return this.sourcesOfName(expression);
    if (expression.type === 'CallExpression') {
      const { base } = expression;
      const isLoader = base.type === 'Identifier' && /^(require|dofile)$/.test(base.name);
      if (isLoader || REFLECTION.some((name) => isGlobal(base, name))) return undefined;
      return this.program.use(Calls).libraryName(expression) ? expression.arguments : [base];
    }
    if (!isAccess(expression)) return [];
    const scripts = this.visibility.aroundNode(expression);
    const name = lastNameOf(expression);
    const writes = name === undefined ? scripts.elementWrites(tableName(expression)) : scripts.fieldWrites(name);
    return [expression.base, ...writes.flatMap((write) => writtenValue(write) ?? [])];
  }

  private sourcesOfName(name: Identifier): readonly Expression[] | undefined {
    const writes = this.types.writesReaching(name);
    const metatables = (name.variable?.reads ?? []).flatMap(({ parent }) =>
      parent.type === 'CallExpression' && isGlobal(parent.base, 'setmetatable') ? parent.arguments.slice(1) : [],
    );
    const values = writes.flatMap((write) => {
      const { parent } = write;
      if (parent.type === 'ForGenericStatement') return parent.iterators;
      if (parent.type !== 'FunctionDeclaration' || parent.identifier === write) return assignedValue(write) ?? [];
      const callers = this.program.use(Calls).callersOf(parent);
      return callers.flatMap((call) => passedArguments(call)[positionOf(write, parent)] ?? []);
    });
    return writes.length > 0 ? [...values, ...metatables] : undefined;
  }
}
