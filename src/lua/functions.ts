/** A function's name and parameters, and how a call's arguments line up with those. */

import type { CallExpression, Expression, FunctionDeclaration, Identifier, Node } from './ast.js';
import { assignedTarget, lastNameOf } from './syntax.js';

/** What a message calls a function: the last name that it is given. */
export function functionName(fn: FunctionDeclaration): string | undefined {
  if (fn.parent.type === 'TableKeyString') return fn.parent.key.name;
  const target = assignedTarget(fn);
  return target && lastNameOf(target);
}

/** `obj` of `obj:method()`. */
export function receiverOf(call: CallExpression): Expression | undefined {
  return call.base.type === 'MemberExpression' && call.base.indexer === ':' ? call.base.base : undefined;
}

/** The arguments as the function gets them: the receiver of a `:` call comes first. */
export function passedArguments(call: CallExpression): readonly Expression[] {
  const receiver = receiverOf(call);
  return receiver ? [receiver, ...call.arguments] : call.arguments;
}

/** The call that a node is the callee of. */
export function callOn(node: Node): CallExpression | undefined {
  const { parent } = node;
  return parent?.type === 'CallExpression' && parent.base === node ? parent : undefined;
}

/** In the order of `passedArguments`. */
export function parametersOf({ implicitSelf, parameters }: FunctionDeclaration): Identifier[] {
  const named = parameters.filter((parameter) => parameter.type === 'Identifier');
  return implicitSelf ? [implicitSelf, ...named] : named;
}

/** The index in `passedArguments` of what a parameter is given: 0 for the `self` of a method. */
export function parameterIndexOf(parameter: Node, { implicitSelf, parameters }: FunctionDeclaration): number {
  if (parameter === implicitSelf) return 0;
  return (parameters as Node[]).indexOf(parameter) + (implicitSelf ? 1 : 0);
}
