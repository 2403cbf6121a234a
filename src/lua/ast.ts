/** luaparse's syntax tree, as `parseLua` returns it: with parents, resolved names and string values. */

/** Offsets into the decoded text; the end is exclusive. */
export type Range = readonly [start: number, end: number];

/** A range as two fields. An array for each node would take much more memory. */
export interface Span {
  start: number;
  end: number;
}

/** Its span leaves out a statement's semicolon, and the brackets around the node itself, which `outerRange` has. */
interface NodeBase extends Span {
  parent: Node;
  /** The function or file whose run evaluates this node. A parameter belongs to its function. */
  owner: Callable;
}

/** A local, or all uses of one global name within one file. */
export interface Variable {
  name: string;
  kind: 'local' | 'parameter' | 'loop' | 'global';
  /** Absent for a global. */
  declaration: Identifier | undefined;
  /** In source order. */
  reads: Identifier[];
  /** Assignment targets and `function name()`, in source order, without the declaration. */
  writes: Identifier[];
}

export interface Comment extends Span {
  /** The text without its dashes or long brackets. */
  value: string;
}

export interface Chunk extends Span {
  type: 'Chunk';
  parent: undefined;
  owner: undefined;
  body: Statement[];
  comments: Comment[];
  /** The text at the same offsets, with comments and the insides of strings blanked: safe to search for punctuation. */
  code: string;
  /** Every node, parents before children, in source order. The chunk comes first. */
  nodes: Node[];
  globals: Map<string, Variable>;
}

export interface Identifier extends NodeBase {
  type: 'Identifier';
  name: string;
  /** Absent for a member's name, a table key and a label. */
  variable: Variable | undefined;
}

export interface StringLiteral extends NodeBase {
  type: 'StringLiteral';
  value: string;
}

export interface NumericLiteral extends NodeBase {
  type: 'NumericLiteral';
  value: number;
}

export interface BooleanLiteral extends NodeBase {
  type: 'BooleanLiteral';
  value: boolean;
}

export interface NilLiteral extends NodeBase {
  type: 'NilLiteral';
}

export interface VarargLiteral extends NodeBase {
  type: 'VarargLiteral';
}

export interface TableKey extends NodeBase {
  type: 'TableKey';
  key: Expression;
  value: Expression;
}

export interface TableKeyString extends NodeBase {
  type: 'TableKeyString';
  key: Identifier;
  value: Expression;
}

export interface TableValue extends NodeBase {
  type: 'TableValue';
  value: Expression;
}

export interface TableConstructorExpression extends NodeBase {
  type: 'TableConstructorExpression';
  fields: TableField[];
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | '^';
export type ComparisonOperator = '==' | '~=' | '<' | '<=' | '>' | '>=';

export interface BinaryExpression extends NodeBase {
  type: 'BinaryExpression';
  operator: ArithmeticOperator | ComparisonOperator | '..';
  left: Expression;
  right: Expression;
}

export interface LogicalExpression extends NodeBase {
  type: 'LogicalExpression';
  operator: 'and' | 'or';
  left: Expression;
  right: Expression;
}

export interface UnaryExpression extends NodeBase {
  type: 'UnaryExpression';
  operator: 'not' | '-' | '#';
  argument: Expression;
}

export interface MemberExpression extends NodeBase {
  type: 'MemberExpression';
  indexer: '.' | ':';
  base: Expression;
  identifier: Identifier;
}

export interface IndexExpression extends NodeBase {
  type: 'IndexExpression';
  base: Expression;
  index: Expression;
}

/** Also `f "text"` and `f { … }`, which luaparse gives node types of their own. */
export interface CallExpression extends NodeBase {
  type: 'CallExpression';
  base: Expression;
  arguments: Expression[];
}

/** A statement when it has an identifier, an expression otherwise. */
export interface FunctionDeclaration extends NodeBase {
  type: 'FunctionDeclaration';
  identifier: Identifier | MemberExpression | null;
  isLocal: boolean;
  parameters: (Identifier | VarargLiteral)[];
  /** The unwritten `self` of `function T:name()`. It has an empty range and is not among the chunk's nodes. */
  implicitSelf: Identifier | undefined;
  body: Statement[];
}

export interface LocalStatement extends NodeBase {
  type: 'LocalStatement';
  variables: Identifier[];
  init: Expression[];
}

export interface AssignmentStatement extends NodeBase {
  type: 'AssignmentStatement';
  variables: Target[];
  init: Expression[];
}

export interface CallStatement extends NodeBase {
  type: 'CallStatement';
  expression: CallExpression;
}

export interface IfClause extends NodeBase {
  type: 'IfClause';
  parent: IfStatement;
  condition: Expression;
  body: Statement[];
}

export interface ElseifClause extends NodeBase {
  type: 'ElseifClause';
  parent: IfStatement;
  condition: Expression;
  body: Statement[];
}

export interface ElseClause extends NodeBase {
  type: 'ElseClause';
  parent: IfStatement;
  body: Statement[];
}

export interface IfStatement extends NodeBase {
  type: 'IfStatement';
  clauses: Clause[];
}

export interface WhileStatement extends NodeBase {
  type: 'WhileStatement';
  condition: Expression;
  body: Statement[];
}

export interface RepeatStatement extends NodeBase {
  type: 'RepeatStatement';
  body: Statement[];
  condition: Expression;
}

export interface ForNumericStatement extends NodeBase {
  type: 'ForNumericStatement';
  variable: Identifier;
  initial: Expression;
  limit: Expression;
  step: Expression | null;
  body: Statement[];
}

export interface ForGenericStatement extends NodeBase {
  type: 'ForGenericStatement';
  variables: Identifier[];
  iterators: Expression[];
  body: Statement[];
}

export interface DoStatement extends NodeBase {
  type: 'DoStatement';
  body: Statement[];
}

export interface ReturnStatement extends NodeBase {
  type: 'ReturnStatement';
  arguments: Expression[];
}

export interface BreakStatement extends NodeBase {
  type: 'BreakStatement';
}

export interface GotoStatement extends NodeBase {
  type: 'GotoStatement';
  label: Identifier;
}

export interface LabelStatement extends NodeBase {
  type: 'LabelStatement';
  label: Identifier;
}

export type Callable = FunctionDeclaration | Chunk;
export type Clause = IfClause | ElseifClause | ElseClause;
export type Loop = WhileStatement | RepeatStatement | ForNumericStatement | ForGenericStatement;
export type Block = Callable | Clause | Loop | DoStatement;
export type TableField = TableKey | TableKeyString | TableValue;
export type Access = MemberExpression | IndexExpression;
export type Target = Identifier | Access;
export type Literal = StringLiteral | NumericLiteral | BooleanLiteral | NilLiteral;

export type Expression =
  | Literal
  | Target
  | VarargLiteral
  | TableConstructorExpression
  | BinaryExpression
  | LogicalExpression
  | UnaryExpression
  | CallExpression
  | FunctionDeclaration;

export type Statement =
  | LocalStatement
  | AssignmentStatement
  | CallStatement
  | FunctionDeclaration
  | IfStatement
  | Loop
  | DoStatement
  | ReturnStatement
  | BreakStatement
  | GotoStatement
  | LabelStatement;

export type Node = Chunk | Statement | Clause | Expression | TableField;

/** Any node but the chunk, so one with a parent and an owner. */
export type InnerNode = Exclude<Node, Chunk>;
export type NodeOfType<Type extends Node['type']> = Extract<Node, { type: Type }>;
