/** The one place that works out control flow from the shape of the tree. */
import type {
  Callable,
  CallExpression,
  Expression,
  ForGenericStatement,
  ForNumericStatement,
  IfStatement,
  InnerNode,
  Loop,
  Node,
  Statement,
  Target,
} from '../../lua/ast.js';
import { parametersOf } from '../../lua/functions.js';
import { isNegation, isWholeChain } from '../../lua/operators.js';
import { numberOf } from '../../lua/syntax.js';
import { isGlobal } from '../../lua/variables.js';
import { memoizeWeakly } from '../../util/collections.js';
import { inReversePostorder } from './block-order.js';
import { impliedBy } from './comparisons.js';
import { constantTruth } from './constants.js';
import type { BasicBlock, Edge, Graph, Guard, Position } from './graph.js';

/** Built on first use, and kept with the tree. */
export const graphOf = memoizeWeakly((callable: Callable): Graph => new GraphBuilder().build(callable));

/** A function's own position is where it is made. A member's name, a key and a label go with their parent. */
export function positionOf(node: InnerNode): Position {
  const graph = graphOf(node.owner);
  const index = graph.indexes.get(node) ?? (graph.indexes.get(node.parent) as number);
  return { graph, block: graph.blockOfStep[index] as BasicBlock, index };
}

/** An edge whose target is still to come. */
type OpenEdge = Omit<Edge, 'to'>;

interface Label {
  block: BasicBlock | undefined;
  gotos: OpenEdge[];
}

class GraphBuilder {
  private readonly steps: Node[] = [];
  private readonly indexes = new Map<Node, number>();
  private readonly blockOfStep: BasicBlock[] = [];
  private readonly blocks: BasicBlock[] = [];
  private readonly headers = new Map<Loop, BasicBlock>();
  /** Absent after a jump. */
  private current: BasicBlock | undefined;
  private readonly returns: OpenEdge[] = [];
  private breaks: OpenEdge[] = [];
  /** For each enclosing body that has labels, innermost last. */
  private readonly labels: Map<string, Label>[] = [];

  build(callable: Callable): Graph {
    this.begin([]);
    if (callable.type !== 'Chunk') for (const parameter of parametersOf(callable)) this.step(parameter);
    this.body(callable.body);
    const end = this.begin(this.leave());
    const exit = this.begin(this.returns.concat(this.leave()));
    const { steps, indexes, blockOfStep, headers } = this;
    return { steps, indexes, blockOfStep, blocks: inReversePostorder(this.blocks), end, exit, headers, callable };
  }

  private begin(edges: readonly OpenEdge[]): BasicBlock {
    const start = this.steps.length;
    const block: BasicBlock = { id: -1, start, end: start, predecessors: [], successors: [], isReachable: false };
    this.blocks.push(block);
    connect(edges, block);
    return (this.current = block);
  }

  private step(node: Node): void {
    const block = this.current ?? this.begin([]);
    this.indexes.set(node, this.steps.length);
    block.end = this.steps.push(node);
    this.blockOfStep.push(block);
  }

  /** An edge out of the current block. */
  private leave(guard?: Guard, skips?: Loop): OpenEdge[] {
    return this.current ? [{ from: this.current, guard, skips }] : [];
  }

  private jump(edges: OpenEdge[]): void {
    edges.push(...this.leave());
    this.current = undefined;
  }

  private body(statements: readonly Statement[]): void {
    let labels: Map<string, Label> | undefined;
    for (const node of statements) {
      if (node.type === 'LabelStatement') (labels ??= new Map()).set(node.label.name, { block: undefined, gotos: [] });
    }
    if (labels) this.labels.push(labels);
    for (const statement of statements) this.statement(statement);
    if (labels) this.labels.pop();
  }

  private labelNamed(name: string): Label {
    return this.labels.findLast((labels) => labels.has(name))?.get(name) as Label;
  }

  private statement(node: Statement): void {
    switch (node.type) {
      case 'LocalStatement':
      case 'AssignmentStatement':
        this.assign(node.variables, node.init);
        return this.step(node);
      case 'FunctionDeclaration':
        return this.assign(node.identifier ? [node.identifier] : [], [node]);
      case 'CallStatement':
        this.expression(node.expression);
        this.step(node);
        return this.afterCall(node.expression);
      case 'ReturnStatement':
        for (const value of node.arguments) this.expression(value);
        this.step(node);
        return this.jump(this.returns);
      case 'BreakStatement':
        this.step(node);
        return this.jump(this.breaks);
      case 'GotoStatement': {
        const { block, gotos } = this.labelNamed(node.label.name);
        this.step(node);
        if (block) connect(this.leave(), block);
        return this.jump(gotos);
      }
      case 'LabelStatement': {
        const label = this.labelNamed(node.label.name);
        label.block = this.begin(label.gotos.concat(this.leave()));
        return this.step(node);
      }
      case 'DoStatement':
        this.step(node);
        return this.body(node.body);
      case 'IfStatement':
        return this.branches(node);
      default:
        return this.loop(node);
    }
  }

  private assign(targets: readonly Target[], values: readonly Expression[]): void {
    for (const target of targets) this.operands(target);
    for (const value of values) this.expression(value);
    for (const target of targets) this.step(target);
  }

  private afterCall({ base, arguments: [asserted] }: CallExpression): void {
    if (base.type !== 'Identifier' || base.variable?.writes.length) return;
    if (isGlobal(base, 'error')) this.current = undefined;
    if (!asserted || !isGlobal(base, 'assert')) return;
    for (const guard of impliedBy(asserted, true).reverse()) this.begin(this.outcome(guard));
  }

  private branches(node: IfStatement): void {
    this.step(node);
    const ends: OpenEdge[] = [];
    for (const clause of node.clauses) {
      this.step(clause);
      if (clause.type === 'ElseClause') this.body(clause.body);
      else {
        const [taken, passed] = this.test(clause.condition);
        this.begin(taken);
        this.body(clause.body);
        this.jump(ends);
        this.begin(passed);
      }
    }
    if (ends.length > 0) this.begin(ends.concat(this.leave()));
  }

  private loop(node: Loop): void {
    const outer = this.breaks;
    const exits: OpenEdge[] = (this.breaks = []);
    this.step(node);
    if (node.type !== 'WhileStatement' && node.type !== 'RepeatStatement') this.forHeader(node, exits);
    const header = this.begin(this.leave());
    this.headers.set(node, header);
    if (node.type === 'WhileStatement') {
      const [entered, left] = this.test(node.condition);
      exits.push(...left);
      this.begin(entered);
      this.body(node.body);
      connect(this.leave(), header);
    } else if (node.type === 'RepeatStatement') {
      this.body(node.body);
      const [left, repeated] = this.test(node.condition);
      exits.push(...left);
      connect(repeated, header);
    } else {
      this.assign('variable' in node ? [node.variable] : node.variables, []);
      this.body(node.body);
      connect(this.leave(), header);
      exits.push(...this.leave());
    }
    this.breaks = outer;
    this.begin(exits);
  }

  private forHeader(node: ForNumericStatement | ForGenericStatement, exits: OpenEdge[]): void {
    const values = 'iterators' in node ? node.iterators : [node.initial, node.limit, node.step];
    for (const value of values) if (value) this.expression(value);
    if ('iterators' in node || !hasFirstTurn(node)) exits.push(...this.leave(undefined, node));
  }

  /** The edges on which a test holds, and those on which it does not. */
  private test(node: Expression): [OpenEdge[], OpenEdge[]] {
    if (isNegation(node)) {
      this.step(node);
      const [held, failed] = this.test(node.argument);
      return [failed, held];
    }
    if (node.type !== 'LogicalExpression') {
      this.expression(node);
      return [this.outcome({ test: node, holds: true }), this.outcome({ test: node, holds: false })];
    }
    this.step(node);
    const decisive = node.operator === 'or';
    const early = this.shortCircuit(node.left, decisive);
    const [held, failed] = this.test(node.right);
    let decided = early.concat(decisive ? held : failed);
    if (decided.length > 1 && isWholeChain(node)) {
      this.begin(decided);
      decided = this.leave({ test: node, holds: decisive });
    }
    return decisive ? [decided, failed] : [held, decided];
  }

  /** Tests a left operand and begins the block of the right one. Gives the edges that pass that by. */
  private shortCircuit(left: Expression, decisive: boolean): OpenEdge[] {
    const [held, failed] = this.test(left);
    this.begin(decisive ? failed : held);
    return decisive ? held : failed;
  }

  /** A constant test has an edge for one outcome only. */
  private outcome(guard: Guard): OpenEdge[] {
    return constantTruth(guard.test) === !guard.holds ? [] : this.leave(guard);
  }

  private expression(node: Expression): void {
    this.operands(node);
    this.step(node);
  }

  private operands(node: Expression): void {
    switch (node.type) {
      case 'MemberExpression':
        return this.expression(node.base);
      case 'IndexExpression':
        this.expression(node.base);
        return this.expression(node.index);
      case 'CallExpression':
        this.expression(node.base);
        for (const argument of node.arguments) this.expression(argument);
        return;
      case 'UnaryExpression':
        return this.expression(node.argument);
      case 'BinaryExpression':
        this.expression(node.left);
        return this.expression(node.right);
      case 'LogicalExpression': {
        const early = this.shortCircuit(node.left, node.operator === 'or');
        this.expression(node.right);
        this.begin(early.concat(this.leave()));
        return;
      }
      case 'TableConstructorExpression':
        for (const field of node.fields) {
          if (field.type === 'TableKey') this.expression(field.key);
          this.expression(field.value);
          this.step(field);
        }
    }
  }
}

function connect(edges: readonly OpenEdge[], to: BasicBlock): void {
  for (const { from, guard, skips } of edges) {
    const edge = { from, to, guard, skips };
    from.successors.push(edge);
    to.predecessors.push(edge);
  }
}

function hasFirstTurn({ initial, limit, step }: ForNumericStatement): boolean {
  const [first, last, stride] = [numberOf(initial), numberOf(limit), step ? numberOf(step) : 1];
  return first !== undefined && last !== undefined && !!stride && (last - first) * stride >= 0;
}
