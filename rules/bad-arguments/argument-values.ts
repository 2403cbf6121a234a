/** Arguments of the right type, whose value the engine makes something else of. */
import { definitionsOf } from '../../src/analysis/flow/reaching-definitions.js';
import { indexOf, writtenValue } from '../../src/analysis/scripts/script-index.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { ModuleSources } from '../../src/analysis/values/module-sources.js';
import { enumsOfParameters, takesKey } from '../../src/game/enums.js';
import { classicKeyName, isStillKey, isWellKnownCode } from '../../src/game/keys.js';
import { effectiveRadius, MAX_SEARCH_RADIUS, SEARCH_RADIUS } from '../../src/game/objects.js';
import { isProperty } from '../../src/game/properties.js';
import type { Finding, RuleContext } from '../../src/linter/rule.js';
import type { CallExpression, Chunk, Expression, Identifier, MemberExpression } from '../../src/lua/ast.js';
import { receiverOf } from '../../src/lua/functions.js';
import { memberOfLibrary } from '../../src/lua/library-calls.js';
import { assignedValue, isLiteral, lastNameOf, numberOf } from '../../src/lua/syntax.js';
import { chunkOf, rangeOf } from '../../src/lua/tree.js';
import { isSelfName, unaliased } from '../../src/lua/variables.js';
import { memoizeWeakly } from '../../src/util/collections.js';
import { wrongConstant } from '../shared/enums.js';

/** Over a range this wide, nobody can tell that only whole numbers come up. */
const WIDE_RANGE = 20;
/** No scene has two places further apart. */
const ANY_DISTANCE = 10_000;
const MAX_DEPTH = 6;

export function misreadValue(call: CallExpression, context: RuleContext): Finding | undefined {
  const name = lastNameOf(unaliased(call.base)) ?? '';
  if (name === 'random' || name === 'SelectRand') return fractionalBounds(call, context);
  const finding = misreadArgument(name, call.arguments, context);
  return finding && receiverOf(call) && context.use(Calls).engineCall(call) ? finding : undefined;
}

function misreadArgument(method: string, args: readonly Expression[], context: RuleContext): Finding | undefined {
  const [wrong] = enumsOfParameters(method).flatMap(
    (wanted, at) => (wanted && args[at] && wrongConstant(args[at], wanted, method)) ?? [],
  );
  if (wrong || context.game !== '6.2') return wrong;
  const radiusAt = SEARCH_RADIUS.get(method);
  if (radiusAt !== undefined) return overflowingRadius(args[radiusAt], method);
  return takesKey(method) && args[0] ? keyNumber(args[0], context) : undefined;
}

function fractionalBounds(call: CallExpression, context: RuleContext): Finding | undefined {
  const bounds = call.arguments.map((bound) => numberIn(bound));
  if (bounds.every((bound) => Number.isInteger(bound ?? 0))) return undefined;
  const [low, high] = bounds.length === 1 ? [1, ...bounds] : bounds;
  const isKnown = low !== undefined && high !== undefined;
  if (Math.abs(isKnown ? high - low : (low ?? high ?? 0)) >= WIDE_RANGE) return undefined;
  const calls = context.use(Calls);
  const name = calls.libraryName(call) ?? calls.engineCall(call)?.name;
  if (name !== 'math.random' && name !== 'SelectRand') return undefined;
  const outcome =
    isKnown && context.game === '6.2' ? outcomeOf(Math.trunc(low), Math.trunc(high)) : 'goes in steps of 1';
  return {
    at: call,
    message: `${name} is for whole numbers, so this ${outcome}: use RangeRand for anything between two numbers.`,
    mayWork: true,
    category: 'other',
    fix: bounds.length === 2 ? { edits: [{ range: rangeOf(call.base), text: 'RangeRand' }], safe: false } : undefined,
  };
}

function outcomeOf(one: number, other: number): string {
  const [low, high] = [Math.min(one, other), Math.max(one, other)];
  if (low === high) return `always gives ${low}`;
  return high === low + 1 ? `gives only ${low} or ${high}` : `gives only the ${high - low + 1} from ${low} to ${high}`;
}

function overflowingRadius(at: Expression | undefined, search: string): Finding | undefined {
  const radius = at && numberIn(at);
  if (!at || radius === undefined || radius <= MAX_SEARCH_RADIUS) return undefined;
  const reach = Math.floor(effectiveRadius(radius));
  if (reach >= ANY_DISTANCE) return undefined;
  const outcome = reach === 0 ? 'never finds anyone' : `looks only ${reach} pixels far`;
  const message = `${search} ${outcome}, as this radius overflows in the game: use at most ${MAX_SEARCH_RADIUS}.`;
  return { at, message, mayWork: true };
}

function keyNumber(at: Expression, { use, chunk }: RuleContext): Finding | undefined {
  const isOld = (code: number) => classicKeyName(code) !== undefined && (!isWellKnownCode(code) || hasOldKeys(chunk));
  const code = use(ModuleSources)
    .of(at)
    .flatMap((source) => numberOf(source) ?? [])
    .find(isOld);
  if (code === undefined) return undefined;
  const key = `Key.${classicKeyName(code)}`;
  return {
    at,
    message: `Key number ${code} is ${isStillKey(code) ? 'another key' : 'no key'} in this version of the game: write ${key} for the key that it used to be.`,
    mayWork: true,
    fix: isLiteral(at) ? { edits: [{ range: rangeOf(at), text: key }], safe: false } : undefined,
  };
}

/** One number that can only be an old one shows what the script's others are. */
const hasOldKeys = memoizeWeakly((chunk: Chunk) =>
  indexOf(chunk).calls.some(({ base, arguments: [key] }) => {
    const code = key && takesKey(lastNameOf(base) ?? '') ? numberOf(key) : undefined;
    return code !== undefined && classicKeyName(code) !== undefined && !isStillKey(code);
  }),
);

/** The value of a literal, of `math.pi` and `math.huge`, of what is only ever given one of those, and of their products. */
function numberIn(expression: Expression, depth = MAX_DEPTH): number | undefined {
  const valueOf = (part: Expression) => (depth > 0 ? numberIn(part, depth - 1) : undefined);
  switch (expression.type) {
    case 'NumericLiteral':
      return expression.value;
    case 'UnaryExpression': {
      const value = expression.operator === '-' ? valueOf(expression.argument) : undefined;
      return value === undefined ? undefined : -value;
    }
    case 'BinaryExpression': {
      const { operator } = expression;
      const right = '*/^'.includes(operator) ? valueOf(expression.right) : undefined;
      const left = right === undefined ? undefined : valueOf(expression.left);
      if (left === undefined || right === undefined) return undefined;
      return operator === '*' ? left * right : operator === '/' ? left / right : left ** right;
    }
    case 'Identifier':
    case 'MemberExpression': {
      const constant = memberOfLibrary(expression, 'math');
      if (constant !== undefined) return { pi: Math.PI, huge: Infinity }[constant];
      const only = onlyValueOf(expression);
      return only && valueOf(only);
    }
    default:
      return undefined;
  }
}

/** Of a variable or a field of `self` that the script sets in one place. */
function onlyValueOf(name: Identifier | MemberExpression): Expression | undefined {
  if (name.type === 'Identifier') {
    const [write, other] = name.variable ? definitionsOf(name.variable) : [];
    return write && !other ? assignedValue(write) : undefined;
  }
  const isOwn = isSelfName(name.base) && !isProperty(name.identifier.name);
  const [write, other] = (isOwn && indexOf(chunkOf(name)).fieldWrites.get(name.identifier.name)) || [];
  return write && !other ? writtenValue(write) : undefined;
}
