import { UnseenCode } from '../../analysis/effects/unseen-code.js';
import { indexOf } from '../../analysis/scripts/script-index.js';
import { Calls } from '../../analysis/values/calls.js';
import { findGlobal } from '../../game/api.js';
import { MICROS } from '../../game/costs.js';
import { isBracketed, nextCodeFrom } from '../../lua/brackets.js';
import { receiverOf } from '../../lua/functions.js';
import { rangeOf } from '../../lua/tree.js';
import { isGlobalName } from '../../lua/variables.js';
import { FileLocals } from '../file-locals.js';
import type { Rewrite } from '../rewrite.js';

/** Each look-up of a method makes a new function. `SceneMan:Foo(x)` becomes `_SceneMan.Foo(SceneMan, x)`. */
export const managerMethods: Rewrite = ({ chunk, use, isFree, add }) => {
  for (const call of indexOf(chunk).calls) {
    const manager = receiverOf(call);
    if (manager?.type !== 'Identifier' || !isGlobalName(manager) || call.owner === chunk) continue;
    if (findGlobal(manager.name)?.kind !== 'instance' || !isFree(call.base) || isBracketed(manager)) continue;
    const open = nextCodeFrom(chunk.code, call.base.end);
    if (chunk.code[open] !== '(') continue;
    const engine = use(Calls).engineCall(call);
    const methods = engine?.sure && !use(UnseenCode).mayRun(call) && use(FileLocals).membersOf(manager.name, call);
    if (!methods) continue;
    add({
      kind: 'method look-ups',
      savings: [{ at: call, micros: MICROS.ownField }],
      replacements: [
        { range: rangeOf(call.base), text: `${methods.name}.${engine.name}` },
        { range: [open, open + 1], text: `(${manager.name}${call.arguments.length > 0 ? ', ' : ''}` },
      ],
      removed: [],
      prefaces: methods.prefaces,
    });
  }
};
