/** Tests that the engine or Lua's library always answers in the same way. Each function gives a message. */
import { Effects } from '../../src/analysis/effects/effects.js';
import { conditionOf, contradicts, type Condition } from '../../src/analysis/flow/conditions.js';
import { stepsBetween } from '../../src/analysis/flow/paths.js';
import { indexOf } from '../../src/analysis/scripts/script-index.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { Owners } from '../../src/analysis/values/engine-use/owners.js';
import { Types } from '../../src/analysis/values/types.js';
import { findClass, isSubclass, subclassesOf } from '../../src/game/api.js';
import { iniClass, iniClassesFor, NEW_PRESET } from '../../src/game/ini-schema.js';
import { CLASS_NAME_PROPERTY, isCastName, looksUpObject, testsExistence } from '../../src/game/object-tests.js';
import { DELETABLE_CLASS, givesAttachedPart, SCENE_NAME_PROPERTY } from '../../src/game/objects.js';
import { LENGTH, SQUARED_LENGTH } from '../../src/game/vectors.js';
import type { RuleContext } from '../../src/linter/rule.js';
import type { BinaryExpression, CallExpression, Expression, InnerNode } from '../../src/lua/ast.js';
import { isEquality } from '../../src/lua/operators.js';
import { excerpt } from '../../src/lua/quote.js';
import { isAccess, isWritten, lastNameOf, numberOf, withoutCall } from '../../src/lua/syntax.js';
import { constantValueOf, declarationOf, isGlobal, unaliased } from '../../src/lua/variables.js';
import { nearestName, withAdvice } from '../../src/util/nearest-name.js';

const TYPE_NAMES = ['nil', 'boolean', 'number', 'string', 'table', 'function', 'thread', 'userdata', 'cdata'];

export function fixedComparison(test: BinaryExpression, context: RuleContext): string | undefined {
  const condition = conditionOf({ test, holds: true });
  if (!('constant' in condition)) return undefined;
  const { constant, operator } = condition;
  const subject = unaliased(condition.subject);
  if (typeof constant === 'number') return outOfRange(condition, context);
  if (typeof constant !== 'string' || !isEquality(operator)) return undefined;
  const outcome = `so this is always ${operator === '~='}`;
  const name = lastNameOf(withoutCall(subject));
  if (subject.type === 'CallExpression' && isGlobal(subject.base, 'type') && !TYPE_NAMES.includes(constant)) {
    return withAdvice(
      `type() never gives "${constant}", ${outcome}`,
      nearestName(constant, TYPE_NAMES),
      'an engine object is "userdata"',
    );
  }
  if (name === undefined || subject.type === 'Identifier' || indexOf(context.chunk).fieldWrites.has(name))
    return undefined;
  if (name === CLASS_NAME_PROPERTY || name === `Get${CLASS_NAME_PROPERTY}`)
    return noSuchClass(constant, outcome, subject, context);
  if (name !== SCENE_NAME_PROPERTY || constant === '' || context.game !== '6.2' || !isAccess(subject)) return undefined;
  const isActivity = context
    .use(Owners)
    .of(subject.base)
    ?.classes.every((each) => isSubclass(each, 'Activity'));
  return isActivity ? `A running activity's ${name} is empty, ${outcome}: use SceneMan.Scene.PresetName.` : undefined;
}

function noSuchClass(name: string, outcome: string, subject: Expression, { use }: RuleContext): string | undefined {
  const isConcrete = (each: string) => iniClass(each)?.isConcrete === true;
  if (findClass(name)) {
    // Old scripts tell a deleted object by the name "Entity".
    if (!isSubclass(name, DELETABLE_CLASS)) return undefined;
    if (isConcrete(name) || subclassesOf(name).length === 0) return undefined;
    return `An object's ClassName is that of its exact class, never "${name}", ${outcome}: use Is${name}(…).`;
  }
  // A mod's own tables may have a field of this name.
  if (
    name === '' ||
    (isAccess(subject) &&
      use(Types)
        .of(subject.base)
        .origins.some(({ kind }) => kind === 'table'))
  )
    return undefined;
  const meant = nearestName(name, iniClassesFor(NEW_PRESET));
  return iniClass(name)
    ? undefined
    : withAdvice(`No class is called "${name}", ${outcome}`, meant, 'for the name of a preset, use PresetName');
}

function outOfRange(relation: Condition, { source }: RuleContext): string | undefined {
  const [least, most = Infinity] = rangeOf(unaliased(relation.subject)) ?? [];
  if (least === undefined) return undefined;
  const isBelow = contradicts(relation, { operator: '>=', constant: least });
  if (!isBelow && !contradicts(relation, { operator: '<=', constant: most })) return undefined;
  return `${excerpt(relation.subject, source)} is never ${isBelow ? `below ${least}` : `above ${most}`}, so this is always false: correct the limit.`;
}

function rangeOf(value: Expression): [least: number, most?: number] | undefined {
  if (value.type === 'UnaryExpression') return value.operator === '#' ? [0] : undefined;
  if (value.type === 'MemberExpression')
    return [LENGTH, SQUARED_LENGTH].includes(value.identifier.name) ? [0] : undefined;
  if (value.type !== 'CallExpression' || !isAccess(value.base) || !isGlobal(value.base.base, 'math')) return undefined;
  const name = lastNameOf(value.base);
  if (name !== 'random') return name === 'abs' ? [0] : undefined;
  const bounds = value.arguments.map(numberOf);
  // Fractions are for bad-arguments.
  if (!bounds.every((bound): bound is number => Number.isInteger(bound))) return undefined;
  const [first = 0, second = 1] = bounds;
  return [Math.min(first, second), Math.max(first, second)];
}

/** `MovableMan:ValidMO(self.Magazine)`. */
export function testOfAttachedPart(call: CallExpression, { source, use }: RuleContext): string | undefined {
  const [argument] = call.arguments;
  const method = lastNameOf(call.base) ?? '';
  if (!argument || !looksUpObject(method) || !isAttachedPart(argument, call, use)) return undefined;
  const engine = use(Calls).engineCall(call);
  if (!engine || !testsExistence(engine.fn)) return undefined;
  return `${method} is always false for a part that is attached or carried: test "${excerpt(argument, source)}" itself, which is nil once the part is gone.`;
}

function isAttachedPart(value: Expression, test: CallExpression, use: RuleContext['use']): boolean {
  if (value.type === 'CallExpression') {
    const [cast] = value.arguments;
    return cast !== undefined && isCastName(lastNameOf(value.base) ?? '') && isAttachedPart(cast, test, use);
  }
  if (isAccess(value)) return givesAttachedPart(lastNameOf(value) ?? '');
  const declaration = declarationOf(value);
  const loop = declaration?.parent.type === 'ForGenericStatement' ? declaration.parent : undefined;
  const source = loop ? loop.iterators[0] : constantValueOf(value);
  if (!source || declaration?.owner !== test.owner || !isAttachedPart(source, test, use)) return false;
  // The part may have been dropped since.
  const mayDetach = (step: InnerNode) =>
    step.type === 'CallExpression' ? !use(Effects).isPure(step) : isAccess(step) && isWritten(step);
  return stepsBetween(declaration, test)?.some(mayDetach) === false;
}
