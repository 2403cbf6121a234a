import type { ApiMember } from '../../game/api-model.js';
import { membersNamed } from '../../game/api.js';
import { followedBy, Follows, isLiveVector, isManager, isPeripheral } from '../../game/effects.js';
import { TEAM } from '../../game/natives.js';
import { LAST_HIT_GETTER } from '../../game/rays.js';
import { possibleMembers } from '../../game/versions.js';
import type { Access, Callable, Expression, Identifier, InnerNode, Loop } from '../../lua/ast.js';
import { callOn } from '../../lua/functions.js';
import { isAccess, isComputedAccess, isWritten, keyOf, lastNameOf } from '../../lua/syntax.js';
import { contains, nodesRunBy } from '../../lua/tree.js';
import { memoize } from '../../util/collections.js';
import { dominates } from '../flow/dominators.js';
import { hasPath } from '../flow/paths.js';
import type { Program } from '../scripts/program.js';
import { builtinGlobal } from '../values/builtin-values.js';
import { Calls } from '../values/calls.js';
import { Types } from '../values/types.js';
import { isSurely, Kind, mayBe, seemsA } from '../values/value.js';
import { Aliases } from './aliases.js';
import { DeadWrites } from './dead-writes.js';
import { Effects, isUncaptured, type Effect, type Place } from './effects.js';
import { mayRunMetamethod } from './metamethods.js';
import { UnseenCode } from './unseen-code.js';

/** What an expression's value depends on. */
interface Inputs {
  variables: Set<Place>;
  globals: Identifier[];
  accesses: Access[];
  /** Sub-expressions whose contents matter. */
  vectors: Expression[];
  /** How much of the game's state it reads: one of `Follows`. */
  game: number;
  /** It calls a function of the mod, which may read anything. */
  everything: boolean;
  owner: Callable;
}

/** Whether an expression that is evaluated twice gives the same value both times. */
export class Changes {
  private readonly aliases: Aliases;
  private readonly types: Types;

  constructor(private readonly program: Program) {
    this.aliases = program.use(Aliases);
    this.types = program.use(Types);
  }

  /** On some path from just after the step `first` to just before the step `second`: its first run, unless `first` dominates it. */
  between(expression: Expression, first: InnerNode, second: InnerNode): boolean {
    const inputs = this.inputsOf(expression);
    if (inputs.game === Follows.Clock) return true;
    const isOnPath = (to: InnerNode) =>
      dominates(first, second) || hasPath(to.owner, { from: first, to, avoiding: [second] });
    // An object made since the first evaluation cannot have taken part in it.
    const isNew = ({ target }: Effect) => target && !isWritten(target) && this.aliases.isMadeInThisRun(target, first);
    return this.program
      .use(Effects)
      .someBetween(
        first,
        second,
        (effect, step) =>
          !contains(expression, step) && this.touches(effect, inputs) && !isNew(effect) && isOnPath(step),
      );
  }

  /** From the start of a loop to any turn that evaluates the expression. */
  within(expression: Expression, loop: Loop): boolean {
    return this.between(expression, loop, expression);
  }

  /** By this one step. */
  at(expression: Expression, step: InnerNode): boolean {
    return this.program
      .use(Effects)
      .ofNode(step)
      .some((effect) => this.touches(effect, this.inputsOf(expression)));
  }

  private touches(
    { place, target }: Effect,
    { variables, globals, accesses, vectors, game, everything, owner }: Inputs,
  ): boolean {
    if (place === 'anything') return true;
    if (place === 'random' || place === 'output') return false;
    if (variables.has(place)) return true;
    if (everything) return !isUncaptured(place, owner);
    // Through another name for `_G`.
    const isGlobalSet = (global: Identifier) =>
      (place === 'element' || place === `field ${global.name}`) && !this.program.use(UnseenCode).scriptsNaming(global);
    if (globals.some(isGlobalSet) && (!target || mayBe(this.types.of(target), Kind.Unknown))) return true;
    const isLive = (name?: string) => vectors.some((vector) => this.aliases.mayBeLive(vector, name));
    switch (place) {
      case 'peripheral':
        return game >= Follows.Peripherals;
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
        return (
          (possibleMembers(name, this.program.game).some(isLiveVector) && isLive(name)) ||
          accesses.some((access) => this.mayOverwrite(target, access, name))
        );
      }
    }
  }

  private mayBeLastHit(vector: Expression): boolean {
    const { unknown, live } = this.aliases.identityOf(vector);
    return live.includes(LAST_HIT_GETTER) || (unknown && this.program.use(DeadWrites).mayKeepLastHit(vector));
  }

  /** Whether writing to a table, under that name or a computed key, may change what an access reads. */
  private mayOverwrite(table: Expression | undefined, access: Access, name: string | undefined): boolean {
    const key = keyOf(access);
    if (key !== undefined && name !== undefined && key !== name) return false;
    if (name !== undefined && access.type === 'IndexExpression' && !mayBe(this.types.of(access.index), Kind.String))
      return false;
    // An actor passes its team on to its passengers, and a controller to its actor.
    if (!table || (name === TEAM && this.aliases.identityOf(access.base).made.length > 0)) return true;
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
      globals: [],
      accesses: [],
      vectors: [],
      game: Follows.Nothing,
      everything: false,
      owner: expression.owner,
    };
    const readGame = (member: string) => (inputs.game = Math.max(inputs.game, followedBy(member)));
    const isOfGame = ({ kind, owner }: ApiMember) => kind === 'property' && owner !== 'Vector';
    for (const node of nodesRunBy(expression)) {
      inputs.everything ||= mayRunMetamethod(node, this.program);
      if (node.type === 'Identifier' && node.variable) {
        if (!node.variable.declaration && !builtinGlobal(node.name)) inputs.globals.push(node);
        inputs.variables.add(node.variable.declaration ? node.variable : `global ${node.name}`);
      } else if (isAccess(node)) {
        const owner = this.types.of(node.base);
        const name = keyOf(node) ?? '';
        const isProperty = isComputedAccess(node)
          ? mayBe(this.types.of(node.index), Kind.String)
          : !callOn(node) && (owner.classes.some(isManager) || possibleMembers(name, this.program.game).some(isOfGame));
        if (isProperty && mayBe(owner, Kind.Object) && !seemsA(owner, 'Vector')) readGame(name);
        if (isProperty && owner.classes.some(isPeripheral)) inputs.game = Math.max(inputs.game, Follows.Peripherals);
        if (!callOn(node) || !isSurely(owner, Kind.Object)) inputs.accesses.push(node);
        inputs.everything ||= lastNameOf(node.base) === '_G';
      } else if (node.type === 'CallExpression') {
        const engine = calls.engineCall(node);
        if (engine && engine.fn.owner !== 'Vector') readGame(engine.name);
        const isBuiltIn = engine ?? calls.constructedClass(node) ?? calls.libraryName(node)?.startsWith('math.');
        inputs.everything ||= !isBuiltIn || this.program.use(UnseenCode).mayRun(node);
      } else {
        inputs.everything ||= node.type === 'UnaryExpression' && node.operator === '#';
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
