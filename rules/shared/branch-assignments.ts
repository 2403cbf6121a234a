/** Branches that do nothing but assign, and the one assignment that can stand for them. */
import type {
  AssignmentStatement,
  Clause,
  Expression,
  IfStatement,
  Range,
  Statement,
  Target,
} from '../../src/lua/ast.js';
import { nextCodeFrom } from '../../src/lua/brackets.js';
import type { TextEdit } from '../../src/lua/edits.js';
import { commentsIn, rangeWithSemicolon, terminatorFor } from '../../src/lua/rewriting.js';
import type { SourceText } from '../../src/lua/source-text.js';
import { isAccess, isLiteral } from '../../src/lua/syntax.js';
import { chunkOf, contains, firstAtOrAfter, holdsCall } from '../../src/lua/tree.js';
import { Effects } from '../../src/analysis/effects/effects.js';
import type { Program } from '../../src/analysis/scripts/program.js';

interface BranchAssignment {
  statement: AssignmentStatement;
  target: Target;
  value: Expression;
}

export function soleAssignmentOf({ body }: Clause): BranchAssignment | undefined {
  const [statement] = body;
  if (body.length !== 1 || statement?.type !== 'AssignmentStatement') return undefined;
  const { variables, init } = statement;
  const [[target], [value]] = [variables, init];
  if (!target || !value || variables.length > 1 || init.length > 1) return undefined;
  // A statement that starts with a bracket would continue the one before it.
  return chunkOf(statement).code[statement.start] === '(' ? undefined : { statement, target, value };
}

/** In `t[k] = test and a or b`, Lua works out `t` and `k` before the test; in an `if` it does so afterwards. */
export function mayPrecede(target: Target, test: Expression, program: Program): boolean {
  if (target.type === 'Identifier') return true;
  const isFixed = (part: Expression) =>
    isLiteral(part) ||
    (part.type === 'Identifier' && !!part.variable?.declaration && part.variable.writes.length === 0);
  if (isFixed(target.base) && (target.type === 'MemberExpression' || isFixed(target.index))) return true;
  const effects = program.use(Effects);
  return !holdsCall(target) && [target.base, ...('index' in target ? [target.index] : []), test].every(effects.isPure);
}

/** Where a bare `local target` starts, if it stands right before the `if` and can take in the value. */
export function bareDeclarationBefore(statement: IfStatement, target: Target): number | undefined {
  const variable = isAccess(target) ? undefined : target.variable;
  const local = variable?.declaration?.parent;
  if (!variable || local?.type !== 'LocalStatement' || local.variables.length + local.init.length > 1) return undefined;
  const chunk = chunkOf(statement);
  const { start } = statement;
  if (nextCodeFrom(chunk.code, rangeWithSemicolon(local)[1]) !== start) return undefined;
  // Within its own declaration a name still means the outer variable.
  const firstRead = variable.reads[firstAtOrAfter(variable.reads, start)];
  const isAssignedOnlyByBranches = variable.writes.every(
    (write) => write.owner === statement.owner || !contains(statement, write),
  );
  if ((firstRead && contains(statement, firstRead)) || !isAssignedOnlyByBranches) return undefined;
  return commentsIn(chunk, [local.start, start]).length > 0 ? undefined : local.start;
}

/** Puts `target = value` in the place of an `if`, and of a bare declaration before it. */
export function asOneAssignment(
  source: SourceText,
  statement: IfStatement,
  model: { statement: Statement; target: Target },
  value: string,
): TextEdit {
  const declaration = bareDeclarationBefore(statement, model.target);
  const range: Range = [declaration ?? statement.start, statement.end];
  const assignment = `${source.textOf(model.target)} = ${value}${terminatorFor(statement, model.statement)}`;
  return { range, text: declaration === undefined ? assignment : `local ${assignment}` };
}
