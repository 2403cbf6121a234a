/**
 * Looks for a path that a run can take, by walking back from a use. On the way it collects the conditions that the
 * path needs, carries them through assignments to the values that were stored, and drops a path whose conditions
 * contradict each other. Calls are taken to change nothing, so this serves findings and not proofs.
 */
import type { Expression, InnerNode, Target } from '../../lua/ast.js';
import { assignedValue, isMissingValue, isWritten } from '../../lua/syntax.js';
import { contains } from '../../lua/tree.js';
import { isDeclaration } from '../../lua/variables.js';
import { append, memoizeWeakly } from '../../util/collections.js';
import { conditionOf, contradicts, guardsWithin, isBoolean, maySatisfy, type Condition } from './conditions.js';
import { constantOf } from './constants.js';
import { expressionKey } from './expression-key.js';
import { positionOf } from './graph-builder.js';
import type { BasicBlock, Edge, Graph } from './graph.js';

/** A condition that the rest of a path needs. A goal is one that the search set out with, or what became of it. */
export type Need = Condition & { isGoal?: boolean };

export interface Search {
  /** What must hold at the use, such as that its value is nil. */
  goal?: Condition;
  /** True if the path begins at this step, false if it must not pass it. `needs` must hold just after the step. */
  atStep(step: InnerNode, needs: readonly Need[]): boolean | undefined;
  /** Whether the path may begin where the function does. */
  atEntry?(needs: readonly Need[]): boolean;
  /** Whether a test with this outcome makes the path harmless. It is asked where the subject is evaluated. */
  isExcludedBy?(condition: Need): boolean;
  isClosed?(edge: Edge): boolean;
}

export interface Path {
  /** Absent for the function's entry. */
  origin: InnerNode | undefined;
  /** From there to the use. */
  edges: Edge[];
}

/** A block is entered with so many different sets of needs, and so many steps are looked at in all. */
const MAX_VISITS = 8;
const MAX_STEPS = 50_000;

interface Visit {
  block: BasicBlock;
  /** The steps before this index are still to be passed. */
  end: number;
  needs: readonly Need[];
  onward: { edge: Edge; visit: Visit } | undefined;
  /** Once the origin is passed, the walk only makes sure that a run can get there with what the path needs. */
  found: Path | undefined;
}

/** One of the paths with the fewest edges. Absent also when the search gives up. */
export function findPath(use: InnerNode, search: Search): Path | undefined {
  const { graph, block, index } = positionOf(use);
  if (!block.isReachable) return undefined;
  const goals = search.goal ? [{ ...search.goal, isGoal: true }] : [];
  const queue: Visit[] = [{ block, end: index, needs: goals, onward: undefined, found: undefined }];
  const seen = new Map<BasicBlock, string[]>();
  let stepsLeft = MAX_STEPS;
  for (const visit of queue) {
    stepsLeft -= visit.end - visit.block.start + 1;
    if (stepsLeft < 0) return undefined;
    if (!passBlock(visit, search, graph)) continue;
    const { needs, found } = visit;
    const isAtEntry = visit.block.id === 0;
    if (found && (isAtEntry || needs.length === 0)) return found;
    if (isAtEntry && search.atEntry?.(needs)) return { origin: undefined, edges: edgesFrom(visit) };
    for (const edge of visit.block.predecessors) {
      const known = seen.get(edge.from) ?? [];
      const isOpen = known.length < MAX_VISITS && (found || !search.isClosed?.(edge));
      const earlier = isOpen ? beforeEdge(needs, edge) : undefined;
      const signature = `${!found} ${signatureOf(earlier ?? [])}`;
      if (!earlier || known.includes(signature)) continue;
      append(seen, edge.from, signature);
      queue.push({ block: edge.from, end: edge.from.end, needs: earlier, onward: { edge, visit }, found });
    }
  }
  return undefined;
}

/** Takes a visit back to the start of its block. False if no path gets through. */
function passBlock(visit: Visit, search: Search, graph: Graph): boolean {
  for (let index = visit.end - 1; index >= visit.block.start; index--) {
    const step = graph.steps[index] as InnerNode;
    let needs = onRightOperand(visit.needs, step);
    if (needs && !visit.found) {
      if (needs.some((need) => need.subject === step && search.isExcludedBy?.(need))) return false;
      const isOrigin = search.atStep(step, needs);
      if (isOrigin === false) return false;
      if (isOrigin) {
        visit.found = { origin: step, edges: edgesFrom(visit) };
        needs = needs.filter(({ isGoal }) => !isGoal);
      }
    }
    needs &&= beforeStep(needs, step, graph);
    if (!needs) return false;
    visit.needs = needs;
  }
  return true;
}

function edgesFrom(visit: Visit): Edge[] {
  const edges: Edge[] = [];
  for (let { onward } = visit; onward; onward = onward.visit.onward) edges.push(onward.edge);
  return edges;
}

/** Absent when they cannot all be met. */
type Needs = readonly Need[] | undefined;

/** An `and` or `or` whose right operand is evaluated has that operand's value. */
function onRightOperand(needs: readonly Need[], step: InnerNode): Needs {
  const { parent } = step;
  if (parent.type !== 'LogicalExpression' || parent.right !== step) return needs;
  return replaced(needs, (need) => (need.subject === parent ? on(parent.right, need) : [need]));
}

function beforeStep(needs: readonly Need[], step: InnerNode, graph: Graph): Needs {
  if (needs.length === 0 || step.type === 'LogicalExpression') return needs;
  if (isDefinition(step)) return beforeWrite(needs, step);
  const isSpent = (need: Need) => need.subject === step && !need.isGoal && !recurringKeys(graph).has(keyOfNeed(need));
  return needs.some(isSpent) ? needs.filter((need) => !isSpent(need)) : needs;
}

function isDefinition(step: InnerNode): step is Target {
  return step.type === 'Identifier'
    ? isWritten(step) || isDeclaration(step)
    : (step.type === 'MemberExpression' || step.type === 'IndexExpression') && isWritten(step);
}

function beforeWrite(needs: readonly Need[], target: Target): Needs {
  const key = expressionKey(target);
  const value = assignedValue(target);
  return replaced(needs, (need) => {
    const subject = expressionKey(need.subject);
    if (subject !== key) return subject.includes(key) ? [] : [need];
    if (value) return on(value, need);
    return isMissingValue(target) && !maySatisfy(undefined, need) ? undefined : [];
  });
}

function beforeEdge(needs: readonly Need[], { guard }: Edge): Needs {
  if (!guard) return needs;
  // An `and` or `or` that a path leaves from its left operand has that operand's value.
  const carried = replaced(needs, (need) => {
    const { subject } = need;
    if (subject.type !== 'LogicalExpression' || !contains(subject.left, guard.test)) return [need];
    return contradicts(need, { operator: subject.operator === 'or' ? 'truthy' : 'falsy' })
      ? undefined
      : on(subject.left, need);
  });
  return guard.test.type === 'LogicalExpression' ? carried : carried && including(carried, conditionOf(guard));
}

/** What a need of a stored value asks of the expression that gave it. Absent if that cannot meet it. */
function on(value: Expression, need: Need): Needs {
  if (!maySatisfy(value, need)) return undefined;
  if (constantOf(value) !== undefined) return [];
  return isBoolean(value) ? guardsWithin(value, need).map(conditionOf) : [{ ...need, subject: value }];
}

function replaced(needs: readonly Need[], replace: (need: Need) => Needs): Needs {
  const kept: Need[] = [];
  const added: Need[] = [];
  for (const need of needs) {
    const replacements = replace(need);
    if (!replacements) return undefined;
    (replacements[0] === need ? kept : added).push(...replacements);
  }
  return added.reduce<Needs>((all, need) => all && including(all, need), kept);
}

function including(needs: readonly Need[], added: Need): Needs {
  const key = keyOfNeed(added);
  if (needs.some((need) => keyOfNeed(need) === key && contradicts(normalised(need), normalised(added))))
    return undefined;
  const signature = signatureOf([added]);
  return [...needs.filter((need) => keyOfNeed(need) !== key || signatureOf([need]) !== signature), added];
}

/** `a ~= b` being true and `a == b` being false are one need. */
function normalised(need: Need): Need {
  if (need.subject.type !== 'BinaryExpression' || need.subject.operator !== '~=') return need;
  return { subject: need.subject, operator: need.operator === 'truthy' ? 'falsy' : 'truthy' };
}

function keyOfNeed({ subject }: Need): string {
  const isEquality = subject.type === 'BinaryExpression' && (subject.operator === '~=' || subject.operator === '==');
  return isEquality ? `${expressionKey(subject.left)}=${expressionKey(subject.right)}` : expressionKey(subject);
}

function signatureOf(needs: readonly Need[]): string {
  const parts = needs.map((need) => {
    const { operator } = normalised(need);
    return `${keyOfNeed(need)} ${operator} ${'constant' in need ? need.constant : ''}${need.isGoal ? '!' : ''}`;
  });
  return parts.sort().join('\n');
}

/** What a function writes, stores or tests more than once. A need of anything else can meet no contradiction. */
const recurringKeys = memoizeWeakly(({ blocks, steps }: Graph): ReadonlySet<string> => {
  const [once, again] = [new Set<string>(), new Set<string>()];
  const note = (key: string) => (once.has(key) ? again : once).add(key);
  for (const { successors } of blocks) {
    const guard = successors[0]?.guard;
    if (guard) note(keyOfNeed(conditionOf(guard)));
  }
  for (const step of (steps as InnerNode[]).filter(isDefinition)) {
    const value = assignedValue(step);
    again.add(expressionKey(step));
    if (value) note(keyOfNeed(conditionOf({ test: value, holds: true })));
  }
  return again;
});
