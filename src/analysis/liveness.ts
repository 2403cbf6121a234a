import { OFFICIAL_MODULES } from '../game/paths.js';
import type {
  Block,
  Callable,
  Chunk,
  Expression,
  FunctionDeclaration,
  IfStatement,
  Node,
  Statement,
} from '../lua/ast.js';
import { functionName } from '../lua/functions.js';
import { assignedTarget, isAccess, lastNameOf } from '../lua/syntax.js';
import { blockOf, chunkOf, endsBefore, isClause, isStatement } from '../lua/tree.js';
import type { Script } from '../mod/model.js';
import { memoize } from './collections.js';
import { constantTruth } from './constants.js';
import { Entries } from './entries.js';
import { Fixpoint } from './fixpoint.js';
import { Loads } from './loads.js';
import type { Program } from './program.js';
import { References } from './references.js';
import { hasLabel, indexOf } from './script-index.js';
import { Visibility } from './visibility.js';

/** Code that never runs costs nothing, so it deserves no advice about cost. */
export class Liveness {
  private readonly mayRun = new Fixpoint<Callable, boolean>(
    false,
    (known, more) => known || more,
    (callable) => this.isEntered(callable),
  );

  constructor(private readonly program: Program) {}

  /** True only when sure: the node is switched off, or nothing that runs calls its function or hands it on. */
  neverRuns(node: Node): boolean {
    return node.type !== 'Chunk' && (this.isSwitchedOff(node) || !this.mayRun.get(node.owner));
  }

  /** Whether a run of its function never gets to a node: it is behind a constant test, or after a sure exit. */
  isSwitchedOff(node: Node): boolean {
    for (let child = node; child.parent && child !== node.owner; child = child.parent) {
      const parent: Node = child.parent;
      if (parent.type === 'LogicalExpression') {
        if (parent.right === child && constantTruth(parent.left) === (parent.operator === 'or')) return true;
      } else if (isClause(child)) {
        const taken = this.sureClause(child.parent);
        if (taken && endsBefore(taken, child)) return true;
      } else if (isStatement(child)) {
        const block = blockOf(child);
        const isTested = 'condition' in block && block.type !== 'RepeatStatement';
        if ((isTested && constantTruth(block.condition) === false) || this.afterExit(block).has(child)) return true;
      }
    }
    return false;
  }

  /** The first branch that is taken whenever control gets to it. */
  private readonly sureClause = memoize(({ clauses }: IfStatement) =>
    clauses.find((clause) => clause.type === 'ElseClause' || constantTruth(clause.condition) === true),
  );

  private readonly afterExit = memoize((block: Block): ReadonlySet<Statement> => {
    const skipped = new Set<Statement>();
    let hasLeft = false;
    for (const statement of block.body) {
      if (statement.type === 'LabelStatement') hasLeft = false;
      else if (hasLeft) skipped.add(statement);
      else hasLeft = leavesForSure(statement);
    }
    return skipped;
  });

  private isEntered(callable: Callable): boolean {
    if (callable.type === 'Chunk') return true;
    if (this.neverRuns(callable)) return false;
    if (this.program.use(Entries).of(callable)) return true;
    const { calls, escapes } = this.program.use(References).to(callable);
    const runs = (mention: Node) => !this.neverRuns(mention);
    return calls.some(runs) || escapes.some(runs) || this.mayBeCalledUnseen(callable);
  }

  /** By Lua itself, by a computed name, through another name for its table, or by another module. */
  private mayBeCalledUnseen(fn: FunctionDeclaration): boolean {
    const name = functionName(fn);
    const target = assignedTarget(fn);
    if (name === undefined || name.startsWith('__')) return true;
    if (target?.type === 'Identifier' && target.variable?.kind !== 'global') return false;
    if (this.isForOtherModules(this.program.scriptOf(fn)) || this.wordsInStrings(chunkOf(fn)).has(name)) return true;
    const scripts = this.program.use(Visibility).aroundNode(fn);
    if (target?.type === 'Identifier') {
      const usesEnvironment = scripts.globalReads('getfenv').length + scripts.elementReads('_G').length > 0;
      return usesEnvironment || scripts.fieldReads(name).length > 0;
    }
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

function leavesForSure(statement: Statement | undefined): boolean {
  switch (statement?.type) {
    case 'ReturnStatement':
    case 'BreakStatement':
      return true;
    case 'DoStatement':
      return leavesForSure(statement.body.at(-1)) && !hasLabel(statement.owner);
    case 'IfStatement': {
      const [first] = statement.clauses;
      return first?.type === 'IfClause' && constantTruth(first.condition) === true && leavesForSure(first.body[0]);
    }
    default:
      return false;
  }
}

function isHandedOn(table: Expression): boolean {
  const { parent } = table;
  const isModuleResult = parent.type === 'ReturnStatement' && parent.owner.type === 'Chunk';
  return !isModuleResult && parent.type !== 'LogicalExpression' && !(isAccess(parent) && parent.base === table);
}
