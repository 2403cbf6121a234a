import { Calls } from '../../analysis/values/calls.js';
import { classCreatedBy } from '../../game/ini-presets.js';
import type { Expression, Identifier, StringLiteral } from '../../lua/ast.js';
import type { Script } from '../../mod/model.js';
import type { Surroundings } from '../answers.js';

/** The name or the string that a request is about. */
export interface LuaCursor extends Surroundings {
  script: Script;
  node: Identifier | StringLiteral;
  /** Whether the name is followed by a `(` that was typed, and not added to make the script parse. */
  isBeforeBracket: boolean;
}

/** `typed` is the editor's text, of which the script may be a repair. */
export function luaCursorAt(around: Surroundings, path: string, typed: string, offset: number): LuaCursor | undefined {
  const script = around.workspace.scriptAt(path);
  const node = around.program.open(script)?.nodes.findLast((each): each is LuaCursor['node'] => {
    if (each.type === 'Identifier') return each.start <= offset && offset <= each.end;
    return each.type === 'StringLiteral' && each.start < offset && offset < each.end;
  });
  return node && { ...around, script, node, isBeforeBracket: /^\w* *\(/.test(typed.slice(offset)) };
}

/** `t.x` for the name `x` in it, and the name itself for a variable. */
export function expressionNamedBy(name: Identifier): Expression {
  const { parent } = name;
  return parent.type === 'MemberExpression' && parent.identifier === name ? parent : name;
}

/** For a string in a call such as `CreateAHuman("Soldier", "Guns.rte")`. */
export function creationAround({ program, node }: LuaCursor) {
  const call = node.parent;
  if (call.type !== 'CallExpression') return undefined;
  const className = classCreatedBy(program.use(Calls).engineCall(call)?.name ?? '');
  const [preset, module] = call.arguments;
  const moduleName = module?.type === 'StringLiteral' ? module.value : undefined;
  return className === undefined ? undefined : { className, moduleName, isPresetName: node === preset };
}
