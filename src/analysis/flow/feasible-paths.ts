/**
 * Follows paths back through one function, and drops those whose needs contradict each other. It assumes that only
 * assignments change a value, and it gives up on paths when there are many, so it serves findings and not proofs.
 */
import type { Callable, Expression, InnerNode, Target } from '../../lua/ast.js';
import { insertedInto, iteratedTable } from '../../lua/library-calls.js';
import { assignedValue, isComputedAccess, isMissingValue } from '../../lua/syntax.js';
import { isDeclaration, isDefinition, isParameter } from '../../lua/variables.js';
import { memoizeWeakly } from '../../util/collections.js';
import { conditionOf } from './conditions.js';
import { isLocalKey } from './expression-key.js';
import { graphOf } from './graph-builder.js';
import type { Edge, Guard } from './graph.js';
import { lengthKey, namedGoal, pathKey, pathToward, type Path } from './path-conditions.js';
import { isReachable } from './paths.js';
import { solve } from './solver.js';

export interface Walk {
  /** What a step makes of a path, apart from the value that it stores. */
  pass(path: Path, step: InnerNode): readonly Path[];
  isClosed?(edge: Edge): boolean;
}

/** After this many steps a search gives up, but for the paths that have met its goal. */
export const MAX_STEPS = 3000;
/** How many paths with one goal and one cause a block keeps, and how many in all. */
const MAX_ALIKE = 3;
const MAX_PATHS = 8;

/** The paths as they are at the function's entry. They begin just before a step, or else where the function returns. */
export function walkBack(fn: Callable, from: InnerNode | undefined, paths: readonly Path[], walk: Walk) {
  const graph = graphOf(fn);
  const some = (list: readonly Path[]) => (list.length > 0 ? list : undefined);
  const { atEntry = [] } = solve(graph, {
    isBackward: true,
    initial: paths,
    ...(from ? { from } : { fromBlock: graph.exit }),
    transfer: (state, step) => {
      const [only, other] = state;
      return some(
        only && !other ? beforeStep(only, step, walk) : state.flatMap((path) => beforeStep(path, step, walk)),
      );
    },
    along: (state, edge) => {
      if (walk.isClosed?.(edge)) return undefined;
      const ended = edge.from === graph.end ? state.flatMap((path) => beforeReturn(path, fn, []) ?? []) : state;
      return some(edge.guard || edge.skips ? ended.flatMap((path) => beforeEdge(path, edge) ?? []) : ended);
    },
    join: (known, more) => more.reduce(including, known),
  });
  return atEntry;
}

/**
 * Whether a run can get to a use from a step for which `atStep` is true, or with `fromEntry` from where the function
 * begins, and pass no step for which it is false.
 */
export function hasFeasiblePath(use: InnerNode, atStep: (step: InnerNode) => boolean | undefined, fromEntry = false) {
  let stepsLeft = MAX_STEPS;
  const pass = (path: Path, step: InnerNode) => {
    const isOrigin = path.goal && (--stepsLeft < 0 ? false : atStep(step));
    return isOrigin === false ? [] : [isOrigin ? path.with({ goal: undefined, cause: step }) : path];
  };
  const paths = isReachable(use) ? walkBack(use.owner, use, [pathToward(namedGoal('origin'))], { pass }) : [];
  return paths.some(({ goal }) => fromEntry || !goal);
}

/** The key of one of the results of a call, or of the function that is being walked. */
export function resultKey(source: Callable | Expression, position: number): string {
  if (source.type === 'FunctionDeclaration' || source.type === 'Chunk') return `<return ${position}@${source.start}>`;
  return position === 0 ? pathKey(source) : `<result ${position}@${source.end}>`;
}

/** Results past these are not followed. */
export const RESULTS = [0, 1, 2, 3];

export function beforeStep(after: Path, step: InnerNode, walk: Walk): readonly Path[] {
  const { parent } = step;
  // An `and` or `or` whose right operand is evaluated has that operand's value.
  const isRight = parent.type === 'LogicalExpression' && parent.right === step;
  const path = isRight ? after.beforeStoring(pathKey(parent), parent.right, step) : after;
  if (!path) return [];
  const paths = walk.pass(path, step);
  if (step.type === 'ReturnStatement')
    return paths.flatMap((each) => beforeReturn(each, step.owner, step.arguments, step) ?? []);
  const list = step.type === 'CallExpression' ? insertedInto(step) : undefined;
  if (list) return paths.map((each) => withoutElements(each, list));
  // A parameter gets its value from the call, which is not known here.
  const isStore = isDefinition(step) && !(isParameter(step) && isDeclaration(step));
  return isStore ? paths.flatMap((each) => beforeWrite(each, step) ?? []) : paths;
}

function beforeWrite(path: Path, target: Target): Path | undefined {
  const key = pathKey(target);
  const { parent } = target;
  const value = isMissingValue(target) ? null : assignedValue(target);
  if (value === undefined && 'init' in parent) {
    const position = (parent.variables as Target[]).indexOf(target) - parent.init.length + 1;
    return path.renaming(key, resultKey(parent.init.at(-1) as Expression, position));
  }
  const isElement = parent.type === 'ForGenericStatement' && parent.variables[1] === target;
  const table = isElement ? iteratedTable(parent.iterators[0]) : undefined;
  const isSought = table && path.goal?.key.startsWith(key);
  if (isSought) return path.forgetting((other) => other.includes(key)).renaming(key, `${pathKey(table)}[]`);
  const before = path.beforeStoring(key, value, target);
  return before && isComputedAccess(target) ? withoutElements(before, target.base) : before;
}

function withoutElements(path: Path, table: Expression): Path {
  const key = pathKey(table);
  return path.forgetting((other) => other.startsWith(`${key}[`) || other === lengthKey(key));
}

function beforeReturn(path: Path, fn: Callable, values: readonly Expression[], site: InnerNode | Callable = fn) {
  const missing = values.at(-1)?.type === 'CallExpression' ? undefined : null;
  return RESULTS.reduce<Path | undefined>(
    (before, position) => before?.beforeStoring(resultKey(fn, position), values[position] ?? missing, site),
    path,
  );
}

function beforeEdge(after: Path, edge: Edge): Path | undefined {
  const { guard } = edge;
  let path: Path | undefined = after.with({ trail: { edge, onward: after.state.trail } });
  if (!guard) return path;
  for (const operand of decidingOperands(guard)) {
    path = path?.beforeStoring(pathKey(operand.parent as Expression), operand, operand);
  }
  if (guard.test.type === 'LogicalExpression') return path;
  // Once the goal is met, a path only has to agree with the tests before it.
  return path?.goal ? path.assuming(conditionOf(guard)) : path?.assuming(conditionOf(guard)) && path;
}

/** From the outside in, the operands that an outcome makes the value of their `and` or `or`. */
function decidingOperands({ test, holds }: Guard): Expression[] {
  const { parent } = test;
  if (parent.type === 'UnaryExpression') return decidingOperands({ test: parent, holds: !holds });
  const decides =
    parent.type === 'LogicalExpression' && (parent.right === test || holds === (parent.operator === 'or'));
  return decides ? [...decidingOperands({ test: parent, holds }), test] : [];
}

function including(paths: readonly Path[], added: Path): readonly Path[] {
  if (paths.includes(added)) return paths;
  const alike = paths.filter(({ goal, cause }) => goal?.key === added.goal?.key && cause === added.cause);
  const mayFail = mayStillFail(added);
  if (alike.some((path) => path.joinedWith(added, mayFail) === path)) return paths;
  for (const path of alike) {
    const joined = added.joinedWith(path, mayFail);
    const isGain = joined && joined.state.needs.length < path.state.needs.length;
    if (isGain) return paths.map((other) => (other === path ? joined : other));
  }
  const hasRoom =
    paths.length < MAX_PATHS &&
    (alike.length < MAX_ALIKE || (alike.length === MAX_ALIKE && isFreeOfLocal(added, alike)));
  return hasRoom ? [...paths, added] : paths;
}

/** A path that has passed where a flag is set must not be crowded out by those that will end at its declaration. */
function isFreeOfLocal(added: Path, others: readonly Path[]): boolean {
  const isNeededBy = ({ state }: Path, key: string) => state.needs.some((need) => need.key === key);
  return (others[0]?.state.needs ?? []).some(
    ({ key }) => isLocalKey(key) && !isNeededBy(added, key) && others.every((other) => isNeededBy(other, key)),
  );
}

/** A need matters little once the function names its subject no further back. */
function mayStillFail({ state }: Path): (key: string) => boolean {
  const edge = state.trail?.edge;
  const owner = (edge?.guard?.test ?? edge?.skips)?.owner;
  return (key) => !edge || !owner || (firstMentions(owner).get(key) ?? 0) < edge.from.end;
}

const firstMentions = memoizeWeakly((fn: Callable) => {
  const indexes = new Map<string, number>();
  graphOf(fn).steps.forEach((step, index) => {
    const key = step.type === 'Identifier' || step.type.endsWith('Expression') ? pathKey(step as Expression) : '';
    if (!indexes.has(key)) indexes.set(key, index);
  });
  return indexes;
});
