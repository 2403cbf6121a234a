import { Calls } from '../../analysis/values/calls.js';
import type { Program } from '../../analysis/scripts/program.js';
import { Types } from '../../analysis/values/types.js';
import type { ApiMember } from '../../game/api-model.js';
import { API_OF } from '../../game/versions.js';
import type { Expression, FunctionDeclaration } from '../../lua/ast.js';
import { functionName } from '../../lua/functions.js';
import { rangeOf } from '../../lua/tree.js';
import type { Explanation } from '../answers.js';
import { callbacksAt } from './callbacks.js';
import { expressionNamedBy, type LuaCursor } from './cursor.js';
import { engineMembersOf } from './members.js';
import { notesOnCallback, notesOnMember } from './notes.js';
import { callbackHeader, callSignatures, signaturesOf } from './signatures.js';

/** Of the mod's functions that a name may stand for. */
const MAX_HEADERS = 3;

export function explain(cursor: LuaCursor): Explanation | undefined {
  const { program, node } = cursor;
  if (node.type !== 'Identifier') return undefined;
  const range = rangeOf(node);
  const callback = callbacksAt(cursor)?.find(({ name }) => name === node.name);
  if (callback) return { range, code: [`function ${callbackHeader(callback)}`], notes: notesOnCallback(callback) };
  const expression = expressionNamedBy(node);
  const member = engineMemberAt(program, expression);
  if (member) return { range, code: signaturesOf(member), notes: notesOnMember(member) };
  const code = describe(program, expression, node.name);
  return code.length > 0 ? { range, code, notes: [] } : undefined;
}

function engineMemberAt(program: Program, expression: Expression): ApiMember | undefined {
  const types = program.use(Types);
  if (expression.type === 'MemberExpression') {
    const { base, identifier } = expression;
    const own = engineMembersOf(program, base).find(({ name }) => name === identifier.name);
    const { classes, origins } = types.of(base);
    if (own || classes.length > 0 || origins.some(({ kind }) => kind !== 'global')) return own;
    // The owner's type is not known, but most names belong to one class.
    const [only, other] = API_OF[program.game].membersNamed(identifier.name);
    if (only && !other) return only;
  }
  const [origin, other] = types.of(expression).origins;
  return origin?.kind === 'function' && !other ? origin : undefined;
}

function describe(program: Program, expression: Expression, name: string): string[] {
  const { classes, origins } = program.use(Types).of(expression);
  const constructors = origins.flatMap((origin) =>
    origin.kind === 'class' ? callSignatures(origin.name, API_OF[program.game].constructors(origin.name)) : [],
  );
  return [
    ...(classes.length > 0 ? [`${name}: ${classes.toSorted().join(' | ')}`] : []),
    ...constructors,
    ...new Set(program.use(Calls).functionsIn(expression).slice(0, MAX_HEADERS).map(headerOf)),
  ];
}

function headerOf(fn: FunctionDeclaration): string {
  const parameters = fn.parameters.map((parameter) => (parameter.type === 'Identifier' ? parameter.name : '...'));
  return `function ${functionName(fn) ?? ''}(${parameters.join(', ')})`;
}
