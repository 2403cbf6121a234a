/** Words for messages and for new names. */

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

export function withArticle(typeName: string): string {
  return `${/^([AEIO]|MO|HD)/.test(typeName) ? 'an' : 'a'} ${typeName}`;
}

export function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
