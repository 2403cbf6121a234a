import { Escapes } from '../../analysis/effects/escapes.js';
import { indexOf } from '../../analysis/scripts/script-index.js';
import { Calls } from '../../analysis/values/calls.js';
import { MICROS } from '../../game/costs.js';
import { updatesArgument, writesArgument } from '../../game/effects.js';
import type { CallExpression } from '../../lua/ast.js';
import { isBracketed } from '../../lua/brackets.js';
import { numberOf } from '../../lua/syntax.js';
import { rangeOf } from '../../lua/tree.js';
import { isGlobal } from '../../lua/variables.js';
import { FileLocals, type FileLocal } from '../file-locals.js';
import type { Rewrite, RewriteContext } from '../rewrite.js';

/** A constant Vector that is only read, or a throwaway one that a ray only fills, is made once for the file. */
export const sharedVectors: Rewrite = (context) => {
  const { chunk, use, isFree, add } = context;
  for (const call of indexOf(chunk).calls) {
    if (!isGlobal(call.base, 'Vector') || call.owner === chunk || call.parent.type === 'CallStatement') continue;
    if (call.arguments.some((argument) => numberOf(argument) === undefined) || call.arguments.length % 2 !== 0)
      continue;
    if (call.arguments.length > 2 || isBracketed(call.base)) continue;
    if (!isFree(call) || use(Calls).constructedClass(call) !== 'Vector') continue;
    const shared = throwaway(call, context) ?? constant(call, context);
    if (!shared) continue;
    add({
      kind: 'needless Vectors',
      savings: [{ at: call, micros: MICROS.allocation }],
      replacements: [{ range: rangeOf(call), text: shared.name }],
      removed: [call],
      prefaces: shared.prefaces,
    });
  }
};

/** One for each position among the arguments, so that a call never gets the same one twice. */
function throwaway(vector: CallExpression, { use }: RewriteContext): FileLocal | undefined {
  const engine = vector.parent.type === 'CallExpression' ? use(Calls).engineCall(vector.parent) : undefined;
  const position = engine?.args.indexOf(vector) ?? -1;
  if (!engine?.sure || !writesArgument(engine.fn, position) || updatesArgument(engine.fn)) return undefined;
  return use(FileLocals).holding('Vector()', `_unread${position + 1}`, vector);
}

function constant(vector: CallExpression, { source, use }: RewriteContext): FileLocal | undefined {
  if (!use(Escapes).isOnlyRead(vector)) return undefined;
  const coordinates = vector.arguments.map((argument) => source.textOf(argument));
  return use(FileLocals).holding(`Vector(${coordinates.join(', ')})`, '_vector', vector);
}
