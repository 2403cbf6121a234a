import { baseGame, CONSTANTS_TABLE } from '../../../game/base-game.js';
import { sendsMessage } from '../../../game/properties.js';
import type { Chunk, Expression, Identifier, Node, Variable } from '../../../lua/ast.js';
import { parametersOf, passedArguments } from '../../../lua/functions.js';
import { insertedInto } from '../../../lua/library-calls.js';
import { assignedTarget, assignedValue, isAccess, keyOf, lastNameOf } from '../../../lua/syntax.js';
import { isGlobal } from '../../../lua/variables.js';
import type { Script } from '../../../mod/model.js';
import { memoize } from '../../../util/collections.js';
import { definitionsOf } from '../../flow/reaching-definitions.js';
import { Entries } from '../../scripts/entries.js';
import { Loads } from '../../scripts/loads.js';
import type { ScriptSet } from '../../scripts/script-set.js';
import type { Program } from '../../scripts/program.js';
import { indexOf, isKeyedWriteToName, type FieldWrite } from '../../scripts/script-index.js';
import { Visibility } from '../../scripts/visibility.js';
import { Calls } from '../calls.js';
import { Environments } from './environments.js';
import { buildsOnItself } from './nil-reads.js';

/** What a `self` is: the script's object, an activity or a global script by its `LuaClassName`, or some other table. */
type Owner = 'object' | `class ${string}` | 'other';

/** Whether the scripts that may set a field are all at hand: `sure`, `likely` or `doubtful`. */
type Certainty = 'sure' | 'likely' | 'doubtful';

/** The parameter `self` of `self.x`. */
export function selfOf(node: Node): Variable | undefined {
  const variable = isAccess(node) && node.base.type === 'Identifier' ? node.base.variable : undefined;
  return variable?.name === 'self' && variable.kind === 'parameter' ? variable : undefined;
}

/** Whether a script has `self.name = …`. */
export function setsOnSelf(chunk: Chunk, name: string): boolean {
  return indexOf(chunk).fieldWrites.get(name)?.some(selfOf) ?? false;
}

/** The fields that scripts put on `self`, found by name: a write counts unless it surely goes elsewhere. */
export class SelfFields {
  private readonly visibility: Visibility;
  private readonly environments: Environments;

  constructor(private readonly program: Program) {
    this.visibility = program.use(Visibility);
    this.environments = program.use(Environments);
  }

  /** By a write that `counts`. */
  mayBeSet(self: Variable, name: string, script: Script, counts: (write: FieldWrite) => boolean = () => true): boolean {
    const near = this.visibility.around(script);
    const goesToSelf = (write: FieldWrite) => counts(write) && this.mayGoTo(self, write, near);
    if (near.fieldWrites(name).some(goesToSelf) || near.isInBrokenScript(name)) return true;
    if (this.ownerOf(self) === 'object' && this.fieldsFromGame(script)?.has(name)) return true;
    if (!this.visibility.isPrivate(script)) return false;
    const hasPreset = this.hasKnownPresets(script);
    const comesFromAfar = (write: FieldWrite) => {
      const writer = this.program.scriptOf(write);
      if (!hasPreset || this.program.use(Loads).isAddedAtRunTime(writer)) return true;
      // Another script can reach this very `self` only if it is stored somewhere.
      return !selfOf(write) && this.storesSelf(near);
    };
    return this.visibility
      .everything()
      .fieldWrites(name)
      .some((write) => goesToSelf(write) && comesFromAfar(write));
  }

  certaintyAbout(self: Variable, script: Script): Certainty {
    const family = [...this.environments.familyOf(script)];
    if (this.environments.hasUnseenCode(script) || family.some(this.setsFieldsByKey)) return 'doubtful';
    const owner = this.ownerOf(self);
    const isGameKnown = owner === 'object' && this.fieldsFromGame(script) !== undefined;
    if (!isGameKnown && this.usesGameLibrary(script)) return 'doubtful';
    if (owner === 'other') return this.isOwnClass(self) ? 'likely' : 'doubtful';
    if (owner !== 'object') return 'sure';
    if (this.hasKnownPresets(script))
      return isGameKnown || script.module.companionsOf(script).complete ? 'sure' : 'doubtful';
    return script.module.hasIndex || this.program.use(Loads).isAddedAtRunTime(script) ? 'doubtful' : 'likely';
  }

  /** The fields that a script and its family set on `self`, or on a table that methods are defined on. */
  readonly namesFor = memoize((script: Script): string[] =>
    [...this.environments.familyOf(script)].flatMap((each) => {
      const chunk = this.program.open(each);
      const isMember = (write: FieldWrite) =>
        isAccess(write) && (selfOf(write) ? !buildsOnItself(write) : write.parent.type === 'FunctionDeclaration');
      return [...(chunk ? indexOf(chunk).fieldWrites : [])].flatMap(([name, writes]) =>
        writes.some(isMember) ? name : [],
      );
    }),
  );

  readonly ownerOf = memoize(({ declaration }: Variable): Owner => {
    const fn = declaration?.parent;
    const target = fn?.type === 'FunctionDeclaration' ? assignedTarget(fn) : undefined;
    if (!target) return 'other';
    if (target.type === 'Identifier') {
      return this.visibility.isPrivate(this.program.scriptOf(target)) ? 'object' : 'other';
    }
    const name = lastNameOf(target.base) ?? '';
    return isGlobal(target.base, name) && this.program.use(Entries).hostNamed(name) ? `class ${name}` : 'other';
  });

  /** What those of the game's scripts that are not on disk put on the script's object. Absent when that is not known. */
  private readonly fieldsFromGame = memoize((script: Script): ReadonlySet<string> | undefined => {
    const game = baseGame('6.2');
    const { absent } = script.module.companionsOf(script);
    if (this.program.game !== '6.2' || !absent?.every((path) => game.hasScript(path))) return undefined;
    const paths = [...absent, ...this.environments.gameScriptsLoadedBy(script)];
    const fields = new Set(paths.flatMap((path) => [...game.fieldsSetBy(path)]));
    return fields.has('*') ? undefined : fields;
  });

  private usesGameLibrary(script: Script): boolean {
    const game = baseGame(this.program.game);
    const isLibrary = (path: string) => [...game.globalsLoadedBy(path)].join() !== CONSTANTS_TABLE;
    return this.environments.gameScriptsLoadedBy(script).some(isLibrary);
  }

  /** The method is called, and on a table of this script that inherits from nothing out of sight. */
  private isOwnClass({ declaration }: Variable): boolean {
    const fn = declaration?.parent;
    if (fn?.type !== 'FunctionDeclaration' || !fn.implicitSelf) return false;
    const target = assignedTarget(fn);
    const table = target && isAccess(target) && target.base.type === 'Identifier' ? target.base.variable : undefined;
    const definitions = table ? definitionsOf(table) : [];
    const isMadeHere =
      definitions.length > 0 && definitions.every((each) => assignedValue(each)?.type === 'TableConstructorExpression');
    return isMadeHere && this.program.use(Calls).isUsed(fn);
  }

  /** A table that is made for a call which only keeps it in a field: it becomes no `self`, nor the metatable of one. */
  private isOnlyStored(table: Node): boolean {
    const call = table.parent;
    if (call?.type !== 'CallExpression') return false;
    const position = passedArguments(call).indexOf(table as Expression);
    const callees = this.program.use(Calls).calleesOf(call).functions;
    const isKeptOrIndexed = (read: Identifier) => {
      const target = assignedTarget(read);
      return target
        ? isAccess(target) && keyOf(target) !== '__index'
        : read.parent.type === 'MemberExpression' && read.parent.indexer === '.';
    };
    return (
      callees.length > 0 && callees.every((fn) => parametersOf(fn)[position]?.variable?.reads.every(isKeptOrIndexed))
    );
  }

  private mayGoTo(reader: Variable, write: FieldWrite, near: ScriptSet): boolean {
    const owner = this.ownerOf(reader);
    if (!isAccess(write)) {
      if (owner !== 'other') return near.elementWrites('self').some(isKeyedWriteToName);
      return !this.isOnlyStored(write.parent) || near.elementWrites('self').some(isKeyedWriteToName);
    }
    const self = selfOf(write);
    if (!self) return true;
    if (buildsOnItself(write)) return false;
    const other = this.ownerOf(self);
    return owner === 'other' || other === 'other' || owner === other;
  }

  private hasKnownPresets(script: Script): boolean {
    return script.module.rolesOf(script).length > 0 && !this.program.use(Loads).isAddedAtRunTime(script);
  }

  private readonly storesSelf = memoize((scripts: ScriptSet): boolean =>
    [...scripts.scripts].some((script) =>
      this.program
        .open(script)
        ?.nodes.some((node) => node.type === 'Identifier' && node.name === 'self' && node.variable && isStored(node)),
    ),
  );

  private readonly setsFieldsByKey = memoize((script: Script): boolean => {
    const chunk = this.program.open(script);
    return chunk !== undefined && (indexOf(chunk).elementWrites.get('self') ?? []).some(isKeyedWriteToName);
  });
}

function isStored(value: Expression): boolean {
  const { parent } = value;
  if (parent.type !== 'CallExpression') return parent.type === 'AssignmentStatement' || parent.type.startsWith('Table');
  return insertedInto(parent) !== undefined || sendsMessage(lastNameOf(parent.base) ?? '');
}
