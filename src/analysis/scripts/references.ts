import type { CallExpression, Expression, FunctionDeclaration, Node, Variable } from '../../lua/ast.js';
import { callOn } from '../../lua/functions.js';
import { insertedInto } from '../../lua/library-calls.js';
import { isUsedForTruth } from '../../lua/operators.js';
import { assignedTarget, isIndexed, keyOf, lastNameOf } from '../../lua/syntax.js';
import { isGlobal } from '../../lua/variables.js';
import { memoize, reachable } from '../../util/collections.js';
import type { ScriptSet } from './script-set.js';
import type { Program } from './program.js';
import { tableName } from './script-index.js';
import { Visibility } from './visibility.js';

export interface Mentions {
  calls: readonly CallExpression[];
  /** Where the function goes out of sight: an argument, a returned value, an entry of a table with no name. */
  escapes: readonly Expression[];
}

/** A local, or a name prefixed by what it names: `global x`, `field x`, `element x`. */
type Holder = Variable | `${'global' | 'field' | 'element'} ${string}`;

/**
 * Follows a function forward, by name alone, through the variables and tables that hold it. The result is a list of
 * candidates: `Calls` keeps those whose value really may be the function.
 */
export class References {
  constructor(private readonly program: Program) {}

  readonly to = memoize((fn: FunctionDeclaration): Mentions => {
    const scripts = this.program.use(Visibility).aroundNode(fn);
    const calls: CallExpression[] = [];
    const escapes: Expression[] = [];
    const follow = (mention: Expression): Holder[] => {
      const value = outermostAlternative(mention);
      const holders = holdersOf(value);
      const call = callOn(value);
      if (call) calls.push(call);
      else if (holders.length === 0 && !isOnlyInspected(value)) escapes.push(mention);
      return holders;
    };
    reachable(follow(fn), (holder) => readsOf(holder, scripts).flatMap(follow));
    return { calls, escapes };
  });
}

/** `a or f` for `f`. */
function outermostAlternative(expression: Expression): Expression {
  let outer = expression;
  while (
    outer.parent.type === 'LogicalExpression' &&
    (outer.parent.operator === 'or' || outer.parent.right === outer)
  ) {
    outer = outer.parent;
  }
  return outer;
}

function isOnlyInspected(value: Expression): boolean {
  const { type } = value.parent;
  return isIndexed(value) || type === 'BinaryExpression' || type === 'LogicalExpression' || isUsedForTruth(value);
}

function holdersOf(value: Expression): Holder[] {
  const { parent } = value;
  if (parent.type === 'TableKeyString') return [`field ${parent.key.name}`, ...elementsOf(parent.parent)];
  if (parent.type === 'TableValue') return elementsOf(parent.parent);
  if (parent.type === 'TableKey') {
    return [
      ...(parent.key.type === 'StringLiteral' ? [`field ${parent.key.value}` as const] : []),
      ...elementsOf(parent.parent),
    ];
  }
  if (parent.type === 'CallExpression') {
    const table = insertedInto(parent);
    return table && table !== value ? [`element ${tableName(table)}`] : [];
  }
  const target = assignedTarget(value);
  if (!target) return [];
  if (target.type === 'Identifier') {
    return target.variable && target.variable.kind !== 'global' ? [target.variable] : [`global ${target.name}`];
  }
  const key = keyOf(target);
  if (key !== undefined && isGlobal(target.base, '_G')) return [`global ${key}`, `field ${key}`];
  return [`element ${tableName(target.base)}`, ...(key === undefined ? [] : [`field ${key}` as const])];
}

/** The elements of a table constructor, under the name that it or the table around it is given. */
function elementsOf(table: Node): Holder[] {
  if (table.type !== 'TableConstructorExpression') return [];
  const { parent } = table;
  if (parent.type === 'TableKeyString') return [`element ${parent.key.name}`];
  if (parent.type === 'TableValue' || parent.type === 'TableKey') return elementsOf(parent.parent);
  const target = assignedTarget(outermostAlternative(table));
  return target ? [`element ${lastNameOf(target) ?? tableName(target)}`] : [];
}

function readsOf(holder: Holder, scripts: ScriptSet): readonly Expression[] {
  if (typeof holder !== 'string') return holder.reads;
  const name = holder.slice(holder.indexOf(' ') + 1);
  if (holder.startsWith('global')) return scripts.globalReads(name);
  if (holder.startsWith('field')) return scripts.fieldReads(name);
  return scripts.elementValues(name);
}
