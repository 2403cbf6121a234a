import type { Expression, Statement, TableField } from './ast.js';
import { LoadError } from './failure.js';
import { LUAJIT_LIMITS } from './limits.js';

/** A call keeps its function and a link to the caller below its arguments. */
const CALL_FRAME = 2;

/** Throws on a statement that needs more registers than LuaJIT has. Its count of nodes rules most out at once. */
export function checkRegisters(statement: Statement, locals: number, nodeCount: number): void {
  const free = LUAJIT_LIMITS.registers - locals;
  if (nodeCount * CALL_FRAME <= free || registersOf(statement) <= free) return;
  const message = `this statement and the locals around it hold over ${LUAJIT_LIMITS.registers} values at once: split it`;
  throw new LoadError(message, statement.start);
}

/**
 * How many registers LuaJIT needs, at least, for a statement's own expressions, on top of the live locals. Long lists
 * and rows of `..` are exact, as only they come near the limit; a few temporaries are left out.
 */
function registersOf(statement: Statement): number {
  switch (statement.type) {
    case 'CallStatement':
      return registers(statement.expression);
    case 'LocalStatement':
      return inARow(statement.init);
    case 'AssignmentStatement': {
      const { variables, init } = statement;
      const tables = variables.filter((target) => 'base' in target && holdsRegister(target.base)).length;
      return Math.max(
        largest(variables),
        tables + (variables.length === init.length ? values(init) : Math.max(variables.length, inARow(init))),
      );
    }
    case 'ReturnStatement':
      return values(statement.arguments);
    case 'IfStatement':
      return largest(statement.clauses.flatMap((clause) => (clause.type === 'ElseClause' ? [] : clause.condition)));
    case 'WhileStatement':
    case 'RepeatStatement':
      return registers(statement.condition);
    case 'ForNumericStatement':
      return inARow([statement.initial, statement.limit, ...(statement.step ? [statement.step] : [])]);
    case 'ForGenericStatement':
      return inARow(statement.iterators);
    default:
      return 0;
  }
}

function registers(node: Expression | TableField): number {
  switch (node.type) {
    case 'CallExpression': {
      const self = node.base.type === 'MemberExpression' && node.base.indexer === ':' ? 1 : 0;
      return Math.max(registers(node.base), CALL_FRAME + self + inARow(node.arguments));
    }
    case 'BinaryExpression':
      if (node.operator === '..') return inARow([node.left, node.right]);
      return Math.max(registers(node.left), Number(holdsRegister(node.left)) + registers(node.right));
    case 'LogicalExpression':
      return largest([node.left, node.right]);
    case 'UnaryExpression':
      return registers(node.argument);
    case 'MemberExpression':
      return registers(node.base);
    case 'IndexExpression':
      return Math.max(registers(node.base), Number(holdsRegister(node.base)) + registers(node.index));
    case 'TableConstructorExpression':
      return 1 + largest(node.fields);
    case 'TableKey':
      return largest([node.key, node.value]);
    case 'TableKeyString':
    case 'TableValue':
      return registers(node.value);
    default:
      return 0;
  }
}

function holdsRegister(node: Expression): boolean {
  if (node.type === 'Identifier') return node.variable?.declaration?.owner !== node.owner;
  return node.type === 'CallExpression' || node.type === 'MemberExpression' || node.type === 'IndexExpression';
}

function values(nodes: Expression[]): number {
  return nodes.length > 1 ? inARow(nodes) : largest(nodes);
}

function inARow(nodes: Expression[]): number {
  return nodes.reduce((most, node, index) => Math.max(most, index + Math.max(1, registers(node))), 0);
}

function largest(nodes: (Expression | TableField)[]): number {
  return nodes.reduce((most, node) => Math.max(most, registers(node)), 0);
}
