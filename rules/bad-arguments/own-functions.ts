/** Calls that do not fit a function of the mod. */
import { returnsOf } from '../../src/analysis/scripts/script-index.js';
import { mayFallThrough } from '../../src/analysis/flow/paths.js';
import { isBuiltIn } from '../../src/analysis/values/call-names.js';
import { Calls } from '../../src/analysis/values/calls.js';
import type { Finding, RuleContext } from '../../src/linter/rule.js';
import type { CallExpression, FunctionDeclaration } from '../../src/lua/ast.js';
import { assignedTarget, isWrittenOut } from '../../src/lua/syntax.js';

export function misusedFunction(call: CallExpression, { use }: RuleContext): Finding | undefined {
  const { base, arguments: args } = call;
  const isStored = assignedTarget(call) !== undefined;
  const isGivenConstants = args.length > 0 && args.every(isWrittenOut);
  if (base.type !== 'Identifier' || !(isStored || isGivenConstants) || isBuiltIn(call)) return undefined;
  const { functions, complete } = use(Calls).calleesOf(call);
  // An empty function is there to be replaced.
  if (!complete || functions.length === 0 || functions.some(({ body }) => body.length === 0)) return undefined;
  const found = (message: string): Finding => ({ at: base, message, mayWork: true, category: 'other' });
  if (isGivenConstants && functions.every(takesNothing))
    return found(`${base.name} has no parameters, so it ignores what it is given: add them, or call another function.`);
  return isStored && functions.every(returnsNothing)
    ? found(`${base.name} returns nothing, so this stores nil: add a return to it.`)
    : undefined;
}

function takesNothing({ parameters, implicitSelf }: FunctionDeclaration): boolean {
  return parameters.length === 0 && !implicitSelf;
}

function returnsNothing(fn: FunctionDeclaration): boolean {
  return returnsOf(fn).every((exit) => exit.arguments.length === 0) && mayFallThrough(fn);
}
