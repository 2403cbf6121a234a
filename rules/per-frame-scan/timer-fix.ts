/** Puts a scan behind a timer, where all that it does is to leave its results in fields of `self`. */
import type { Route } from '../../src/analysis/cost/frequency.js';
import { timerTestOf } from '../../src/analysis/cost/throttles/timer-tests.js';
import { Effects, type Effect } from '../../src/analysis/effects/effects.js';
import { dominates } from '../../src/analysis/flow/dominators.js';
import { guardsOf } from '../../src/analysis/flow/guards.js';
import { isAlwaysFollowedBy } from '../../src/analysis/flow/paths.js';
import { Entries } from '../../src/analysis/scripts/entries.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Visibility } from '../../src/analysis/scripts/visibility.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { Types } from '../../src/analysis/values/types.js';
import { Kind, mayBe } from '../../src/analysis/values/value.js';
import { testsExistence } from '../../src/game/object-tests.js';
import { TIMER_CLASS } from '../../src/game/timers.js';
import type { Fix, RuleContext } from '../../src/linter/rule.js';
import type { Access, Expression, ForGenericStatement, Identifier, Node, Range, Statement } from '../../src/lua/ast.js';
import { isUsedForTruth } from '../../src/lua/operators.js';
import { indentAt, lineAround, rangeWithSemicolon, reindented, startsLine } from '../../src/lua/rewriting.js';
import { suppressesNextLine } from '../../src/lua/replacement.js';
import { sameExpression } from '../../src/lua/same.js';
import { assignedValue, isAccess, isWritten, keyOf } from '../../src/lua/syntax.js';
import { blockOf, contains, nodesIn } from '../../src/lua/tree.js';
import { isDeclaration, isParameter, isSelfName } from '../../src/lua/variables.js';

const WAIT_MS = 100;
const FIELD = 'scanTimer';

/** `claimed` holds the names that the script's other fixes have given their timers. */
export function timerFix(
  loop: ForGenericStatement,
  route: Route,
  claimed: Set<string>,
  context: RuleContext,
): Fix | undefined {
  const { program, source, chunk } = context;
  // One timer on `self` cannot serve several calls in a frame, and a timer that is there should be mended instead.
  const isOnlyWay = route.sites.every(
    ({ owner }) => owner === route.root || (owner.type !== 'Chunk' && program.use(Calls).callersOf(owner).length === 1),
  );
  const hasTimer = route.sites.some((site) => guardsOf(site).some(timerTestOf));
  const statements = isOnlyWay && !hasTimer && route.turns <= 1 ? statementsOfScan(loop) : [];
  const [first, last] = [statements[0], statements.at(-1)];
  if (!first || !last || !mayBeSkipped(statements, loop, program)) return undefined;
  const isTimerHidden = chunk.nodes.some(
    (node) => node.type === 'Identifier' && node.name === TIMER_CLASS && (isDeclaration(node) || isWritten(node)),
  );
  const [lineStart] = lineAround(source, first.start);
  if (isTimerHidden || !startsLine(source, first.start) || suppressesNextLine(source, lineStart - 1)) return undefined;

  const scripts = program.use(Visibility).aroundNode(loop);
  const isTaken = (name: string) =>
    claimed.has(name) || scripts.fieldReads(name).length + scripts.fieldWrites(name).length > 0;
  let name = FIELD;
  for (let number = 2; isTaken(name); number++) name = `${FIELD}${number}`;
  claimed.add(name);

  const outer = indentAt(source, first.start);
  const inner = outer + (indentAt(source, loop.body[0]?.start ?? loop.start).slice(outer.length) || '\t');
  const range: Range = [first.start, rangeWithSemicolon(last)[1]];
  const lines = [
    `if not self.${name} or self.${name}:IsPastSimMS(${WAIT_MS}) then`,
    `${inner}self.${name} = ${TIMER_CLASS}()`,
    inner + reindented(source, blockOf(loop), range, outer, inner),
    `${outer}end`,
  ];
  return { edits: [{ range, text: lines.join(source.lineEnd) }], safe: false };
}

/** The loop, with the statements around it that give its results their first values or store them. */
function statementsOfScan(loop: ForGenericStatement): Statement[] {
  const { body } = blockOf(loop);
  let statements: Statement[] = [loop];
  for (let count = 0; count < statements.length;) {
    count = statements.length;
    const written = statements.flatMap(nodesIn).filter((node) => isWritten(node) || isDeclaration(node));
    const locals = new Set(written.flatMap((node) => (node.type === 'Identifier' ? node.variable : [])));
    const sharesLocal = (statement: Statement) =>
      nodesIn(statement).some((node) => node.type === 'Identifier' && locals.has(node.variable));
    const resetsField = (statement: Statement) =>
      statement.type === 'AssignmentStatement' &&
      dominates(statement, loop) &&
      statement.variables.some((target) => written.some((node) => isAccess(node) && sameExpression(node, target)));
    const belongs = (statement: Statement) => statement === loop || sharesLocal(statement) || resetsField(statement);
    statements = body.slice(body.findIndex(belongs), body.findLastIndex(belongs) + 1);
  }
  return statements;
}

function mayBeSkipped(statements: readonly Statement[], loop: ForGenericStatement, program: Program): boolean {
  const isInside = (node: Node) => statements.some((statement) => contains(statement, node));
  const nodes = statements.flatMap(nodesIn);
  const results = nodes.filter((node): node is Access => isWritten(node) && isAccess(node));
  const isOwnLocal = ({ variable }: Identifier) =>
    !!variable?.declaration && isInside(variable.declaration) && variable.reads.every(isInside);
  const isHarmless = (node: Node) => {
    if (/^(Return|Goto|Label)Statement$|^FunctionDeclaration$/.test(node.type)) return false;
    if (node.type === 'BreakStatement') return contains(loop, node);
    if (node.type === 'Identifier') return !(isWritten(node) || isDeclaration(node)) || isOwnLocal(node);
    const isResult = ({ place }: Effect) => results.some((result) => place === `field ${keyOf(result)}`);
    return program
      .use(Effects)
      .ofNode(node)
      .every((effect) => typeof effect.place !== 'string' || (isResult(effect) && node.type !== 'CallExpression'));
  };
  return (
    results.length > 0 &&
    nodes.every(isHarmless) &&
    results.every((result) => mayGoStale(result, results, loop, isInside, program))
  );
}

/** Whether a field of `self` that the scan writes may keep its value until the next scan. */
function mayGoStale(
  result: Access,
  results: readonly Access[],
  loop: ForGenericStatement,
  isInside: (node: Node) => boolean,
  program: Program,
): boolean {
  const [key, value] = [keyOf(result), assignedValue(result)];
  if (key === undefined || !value || !isSelfName(result.base) || !isParameter(result.base)) return false;
  const isSame = (node: Node) => isAccess(node) && sameExpression(node, result);
  // A sum that is not started afresh counts frames.
  const isRestarted = results.some(
    (other) => isSame(other) && dominates(other, loop) && !nodesIn(assignedValue(other) ?? other).some(isSame),
  );
  if (nodesIn(value).some(isSame) && !isRestarted) return false;
  const scripts = program.use(Visibility).aroundNode(result);
  const undoes = (write: Access) =>
    write.owner === loop.owner
      ? dominates(write, loop) || isAlwaysFollowedBy(loop, write)
      : guardsOf(write).length === 0 && !isInCreate(write, program);
  if (scripts.fieldWrites(key).some((write) => isAccess(write) && !isInside(write) && undoes(write))) return false;
  // An object may be deleted between two scans.
  const holdsObject = mayBe(program.use(Types).of(value), Kind.Object);
  return !holdsObject || scripts.fieldReads(key).every((read) => isInside(read) || isSafeOnDeleted(read, program));
}

function isInCreate({ owner }: Access, program: Program): boolean {
  return program.use(Entries).callbackOf(owner)?.runs === 'once';
}

function isSafeOnDeleted(read: Access, program: Program): boolean {
  const checks = (call: Node) => {
    const query = call.type === 'CallExpression' ? program.use(Calls).engineCall(call) : undefined;
    return (
      !!query && testsExistence(query.fn) && query.args.some((argument: Expression) => sameExpression(argument, read))
    );
  };
  return isUsedForTruth(read) || checks(read.parent) || guardsOf(read).some(({ test, holds }) => holds && checks(test));
}
