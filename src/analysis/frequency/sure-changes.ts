import type { Block, CallExpression, Clause, FunctionDeclaration, Node, Statement } from '../../lua/ast.js';
import { hasElse, isExit } from '../../lua/control.js';
import { parametersOf, passedArguments } from '../../lua/functions.js';
import { blockOf, isLoop, isStatement } from '../../lua/tree.js';
import { isParameter } from '../../lua/variables.js';
import { isBuiltIn, isUnknownName } from '../call-names.js';
import { Calls } from '../calls.js';
import { append, memoize } from '../collections.js';
import { constantTruth } from '../constants.js';
import type { Program } from '../program.js';
import { changesBy, placeOf, type Change, type Place } from './places.js';

/** The changes made on every path that goes each way. A way that no path goes is absent. */
interface Ways {
  onward?: readonly Change[] | undefined;
  returning?: readonly Change[] | undefined;
  /** By `break` or `goto`. */
  jumping?: readonly Change[] | undefined;
}

/** A change, and the statement that makes it, perhaps in a function that it calls. */
interface SureChange extends Change {
  statement: Statement;
}

/** How deep into callees a change is looked for. */
const CALL_DEPTH = 3;
/** Of a block with more changes or exits than this, only so many count. */
const MAX_KEPT = 200;

/** What a run that gets to a node always changes as well. */
export class SureChanges {
  constructor(private readonly program: Program) {}

  /** The changes to a place that the node's function makes on every run through the node, before or after it. */
  around(node: Node, place: Place): SureChange[] {
    const found: SureChange[] = [];
    let goesOn = true;
    let isInnermost = true;
    for (let child = node; child.parent && child !== node.owner; child = child.parent) {
      if (!isStatement(child)) continue;
      const start = child.range[0];
      const { byPlace, exits } = this.indexOf(blockOf(child));
      // The exits of a statement around the node have been met further in.
      const later = exits.filter(({ statement }) => statement.range[0] >= (isInnermost ? start : start + 1));
      const escape = later.find(({ changes }) => !changes.some((change) => change.place === place))?.statement;
      for (const change of byPlace.get(place) ?? []) {
        const at = change.statement.range[0];
        if (at < start || (goesOn && (!escape || at < escape.range[0]) && (at > start || isInnermost)))
          found.push(change);
      }
      for (const { statement, changes } of goesOn && !escape ? later : []) {
        if (this.ways(CALL_DEPTH)(statement).onward) continue;
        for (const change of changes) if (change.place === place) found.push({ ...change, statement });
      }
      if (escape) goesOn = false;
      isInnermost = false;
    }
    return found;
  }

  private readonly indexOf = memoize((block: Block) => {
    const byPlace = new Map<Place, SureChange[]>();
    const exits: { statement: Statement; changes: readonly Change[] }[] = [];
    for (const statement of block.body) {
      const { onward = [], returning, jumping } = this.ways(CALL_DEPTH)(statement);
      for (const change of onward) append(byPlace, change.place, { ...change, statement });
      const changes = common(returning, jumping);
      if (changes && exits.length < MAX_KEPT) exits.push({ statement, changes });
    }
    return { byPlace, exits };
  });

  private readonly ways = memoize((depth: number) => memoize((statement: Statement) => this.waysOf(statement, depth)));

  private readonly mayLeave = memoize((node: Statement | Clause): boolean => {
    if (node.type === 'IfStatement') return node.clauses.some(this.mayLeave);
    if ('body' in node) return node.type !== 'FunctionDeclaration' && node.body.some(this.mayLeave);
    return isExit(node);
  });

  private waysOf(statement: Statement, depth: number): Ways {
    // Code that may be skipped makes no change sure, so its calls need not be followed.
    if (mayBeSkipped(statement) && !this.mayLeave(statement)) return { onward: [] };
    const through = (values: readonly Node[]) =>
      values.flatMap((value) => (value.type === 'CallExpression' ? this.ofCall(value, depth) : []));
    switch (statement.type) {
      case 'CallStatement':
        return { onward: through([statement.expression]) };
      case 'LocalStatement':
      case 'AssignmentStatement':
        return { onward: [...through(statement.init), ...changesBy(statement)] };
      case 'ReturnStatement':
        return { returning: through(statement.arguments) };
      case 'BreakStatement':
      case 'GotoStatement':
        return { jumping: [] };
      case 'DoStatement':
        return this.ofBody(statement.body, depth);
      case 'IfStatement': {
        const branches = statement.clauses.map((clause) => this.ofBody(clause.body, depth));
        const ways = branches.reduce(either, hasElse(statement) ? {} : { onward: [] });
        // The caller picks the branch, and presumably the one that sets the flag which it has tested.
        if (depth === CALL_DEPTH || !ways.onward || !statement.clauses.every(isPickedByParameter)) return ways;
        const flags = branches.flatMap(({ onward = [] }) =>
          onward.filter(({ value }) => value && constantTruth(value)),
        );
        return { ...ways, onward: [...ways.onward, ...flags] };
      }
      default: {
        if (!isLoop(statement)) return { onward: [] };
        const { onward, returning, jumping } = this.ofBody(statement.body, depth);
        return { onward: (!mayBeSkipped(statement) && common(onward, jumping)) || [], returning };
      }
    }
  }

  private ofBody(body: readonly Statement[], depth: number): Ways {
    const done: Change[] = [];
    let left: Ways = {};
    for (const statement of body) {
      const { onward, returning, jumping } = this.ways(depth)(statement);
      left = either(left, {
        returning: returning && [...done, ...returning],
        jumping: jumping && [...done, ...jumping],
      });
      if (!onward) return left;
      done.push(...onward.slice(0, MAX_KEPT - done.length));
    }
    return { ...left, onward: done };
  }

  private ofCall(call: CallExpression, depth: number): readonly Change[] {
    const own = changesBy(call);
    if (depth === 0 || isBuiltIn(call)) return own;
    const { functions } = this.program.use(Calls).calleesOf(call);
    const args = passedArguments(call);
    // A function that cannot be found may well reset the timer that it is given.
    if (functions.length === 0) {
      return [...own, ...call.arguments.flatMap((argument) => handedOver(placeOf(argument), call))];
    }
    return functions.slice(0, CALL_DEPTH).flatMap((fn) => {
      const parameters = parametersOf(fn).map((parameter) => placeOf(parameter));
      return this.ofFunction(depth - 1)(fn).map((change) => {
        const argument = change.value ? undefined : args[parameters.indexOf(change.place)];
        return { ...change, place: (argument && placeOf(argument)) ?? change.place };
      });
    });
  }

  private readonly ofFunction = memoize((depth: number) =>
    memoize((fn: FunctionDeclaration): readonly Change[] => {
      const { onward, returning } = this.ofBody(fn.body, depth);
      return common(onward, returning) ?? [];
    }),
  );
}

function handedOver(place: Place | undefined, at: CallExpression): Change[] {
  return place === undefined || !isUnknownName(at) ? [] : [{ place, at, value: undefined }];
}

/** A numeric `for`, which is mostly over players or teams, is taken to have a turn. */
function mayBeSkipped(statement: Statement): boolean {
  if (statement.type === 'IfStatement') return !hasElse(statement) && !statement.clauses.every(isPickedByParameter);
  return statement.type === 'WhileStatement' || statement.type === 'ForGenericStatement';
}

function isPickedByParameter(clause: Clause): boolean {
  if (clause.type === 'ElseClause') return true;
  const { condition } = clause;
  if (condition.type !== 'BinaryExpression' || condition.operator !== '==') return false;
  return isParameter(condition.left);
}

function either(a: Ways, b: Ways): Ways {
  return {
    onward: common(a.onward, b.onward),
    returning: common(a.returning, b.returning),
    jumping: common(a.jumping, b.jumping),
  };
}

function common(a: Ways['onward'], b: Ways['onward']): Ways['onward'] {
  if (!a || !b) return a ?? b;
  const [inA, inB] = [new Set(a.map(({ place }) => place)), new Set(b.map(({ place }) => place))];
  return [...new Set([...a, ...b])].filter(({ place }) => inA.has(place) && inB.has(place)).slice(0, MAX_KEPT);
}
