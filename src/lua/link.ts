import type * as ast from './ast.js';
import { countBrackets, hasSemicolon, lastCodeBefore } from './brackets.js';
import { LoadError } from './failure.js';
import { LUAJIT_LIMITS, READING_LIMITS, TOO_MANY_LEVELS } from './limits.js';
import { checkRegisters } from './registers.js';
import type { Scan } from './scan.js';
import { Scopes } from './scopes.js';

/** Completes luaparse's tree in one walk: parents, owners, variables and values. Throws where it nests too deeply. */
export function link(chunk: ast.Chunk, scan: Scan): void {
  chunk.start = 0;
  chunk.end = scan.code.length;
  chunk.code = scan.code;
  chunk.comments = scan.comments;
  chunk.nodes.push(chunk);
  new Linker(chunk, scan).block(chunk, 0);
}

/** `level` is how deeply LuaJIT's own parser has recursed: once for each block, bracket and operand on the right. */
class Linker {
  private readonly nodes: ast.Node[];
  private readonly scopes: Scopes;
  private owner: ast.Callable;
  private depth = 0;

  constructor(
    chunk: ast.Chunk,
    private readonly scan: Scan,
  ) {
    this.nodes = chunk.nodes;
    this.scopes = new Scopes(chunk.globals);
    this.owner = chunk;
  }

  block(node: ast.Block, level: number): void {
    const outerLocals = this.scopes.localCount;
    checkLevel(level + 1, node);
    this.depth++;
    let labelsInARow = 0;
    for (const statement of node.body) {
      if (statement.type === 'LabelStatement') checkLevel(level + ++labelsInARow, statement);
      if (statement.type !== 'LabelStatement' || hasSemicolon(statement, this.scan.code)) labelsInARow = 0;
      const locals = this.scopes.localCount;
      const nodesBefore = this.nodes.length;
      this.statement(statement, node, level + 1);
      checkRegisters(statement, locals, this.nodes.length - nodesBefore);
    }
    if (node.type === 'RepeatStatement') this.expression(node.condition, node, level + 1);
    this.depth--;
    this.scopes.dropLocalsTo(outerLocals);
  }

  private adopt(node: ast.InnerNode, parent: ast.Node): void {
    node.parent = parent;
    node.owner = this.owner;
    this.nodes.push(node);
  }

  private statement(node: ast.Statement, parent: ast.Block, level: number): void {
    this.adopt(node, parent);
    switch (node.type) {
      case 'AssignmentStatement':
        checkLevel(level + node.variables.length - 1, node);
        for (const target of node.variables) this.target(target, node, level);
        return this.expressions(node.init, node, level + 1);
      case 'LocalStatement':
        for (const variable of node.variables) this.adopt(variable, node);
        this.expressions(node.init, node, level + 1);
        for (const variable of node.variables) this.scopes.declare(variable, 'local');
        return;
      case 'CallStatement':
        return this.expression(node.expression, node, level);
      case 'IfStatement':
        for (const clause of node.clauses) {
          this.adopt(clause, node);
          if (clause.type !== 'ElseClause') this.expression(clause.condition, clause, level + 1);
          this.block(clause, level);
        }
        return;
      case 'ReturnStatement':
        this.dropSemicolon(node);
        return this.expressions(node.arguments, node, level + 1);
      case 'FunctionDeclaration':
        return this.function(node, level);
      case 'ForNumericStatement':
        return this.forLoop(
          node,
          [node.variable],
          [node.initial, node.limit, ...(node.step ? [node.step] : [])],
          level,
        );
      case 'ForGenericStatement':
        return this.forLoop(node, node.variables, node.iterators, level);
      case 'WhileStatement':
        this.expression(node.condition, node, level + 1);
        return this.block(node, level);
      case 'RepeatStatement':
      case 'DoStatement':
        return this.block(node, level);
      case 'GotoStatement':
      case 'LabelStatement':
        return this.adopt(node.label, node);
    }
  }

  /** luaparse counts the semicolon as part of a `return`, and of no other statement. */
  private dropSemicolon(node: ast.ReturnStatement): void {
    const { code } = this.scan;
    if (code[node.end - 1] === ';') node.end = lastCodeBefore(code, node.end - 1) + 1;
  }

  private forLoop(node: ast.Loop, variables: ast.Identifier[], header: ast.Expression[], level: number): void {
    const outerLocals = this.scopes.localCount;
    for (const variable of variables) this.adopt(variable, node);
    this.expressions(header, node, level + 1);
    this.scopes.reserveLoopState();
    for (const variable of variables) this.scopes.declare(variable, 'loop');
    this.block(node, level);
    this.scopes.dropLocalsTo(outerLocals);
  }

  private function(node: ast.FunctionDeclaration, level: number): void {
    const { identifier } = node;
    if (identifier?.type === 'Identifier' && node.isLocal) {
      this.adopt(identifier, node);
      this.scopes.declare(identifier, 'local');
    } else if (identifier) this.target(identifier, node, level);

    this.owner = node;
    this.scopes.enterFunction();
    if (identifier?.type === 'MemberExpression' && identifier.indexer === ':') {
      const { end } = identifier;
      node.implicitSelf = {
        type: 'Identifier',
        start: end,
        end,
        parent: node,
        owner: node,
        name: 'self',
        variable: undefined,
      };
      this.scopes.declare(node.implicitSelf, 'parameter');
    }
    for (const parameter of node.parameters) {
      this.adopt(parameter, node);
      if (parameter.type === 'Identifier') this.scopes.declare(parameter, 'parameter');
    }
    this.block(node, level);
    this.scopes.leaveFunction();
    this.owner = node.owner;
  }

  private target(node: ast.Target, parent: ast.Node, level: number): void {
    if (node.type !== 'Identifier') return this.expression(node, parent, level);
    this.adopt(node, parent);
    this.scopes.resolve(node).writes.push(node);
  }

  private expressions(nodes: ast.Expression[], parent: ast.Node, level: number): void {
    for (const node of nodes) this.expression(node, parent, level);
  }

  private expression(node: ast.Expression, parent: ast.Node, outerLevel: number): void {
    this.adopt(node, parent);
    const level = outerLevel + countBrackets(node, this.scan.code);
    checkLevel(level, node);
    if (++this.depth > READING_LIMITS.treeDepth) {
      const message = `an expression is over ${READING_LIMITS.treeDepth} operations deep, more than rtelint reads`;
      throw new LoadError(message, node.start, 'refused');
    }
    switch (node.type) {
      case 'Identifier':
        this.scopes.resolve(node).reads.push(node);
        break;
      case 'MemberExpression':
        this.expression(node.base, node, level);
        this.adopt(node.identifier, node);
        break;
      case 'NumericLiteral':
        if (node.value === 0) node.value = this.scan.numbers.get(node.start) ?? 0;
        break;
      case 'CallExpression':
        this.expression(node.base, node, level);
        this.expressions(node.arguments, node, this.scan.code[node.end - 1] === ')' ? level + 1 : level);
        break;
      case 'BinaryExpression':
      case 'LogicalExpression':
        this.expression(node.left, node, level);
        this.expression(node.right, node, level + 1);
        break;
      case 'StringLiteral':
        node.value = this.scan.strings.get(node.start) ?? '';
        break;
      case 'IndexExpression':
        this.expression(node.base, node, level);
        this.expression(node.index, node, level + 1);
        break;
      case 'UnaryExpression':
        this.expression(node.argument, node, level + 1);
        break;
      case 'TableConstructorExpression':
        for (const field of node.fields) this.field(field, node, level + 1);
        break;
      case 'FunctionDeclaration':
        this.function(node, level);
    }
    this.depth--;
  }

  private field(node: ast.TableField, parent: ast.Node, level: number): void {
    this.adopt(node, parent);
    if (node.type === 'TableKeyString') this.adopt(node.key, node);
    else if (node.type === 'TableKey') this.expression(node.key, node, level);
    this.expression(node.value, node, level);
  }
}

function checkLevel(level: number, node: ast.Node): void {
  if (level > LUAJIT_LIMITS.levels) throw new LoadError(TOO_MANY_LEVELS, node.start);
}
