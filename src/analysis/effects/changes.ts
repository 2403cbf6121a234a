import { membersNamed } from '../../game/api.js';
import { followedBy, Follows, movesWithState } from '../../game/effects.js';
import { LAST_HIT_GETTER } from '../../game/rays.js';
import type { Access, Callable, Expression, Loop, Node } from '../../lua/ast.js';
import { alwaysExits } from '../../lua/control.js';
import { callOn } from '../../lua/functions.js';
import { isAccess, isLiteral, keyOf, lastNameOf } from '../../lua/syntax.js';
import {
  ancestorsOf,
  contains,
  firstWhere,
  inExclusiveBranches,
  isClause,
  loopsAround,
  nodesRunBy,
} from '../../lua/tree.js';
import { Calls } from '../values/calls.js';
import { memoize, memoizeWeakly } from '../../util/collections.js';
import type { Program } from '../scripts/program.js';
import { Types } from '../values/types.js';
import { isSurely, Kind, mayBe, seemsA } from '../values/value.js';
import { Aliases } from './aliases.js';
import { Effects, type Effect, type Place } from './effects.js';
import { metamethodsRunBy } from './metamethods.js';
import { Readers } from './readers.js';

/** What an expression's value depends on. */
interface Inputs {
  variables: Set<Place>;
  accesses: Access[];
  /** Sub-expressions whose contents matter. */
  vectors: Expression[];
  /** How much of the game's state it reads: one of `Follows`. */
  game: number;
  /** It calls a function of the mod, which may read anything. */
  everything: boolean;
}

/** With more code than this between two places, a value counts as changed. It bounds the work for each question. */
const MAX_STEPS = 1500;

/** Whether an expression that is evaluated twice gives the same value both times. */
export class Changes {
  private readonly aliases: Aliases;
  private readonly types: Types;

  constructor(private readonly program: Program) {
    this.aliases = program.use(Aliases);
    this.types = program.use(Types);
  }

  /** On some path from the end of `first` to `second`, which comes later in the same function. */
  between(expression: Expression, first: Node, second: Node): boolean {
    const loop = loopsAround(second).findLast((candidate) => !contains(candidate, first));
    const steps = this.stepsEnding(second, first.end, loop ? loop.end : second.start);
    if (!steps || steps.some((step) => step.type === 'LabelStatement')) return true;
    const isOnPath = (step: Node) =>
      (loop && contains(loop, step)) || !(inExclusiveBranches(step, second) || returnsBefore(step, second));
    return likelyFirst(steps).some(
      (step) => !contains(first, step) && this.changes(step, expression, first.end) && isOnPath(step),
    );
  }

  /** From just before a loop to any of its turns. */
  within(expression: Expression, loop: Loop): boolean {
    const steps = this.stepsEnding(loop, loop.start + 1, loop.end);
    const isDeclaredInside = (place: Place) =>
      typeof place !== 'string' && place.declaration && contains(loop, place.declaration);
    if (!steps || [...this.inputsOf(expression).variables].some(isDeclaredInside)) return true;
    return likelyFirst(steps).some((step) => !contains(expression, step) && this.changes(step, expression, loop.start));
  }

  /** A step takes effect where it ends: an assignment after its right side, a call after its arguments. */
  private stepsEnding({ owner }: Node, from: number, to: number): Node[] | undefined {
    const steps = owner ? stepsOf(owner) : [];
    const first = firstWhere(steps, (step) => effectOffset(step) >= from);
    const last = firstWhere(steps, (step) => effectOffset(step) > to);
    return last - first > MAX_STEPS ? undefined : steps.slice(first, last);
  }

  private changes(step: Node, expression: Expression, since: number): boolean {
    const inputs = this.inputsOf(expression);
    // An object made since the first evaluation cannot have taken part in it.
    const isNew = ({ target }: Effect) => target !== undefined && this.aliases.isMadeSince(target, since);
    return this.program
      .use(Effects)
      .ofNode(step)
      .some((effect) => this.touches(effect, inputs) && !isNew(effect));
  }

  private touches({ place, target }: Effect, { variables, accesses, vectors, game, everything }: Inputs): boolean {
    if (place === 'anything') return true;
    if (place === 'random' || place === 'output') return false;
    if (everything || variables.has(place)) return true;
    const isLive = (name?: string) => vectors.some((vector) => this.aliases.mayBeLive(vector, name));
    switch (place) {
      case 'state':
        return game >= Follows.State;
      case 'shape':
        return game >= Follows.Shape;
      case 'motion':
        return game >= Follows.Motion || isLive();
      case 'last-hit':
        return vectors.some((vector) => this.mayBeLastHit(vector));
      case 'vector':
        if (game >= Follows.Shape && (!target || this.aliases.mayBeLive(target))) return true;
        return vectors.some((vector) => !target || this.aliases.mayBeSame(vector, target));
      case 'element':
        return accesses.some((access) => this.mayOverwrite(target, access, undefined));
      default: {
        if (typeof place !== 'string' || !place.startsWith('field ')) return false;
        const name = place.slice('field '.length);
        const isLiveProperty = membersNamed(name).some(
          (member) => member.kind === 'property' && member.type.reference && member.type.name === 'Vector',
        );
        return (isLiveProperty && isLive(name)) || accesses.some((access) => this.mayOverwrite(target, access, name));
      }
    }
  }

  private mayBeLastHit(vector: Expression): boolean {
    const { unknown, live } = this.aliases.identityOf(vector);
    return live.includes(LAST_HIT_GETTER) || (unknown && this.program.use(Readers).mayKeepLastHit(vector));
  }

  /** Whether writing to a table, under that name or a computed key, may change what an access reads. */
  private mayOverwrite(table: Expression | undefined, access: Access, name: string | undefined): boolean {
    const key = keyOf(access);
    if (key !== undefined && name !== undefined && key !== name) return false;
    if (name !== undefined && access.type === 'IndexExpression' && !mayBe(this.types.of(access.index), Kind.String))
      return false;
    if (!table) return true;
    const written = this.types.of(table);
    const read = this.types.of(access.base);
    if ((written.kinds | read.kinds) & Kind.Unknown) return this.aliases.mayBeSame(table, access.base);
    if (written.kinds & read.kinds & Kind.Object) return this.aliases.mayBeSame(table, access.base);
    return written.origins.some((origin) => read.origins.includes(origin));
  }

  private readonly inputsOf = memoize((expression: Expression): Inputs => {
    const calls = this.program.use(Calls);
    const inputs: Inputs = {
      variables: new Set(),
      accesses: [],
      vectors: [],
      game: Follows.Nothing,
      everything: false,
    };
    const readGame = (member: string) => (inputs.game = Math.max(inputs.game, followedBy(member)));
    for (const node of nodesRunBy(expression)) {
      if (node.type === 'Identifier' && node.variable) {
        inputs.variables.add(node.variable.declaration ? node.variable : `global ${node.name}`);
      } else if (isAccess(node)) {
        const owner = this.types.of(node.base);
        const name = keyOf(node) ?? '';
        const isProperty =
          !callOn(node) && membersNamed(name).some(({ kind, owner }) => kind === 'property' && owner !== 'Vector');
        if (isProperty && mayBe(owner, Kind.Object) && !seemsA(owner, 'Vector')) readGame(name);
        if (isProperty && owner.classes.some(movesWithState)) inputs.game = Follows.State;
        if (!callOn(node) || !isSurely(owner, Kind.Object)) inputs.accesses.push(node);
        inputs.everything ||= metamethodsRunBy(node, this.program).length > 0;
      } else if (node.type === 'CallExpression') {
        const engine = calls.engineCall(node);
        if (engine && engine.fn.owner !== 'Vector') readGame(engine.name);
        inputs.everything ||= !engine && !calls.constructedClass(node) && !calls.libraryName(node)?.startsWith('math.');
      } else {
        inputs.everything ||=
          metamethodsRunBy(node, this.program).length > 0 || (node.type === 'UnaryExpression' && node.operator === '#');
        continue;
      }
      if (node !== expression && this.mayBeVector(node)) inputs.vectors.push(node);
    }
    return inputs;
  });

  /** What has its `Pos` read, or an unknown method called, is not a Vector. */
  private mayBeVector(node: Expression): boolean {
    const { kinds, classes } = this.types.of(node);
    const { parent } = node;
    const name = isAccess(parent) && parent.base === node ? keyOf(parent) : undefined;
    if (callOn(node) || (name !== undefined && !membersNamed(name).some(({ owner }) => owner === 'Vector')))
      return false;
    return classes.includes('Vector') || (kinds & Kind.Unknown) !== 0;
  }
}

/** In the order in which they take effect. */
const stepsOf = memoizeWeakly((callable: Callable) => {
  const steps: Node[] = [];
  // Nodes come in the order of their starts, so those that have not ended yet make a stack.
  const open: Node[] = [];
  for (const node of nodesRunBy(callable)) {
    if (node.type === 'Identifier' || node.type === 'VarargLiteral' || isLiteral(node)) continue;
    while (open.length > 0 && effectOffset(open.at(-1) as Node) <= node.start) steps.push(open.pop() as Node);
    open.push(node);
  }
  return steps.concat(open.reverse());
});

/** A yield or an assignment to a name mostly settles the question, and needs no types to judge. */
function likelyFirst(steps: readonly Node[]): Node[] {
  const isPlain = (step: Node) =>
    step.type === 'AssignmentStatement'
      ? step.variables[0]?.type === 'Identifier'
      : step.type === 'CallExpression' && lastNameOf(step.base) === 'yield';
  return [...steps.filter(isPlain), ...steps.filter((step) => !isPlain(step))];
}

function effectOffset(step: Node): number {
  return step.type === 'ForGenericStatement' ? (step.iterators.at(-1) ?? step).end : step.end;
}

/** Whether a step is in a branch that leaves the function before control could get to `later`. */
function returnsBefore(step: Node, later: Node): boolean {
  const branches = ancestorsOf(step).filter(isClause);
  return branches.some(
    (branch) =>
      !contains(branch, later) &&
      branch.body.some((statement) => contains(statement, step)) &&
      alwaysExits(branch.body) &&
      !nodesRunBy(branch).some(({ type }) => type === 'BreakStatement' || type === 'GotoStatement'),
  );
}
