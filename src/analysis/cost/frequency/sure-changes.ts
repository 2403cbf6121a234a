import type { Block, CallExpression, Clause, FunctionDeclaration, Node, Statement } from '../../../lua/ast.js';
import { hasElse, isExit } from '../../../lua/control.js';
import { parametersOf, passedArguments } from '../../../lua/functions.js';
import { blockOf, isLoop, isStatement } from '../../../lua/tree.js';
import { isParameter } from '../../../lua/variables.js';
import { isBuiltIn, isUnknownName } from '../../values/call-names.js';
import { Calls } from '../../values/calls.js';
import { append, memoize } from '../../../util/collections.js';
import { constantTruth } from '../../flow/constants.js';
import type { Program } from '../../scripts/program.js';
import { changesBy, NO_CHANGES, placeOf, type Change, type Place } from './places.js';
import { CHANGES_NOTHING, common, either, joined, MAX_KEPT, NO_WAY, type Ways } from './ways.js';

/** A change, and the statement that makes it, perhaps in a function that it calls. */
interface SureChange extends Change {
  statement: Statement;
}

/** How deep into callees a change is looked for. */
const CALL_DEPTH = 3;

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
      const start = child.start;
      const { byPlace, exits } = this.indexOf(blockOf(child));
      // The exits of a statement around the node have been met further in.
      const later = exits.filter(({ statement }) => statement.start >= (isInnermost ? start : start + 1));
      const escape = later.find(({ changes }) => !changes.some((change) => change.place === place))?.statement;
      for (const change of byPlace.get(place) ?? []) {
        const at = change.statement.start;
        if (at < start || (goesOn && (!escape || at < escape.start) && (at > start || isInnermost))) found.push(change);
      }
      for (const { statement, changes } of goesOn && !escape ? later : []) {
        if (this.ways(CALL_DEPTH)(statement).onward) continue;
        for (const change of changes) if (change.place === place) found.push(madeBy(statement, change));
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
      for (const change of onward) append(byPlace, change.place, madeBy(statement, change));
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
    if (mayBeSkipped(statement) && !this.mayLeave(statement)) return CHANGES_NOTHING;

    switch (statement.type) {
      case 'CallStatement':
        return { onward: this.ofCall(statement.expression, depth) };
      case 'LocalStatement':
      case 'AssignmentStatement':
        return { onward: joined(this.ofValues(statement.init, depth), changesBy(statement)) };
      case 'ReturnStatement':
        return { returning: this.ofValues(statement.arguments, depth) };
      case 'BreakStatement':
      case 'GotoStatement':
        return { jumping: [] };
      case 'DoStatement':
        return this.ofBody(statement.body, depth);
      case 'IfStatement': {
        const branches = statement.clauses.map((clause) => this.ofBody(clause.body, depth));
        const ways = branches.reduce(either, hasElse(statement) ? NO_WAY : CHANGES_NOTHING);
        // The caller picks the branch, and presumably the one that sets the flag which it has tested.
        if (depth === CALL_DEPTH || !ways.onward || !statement.clauses.every(isPickedByParameter)) return ways;
        const flags = branches.flatMap(({ onward = [] }) =>
          onward.filter(({ value }) => value && constantTruth(value)),
        );
        return { ...ways, onward: [...ways.onward, ...flags] };
      }
      default: {
        if (!isLoop(statement)) return CHANGES_NOTHING;
        const { onward, returning, jumping } = this.ofBody(statement.body, depth);
        return { onward: (!mayBeSkipped(statement) && common(onward, jumping)) || [], returning };
      }
    }
  }

  private ofBody(body: readonly Statement[], depth: number): Ways {
    const done: Change[] = [];
    let left = NO_WAY;
    for (const statement of body) {
      const { onward, returning, jumping } = this.ways(depth)(statement);
      if (returning ?? jumping) {
        left = either(left, {
          returning: returning && done.concat(returning),
          jumping: jumping && done.concat(jumping),
        });
      }
      if (!onward) return left;
      for (const change of onward) if (done.length < MAX_KEPT) done.push(change);
    }
    return { onward: done, returning: left.returning, jumping: left.jumping };
  }

  private ofValues(values: readonly Node[], depth: number): readonly Change[] {
    if (!values.some(isCall)) return NO_CHANGES;
    return values.filter(isCall).flatMap((call) => this.ofCall(call, depth));
  }

  private ofCall(call: CallExpression, depth: number): readonly Change[] {
    const own = changesBy(call);
    if (depth === 0 || isBuiltIn(call)) return own;
    const functions = this.program.use(Calls).functionsRunBy(call);
    const args = passedArguments(call);
    // A function that cannot be found may well reset the timer that it is given.
    if (functions.length === 0) {
      return [...own, ...call.arguments.flatMap((argument) => handedOver(placeOf(argument), call))];
    }
    return functions.slice(0, CALL_DEPTH).flatMap((fn) => {
      const parameters = parametersOf(fn).map((parameter) => placeOf(parameter));
      return this.ofFunction(depth - 1)(fn).map((change) => {
        const argument = change.value ? undefined : args[parameters.indexOf(change.place)];
        return { place: (argument && placeOf(argument)) ?? change.place, at: change.at, value: change.value };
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

function madeBy(statement: Statement, { place, at, value }: Change): SureChange {
  return { place, at, value, statement };
}

function isCall(node: Node): node is CallExpression {
  return node.type === 'CallExpression';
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
