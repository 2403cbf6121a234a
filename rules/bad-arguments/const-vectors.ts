/** `Pos`, `Vel` and their like are const, which a build that checks arguments holds scripts to. */
import { Calls } from '../../src/analysis/values/calls.js';
import { EngineVectors } from '../../src/analysis/values/engine-use/engine-vectors.js';
import { membersNamed } from '../../src/game/api.js';
import type { ApiFunction, ApiType } from '../../src/game/api-model.js';
import type { Finding, RuleContext } from '../../src/linter/rule.js';
import type { CallExpression } from '../../src/lua/ast.js';
import { receiverOf } from '../../src/lua/functions.js';
import { spell } from '../../src/lua/quote.js';
import { lastNameOf } from '../../src/lua/syntax.js';
import { memoize } from '../../src/util/collections.js';

export function constVector(call: CallExpression, { use, game }: RuleContext): Finding | undefined {
  const name = lastNameOf(call.base) ?? '';
  const receiver = receiverOf(call);
  if (game !== '6.2' || !receiver) return undefined;
  const passed = [receiver, ...call.arguments];
  const at = writablePositions(name)
    .flatMap((position) => passed[position] ?? [])
    .find((vector) => use(EngineVectors).isConst(vector));
  if (!at || !use(Calls).engineCall(call)) return undefined;
  const fault =
    at === receiver ? `${name} cannot be called on ${spell(at)}` : `${name} cannot be given ${spell(at)} here`;
  return {
    at: at === receiver ? call.base : at,
    message: `${fault}, which is read-only, so the script fails in builds of the game that check arguments: use a copy, (${spell(at)} * 1).`,
    mayWork: true,
    category: 'script-error',
  };
}

/** Where a method takes a Vector that is not const, with 0 for its receiver. */
const writablePositions = memoize((name: string): readonly number[] => {
  const [method, ...others] = membersNamed(name).filter((member): member is ApiFunction => member.kind === 'function');
  if (!method) return [];
  const overloads = [method, ...others].flatMap((each) => each.overloads);
  if (method.owner === 'Vector' && others.length === 0) return overloads.some(({ constant }) => constant) ? [] : [0];
  const isWritable = (type: ApiType | undefined) => type?.name === 'Vector' && type.reference && !type.constant;
  const isAlways = (at: number) =>
    overloads.every(({ parameters: { [at]: type } }) => type?.name !== 'Vector' || isWritable(type));
  const positions = overloads.flatMap(({ parameters }) =>
    parameters.flatMap((type, at) => (isWritable(type) ? at : [])),
  );
  return [...new Set(positions)].filter(isAlways).map((at) => at + 1);
});
