import { OFFICIAL_MODULES } from '../../game/paths.js';
import type { Callable, Chunk, Expression, FunctionDeclaration, Node } from '../../lua/ast.js';
import { functionName } from '../../lua/functions.js';
import { assignedTarget, isIndexed, lastNameOf } from '../../lua/syntax.js';
import { chunkOf } from '../../lua/tree.js';
import type { Script } from '../../mod/model.js';
import { memoize } from '../../util/collections.js';
import { isReachable } from '../flow/paths.js';
import { Entries } from './entries.js';
import { Fixpoint } from '../../util/fixpoint.js';
import { Loads } from './loads.js';
import type { Program } from './program.js';
import { References } from './references.js';
import { indexOf } from './script-index.js';
import { Visibility } from './visibility.js';

/** Code that never runs costs nothing, so it deserves no advice about cost. */
export class DeadCode {
  private readonly mayRun = new Fixpoint<Callable, boolean>(
    false,
    (known, more) => known || more,
    (callable) => this.isEntered(callable),
  );

  constructor(private readonly program: Program) {}

  /** True only when sure: the node is switched off, or nothing that runs calls its function or hands it on. */
  neverRuns(node: Node): boolean {
    return node.type !== 'Chunk' && (!isReachable(node) || !this.mayRun.get(node.owner));
  }

  private isEntered(callable: Callable): boolean {
    if (callable.type === 'Chunk') return true;
    if (this.neverRuns(callable)) return false;
    if (this.program.use(Entries).of(callable)) return true;
    const { calls, escapes } = this.program.use(References).to(callable);
    const runs = (mention: Node) => !this.neverRuns(mention);
    return calls.some(runs) || escapes.some(runs) || this.mayBeCalledUnseen(callable);
  }

  /** By Lua itself, by a computed name, through another name for its table, or by another module. */
  mayBeCalledUnseen(fn: FunctionDeclaration): boolean {
    const name = functionName(fn);
    const target = assignedTarget(fn);
    if (name === undefined || name.startsWith('__')) return true;
    if (target?.type === 'Identifier' && target.variable?.kind !== 'global') return false;
    if (this.isForOtherModules(this.program.scriptOf(fn)) || this.wordsInStrings(chunkOf(fn)).has(name)) return true;
    const scripts = this.program.use(Visibility).aroundNode(fn);
    if (target?.type === 'Identifier')
      return scripts.globalReads('getfenv').length > 0 || scripts.mayReadIndirectly(name);
    const table = target ? target.base : assignedTarget(fn.parent.parent as Expression);
    if (!table || scripts.elementReads('self').length > 0) return true;
    const tableName = lastNameOf(table) ?? '';
    const local = table.type === 'Identifier' && table.variable?.declaration ? table.variable : undefined;
    const mentions = local?.reads ?? [...scripts.globalReads(tableName), ...scripts.fieldReads(tableName)];
    return tableName !== 'self' && mentions.some(isHandedOn);
  }

  /** Every mod builds on the game's libraries, and a library that its own module does not use is there for others. */
  private readonly isForOtherModules = memoize((script: Script): boolean => {
    if (this.program.use(Visibility).isPrivate(script)) return false;
    const roles = script.module.rolesOf(script);
    if (roles.length > 0) return roles.some((role) => role.kind === 'module');
    const chunk = this.program.open(script);
    if (chunk && indexOf(chunk).functions.some((fn) => this.program.use(Entries).of(fn))) return false;
    return OFFICIAL_MODULES.includes(script.module.name) || this.program.use(Loads).into(script).length === 0;
  });

  private readonly wordsInStrings = memoize(
    ({ nodes }: Chunk) =>
      new Set(nodes.flatMap((node) => (node.type === 'StringLiteral' ? node.value.split(/\W+/) : []))),
  );
}

function isHandedOn(table: Expression): boolean {
  const { parent } = table;
  const isModuleResult = parent.type === 'ReturnStatement' && parent.owner.type === 'Chunk';
  return !isModuleResult && parent.type !== 'LogicalExpression' && !isIndexed(table);
}
