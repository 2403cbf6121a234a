import luaparse from 'luaparse';
import type { Range, Span } from './ast.js';
import { interned } from './interning.js';

const { tokenTypes } = luaparse as unknown as { tokenTypes: Record<string, number> };

// `takeSpan` and the linker fill these in. Every field is there from the start, the common ones first, so that each
// kind of node has one compact shape: fields added later cost a second allocation for each node.
const start = 0;
const end = 0;
const range = undefined;
const parent = undefined;
const owner = undefined;
const unset = undefined;

type Part = unknown;

/** A list that was built by `push` has room for 17 items, and most have one. */
const tight = (list: Part[]) => list.slice();

function call(base: Part, args: Part[]) {
  return { type: 'CallExpression', start, end, parent, owner, range, base, arguments: tight(args) };
}

function literal(token: number, value: Part) {
  if (token === tokenTypes.NumericLiteral) return { type: 'NumericLiteral', start, end, parent, owner, range, value };
  if (token === tokenTypes.StringLiteral) return { type: 'StringLiteral', start, end, parent, owner, range, value };
  if (token === tokenTypes.BooleanLiteral) return { type: 'BooleanLiteral', start, end, parent, owner, range, value };
  return { type: token === tokenTypes.NilLiteral ? 'NilLiteral' : 'VarargLiteral', start, end, parent, owner, range };
}

/** Stands in for the constructors in `luaparse.ast`, and makes the nodes of ast.ts. */
// prettier-ignore
export const nodeFactory = {
  literal,
  callExpression: call,
  tableCallExpression: (base: Part, table: Part) => call(base, [table]),
  stringCallExpression: (base: Part, text: Part) => call(base, [text]),
  identifier: (name: string) =>
    ({ type: 'Identifier', start, end, parent, owner, range, name: interned(name), variable: unset }),
  tableKey: (key: Part, value: Part) => ({ type: 'TableKey', start, end, parent, owner, range, key, value }),
  tableKeyString: (key: Part, value: Part) =>
    ({ type: 'TableKeyString', start, end, parent, owner, range, key, value }),
  tableValue: (value: Part) => ({ type: 'TableValue', start, end, parent, owner, range, value }),
  tableConstructorExpression: (fields: Part[]) =>
    ({ type: 'TableConstructorExpression', start, end, parent, owner, range, fields: tight(fields) }),
  binaryExpression: (operator: string, left: Part, right: Part) => {
    const type = operator === 'and' || operator === 'or' ? 'LogicalExpression' : 'BinaryExpression';
    return { type, start, end, parent, owner, range, operator: interned(operator), left, right };
  },
  unaryExpression: (operator: string, argument: Part) =>
    ({ type: 'UnaryExpression', start, end, parent, owner, range, operator: interned(operator), argument }),
  memberExpression: (base: Part, indexer: string, identifier: Part) =>
    ({ type: 'MemberExpression', start, end, parent, owner, range, base, indexer, identifier }),
  indexExpression: (base: Part, index: Part) =>
    ({ type: 'IndexExpression', start, end, parent, owner, range, base, index }),
  functionStatement: (identifier: Part, parameters: Part, isLocal: boolean, body: Part[]) =>
    ({ type: 'FunctionDeclaration', start, end, parent, owner, range,
       identifier, isLocal, parameters, implicitSelf: unset, body: tight(body) }),
  localStatement: (variables: Part[], init: Part[]) =>
    ({ type: 'LocalStatement', start, end, parent, owner, range, variables: tight(variables), init: tight(init) }),
  assignmentStatement: (variables: Part[], init: Part[]) =>
    ({ type: 'AssignmentStatement', start, end, parent, owner, range, variables: tight(variables), init: tight(init) }),
  callStatement: (expression: Part) => ({ type: 'CallStatement', start, end, parent, owner, range, expression }),
  ifStatement: (clauses: Part[]) =>
    ({ type: 'IfStatement', start, end, parent, owner, range, clauses: tight(clauses) }),
  ifClause: (condition: Part, body: Part[]) =>
    ({ type: 'IfClause', start, end, parent, owner, range, condition, body: tight(body) }),
  elseifClause: (condition: Part, body: Part[]) =>
    ({ type: 'ElseifClause', start, end, parent, owner, range, condition, body: tight(body) }),
  elseClause: (body: Part[]) => ({ type: 'ElseClause', start, end, parent, owner, range, body: tight(body) }),
  whileStatement: (condition: Part, body: Part[]) =>
    ({ type: 'WhileStatement', start, end, parent, owner, range, condition, body: tight(body) }),
  repeatStatement: (condition: Part, body: Part[]) =>
    ({ type: 'RepeatStatement', start, end, parent, owner, range, condition, body: tight(body) }),
  forNumericStatement: (variable: Part, initial: Part, limit: Part, step: Part, body: Part[]) =>
    ({ type: 'ForNumericStatement', start, end, parent, owner, range,
       variable, initial, limit, step, body: tight(body) }),
  forGenericStatement: (variables: Part[], iterators: Part[], body: Part[]) =>
    ({ type: 'ForGenericStatement', start, end, parent, owner, range,
       variables: tight(variables), iterators: tight(iterators), body: tight(body) }),
  doStatement: (body: Part[]) => ({ type: 'DoStatement', start, end, parent, owner, range, body: tight(body) }),
  returnStatement: (args: Part) => ({ type: 'ReturnStatement', start, end, parent, owner, range, arguments: args }),
  breakStatement: () => ({ type: 'BreakStatement', start, end, parent, owner, range }),
  gotoStatement: (label: Part) => ({ type: 'GotoStatement', start, end, parent, owner, range, label }),
  labelStatement: (label: Part) => ({ type: 'LabelStatement', start, end, parent, owner, range, label }),
  chunk: (body: Part[]) =>
    ({ type: 'Chunk', start, end, parent, owner, range,
       body: tight(body), comments: unset, code: unset, nodes: [], globals: new Map() }),
};

/** Turns the `range` that luaparse gives a finished node into its span. */
export function takeSpan(node: Span & { range: Range | undefined }): void {
  const given = node.range;
  if (!given) return;
  node.start = given[0];
  node.end = given[1];
  node.range = undefined;
}
