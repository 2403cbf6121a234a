import luaparse from 'luaparse';
import { interned } from './interning.js';

const { tokenTypes } = luaparse as unknown as { tokenTypes: Record<string, number> };

// luaparse sets `range` and the linker sets the rest. Every field is there from the start, the common ones first, so
// that each kind of node has one compact shape: fields added later cost a second allocation for each node.
const range = undefined;
const parent = undefined;
const owner = undefined;
const unset = undefined;

type Part = unknown;

/** A list that was built by `push` has room for 17 items, and most have one. */
const tight = (list: Part[]) => list.slice();

function call(base: Part, args: Part[]) {
  return { type: 'CallExpression', range, parent, owner, base, arguments: tight(args) };
}

function literal(token: number, value: Part) {
  if (token === tokenTypes.NumericLiteral) return { type: 'NumericLiteral', range, parent, owner, value };
  if (token === tokenTypes.StringLiteral) return { type: 'StringLiteral', range, parent, owner, value };
  if (token === tokenTypes.BooleanLiteral) return { type: 'BooleanLiteral', range, parent, owner, value };
  return { type: token === tokenTypes.NilLiteral ? 'NilLiteral' : 'VarargLiteral', range, parent, owner };
}

/** Stands in for the constructors in `luaparse.ast`, and makes the nodes of ast.ts. */
// prettier-ignore
export const nodeFactory = {
  literal,
  callExpression: call,
  tableCallExpression: (base: Part, table: Part) => call(base, [table]),
  stringCallExpression: (base: Part, text: Part) => call(base, [text]),
  identifier: (name: string) => ({ type: 'Identifier', range, parent, owner, name: interned(name), variable: unset }),
  tableKey: (key: Part, value: Part) => ({ type: 'TableKey', range, parent, owner, key, value }),
  tableKeyString: (key: Part, value: Part) => ({ type: 'TableKeyString', range, parent, owner, key, value }),
  tableValue: (value: Part) => ({ type: 'TableValue', range, parent, owner, value }),
  tableConstructorExpression: (fields: Part[]) => ({ type: 'TableConstructorExpression', range, parent, owner, fields: tight(fields) }),
  binaryExpression: (operator: string, left: Part, right: Part) => {
    const type = operator === 'and' || operator === 'or' ? 'LogicalExpression' : 'BinaryExpression';
    return { type, range, parent, owner, operator: interned(operator), left, right };
  },
  unaryExpression: (operator: string, argument: Part) =>
    ({ type: 'UnaryExpression', range, parent, owner, operator: interned(operator), argument }),
  memberExpression: (base: Part, indexer: string, identifier: Part) =>
    ({ type: 'MemberExpression', range, parent, owner, base, indexer, identifier }),
  indexExpression: (base: Part, index: Part) => ({ type: 'IndexExpression', range, parent, owner, base, index }),
  functionStatement: (identifier: Part, parameters: Part, isLocal: boolean, body: Part[]) =>
    ({ type: 'FunctionDeclaration', range, parent, owner, identifier, isLocal, parameters, implicitSelf: unset, body: tight(body) }),
  localStatement: (variables: Part[], init: Part[]) => ({ type: 'LocalStatement', range, parent, owner, variables: tight(variables), init: tight(init) }),
  assignmentStatement: (variables: Part[], init: Part[]) =>
    ({ type: 'AssignmentStatement', range, parent, owner, variables: tight(variables), init: tight(init) }),
  callStatement: (expression: Part) => ({ type: 'CallStatement', range, parent, owner, expression }),
  ifStatement: (clauses: Part[]) => ({ type: 'IfStatement', range, parent, owner, clauses: tight(clauses) }),
  ifClause: (condition: Part, body: Part[]) => ({ type: 'IfClause', range, parent, owner, condition, body: tight(body) }),
  elseifClause: (condition: Part, body: Part[]) => ({ type: 'ElseifClause', range, parent, owner, condition, body: tight(body) }),
  elseClause: (body: Part[]) => ({ type: 'ElseClause', range, parent, owner, body: tight(body) }),
  whileStatement: (condition: Part, body: Part[]) => ({ type: 'WhileStatement', range, parent, owner, condition, body: tight(body) }),
  repeatStatement: (condition: Part, body: Part[]) => ({ type: 'RepeatStatement', range, parent, owner, condition, body: tight(body) }),
  forNumericStatement: (variable: Part, start: Part, end: Part, step: Part, body: Part[]) =>
    ({ type: 'ForNumericStatement', range, parent, owner, variable, start, end, step, body: tight(body) }),
  forGenericStatement: (variables: Part[], iterators: Part[], body: Part[]) =>
    ({ type: 'ForGenericStatement', range, parent, owner, variables: tight(variables), iterators: tight(iterators), body: tight(body) }),
  doStatement: (body: Part[]) => ({ type: 'DoStatement', range, parent, owner, body: tight(body) }),
  returnStatement: (args: Part) => ({ type: 'ReturnStatement', range, parent, owner, arguments: args }),
  breakStatement: () => ({ type: 'BreakStatement', range, parent, owner }),
  gotoStatement: (label: Part) => ({ type: 'GotoStatement', range, parent, owner, label }),
  labelStatement: (label: Part) => ({ type: 'LabelStatement', range, parent, owner, label }),
  chunk: (body: Part[]) =>
    ({ type: 'Chunk', range, parent, owner, body: tight(body), comments: unset, code: unset, nodes: [], globals: new Map() }),
};
