/** A value in the words of a message. */

import { withArticle } from '../../util/wording.js';
import { BOOLEAN, Kind, type Value } from './value.js';

/** `a number`, `an Actor`, `nil`. */
export function describeValue({ kinds, classes }: Value): string {
  const names = [
    ...(kinds & BOOLEAN ? ['boolean'] : []),
    ...(['Number', 'String', 'Table', 'Function', 'Thread'] as const).flatMap((kind) =>
      kinds & Kind[kind] ? kind.toLowerCase() : [],
    ),
    ...classes.toSorted(),
  ];
  return names.length === 0 ? 'nil' : names.map(withArticle).join(' or ');
}
