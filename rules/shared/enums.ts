/** An engine constant given where one of another enum is wanted. */
import { isEngineConstant } from '../../src/analysis/flow/constants.js';
import { Owners } from '../../src/analysis/values/engine-use/owners.js';
import { enumOfValue, type Enum } from '../../src/game/enums.js';
import type { Finding, RuleContext } from '../../src/linter/rule.js';
import type { Expression } from '../../src/lua/ast.js';
import { spell } from '../../src/lua/quote.js';
import { lastNameOf, withoutCall } from '../../src/lua/syntax.js';
import { unaliased } from '../../src/lua/variables.js';

/** A constant of the engine that `taker` reads as another one, which has the same number. */
export function wrongConstant(at: Expression, wanted: Enum, taker: string): Finding | undefined {
  const value = unaliased(at);
  if (value.type !== 'MemberExpression' || !isEngineConstant(value)) return undefined;
  if (wanted.owners.test(spell(value.base)) && wanted.names.test(value.identifier.name)) return undefined;
  const message = `${spell(value)} means something else to ${taker}, which only sees its number: use a constant such as ${wanted.example}.`;
  return { at, message, mayWork: true };
}

/** The same for a constant that is assigned to a property, or compared with one or with a method's result. */
export function wrongConstantFor(holder: Expression, value: Expression, { use }: RuleContext): Finding | undefined {
  const member = withoutCall(holder);
  const name = lastNameOf(member) ?? '';
  const wanted = enumOfValue(name);
  const finding = wanted && wrongConstant(value, wanted, name);
  return finding && member.type === 'MemberExpression' && use(Owners).likelyMembers(member).length > 0
    ? finding
    : undefined;
}
