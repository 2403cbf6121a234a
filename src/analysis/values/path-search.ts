/** Looks for a path to a use on which a goal holds, through the functions that a mod calls and those that call it. */
import { NO_MOID, OBJECT_FROM_ID, ROOT_ID_FROM_ID } from '../../game/object-ids.js';
import { givesQuantity } from '../../game/positions.js';
import { ENDS_SELF } from '../../game/frames.js';
import type { Callable, CallExpression, Expression, FunctionDeclaration, InnerNode } from '../../lua/ast.js';
import { callOn, parametersOf, passedArguments } from '../../lua/functions.js';
import { isYield } from '../../lua/library-calls.js';
import { isComparison } from '../../lua/operators.js';
import { assignedValue, isAccess, lastNameOf, nameUsedBy } from '../../lua/syntax.js';
import { isDefinition, isGlobal, isSelfName } from '../../lua/variables.js';
import { nodesRunBy } from '../../lua/tree.js';
import { firstOf, memoize, memoizeWeakly, reachable } from '../../util/collections.js';
import { withoutCast } from '../flow/casts.js';
import { foundEqual, orderingOf } from '../flow/comparisons.js';
import { conditionOf, maySatisfy, satisfies } from '../flow/conditions.js';
import { constantOf, type Constant } from '../flow/constants.js';
import { beforeStep, MAX_STEPS, resultKey, RESULTS, walkBack, type Walk } from '../flow/feasible-paths.js';
import { graphOf } from '../flow/graph-builder.js';
import type { Edge } from '../flow/graph.js';
import { guardsOf } from '../flow/guards.js';
import { nameInKey, pathKey, pathToward, type Fact, type Goal, type Path } from '../flow/path-conditions.js';
import { isReachable, stepsBetween } from '../flow/paths.js';
import { Entries } from '../scripts/entries.js';
import type { Program } from '../scripts/program.js';
import { isBuiltIn } from './call-names.js';
import { Calls } from './calls.js';

/** Follows a path further back, from the end of a function that the engine has run earlier. */
export type Before = (earlier: Callable, path: Path) => Path | undefined;

export interface Search {
  /** What a step makes of a path whose goal is still open. Without a goal, a path only has to be feasible. */
  atStep(path: Path, step: InnerNode, goal: Goal): Path | undefined;
  /** Judges a path at an entry from which no call leads further back. */
  atEntry(path: Path, fn: Callable, before: Before): Path | undefined;
  /** What else the search concludes from a fact. */
  impliedBy?(fact: Fact): readonly Fact[];
  /** Whether a function bears on the goal, although it does not name it. */
  concerns?(fn: FunctionDeclaration): boolean;
  isClosed?(edge: Edge): boolean;
}

/** How many calls deep a path is followed, in each direction, and to how many callers. */
const MAX_DEPTH = 4;
const MAX_CALLERS = 8;
const MAX_CALLEES = 40;
/** A search of more steps that finds nothing is not repeated for the value's other uses in its function. */
const LONG_SEARCH = 1000;
/** A function that is only tested is looked into if it is no longer than this. */
const MAX_TEST_STEPS = 60;

export class PathSearch {
  private readonly calls: Calls;

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
  }

  /** The path ends just after the use is evaluated. */
  find(use: Expression, goal: Goal, search: Search): Path | undefined {
    const implied = (fact: Fact) => [...this.impliedBy(fact), ...(search.impliedBy?.(fact) ?? [])];
    const start = pathToward(goal, implied);
    const [givenUp, question] = [this.givenUpIn(use.owner), `${goal.key} ${goal.claim.operator}`];
    if (givenUp.has(question) || !isReachable(use) || isGuarded(use, start)) return undefined;
    const entered: Callable[] = [];
    let stepsLeft = MAX_STEPS;
    let callbacksBack = 0;

    const walk: Walk = {
      isClosed: (edge) => isNeverTaken(edge) || !!search.isClosed?.(edge),
      pass: (after, step) => {
        const path = after.goal ? search.atStep(after, step, after.goal) : after;
        if (!path || (--stepsLeft < 0 && path.goal) || (callbacksBack > 0 && endsSelf(step))) return [];
        if (step.type !== 'CallExpression' || !path.goal) return [path];
        const callee = this.calls.soleCallee(step);
        const isOpen = callee && entered.length < MAX_DEPTH && !entered.includes(callee);
        if (!isOpen || !this.bearsOn(path, step, callee, search)) return this.passesBy(path, step) ? [path] : [];
        const inside = intoCall(path, step, callee);
        entered.push(callee);
        const paths = inside ? walkBack(callee, undefined, [inside], walk) : [];
        entered.pop();
        return paths.flatMap((each) => outOfCall(each, step, callee) ?? []);
      },
    };

    const follow = (fn: Callable, from: InnerNode | undefined, ends: readonly Path[], depth: number) => {
      const paths = ends.length > 0 ? walkBack(fn, from, ends, walk) : [];
      const before: Before = (earlier, path) => {
        callbacksBack++;
        const found = depth < MAX_DEPTH && follow(earlier, undefined, inEarlierRun(path, fn, earlier), depth + 1);
        callbacksBack--;
        return found || undefined;
      };
      const callers = paths.length > 0 && depth < MAX_DEPTH && stepsLeft > 0 ? this.callersOf(fn) : [];
      if (callers.length === 0) return firstOf(paths, (path) => search.atEntry(path, fn, before));
      return firstOf(callers, (call): Path | undefined => {
        const outside = paths.flatMap((path) => outOfCall(path, call, fn as FunctionDeclaration) ?? []);
        return follow(call.owner, call, outside, depth + 1);
      });
    };
    const found = follow(use.owner, use, beforeStep(start, use, walk), 0);
    if (!found && MAX_STEPS - stepsLeft > LONG_SEARCH && goal.subject) givenUp.add(question);
    return found;
  }

  private readonly givenUpIn = memoize<Callable, Set<string>>(() => new Set());

  /** Whether a call runs code that a search cannot look into. */
  isOpaque(call: CallExpression): boolean {
    if (isBuiltIn(call) || this.calls.soleCallee(call)) return false;
    return !(this.calls.engineCall(call) ?? this.calls.libraryName(call) ?? this.calls.constructedClass(call));
  }

  private callersOf(fn: Callable): readonly CallExpression[] {
    if (fn.type === 'Chunk' || this.program.use(Entries).of(fn)) return [];
    return this.calls.callersOf(fn).filter(isReachable).slice(0, MAX_CALLERS);
  }

  private bearsOn(path: Path, call: CallExpression, callee: FunctionDeclaration, search: Search): boolean {
    const key = path.goal?.key ?? '';
    const name = nameInKey(key);
    return (
      RESULTS.some((position) => key.includes(resultKey(call, position))) ||
      (path.mentions(pathKey(call)) && graphOf(callee).steps.length < MAX_TEST_STEPS) ||
      passedArguments(call).some((argument) => pathKey(argument) === key) ||
      this.withCallees(callee).some((fn) => sharedNamesIn(fn).has(name) || search.concerns?.(fn))
    );
  }

  private readonly withCallees = memoize((fn: FunctionDeclaration) => {
    const calleesOf = (caller: FunctionDeclaration) =>
      nodesRunBy(caller).flatMap((node) => (node.type === 'CallExpression' && this.calls.soleCallee(node)) || []);
    return [...reachable([fn], calleesOf, MAX_CALLEES)];
  });

  /** A goal that has no cause yet is lost in the result of a call, and in a table that unknown code is given. */
  private passesBy({ goal, cause }: Path, call: CallExpression): boolean {
    if (cause || !goal) return true;
    const holdsGoal = (argument: Expression) => goal.key.startsWith(`${pathKey(argument)}[`);
    return !goal.key.startsWith(pathKey(call)) && !(passedArguments(call).some(holdsGoal) && this.isOpaque(call));
  }

  private impliedBy(fact: Fact): Fact[] {
    const { subject } = fact;
    if (isComparison(subject)) {
      // Nothing that a search is after equals or exceeds a value of the game.
      const guard = { test: subject, holds: excludes(fact, false) };
      const greater = orderingOf(guard)?.greater;
      return (greater ? [greater] : foundEqual(guard) ? [subject.left, subject.right] : []).map(checked);
    }
    if (subject.type !== 'CallExpression') return [];
    const [first] = subject.arguments;
    const name = lastNameOf(subject.base);
    if (withoutCast(subject) !== subject) return first && excludes(fact, null) ? [{ ...fact, subject: first }] : [];
    if (first && name === ROOT_ID_FROM_ID) return excludes(fact, NO_MOID) ? [checked(first)] : [];
    if (first && name === OBJECT_FROM_ID) return excludes(fact, null) ? [checked(first)] : [];
    if (isGlobal(subject.base, 'type') || this.isOpaque(subject)) return passedArguments(subject).map(checked);
    const isTest = /^(Is[A-Z]|ValidMO$)/.test(name ?? '') && isBuiltIn(subject) && excludes(fact, false);
    return isTest && first ? [{ subject: first, operator: 'truthy' }] : [];
  }
}

/** Most uses have a guard on the value itself, which spares the walk to it. */
function isGuarded(use: Expression, start: Path): boolean {
  const key = start.goal?.key ?? '';
  const guard = guardsOf(use).find((each) => pathKey(each.test).includes(key) && !start.assuming(conditionOf(each)));
  const mayUndo = (step: InnerNode) => (isDefinition(step) ? key.includes(pathKey(step)) : isYield(step));
  return !!guard && stepsBetween(guard.test, use)?.some(mayUndo) === false;
}

/** In `test and self.Mass or 1`, a number or a Vector is never false. */
function isNeverTaken({ guard }: Edge): boolean {
  if (!guard || guard.holds) return false;
  const { test } = guard;
  const name = nameUsedBy(test);
  return (
    !maySatisfy(test, { operator: 'falsy' }) || (test.type !== 'Identifier' && givesQuantity(name)) || name === 'Vector'
  );
}

export const checked = (subject: Expression): Fact => ({ subject, operator: 'checked' });

/** Whether a fact shows that its subject does not have this value. */
export function excludes(fact: Fact, value: Constant): boolean {
  return fact.operator === 'checked' || !satisfies(value, fact);
}

/** At the end of a callee, a call's results are what it returns, and the goal's table goes by its parameter's name. */
function intoCall(after: Path, call: CallExpression, callee: FunctionDeclaration): Path | undefined {
  let path: Path | undefined = after;
  for (const position of RESULTS) path = path?.renaming(resultKey(call, position), resultKey(callee, position));
  const passed = passedArguments(call).map(withoutCast);
  parametersOf(callee).forEach((parameter, position) => {
    const argument = passed[position];
    if (!argument || parameter.variable?.writes.length) return;
    if (argument.type === 'Identifier' || isAccess(argument))
      path = path?.renaming(pathKey(argument), pathKey(parameter));
  });
  return path;
}

function outOfCall(inside: Path, call: CallExpression, callee: FunctionDeclaration): Path | undefined {
  const passed = passedArguments(call);
  const missing =
    passed.at(-1)?.type === 'VarargLiteral' || passed.at(-1)?.type === 'CallExpression' ? undefined : null;
  return parametersOf(callee).reduce<Path | undefined>(
    (path, parameter, position) => path?.beforeStoring(pathKey(parameter), passed[position] ?? missing, call),
    inside,
  );
}

function inEarlierRun(path: Path, fn: Callable, earlier: Callable): Path[] {
  const [from, to] = [fn, earlier].map((each) => (each.type === 'Chunk' ? undefined : parametersOf(each)[0]));
  return [(from && to ? path.renaming(pathKey(from), pathKey(to)) : path) ?? []].flat();
}

/** `self.ToDelete = true` and its like, after which an object gets no more callbacks. */
function endsSelf(step: InnerNode): boolean {
  if (step.type !== 'MemberExpression' || !isSelfName(step.base) || !ENDS_SELF.has(step.identifier.name)) return false;
  return !!callOn(step) || constantOf(assignedValue(step) ?? step) === true;
}

/** The fields, globals and upvalues that a function names. */
const sharedNamesIn = memoizeWeakly((fn: FunctionDeclaration): ReadonlySet<string | undefined> => {
  const isShared = (node: InnerNode) => node.type !== 'Identifier' || node.variable?.declaration?.owner !== fn;
  return new Set((nodesRunBy(fn) as InnerNode[]).filter(isShared).map(lastNameOf));
});
