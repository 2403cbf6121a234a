import { ProvenTypes } from '../../analysis/effects/proven-types.js';
import { isEngineConstant } from '../../analysis/flow/constants.js';
import { isSurely, Kind } from '../../analysis/values/value.js';
import { MICROS } from '../../game/costs.js';
import { isWritten } from '../../lua/syntax.js';
import { rangeOf } from '../../lua/tree.js';
import { FileLocals } from '../file-locals.js';
import type { Rewrite } from '../rewrite.js';

/** `Controller.WEAPON_FIRE` is a call into the engine. It becomes `_Controller.WEAPON_FIRE`, a read of a table. */
export const classConstants: Rewrite = ({ chunk, use, isFree, add }) => {
  for (const node of chunk.nodes) {
    if (node.type !== 'MemberExpression' || node.base.type !== 'Identifier' || node.owner === chunk) continue;
    if (!isEngineConstant(node) || isWritten(node) || !isFree(node)) continue;
    if (!isSurely(use(ProvenTypes).of(node), Kind.Number)) continue;
    const constants = use(FileLocals).membersOf(node.base.name, node);
    if (!constants) continue;
    add({
      kind: 'class constants',
      savings: [{ at: node, micros: MICROS.ownField }],
      replacements: [{ range: rangeOf(node.base), text: constants.name }],
      removed: [node],
      prefaces: constants.prefaces,
    });
  }
};
