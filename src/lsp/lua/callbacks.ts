import { Types } from '../../analysis/values/types.js';
import { callbacksOf, HOST_CLASSES, isCalledOn, type Callback } from '../../game/callbacks.js';
import { isGlobalName } from '../../lua/variables.js';
import { expressionNamedBy, type LuaCursor } from './cursor.js';

/** If the cursor is on the name after `function`: the callbacks that the game would call by a name there. */
export function callbacksAt({ program, script, node }: LuaCursor): Callback[] | undefined {
  if (node.type !== 'Identifier') return undefined;
  const name = expressionNamedBy(node);
  if (name.parent.type !== 'FunctionDeclaration' || name.parent.identifier !== name) return undefined;
  const inVersion = ({ versions }: Callback) => versions.includes(program.game === 'classic' ? 'classic' : '6.2');
  if (name.type === 'MemberExpression') {
    const { classes } = program.use(Types).of(name.base);
    const hosts = (['activity', 'global'] as const).filter((host) => classes.includes(HOST_CLASSES[host]));
    return hosts.flatMap(callbacksOf).filter(inVersion);
  }
  const roles = script.module.rolesOf(script);
  const isCalled = (callback: Callback) =>
    roles.length === 0 || roles.some((role) => role.kind === 'object' && isCalledOn(callback, role.className));
  return isGlobalName(name) ? callbacksOf('object').filter(inVersion).filter(isCalled) : [];
}
