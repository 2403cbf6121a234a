import { Changes } from '../../analysis/effects/changes.js';
import { Effects } from '../../analysis/effects/effects.js';
import { mayRunMetamethod } from '../../analysis/effects/metamethods.js';
import { ProvenTypes } from '../../analysis/effects/proven-types.js';
import { Costs } from '../../analysis/cost/costs.js';
import { indexOf } from '../../analysis/scripts/script-index.js';
import { Calls } from '../../analysis/values/calls.js';
import { sureProperty } from '../../analysis/values/members.js';
import { isSurely, Kind, seemsA } from '../../analysis/values/value.js';
import type { CallExpression, Expression, InnerNode } from '../../lua/ast.js';
import { isBracketed } from '../../lua/brackets.js';
import { isArithmetic } from '../../lua/operators.js';
import { sameExpression } from '../../lua/same.js';
import { assignedTarget, isAccess, keyOf } from '../../lua/syntax.js';
import { rangeOf } from '../../lua/tree.js';
import { isGlobal } from '../../lua/variables.js';
import type { Rewrite, RewriteContext } from '../rewrite.js';

/** `Vector(v.X, v.Y)` becomes `v` where the engine reads it at once, and keeps or changes nothing of it. */
export const vectorCopies: Rewrite = (context) => {
  const { chunk, use, isFree, add } = context;
  for (const copy of indexOf(chunk).calls) {
    const [x, y, more] = isGlobal(copy.base, 'Vector') ? copy.arguments : [];
    if (!x || !y || more || !isAccess(x) || !isAccess(y) || keyOf(x) !== 'X' || keyOf(y) !== 'Y') continue;
    const original = x.base;
    if (!sameExpression(original, y.base) || isBracketed(original)) continue;
    // What a mutator gives does not own its Vector, which may be collected before it is read.
    if (use(Effects).ofNode(original).length > 0) continue;
    if (!isFree(copy) || use(Calls).constructedClass(copy) !== 'Vector' || !isVector(original, context)) continue;
    const reader = readerOf(copy, context);
    if (!reader || !use(Effects).isPure(copy) || use(Changes).between(copy, copy, reader)) continue;
    add({
      kind: 'needless Vectors',
      savings: [{ at: copy, micros: use(Costs).of(copy).micros - use(Costs).of(original).micros }],
      replacements: [{ range: rangeOf(copy), text: (render) => render(original) }],
      removed: [y],
      prefaces: [],
    });
  }
};

function isVector(expression: Expression, { use }: RewriteContext): boolean {
  const value = use(ProvenTypes).of(expression);
  return isSurely(value, Kind.Object) && seemsA(value, 'Vector');
}

/** The step that takes the copy's coordinates, if it would take those of a const Vector such as `self.Pos` too. */
function readerOf(copy: CallExpression, { program, use }: RewriteContext): InnerNode | undefined {
  const { parent } = copy;
  if (parent.type === 'BinaryExpression')
    return isArithmetic(parent.operator) && !mayRunMetamethod(parent, program) ? parent : undefined;
  if (parent.type === 'CallExpression') {
    const engine = use(Calls).engineCall(parent);
    const position = engine?.args.indexOf(copy) ?? -1;
    const types = engine?.fn.overloads.flatMap(({ parameters }) => parameters[position] ?? []) ?? [];
    const isQuery = engine?.sure && use(Effects).ofNode(parent).length === 0;
    return isQuery && types.length > 0 && types.every((type) => type.constant || !type.reference) ? parent : undefined;
  }
  const target = assignedTarget(copy);
  const isSole = parent.type === 'AssignmentStatement' && parent.variables.length === 1;
  const property = isSole && target && isAccess(target) && sureProperty(use(ProvenTypes).of(target.base), target);
  return property && property.type.name === 'Vector' ? target : undefined;
}
