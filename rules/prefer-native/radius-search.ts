/** A loop over every MOID or particle that acts only on those within some distance of one point. */
import { NewLocals } from '../../src/analysis/effects/new-locals.js';
import { Types } from '../../src/analysis/values/types.js';
import { ALL_PARTICLES, MAX_USEFUL_RADIUS, RADIUS_PADDING, SCENE_WIDTHS } from '../../src/game/natives.js';
import { LAST_CLASSIC_MOIDS, MOID_COUNT, OBJECT_FROM_ID } from '../../src/game/object-ids.js';
import { POSITION } from '../../src/game/positions.js';
import type { Fix, RuleContext } from '../../src/linter/rule.js';
import type { Expression, ForGenericStatement, ForNumericStatement, Statement } from '../../src/lua/ast.js';
import { outerRange } from '../../src/lua/brackets.js';
import type { TextEdit } from '../../src/lua/edits.js';
import { statementBefore, statementRemoval } from '../../src/lua/hoisting.js';
import {
  asOperandOfAnd,
  commentsIn,
  indentAt,
  rangeWithSemicolon,
  reindented,
  separatorBefore,
  startsLine,
} from '../../src/lua/rewriting.js';
import { assignedValue, lastNameOf, numberOf } from '../../src/lua/syntax.js';
import { contains, nodesIn, rangeOf } from '../../src/lua/tree.js';
import { isParameter } from '../../src/lua/variables.js';
import { dottedName } from './dotted-name.js';
import { SearchLoop, type Bound } from './search-loop.js';

type For = ForNumericStatement | ForGenericStatement;

/** The fix is unsafe, as the engine gives the objects in another order. */
export function radiusSearch(loop: For, context: RuleContext): { fix: Fix | undefined } | undefined {
  const isObject = loop.type === 'ForNumericStatement' ? objectOfId(loop, context) : particleOf(loop);
  if (!isObject || !nodesIn(loop).some((node) => lastNameOf(node) === POSITION)) return undefined;
  const search = new SearchLoop(loop, context.program, isObject);
  const bounds = search.guards().flatMap((guard) => search.boundSetBy(guard) ?? []);
  const bound = bounds.find((each) => mayBeSmall(each, loop, context));
  if (!bound) return undefined;
  const limit = search.resolve(bound.limit);
  const isInScope = [bound.centre, limit].flatMap(nodesIn).every((node) => !search.isOwnLocal(node));
  const query = `MovableMan:GetMOsInRadius(${context.source.textOf(bound.centre)}, ${paddedRadius(limit, bound, context)})`;
  const edits =
    loop.type === 'ForNumericStatement' ? overIds(loop, query, isObject, context) : overParticles(loop, query, context);
  const losesComment = edits?.some(({ range }, index) => index === 0 && commentsIn(context.chunk, range).length > 0);
  return { fix: isInScope && edits && !losesComment ? { edits, safe: false } : undefined };
}

function objectOfId(loop: ForNumericStatement, context: RuleContext) {
  if (!countsMOIDs(loop, context)) return undefined;
  return (value: Expression) => {
    const [id] = value.type === 'CallExpression' && lastNameOf(value.base) === OBJECT_FROM_ID ? value.arguments : [];
    return id?.type === 'Identifier' && id.variable === loop.variable.variable;
  };
}

function particleOf({ iterators: [list], variables: [particle] }: ForGenericStatement) {
  if (!list || dottedName(list) !== ALL_PARTICLES) return undefined;
  return (value: Expression) => value.type === 'Identifier' && value.variable === particle?.variable;
}

function countsMOIDs({ initial, limit, step }: ForNumericStatement, { use }: RuleContext): boolean {
  const first = numberOf(initial);
  if ((first !== 0 && first !== 1) || (step && numberOf(step) !== 1)) return false;
  if (LAST_CLASSIC_MOIDS.includes(numberOf(limit) ?? 0)) return true;
  const last = use(Types).definitionOf(limit);
  const isOneLess = last.type === 'BinaryExpression' && last.operator === '-' && numberOf(last.right) === 1;
  const count = isOneLess ? use(Types).definitionOf(last.left) : last;
  return count.type === 'CallExpression' && lastNameOf(count.base) === MOID_COUNT;
}

/** False when the limit starts out as a number so large that the search covers much of the scene. */
function mayBeSmall({ limit, isSquared }: Bound, loop: For, { use }: RuleContext): boolean {
  const writes = limit.type === 'Identifier' ? use(Types).writesReaching(limit) : [];
  const starts = writes.filter((write) => !contains(loop, write)).map(assignedValue);
  return [limit, ...starts].every((value) => {
    if (!value || value.type === 'NilLiteral') return value === undefined && writes.some(isParameter);
    const isEndless = ['math.huge', ...SCENE_WIDTHS].includes(dottedName(value) ?? '');
    return !isEndless && (numberOf(value) ?? 0) <= MAX_USEFUL_RADIUS ** (isSquared ? 2 : 1);
  });
}

function paddedRadius(limit: Expression, { isSquared }: Bound, { source }: RuleContext): string {
  const number = numberOf(limit);
  if (number !== undefined) return String(Math.ceil(isSquared ? Math.sqrt(number) : number) + RADIUS_PADDING);
  const text = source.textOf(limit);
  const radius = isSquared ? `math.sqrt(${text})` : limit.type === 'LogicalExpression' ? `(${text})` : text;
  return `${radius} + ${RADIUS_PADDING}`;
}

/** A first statement that takes the object from its ID gives way to the loop's variable. */
function overIds(
  loop: ForNumericStatement,
  query: string,
  isObject: (value: Expression) => boolean,
  context: RuleContext,
): TextEdit[] | undefined {
  const { source, use } = context;
  const first = loop.body[0] as Statement;
  const [named, other] = first.type === 'LocalStatement' ? first.variables : [];
  const value = named && !other ? assignedValue(named) : undefined;
  const taken = value && isObject(value) && commentsIn(context.chunk, rangeOf(first)).length === 0 ? named : undefined;
  const name = taken?.name ?? use(NewLocals).claim('mo', first);
  if (name === undefined) return undefined;
  const header: TextEdit = {
    range: [loop.variable.start, outerRange(loop.step ?? loop.limit)[1]],
    text: `${name} in ${query}`,
  };
  const id = `local ${loop.variable.name} = ${name}.ID`;
  if (!taken) return [header, statementBefore(first, id, source)];
  const removal = loop.variable.variable?.reads.length === 1 ? statementRemoval(first, source) : undefined;
  return [header, removal ?? { range: rangeOf(first), text: id }];
}

/** The query also gives actors, items and their parts, so the body gets a test that leaves those out. */
function overParticles(loop: ForGenericStatement, query: string, context: RuleContext): TextEdit[] | undefined {
  const { source } = context;
  const [first, last] = [loop.body[0], loop.body.at(-1)];
  if (!first || !last || !loop.iterators[0]) return undefined;
  const header: TextEdit = { range: rangeOf(loop.iterators[0]), text: query };
  const test = `MovableMan:IsParticle(${loop.variables[0]?.name})`;
  const [clause, otherwise] = first === last && first.type === 'IfStatement' ? first.clauses : [];
  if (clause?.type === 'IfClause' && !otherwise)
    return [
      header,
      { range: outerRange(clause.condition), text: `${test} and ${asOperandOfAnd(source, clause.condition)}` },
    ];
  const range = [first.start, rangeWithSemicolon(last)[1]] as const;
  const [indent, separator] = [indentAt(source, first.start), separatorBefore(source, first)];
  const level = startsLine(source, first.start) ? indent.slice(indentAt(source, loop.start).length) : '';
  const body = reindented(source, loop, range, indent, indent + level);
  return [header, { range, text: `if ${test} then${separator}${level}${body}${separator}end` }];
}
