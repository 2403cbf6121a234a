import { DISTANCE_METHOD } from '../../src/game/positions.js';
import type { Callable, CallExpression, Chunk } from '../../src/lua/ast.js';
import { passedArguments } from '../../src/lua/functions.js';
import { sameList } from '../../src/lua/same.js';
import { lastNameOf } from '../../src/lua/syntax.js';
import { contains, loopsAround } from '../../src/lua/tree.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { append } from '../../src/util/collections.js';
import { dominates } from '../../src/analysis/flow/dominators.js';
import { isAlwaysFollowedBy } from '../../src/analysis/flow/paths.js';
import { Changes } from '../../src/analysis/effects/changes.js';
import { Effects } from '../../src/analysis/effects/effects.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { indexOf } from '../../src/analysis/scripts/script-index.js';

/** A call, and the later ones that give the same result. */
export interface Repetition {
  first: CallExpression;
  repeats: CallExpression[];
}

/** A call is compared with this many earlier ones at most, which keeps long functions linear. */
const MAX_LOOK_BACK = 6;
/** The receiver, two positions and the flag. */
const ARGUMENT_COUNT = 4;

/** Finds the distances that are computed again on one path, with nothing in between that changes them. */
export class Repeats {
  constructor(private readonly program: Program) {}

  distancesIn(chunk: Chunk): Repetition[] {
    return speltAlike(chunk).flatMap((calls) => {
      const found: Repetition[] = [];
      for (const call of calls.filter((candidate) => this.isPureDistance(candidate))) {
        const earlier = found.slice(-MAX_LOOK_BACK).filter(({ first }) => this.givesSame(first, call));
        const repetition = earlier.find(({ first }) => dominates(first, call));
        const partly = repetition ? undefined : earlier.find(({ first }) => leadsTo(first, call));
        (repetition ?? partly)?.repeats.push(call);
        if (!repetition) found.push({ first: call, repeats: [] });
      }
      return found.filter(({ repeats }) => repeats.length > 0);
    });
  }

  private isPureDistance(call: CallExpression): boolean {
    return this.program.use(Calls).engineCall(call)?.name === DISTANCE_METHOD && this.program.use(Effects).isPure(call);
  }

  private givesSame(first: CallExpression, second: CallExpression): boolean {
    return (
      !contains(first, second) &&
      sameList(passedArguments(first), passedArguments(second)) &&
      !this.program.use(Changes).between(first, first, second)
    );
  }
}

function leadsTo(first: CallExpression, second: CallExpression): boolean {
  return loopsAround(first)[0] === loopsAround(second)[0] && isAlwaysFollowedBy(first, second);
}

/** Lists of two or more calls of one function that may be distances and have the same text for arguments. */
function speltAlike(chunk: Chunk): CallExpression[][] {
  const lists = new Map<Callable, Map<string, CallExpression[]>>();
  for (const call of indexOf(chunk).calls) {
    const mayBeDistance = call.base.type === 'Identifier' || lastNameOf(call.base) === DISTANCE_METHOD;
    if (!mayBeDistance || call.parent.type === 'CallStatement' || passedArguments(call).length !== ARGUMENT_COUNT)
      continue;
    const text = call.arguments.slice(-3).map(({ start, end }) => chunk.code.slice(start, end).replace(/[\s()]/g, ''));
    const ofOwner = lists.get(call.owner) ?? new Map<string, CallExpression[]>();
    lists.set(call.owner, ofOwner);
    append(ofOwner, text.join(), call);
  }
  return [...lists.values()].flatMap((ofOwner) => [...ofOwner.values()].filter((calls) => calls.length > 1));
}
