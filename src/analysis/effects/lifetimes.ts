import { isSubclass } from '../../game/api.js';
import { DELETABLE_CLASS, staysAlive } from '../../game/objects.js';
import type { Expression } from '../../lua/ast.js';
import { isAccess, isWritten } from '../../lua/syntax.js';
import { isDeclaration, isOwnLocal } from '../../lua/variables.js';
import { proves } from '../../util/collections.js';
import type { Program } from '../scripts/program.js';
import { Calls } from '../values/calls.js';
import { isSelf, sureProperty } from '../values/members.js';
import { Types } from '../values/types.js';
import { Kind } from '../values/value.js';
import { Aliases } from './aliases.js';
import { Definitions } from './definitions.js';
import { Effects } from './effects.js';

const MAX_SOURCES = 60;

/**
 * Whether an expression cannot give a deleted object, or a live reference into one. It may give nil. The engine deletes
 * objects between frames, so what it has handed out on this frame is safe to touch.
 */
export function isAlive(expression: Expression, program: Program): boolean {
  return proves(expression, (next) => (isAliveByItself(next, program) ? [] : sourcesOf(next, program)), MAX_SOURCES);
}

function isAliveByItself(node: Expression, { use }: Program): boolean {
  const types = use(Types);
  const value = types.of(node);
  if (isSelf(value) || (!(value.kinds & Kind.Unknown) && value.classes.every(staysAlive))) return true;
  if (node.type === 'CallExpression' && use(Calls).engineCall(node)?.sure) return true;
  if (isAccess(node) && sureProperty(types.of(node.base), node)) return true;
  const { unknown, live } = use(Aliases).identityOf(node);
  return !unknown && live.length === 0 && !value.classes.some((name) => isSubclass(name, DELETABLE_CLASS));
}

function sourcesOf(name: Expression, program: Program): readonly Expression[] | undefined {
  if (name.type !== 'Identifier' || !isOwnLocal(name)) return undefined;
  const [list] = name.parent.type === 'ForGenericStatement' && isDeclaration(name) ? name.parent.iterators : [];
  if (list) return program.use(Effects).isEngineList(list) ? [] : undefined;
  const definitions = program.use(Definitions).of(name);
  const isRecent = (write: Expression) =>
    write.owner === name.owner && !program.use(Effects).mayRunAnythingBetween(write, name);
  return isWritten(name) || isDeclaration(name) || definitions?.every(isRecent) ? definitions : undefined;
}
