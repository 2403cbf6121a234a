import { findBaseFile } from '../../game/base-files.js';
import type { LibraryFunction } from '../../game/lua-library.js';
import { BASE_MODULE, isOfficialModule, requiredFile, splitGamePath } from '../../game/paths.js';
import type { CallExpression, Expression, Identifier, Node } from '../../lua/ast.js';
import { callOn, passedArguments, parameterIndexOf } from '../../lua/functions.js';
import { assignedValue, isAccess, lastNameOf } from '../../lua/syntax.js';
import { isGlobal } from '../../lua/variables.js';
import type { Script } from '../../mod/model.js';
import { memoize, proves } from '../../util/collections.js';
import { Loads } from '../scripts/loads.js';
import type { Program } from '../scripts/program.js';
import { tableName, writtenValue, type FieldWrite } from '../scripts/script-index.js';
import { ScriptSet } from '../scripts/script-set.js';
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
      .some(({ parent }) => (lastNameOf(parent) ?? global.name) === global.name);
    return isAliased || this.isLoadedBy(this.visibility.aroundNode(global)) ? undefined : scripts;
  }

  /** Whether a call may run something other than what `Calls` lists for it. */
  readonly mayRun = memoize((call: CallExpression): boolean => {
    const calls = this.program.use(Calls);
    const { complete, library } = calls.calleesOf(call);
    const engine = calls.engineCall(call);
    const isPatched = ({ name }: LibraryFunction) =>
      name.includes('.') && (this.isReplaced(name) || this.isArbitraryAround(call));
    if (library.some(isPatched)) return true;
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

  /** Whether a script around a node may build the name of a metamethod, as in `"__" .. name`. */
  mayNameMetamethod(node: Node): boolean {
    return this.spellsEvent(this.visibility.aroundNode(node));
  }

  private readonly spellsEvent = memoize(({ scripts }: ScriptSet) =>
    [...scripts].some(({ source }) =>
      /["']__(index|newindex|add|sub|mul|div|unm|eq|lt|le|concat)?["'](?!\s*\]\s*=)/.test(source.text),
    ),
  );

  private readonly isLoadedBy = memoize((scripts: ScriptSet): boolean => {
    const isReflection = (name: Identifier) => !name.variable?.writes.length && lastNameOf(name.parent) !== 'traceback';
    return REFLECTION.flatMap(scripts.globalReads).some(isReflection) || this.unresolvedLoads(scripts).length > 0;
  });

  /** Each with the name that it loads, where that is known. A script that its module lacks has no code to run. */
  private readonly unresolvedLoads = memoize((scripts: ScriptSet) =>
    ['require', 'dofile'].flatMap(scripts.globalReads).flatMap((loader) => {
      const call = callOn(loader);
      const load = call && this.program.use(Loads).at(call);
      const { module } = this.program.scriptOf(loader);
      const isMissing =
        !!load?.name && splitGamePath(load.name)?.moduleName === module.name && !module.findPath(load.name);
      return load?.targets.length || isMissing ? [] : [load?.name];
    }),
  );

  /** Whether unseen code may be there that is neither the base game's nor, loaded by a computed name, the mod's own. */
  isArbitraryAround(node: Node): boolean {
    return this.loadsArbitraryCode(this.runningWith(this.program.scriptOf(node)));
  }

  /** A shared script sees the names of its whole module, but runs only with those that load it and that these load. */
  private readonly runningWith = memoize((script: Script): ScriptSet => {
    if (this.visibility.isPrivate(script)) return this.visibility.around(script);
    const loads = this.program.use(Loads);
    return new ScriptSet(this.program, loads.closureOf(loads.withLoaders(script)));
  });

  private readonly loadsArbitraryCode = memoize((scripts: ScriptSet): boolean => {
    const isOfBaseGame = (name: string) =>
      isOfficialModule(splitGamePath(name)?.moduleName ?? '') || findBaseFile(`${BASE_MODULE}/${requiredFile(name)}`);
    return (
      ['load', 'loadstring'].flatMap(scripts.globalReads).some(callOn) ||
      this.unresolvedLoads(scripts).some((name) => name !== undefined && !isOfBaseGame(name))
    );
  });

  /** Lua's libraries are shared by all scripts. */
  private readonly isReplaced = memoize((name: string): boolean => {
    const [library = '', member = ''] = name.split('.');
    const isInto = (write: FieldWrite) => isAccess(write) && isGlobal(write.base, library);
    return this.visibility.everything().fieldWrites(member).some(isInto) || this.isHandedOn(library);
  });

  /** Used other than as `math.name`, so that any of its functions may be replaced. */
  private readonly isHandedOn = memoize((library: string): boolean => {
    const spelling = new RegExp(`\\b${library}\\s*([[,)};=]|$)`, 'm');
    return [...this.visibility.everything().scripts].some((script) => {
      const variable = spelling.test(script.source.text) ? this.program.open(script)?.globals.get(library) : undefined;
      return (
        !!variable && [...variable.reads, ...variable.writes].some(({ parent }) => parent.type !== 'MemberExpression')
      );
    });
  });

  /** What a value of unknown type may have come out of. Absent for unseen code. */
  private sourcesOf(expression: Expression): readonly Expression[] | undefined {
    if (expression.type === 'LogicalExpression') return [expression.left, expression.right];
    const { kinds } = this.types.of(expression);
    if (!(kinds & Kind.Unknown)) return kinds & Kind.Table ? this.takersOf(expression) : [];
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

  /** The functions that a table is handed to. An unseen one may give it a metatable. */
  private takersOf(table: Expression): readonly Expression[] {
    const name = isAccess(table) ? lastNameOf(table) : undefined;
    const mentions =
      table.type === 'Identifier' ? table.variable?.reads : name && this.visibility.aroundNode(table).fieldReads(name);
    return mentions ? this.calleesAround(mentions) : [];
  }

  private readonly calleesAround = memoize((mentions: readonly Expression[]) =>
    mentions.flatMap(({ parent }) => (parent.type === 'CallExpression' ? parent.base : [])),
  );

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
      return callers.flatMap((call) => passedArguments(call)[parameterIndexOf(write, parent)] ?? []);
    });
    return writes.length > 0 ? [...values, ...metatables] : undefined;
  }
}
