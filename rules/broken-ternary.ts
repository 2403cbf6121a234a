import { conditionOf } from '../src/analysis/flow/conditions.js';
import { guardsOf } from '../src/analysis/flow/guards.js';
import { indexOf } from '../src/analysis/scripts/script-index.js';
import { Calls } from '../src/analysis/values/calls.js';
import { mayRunMetamethod } from '../src/analysis/effects/metamethods.js';
import { ProvenTypes } from '../src/analysis/effects/proven-types.js';
import { Types } from '../src/analysis/values/types.js';
import { isSurely, Kind, mayBe } from '../src/analysis/values/value.js';
import type { Finding, Rule, RuleContext } from '../src/linter/rule.js';
import type { Expression, LogicalExpression } from '../src/lua/ast.js';
import { isCalculation, isUsedForTruth } from '../src/lua/operators.js';
import { sameExpression } from '../src/lua/same.js';
import { numberOf, rootOf } from '../src/lua/syntax.js';
import { ancestorsOf, chunkOf } from '../src/lua/tree.js';
import { isParameter, isSelfName } from '../src/lua/variables.js';

type Fault = Omit<Finding, 'at'>;

export const brokenTernary: Rule = {
  meta: {
    id: 'broken-ternary',
    severity: 'error',
    summary: 'An and/or choice or default that cannot give what it seems to',
    details: `\`or\` takes its right side when its left side is false or nil, and only then. The rule reports these slips:

| Written | What happens | Write |
| --- | --- | --- |
| \`test and false or x\`, \`test and nil or x\` | Always \`x\` | \`not test and x or false\`, or an \`if\` |
| \`a and (b and x or false) or y\` | \`y\` in place of the inner false | An \`if\` |
| \`mass * rate or 1\` | The product comes first, and fails when \`rate\` is nil | \`mass * (rate or 1)\` |
| \`{} or self.list\`, \`"A" or "B"\` | Always the left side | The default last |
| \`self:GetNumberValue("Rate") or 5\` | Never 5: the engine gives a number every time | A test for the missing value |
| \`visible = visible or true\` | A false that is passed in becomes true | \`visible ~= false\` |

A default that is only needless, because nothing before it can be nil, is a warning. The rule stays quiet in conditions, where
\`and false\` is a common way to switch code off, and about a default for a field that the function relies on elsewhere.`,
    examples: [
      {
        bad: `function Create(self)
  self.armed = self:NumberValueExists("Dud") and false or true
end
`,
        good: `function Create(self)
  self.armed = not self:NumberValueExists("Dud")
end
`,
      },
      {
        bad: `function Lift(actor, rate)
  actor:AddForce(Vector(0, -actor.Mass * rate or 1), Vector())
end
`,
        good: `function Lift(actor, rate)
  actor:AddForce(Vector(0, -actor.Mass * (rate or 1)), Vector())
end
`,
      },
    ],
  },

  create: (context) => ({
    LogicalExpression(choice) {
      if (choice.operator !== 'or') return;
      // In `a or b or c` it is `b` that the last `or` stands in for.
      const left = isOr(choice.left) ? choice.left.right : choice.left;
      const fault =
        left.type === 'LogicalExpression'
          ? lostValue(left, choice.right)
          : (unusedDefault(left, choice.right, context) ?? lostFalse(left, choice.right, context));
      if (fault && !isUsedForTruth(choice)) {
        context.report({ at: { range: [left.start, choice.end] }, ...fault });
      }
    },
  }),
};

function isOr(expression: Expression): expression is LogicalExpression & { operator: 'or' } {
  return expression.type === 'LogicalExpression' && expression.operator === 'or';
}

function falsyName(value: Expression): string | undefined {
  if (value.type === 'NilLiteral') return 'nil';
  return value.type === 'BooleanLiteral' && !value.value ? 'false' : undefined;
}

function lostValue({ operator, right: chosen }: LogicalExpression, fallback: Expression): Fault | undefined {
  if (operator !== 'and') return undefined;
  const name = falsyName(chosen);
  if (name) {
    const isNegation = name === 'false' && fallback.type === 'BooleanLiteral' && fallback.value;
    const advice = isNegation
      ? "write 'not' before the test instead"
      : "turn the test round and swap the values, or use 'if'";
    return { message: `This never gives ${name}, because 'or' replaces it whatever the test says: ${advice}.` };
  }
  const innerName = isOr(chosen) && !falsyName(fallback) ? falsyName(chosen.right) : undefined;
  if (!innerName) return undefined;
  return {
    message: `The ${innerName} in the brackets is never the result, because the outer 'or' replaces it: use 'if'.`,
  };
}

function unusedDefault(left: Expression, fallback: Expression, context: RuleContext): Fault | undefined {
  if (left.type === 'TableConstructorExpression' || left.type === 'StringLiteral' || numberOf(left) !== undefined) {
    return {
      message: "What follows 'or' is never used, because the value before it is never nil: put a default last.",
    };
  }
  if (isCalculation(left)) return afterCalculation(left, context);
  // The engine's own answer for "none" is 0 or an empty string.
  const matters = fallback.type === 'StringLiteral' ? fallback.value !== '' : (numberOf(fallback) ?? 0) !== 0;
  if (left.type !== 'CallExpression' || !matters) return undefined;
  const name = context.use(Calls).engineCall(left)?.name;
  if (name === undefined || !isSurely(context.use(Types).of(left), Kind.Number | Kind.String)) return undefined;
  return {
    message: `This default never applies, because ${name} never gives nil: test for the missing value instead.`,
  };
}

function afterCalculation(calculation: Expression, { program, use }: RuleContext): Fault | undefined {
  if (mayRunMetamethod(calculation, program)) return undefined;
  const doubtful = termsOf(calculation).filter((term) => !use(ProvenTypes).isAlwaysTruthy(term));
  if (doubtful.length === 0) {
    return { message: 'This default never applies, because a calculation never gives nil: remove it.', mayWork: true };
  }
  if (doubtful.every(isReliedOn)) return undefined;
  const cause = "This default never applies, because the calculation before 'or' comes first and fails on nil";
  return { message: `${cause}: bracket the default with the value that may be missing.` };
}

function termsOf(value: Expression): Expression[] {
  if (!isCalculation(value)) return [value];
  if (value.type === 'BinaryExpression') return [value.left, value.right].flatMap(termsOf);
  return value.type === 'UnaryExpression' ? termsOf(value.argument) : [value];
}

/** A field of a name that its function calculates with elsewhere, with no default or test, is always there. */
function isReliedOn(term: Expression): boolean {
  const reads = term.type === 'MemberExpression' ? indexOf(chunkOf(term)).fieldReads.get(term.identifier.name) : [];
  const isBare = (read: Expression) =>
    isCalculation(read.parent as Expression) &&
    !ancestorsOf(read).some(({ type }) => type === 'LogicalExpression') &&
    !guardsOf(read).some((guard) => sameExpression(conditionOf(guard).subject, read));
  return !!reads?.some((read) => read.owner === term.owner && isBare(read));
}

function lostFalse(left: Expression, fallback: Expression, { use }: RuleContext): Fault | undefined {
  if (fallback.type !== 'BooleanLiteral' || !fallback.value) return undefined;
  const root = rootOf(left);
  const isOption = isParameter(root) && !isSelfName(root);
  if (!isOption || left.type === 'IndexExpression') return undefined;
  if (!mayBe(use(Types).of(left), Kind.False)) return undefined;
  return {
    message: "'or true' turns false into true as well, so this cannot be switched off: write '~= false' instead.",
  };
}
