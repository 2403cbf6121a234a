import { isConstant } from '../src/analysis/flow/constants.js';
import { operatorMessage } from './suspicious-expression/operator-messages.js';
import { bareConstantsIn, RedundantTests } from './suspicious-expression/redundant-tests.js';
import { repeatedKeys } from './suspicious-expression/repeated-keys.js';
import { wrongConstantFor } from './shared/enums.js';
import { EngineVectors } from '../src/analysis/values/engine-use/engine-vectors.js';
import { IteratorFaults } from './suspicious-expression/iterator-faults.js';
import { indexOfOtherList } from './suspicious-expression/list-indexes.js';
import { OperatorFaults } from './suspicious-expression/operator-faults.js';
import { Owners } from '../src/analysis/values/engine-use/owners.js';
import { isBehindNilTest } from '../src/analysis/values/engine-use/nil-tests.js';
import { indexOf } from '../src/analysis/scripts/script-index.js';
import { Types } from '../src/analysis/values/types.js';
import { BOOLEAN, Kind } from '../src/analysis/values/value.js';
import type { ApiMember } from '../src/game/api-model.js';
import { ARITHMETIC_CLASS } from '../src/game/operators.js';
import type { Finding, Rule, RuleContext } from '../src/linter/rule.js';
import type {
  BinaryExpression,
  Expression,
  LogicalExpression,
  MemberExpression,
  UnaryExpression,
} from '../src/lua/ast.js';
import { isBracketed, outerRange } from '../src/lua/brackets.js';
import { callOn } from '../src/lua/functions.js';
import { isComparison, isEquality, isNegation, isUsedForTruth, isWholeChain } from '../src/lua/operators.js';
import { excerpt, spell } from '../src/lua/quote.js';
import { isAccess, keyOf } from '../src/lua/syntax.js';

export const suspiciousExpression: Rule = {
  meta: {
    id: 'suspicious-expression',
    severity: 'error',
    fix: 'unsafe',
    summary: 'An expression that cannot mean what it says',
    details: `These fail in the game, or always give the same answer:

- \`not a == b\`, which Lua reads as \`(not a) == b\`. \`--unsafe-fixes\` adds the brackets.
- A Vector compared with a number or ordered with \`<\`, and arithmetic that Vectors lack: \`v + 1\`, \`2 * v\`, \`v * w\`, \`-v\`.
- A function that is compared, calculated with or tested instead of called, as in \`if actor.IsDead then\`.
- A boolean or an engine object in arithmetic, in \`..\` or beside \`<\`, which includes \`a < b < c\`.
- Two engine objects compared with \`==\`. The game stops with an error unless both are the very same Lua value, and it makes a
  new one each time that it hands an object out.
- A list of the engine, such as \`MovableMan.Actors\`, used as a table: with \`pairs\`, \`#\` or an index. It is an iterator.
- \`x == "a" or "b"\`, which is always true.

These are warnings: two constants compared, a value compared with itself, the same operand twice in a chain of \`and\`
or \`or\`, a key that a table is given twice with different values, and a property compared with a constant of another kind, as
in \`self.AIMode == Actor.DYING\`. Each usually stands where something else was meant. So does \`b[i]\` where \`i\` goes up to \`#a\`, is never used
on \`a\`, and the function takes \`#b\` too. So is \`self.Pos == v\`, which fails in builds of
the game that check arguments.

The rule stays quiet when it does not know the types, about \`not a == b\` on two booleans, about \`x ~= x\` as a test for NaN,
and about a repeated operand that draws a random number or has another effect.`,
    examples: [
      {
        bad: `function Update(self)
  if self.Vel < 5 then
    self.ToDelete = true
  end
end
`,
        good: `function Update(self)
  if self.Vel.Magnitude < 5 then
    self.ToDelete = true
  end
end
`,
      },
      {
        bad: `function OnCollideWithMO(self, mo)
  if not mo.Team == self.Team then
    self.ToDelete = true
  end
end
`,
        good: `function OnCollideWithMO(self, mo)
  if not (mo.Team == self.Team) then
    self.ToDelete = true
  end
end
`,
      },
    ],
  },

  create: (context) => ({
    BinaryExpression(operation) {
      const finding = isComparison(operation)
        ? (misplacedNot(operation, context) ?? fixedOutcome(operation, context) ?? unequalKinds(operation, context))
        : undefined;
      const fault = finding ? undefined : context.use(OperatorFaults).of(operation);
      if (finding) context.report(finding);
      if (fault) context.report({ at: operation, message: operatorMessage(fault, operation, context) });
    },
    UnaryExpression(operation) {
      checkNegation(operation, context);
      const finding = indexOfOtherList(operation, context);
      if (finding) context.report(finding);
    },
    TableConstructorExpression: (table) => repeatedKeys(table, context).forEach(context.report),
    LogicalExpression: (chain) => checkChain(chain, context),
    MemberExpression(access) {
      if (isTest(access)) checkUncalledTest(access, context);
      checkIterator(access, context);
    },
  }),
};

function misplacedNot(comparison: BinaryExpression, { use }: RuleContext): Finding | undefined {
  const { left, right, operator } = comparison;
  if (!isNegation(left) || isBracketed(left)) return undefined;
  const [negated, other] = [use(Types).of(left.argument), use(Types).of(right)];
  // On two booleans, both readings give the same.
  const mayBeBooleans = other.kinds & BOOLEAN || (other.kinds & Kind.Unknown && negated.kinds & BOOLEAN);
  if (mayBeBooleans && isEquality(operator)) return undefined;
  const [start] = outerRange(left.argument);
  const end = comparison.end;
  const edits = [
    { range: [start, start], text: '(' },
    { range: [end, end], text: ')' },
  ] as const;
  return {
    at: comparison,
    message: `"not a ${operator} b" means "(not a) ${operator} b", which compares true or false with b: write "not (a ${operator} b)".`,
    mayWork: other.kinds === Kind.Unknown && isEquality(operator),
    fix: { edits, safe: false },
  };
}

function fixedOutcome(comparison: BinaryExpression, { use }: RuleContext): Finding | undefined {
  const { left, right } = comparison;
  const found = (message: string) => ({ at: comparison, message, mayWork: true });
  if (isConstant(left) && isConstant(right))
    return found(
      'Both sides are constants, so this always gives the same answer: make one of them the variable that was meant.',
    );
  if (!use(RedundantTests).hasEqualSides(comparison) || mayTestForNaN(comparison, use(Owners))) return undefined;
  return found('Both sides are the same, so this always gives the same answer: change one to what was meant.');
}

function unequalKinds(comparison: BinaryExpression, context: RuleContext): Finding | undefined {
  const { left, right, operator } = comparison;
  if (!isEquality(operator)) return undefined;
  const vectors = context.use(EngineVectors);
  const isVector = (side: Expression) => context.use(OperatorFaults).likelySort(side) === 'vector';
  if (context.game !== '6.2' || !isVector(left) || !isVector(right) || !vectors.isConst(left))
    return wrongConstantFor(left, right, context) ?? wrongConstantFor(right, left, context);
  const message = `"${operator}" fails on ${spell(left)}, which is read-only, in builds of the game that check arguments: compare X and Y.`;
  return { at: comparison, message, mayWork: true, category: 'script-error' };
}

/** Only what scripts calculate can be NaN: their own numbers, and the parts of a Vector. */
function mayTestForNaN({ operator, left }: BinaryExpression, owners: Owners): boolean {
  const members = isAccess(left) ? owners.named(keyOf(left) ?? '') : [];
  return isEquality(operator) && members.every(({ kind, owner }) => kind !== 'property' || owner === ARITHMETIC_CLASS);
}

function checkNegation(operation: UnaryExpression, { use, report }: RuleContext): void {
  if (operation.operator !== '-' || operation.argument.type === 'NumericLiteral') return;
  const faults = use(OperatorFaults);
  const likely = faults.likelySort(operation.argument);
  if ((likely !== 'vector' && likely !== 'boolean') || faults.sortOf(operation.argument) !== likely) return;
  const message =
    likely === 'vector' ? '"-" fails on a Vector: multiply it by -1.' : '"-" fails on a boolean: use "not".';
  report({ at: operation, message });
}

function checkChain(chain: LogicalExpression, { use, report }: RuleContext): void {
  if (!isWholeChain(chain)) return;
  for (const at of use(RedundantTests).repeatsIn(chain)) {
    report({
      at,
      message: `This is tested twice in one condition, so the second time changes nothing: remove it, or write what was meant.`,
      mayWork: true,
    });
  }
  const [at] = bareConstantsIn(chain);
  if (at)
    report({
      at,
      message: `A constant on its own is always true: repeat the comparison, as in "x == a ${chain.operator} x == b".`,
    });
}

function isTest(value: Expression): boolean {
  const { parent } = value;
  return (
    isUsedForTruth(value) || (parent.type === 'LogicalExpression' && parent.operator === 'and' && parent.left === value)
  );
}

/** `if actor.IsDead then`. A test that guards a call of the method asks whether the object has it. */
function checkUncalledTest(access: MemberExpression, { chunk, use, report }: RuleContext): void {
  const { identifier } = access;
  const { name } = identifier;
  const owners = use(Owners);
  const owner = owners.named(name).some(isQuestion) ? owners.of(access.base) : undefined;
  if (!owner || owner.isClass || owners.writesToObjects(access, name).length > 0) return;
  const members = owners.members(owner, name);
  if (members.length === 0 || !members.every(isQuestion)) return;
  if (
    indexOf(chunk)
      .fieldReads.get(name)
      ?.some((read) => callOn(read) && isBehindNilTest(read))
  )
    return;
  const message = `${name} is a method, so this tests that it exists, not its answer: write :${name}(…).`;
  report({ at: identifier, message, mayWork: !owners.surelyHas(owner, name) });
}

function checkIterator(access: MemberExpression, { source, use, report }: RuleContext): void {
  const misuse = use(IteratorFaults).of(access);
  if (!misuse) return;
  const { identifier } = access;
  const fault =
    misuse === 'called' ? 'is an iterator already, so it takes no brackets' : 'gives an iterator, not a table';
  const member = callOn(access) && misuse !== 'called' ? `:${identifier.name}(…)` : `.${identifier.name}`;
  const loop = `for item in ${excerpt(access.base, source)}${member} do`;
  report({ at: identifier, message: `${identifier.name} ${fault}: go through it with "${loop}".` });
}

function isQuestion(member: ApiMember): boolean {
  return member.kind === 'function' && member.overloads.some(({ result }) => result?.name === 'boolean');
}
