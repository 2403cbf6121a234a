/** Finds the costly queries that are made again on one path, with nothing in between that changes their result. */
import { costlyNamed, Costs } from '../../src/analysis/cost/costs.js';
import { CodeMotion } from '../../src/analysis/effects/code-motion.js';
import { dominates } from '../../src/analysis/flow/dominators.js';
import { expressionKey } from '../../src/analysis/flow/expression-key.js';
import { isAlwaysFollowedBy, mayFallThrough } from '../../src/analysis/flow/paths.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { indexOf, returnsOf } from '../../src/analysis/scripts/script-index.js';
import { isBuiltIn } from '../../src/analysis/values/call-names.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { Types } from '../../src/analysis/values/types.js';
import { Kind, mayBe } from '../../src/analysis/values/value.js';
import { Tier } from '../../src/game/costs.js';
import type { CallExpression, Chunk, Expression } from '../../src/lua/ast.js';
import { passedArguments } from '../../src/lua/functions.js';
import { endsOpen, lastNameOf } from '../../src/lua/syntax.js';
import { ancestorsOf, contains, loopsAround } from '../../src/lua/tree.js';
import { unaliased } from '../../src/lua/variables.js';
import { groupBy } from '../../src/util/collections.js';

/** A call, and the later ones that give the same result. */
export interface Repetition {
  first: CallExpression;
  repeats: CallExpression[];
}

/** A call is compared with this many earlier ones at most, which keeps long functions linear. */
const MAX_LOOK_BACK = 6;

export function repetitionsIn(chunk: Chunk, program: Program): Repetition[] {
  const all = speltAlike(chunk).flatMap((calls) => {
    const found: Repetition[] = [];
    for (const call of calls) {
      const isSame = ({ first }: Repetition) =>
        isSameQuery(first, call, program) && program.use(CodeMotion).isRedundant(first, call);
      const earlier = found.slice(-MAX_LOOK_BACK);
      const repetition = earlier.find((each) => dominates(each.first, call) && isSame(each));
      const partly = repetition ? undefined : earlier.find((each) => leadsTo(each.first, call) && isSame(each));
      (repetition ?? partly)?.repeats.push(call);
      if (!repetition) found.push({ first: call, repeats: [] });
    }
    return found.filter(({ repeats }) => repeats.length > 0);
  });
  // A query among the arguments of a repeated one goes with that.
  const repeated = new Set(all.flatMap(({ repeats }) => repeats));
  const isArgument = (call: CallExpression) => ancestorsOf(call).some((outer) => repeated.has(outer as CallExpression));
  return all.filter(({ repeats }) => !repeats.every(isArgument));
}

function isSameQuery(first: CallExpression, second: CallExpression, { use }: Program): boolean {
  const calls = use(Calls);
  const name = calls.engineCall(first)?.name;
  // An iterator is used up by one loop.
  if (name !== undefined)
    return (
      name === calls.engineCall(second)?.name && !!costlyNamed(name) && !(use(Types).of(first).kinds & Kind.Function)
    );
  const { functions } = calls.calleesOf(first);
  const isOneValue = ([value, ...more]: readonly Expression[]) =>
    !!value &&
    more.length === 0 &&
    (!endsOpen([value]) || (value.type === 'CallExpression' && !!calls.engineCall(value)));
  return (
    expressionKey(first) === expressionKey(second) &&
    functions.length > 0 &&
    functions.every(
      (fn) => !mayFallThrough(fn) && returnsOf(fn).every(({ arguments: values }) => isOneValue(values)),
    ) &&
    use(Costs).of(first).tier > Tier.Plain &&
    !mayBe(use(Types).of(first), Kind.Object | Kind.Table | Kind.Function)
  );
}

function leadsTo(first: CallExpression, second: CallExpression): boolean {
  return (
    !contains(first, second) && loopsAround(first)[0] === loopsAround(second)[0] && isAlwaysFollowedBy(first, second)
  );
}

/** Lists of two or more calls of one function that may be costly and have the same name and arguments. */
function speltAlike(chunk: Chunk): CallExpression[][] {
  const calls = indexOf(chunk).calls.filter(
    (call) => call.parent.type !== 'CallStatement' && (!isBuiltIn(call) || costlyNamed(lastNameOf(call.base) ?? '')),
  );
  const keyOf = (call: CallExpression) =>
    `${call.owner.start} ${lastNameOf(unaliased(call.base))} ${passedArguments(call).map(expressionKey).join()}`;
  return [...groupBy(calls, keyOf).values()].filter((group) => group.length > 1);
}
