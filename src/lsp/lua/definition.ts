import { Calls } from '../../analysis/values/calls.js';
import { Types } from '../../analysis/values/types.js';
import type { Identifier, Node } from '../../lua/ast.js';
import { rangeOf } from '../../lua/tree.js';
import { isGlobal } from '../../lua/variables.js';
import type { Place } from '../answers.js';
import { filePlaces, presetPlaces } from '../references.js';
import { creationAround, expressionNamedBy, type LuaCursor } from './cursor.js';
import { writtenKeysOf } from './members.js';

export function define(cursor: LuaCursor): Place[] {
  const { program, script, node } = cursor;
  if (node.type === 'Identifier') {
    return definitionsOf(cursor, node).map((definition) => {
      const { path, source } = program.scriptOf(definition);
      return { path, within: { source, range: rangeOf(definition) } };
    });
  }
  const creation = creationAround(cursor);
  if (creation?.isPresetName) return presetPlaces(script.module, creation, node.value);
  const isRequired = node.parent.type === 'CallExpression' && isGlobal(node.parent.base, 'require');
  const required = isRequired ? script.module.findRequired(node.value) : undefined;
  return required ? [{ path: required.path }] : filePlaces(script.module, node.value);
}

/** The functions that a name stands for or, failing those, where it is declared or first assigned. */
function definitionsOf({ program }: LuaCursor, name: Identifier): Node[] {
  const expression = expressionNamedBy(name);
  const functions = program.use(Calls).functionsIn(expression);
  if (functions.length > 0) return functions.map((fn) => fn.identifier ?? fn);
  if (expression.type === 'MemberExpression') {
    return writtenKeysOf(program, expression.base)
      .filter((key) => key.name === name.name)
      .slice(0, 1);
  }
  const declaration = name.variable?.declaration;
  return declaration ? [declaration] : [...program.use(Types).writesReaching(name)];
}
