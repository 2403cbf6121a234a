import { constantTruth } from '../src/analysis/flow/constants.js';
import type { Guard } from '../src/analysis/flow/graph.js';
import { isReachable } from '../src/analysis/flow/paths.js';
import type { Rule, RuleContext } from '../src/linter/rule.js';
import type { Chunk, Expression, ForNumericStatement, LogicalExpression, Node } from '../src/lua/ast.js';
import { isComparison, isNegation, isWholeChain } from '../src/lua/operators.js';
import { excerpt } from '../src/lua/quote.js';
import { sameExpression } from '../src/lua/same.js';
import { numberOf } from '../src/lua/syntax.js';
import { outermostExpressionOf, statementOf } from '../src/lua/tree.js';
import { groupBy } from '../src/util/collections.js';
import { alwaysTrueValue } from './constant-condition/always-true.js';
import { contradictionsAmong } from './constant-condition/contradictions.js';
import { fixedComparison, testOfAttachedPart } from './constant-condition/engine-answers.js';
import { missingValueOf } from './constant-condition/flags.js';

export const constantCondition: Rule = {
  meta: {
    id: 'constant-condition',
    severity: 'warn',
    summary: 'A test that always comes out the same',
    details: `The code behind such a test always runs, or never does:

- A flag that is tested but never changed, as in \`if not self.warned then\` with no \`self.warned = true\`, or a state that
  is asked for but never entered.
- Tests that exclude each other: \`x < -1 and x > 1\`, \`x ~= 1 or x ~= 2\`, or an \`elseif\` that an earlier branch has taken.
- A number or a string as the whole test, as in \`if #list then\` or \`if PresetMan:GetModuleID(name) then\`. Lua takes
  0, -1 and \`"false"\` for true.
- A value outside its range, as in \`v.Magnitude < 0\` or \`math.random() > 1\`.
- \`ClassName\` compared with a name that no object has: a misspelling, or a family such as \`"ACraft"\`. The same for \`type()\`.
- A running activity's \`SceneName\`, which is empty in 6.2.
- \`MovableMan:ValidMO\` and its like on a part that is attached or carried, such as \`self.Magazine\`. They know only what is loose in
  the scene.
- A \`for\` that counts down without a step of -1.

A deliberate switch is not reported: \`if false\`, \`while true\`, \`local DEBUG = false\`, or a field that is set once and named like a
setting, such as \`self.useLaser\`.`,
    examples: [
      {
        bad: `function Update(self)
  if self.Vel.X < -5 and self.Vel.X > 5 then
    self.Frame = 1
  end
end
`,
        good: `function Update(self)
  if self.Vel.X < -5 or self.Vel.X > 5 then
    self.Frame = 1
  end
end
`,
      },
      {
        bad: `function Create(self)
  self.opened = false
end

function Update(self)
  if self.Age > 500 and not self.opened then
    self.Mass = self.Mass / 2
  end
end
`,
        good: `function Create(self)
  self.opened = false
end

function Update(self)
  if self.Age > 500 and not self.opened then
    self.opened = true
    self.Mass = self.Mass / 2
  end
end
`,
      },
    ],
  },

  create(context) {
    const reportIf = (at: Node, message: string | undefined) => {
      if (message !== undefined && isReachable(at)) context.report({ at, message });
    };
    return {
      Chunk(chunk) {
        const needed = neededOutcomesIn(chunk);
        checkFlags(needed, context);
        for (const { test } of needed) reportIf(test, alwaysTrueValue(test, context));
        for (const guards of groupBy(needed, ({ test }) => test.owner).values()) checkContradictions(guards, context);
      },
      BinaryExpression: (test) => isComparison(test) && reportIf(test, fixedComparison(test, context)),
      CallExpression: (call) => reportIf(call, testOfAttachedPart(call, context)),
      ForNumericStatement: (loop) => reportIf(loop.limit, emptyRange(loop)),
    };
  },
};

/** For each part of each condition, the outcome with which it leads into the branch. */
function neededOutcomesIn({ nodes }: Chunk): Guard[] {
  const guards: Guard[] = [];
  const add = (test: Expression, holds: boolean): void => {
    if (isNegation(test)) return add(test.argument, !holds);
    if (test.type !== 'LogicalExpression' || (isWholeChain(test) && test.operator === 'and'))
      guards.push({ test, holds });
    if (test.type !== 'LogicalExpression') return;
    add(test.left, holds);
    add(test.right, holds);
  };
  for (const node of nodes) {
    if ('condition' in node) add(node.condition, true);
    else if (node.type === 'LogicalExpression' && isChoice(node)) add(node.left, true);
  }
  return guards;
}

/** `a and b` as a value, as in `x = a and b or c`. */
function isChoice(chain: LogicalExpression): boolean {
  return chain.operator === 'and' && isWholeChain(chain) && /^(Local|Assignment|Return)/.test(statementOf(chain).type);
}

function checkFlags(needed: readonly Guard[], context: RuleContext): void {
  const reported = new Set<string>();
  for (const guard of needed) {
    const fault = missingValueOf(guard, context);
    // One state too many in a list of them does no harm.
    if (typeof fault?.missing !== 'boolean' && isAlternative(guard.test)) continue;
    const name = fault && excerpt(fault.flag, context.source);
    if (!fault || !name || reported.has(name) || !isReachable(guard.test)) continue;
    reported.add(name);
    context.report({
      at: guard.test,
      message: `${name} is never set to ${JSON.stringify(fault.missing)}, so this test always comes out the same: set it where it should change.`,
    });
  }
}

function checkContradictions(needed: readonly Guard[], context: RuleContext): void {
  // In `x ~= 1 or x ~= 2`, the second operand is there to be false at times.
  const alternatives = needed
    .filter(({ test }) => isAlternative(test))
    .map(({ test, holds }) => ({ test, holds: !holds }));
  const reported = new Set<Node>();
  for (const { impossible, earlier } of contradictionsAmong([...needed, ...alternatives], context)) {
    const { test } = impossible;
    const isAlwaysTrue = alternatives.includes(impossible);
    if (reported.has(clauseOf(test)) || constantTruth(test) !== undefined || !isReachable(test)) continue;
    const [first, second] = [excerpt(earlier, context.source), excerpt(test, context.source)];
    const isTogether = clauseOf(earlier) === clauseOf(test);
    // An alternative that is repeated from an earlier branch does no harm.
    if (!isTogether && (isAlwaysTrue || (isAlternative(test) && sameExpression(test, earlier)))) continue;
    reported.add(clauseOf(test));
    const line = context.source.positionAt(earlier.start).line;
    const message = !isTogether
      ? `This test never passes, as "${first}" on line ${line} has settled it: correct one of them, or swap them.`
      : isAlwaysTrue
        ? `One of "${first}" and "${second}" always passes, so the test does nothing: "and" was probably meant.`
        : `"${first}" and "${second}" never pass together: "or", or another limit, was probably meant.`;
    context.report({ at: test, message });
  }
}

function isAlternative({ parent }: Expression): boolean {
  return parent.type === 'LogicalExpression' && parent.operator === 'or';
}

/** The clause or the statement whose test this is a part of. */
function clauseOf(test: Expression): Node {
  return outermostExpressionOf(test).parent;
}

function emptyRange({ initial, limit, step }: ForNumericStatement): string | undefined {
  const [first, last, stride] = [numberOf(initial), numberOf(limit), step ? numberOf(step) : 1];
  if (last === undefined || !stride) return undefined;
  const isFromLength = initial.type === 'UnaryExpression' && initial.operator === '#' && last <= 1 && stride > 0;
  // `for i = 1, 0` switches a loop off.
  const isEmpty = first !== undefined && (last - first) * stride < 0 && !(first === 1 && last === 0);
  if (!isEmpty && !isFromLength) return undefined;
  return `This loop ${isEmpty ? 'never runs' : 'does not go through the list'}, as it counts the wrong way: give it a step of ${-stride}.`;
}
