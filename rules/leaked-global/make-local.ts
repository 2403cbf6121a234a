import { NewLocals } from '../../src/analysis/effects/new-locals.js';
import { UnseenCode } from '../../src/analysis/effects/unseen-code.js';
import { ScriptUse } from '../../src/analysis/scripts/script-use.js';
import { Environments } from '../../src/analysis/values/names/environments.js';
import { findMember } from '../../src/game/api.js';
import { baseGame } from '../../src/game/base-game.js';
import { isBuiltInGlobal } from '../../src/game/globals.js';
import { ARITHMETIC_CLASS } from '../../src/game/operators.js';
import type { Fix, RuleContext } from '../../src/linter/rule.js';
import type { Callable, Identifier, Statement, Variable } from '../../src/lua/ast.js';
import type { TextEdit } from '../../src/lua/edits.js';
import { callOn } from '../../src/lua/functions.js';
import { indentAt, startsLine } from '../../src/lua/rewriting.js';
import { assignedTarget, lastNameOf } from '../../src/lua/syntax.js';
import { ancestorsOf, blockOf, contains, isStatement, loopsAround, nodesRunBy } from '../../src/lua/tree.js';
import { isGlobalName } from '../../src/lua/variables.js';
import { groupBy } from '../../src/util/collections.js';
import { isSetBeforeEachRead } from './global-uses.js';
import { Overwrites } from './overwrites.js';

/** Gives each function that names the global a local of its own, so none gains an upvalue. Absent without a proof. */
export function makeLocal(variable: Variable, context: RuleContext): Fix | undefined {
  if (!isSeenByNoOther(variable, context) || variable.reads.some(lendsItself)) return undefined;
  const mentions = [...variable.writes, ...variable.reads].sort((a, b) => a.start - b.start);
  const edits = [...groupBy(mentions, ({ owner }) => owner)].map(([fn, own]) => declare(fn, own, context));
  return edits.every((edit) => edit !== undefined) ? { edits, safe: true } : undefined;
}

/** Every read, in any script that shares the global, gets the value that its own call has written. */
function isSeenByNoOther(variable: Variable, { script, game, use }: RuleContext): boolean {
  const { name, writes } = variable;
  if (isBuiltInGlobal(name, 'portable') || baseGame(game).findGlobal(name)?.shared) return false;
  const environment = use(Environments).of(script);
  const scripts = writes[0] && use(UnseenCode).scriptsNaming(writes[0]);
  if (!scripts || environment === 'unknown' || use(ScriptUse).isPlugIn(script)) return false;
  const isOwn = game === '6.2' && environment === 'own';
  if (!isOwn && (scripts.isInBrokenScript(name) || scripts.readsThroughG(name).length > 0)) return false;
  const mentions = isOwn ? [] : [...scripts.globalReads(name), ...scripts.globalWrites(name)];
  const sharers = [...new Set([variable, ...mentions.flatMap((mention) => mention.variable ?? [])])];
  return sharers.every(isSetBeforeEachRead) && use(Overwrites).areRuledOut(sharers);
}

/** `self.aim = v:RadRotate(a)` keeps a pointer into `v`, which a local would let the collector free. */
function lendsItself({ parent }: Identifier): boolean {
  const call = parent.type === 'MemberExpression' ? callOn(parent) : undefined;
  const method = findMember(ARITHMETIC_CLASS, lastNameOf(parent) ?? '');
  if (!call || method?.kind !== 'function' || !method.overloads.some(({ result }) => result?.reference)) return false;
  const target = assignedTarget(call);
  return target ? target.type !== 'Identifier' || isGlobalName(target) : /^(Table|Return)/.test(call.parent.type);
}

function declare(fn: Callable, mentions: Identifier[], { source, use }: RuleContext): TextEdit | undefined {
  const [first, second] = mentions as [Identifier, Identifier?];
  const last = mentions.at(-1) as Identifier;
  // A `goto` must neither pass the declaration nor come back to it.
  const mayJump = nodesRunBy(fn).some(({ type }) => type === 'LabelStatement');
  const statements = ancestorsOf(first).filter((node): node is Statement => node !== fn && isStatement(node));
  const start = statements.find((each) => contains(blockOf(each), last)) as Statement;
  const isOnlyTarget = first.parent === start && !('variables' in start && start.variables.length > 1);
  const isPrefixed = !mayJump && isOnlyTarget && !(second && contains(start, second));
  // A declaration within a loop would drop the value of the turn before.
  const before = isPrefixed ? start : mayJump ? (fn.body[0] as Statement) : (loopsAround(start).at(-1) ?? start);
  if (!use(NewLocals).makeRoom(before)) return undefined;
  const gap = startsLine(source, before.start) ? source.lineEnd + indentAt(source, before.start) : '; ';
  return { range: [before.start, before.start], text: isPrefixed ? 'local ' : `local ${first.name}${gap}` };
}
