/** The edits that turn a ladder into a table at the top level of its file, where it is built only once. */
import type { Node, Statement, Variable } from '../../src/lua/ast.js';
import { outerRange } from '../../src/lua/brackets.js';
import type { TextEdit } from '../../src/lua/edits.js';
import { semicolonFor } from '../../src/lua/hoisting.js';
import { LUAJIT_LIMITS } from '../../src/lua/limits.js';
import { commentsIn, fitsOnLine, indentAt, startsLine, terminatorFor } from '../../src/lua/rewriting.js';
import type { SourceText } from '../../src/lua/source-text.js';
import { endsOpen, lastNameOf } from '../../src/lua/syntax.js';
import { blockOf, chunkOf, contains, nodesIn, rangeOf } from '../../src/lua/tree.js';
import { memoize } from '../../src/util/collections.js';
import { capitalised } from '../../src/util/wording.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { asOneAssignment, bareDeclarationBefore, mayPrecede } from '../shared/branch-assignments.js';
import { deliversAlike, deliveryOf, type Ladder } from './ladders.js';
import {
  endOfRungs,
  inSquareBrackets,
  notesOf,
  startWithComments,
  tableDeclarationOf,
  topLevelStatementOf,
} from './table.js';
import { NewLocals } from '../../src/analysis/effects/new-locals.js';

export class LookupEdits {
  constructor(private readonly program: Program) {}

  /** Absent when a comment would be lost, the target has an effect, or there is no room. The subject must be pure. */
  of(ladder: Ladder): TextEdit[] | undefined {
    const { statement, subject, rungs } = ladder;
    const { source } = this.program.scriptOf(statement);
    const notes = notesOf(ladder, source);
    const [{ target }] = rungs;
    if (!notes || !this.hasRoomForUpvalue(statement)) return undefined;
    if (target && !mayPrecede(target, subject, this.program)) return undefined;
    const home = topLevelStatementOf(statement);
    const wanted = `${wordFor(target) ?? 'value'}By${capitalised(wordFor(subject) ?? 'key')}`;
    const name = this.program.use(NewLocals).claim(wanted.charAt(0).toLowerCase() + wanted.slice(1), home);
    if (name === undefined) return undefined;
    const lookup = name + inSquareBrackets(source.textOf(subject));
    const at = startWithComments(home, source);
    const use = asOneStatement(ladder, lookup, source) ?? asOneBranch(ladder, lookup, source);
    const start = Math.min(at, use.range[0]);
    return [{ range: [start, start], text: tableDeclarationOf(name, ladder, notes, source) }, use];
  }

  private hasRoomForUpvalue(statement: Statement): boolean {
    for (let fn = statement.owner; fn.type !== 'Chunk'; fn = fn.owner) {
      if (this.upvalueCount(fn) >= LUAJIT_LIMITS.upvalues) return false;
    }
    return true;
  }

  private readonly upvalueCount = memoize((fn: Node): number => {
    const outer = new Set<Variable>();
    for (const node of nodesIn(fn)) {
      const variable = node.type === 'Identifier' ? node.variable : undefined;
      if (variable?.declaration && !contains(fn, variable.declaration.owner)) outer.add(variable);
    }
    return outer.size;
  });
}

/** `x = table[key] or default`, where `or` cannot mistake a result for a miss. */
function asOneStatement(ladder: Ladder, lookup: string, source: SourceText): TextEdit | undefined {
  const { statement, rungs } = ladder;
  const [{ target, statement: model }] = rungs;
  const fallback = fallbackOf(ladder, source);
  if (fallback === undefined || (fallback !== 'nil' && hasFalseResult(ladder))) return undefined;
  if (!target && blockOf(statement).body.at(-1) !== statement) return undefined;
  const value = fallback === 'nil' ? lookup : `${lookup} or ${fallback}`;
  const edit = target
    ? asOneAssignment(source, statement, { statement: model, target }, value)
    : { range: rangeOf(statement), text: `return ${value}${terminatorFor(statement, model)}` };
  return fitsOnLine(source, edit) ? edit : undefined;
}

/** What the chain gives when no key matches, if one expression says it. */
function fallbackOf(ladder: Ladder, source: SourceText): string | undefined {
  const { statement, rungs } = ladder;
  const [{ target }] = rungs;
  if (commentsIn(chunkOf(statement), [endOfRungs(ladder), statement.end]).length > 0) return undefined;
  const rest = statement.clauses[rungs.length];
  if (!rest) {
    // Writing a field back could run a setter, or fail on a table that is not there.
    if (target?.type !== 'Identifier' || !target.variable?.declaration) return undefined;
    return bareDeclarationBefore(statement, target) === undefined ? target.name : 'nil';
  }
  const delivery = rest.type === 'ElseClause' ? deliveryOf(rest) : undefined;
  if (!delivery || !deliversAlike(rungs[0], delivery)) return undefined;
  // After `or`, a call would return only its first result.
  return !target && endsOpen([delivery.value]) ? undefined : source.slice(outerRange(delivery.value));
}

/** `if table[key] then x = table[key]`, which leaves the remaining branches as they are. */
function asOneBranch(ladder: Ladder, lookup: string, source: SourceText): TextEdit {
  const { statement, rungs } = ladder;
  const [first] = rungs;
  const { start } = statement;
  const isOneLine = !startsLine(source, first.statement.start);
  const gap = isOneLine ? ' ' : source.lineEnd + indentAt(source, first.statement.start);
  const test = hasFalseResult(ladder) ? `${lookup} ~= nil` : lookup;
  const action = first.target ? `${source.textOf(first.target)} =` : 'return';
  const end = endOfRungs(ladder);
  const ending = semicolonFor(first.statement) || (/\w/.test(source.text.charAt(end)) ? ' ' : '');
  return { range: [start, end], text: `if ${test} then${gap}${action} ${lookup}${ending}` };
}

function hasFalseResult({ rungs }: Ladder): boolean {
  return rungs.some(({ value }) => value.type === 'BooleanLiteral' && !value.value);
}

function wordFor(node: Node | undefined): string | undefined {
  const name = node && lastNameOf(node);
  return name !== undefined && /^[a-z]\w*$/i.test(name) ? name : undefined;
}
