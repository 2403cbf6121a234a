/** Numbers and strings that are tested as if 0 or "false" were false. */
import { indexOf, writtenValue } from '../../src/analysis/scripts/script-index.js';
import { Visibility } from '../../src/analysis/scripts/visibility.js';
import { comparisonOn } from '../../src/analysis/flow/conditions.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { membersNamed } from '../../src/game/api.js';
import type { ApiMember } from '../../src/game/api-model.js';
import type { RuleContext } from '../../src/linter/rule.js';
import type { Access, CallExpression, Expression } from '../../src/lua/ast.js';
import { isCalculation } from '../../src/lua/operators.js';
import { excerpt } from '../../src/lua/quote.js';
import { isAccess, keyOf, lastNameOf, numberOf } from '../../src/lua/syntax.js';

/** A message for a value that is a condition, or one part of it, on its own. */
export function alwaysTrueValue(test: Expression, context: RuleContext): string | undefined {
  const isNumber = test.type === 'CallExpression' ? givesNumber(test, context) : isSum(test);
  if (isNumber)
    return `${excerpt(test, context.source)} always counts as true, as Lua takes even 0 and -1 for true: compare it with a number.`;
  const word = isAccess(test) ? wordForFalseIn(test, context) : undefined;
  return word && `${excerpt(test, context.source)} holds a string, and even "${word}" counts as true: compare it.`;
}

/** A negative number is a constant, and so a switch. */
function isSum(test: Expression): boolean {
  return isCalculation(test) && numberOf(test) === undefined && !('operator' in test && test.operator === '..');
}

function givesNumber(call: CallExpression, { use }: RuleContext): boolean {
  const isNumeric = (member: ApiMember) =>
    member.kind === 'function' && member.overloads.every(({ result }) => result?.name === 'number' && !result.nullable);
  const members = isAccess(call.base) ? membersNamed(lastNameOf(call.base) ?? '') : [];
  return members.length > 0 && members.every(isNumeric) && use(Calls).engineCall(call)?.sure === true;
}

/** The script compares the field with "false" elsewhere, and nothing makes it nil or false. */
function wordForFalseIn(field: Access, { chunk, use }: RuleContext): string | undefined {
  const name = keyOf(field) ?? '';
  const word = indexOf(chunk).fieldReads.get(name)?.map(comparedWord).find(Boolean);
  const writes = word ? use(Visibility).aroundNode(field).fieldWrites(name) : [];
  return writes.length > 0 && writes.every((write) => writtenValue(write)?.type === 'StringLiteral') ? word : undefined;
}

function comparedWord(read: Access): string | undefined {
  const other = comparisonOn(read)?.other;
  return other?.type === 'StringLiteral' && other.value.toLowerCase() === 'false' ? other.value : undefined;
}
