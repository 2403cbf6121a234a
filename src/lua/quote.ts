/** The ways to put a piece of the user's code into a message. */
import type { Access, Expression, Node } from './ast.js';
import type { SourceText } from './source-text.js';
import { isAccess, keyOf, lastNameOf } from './syntax.js';

const MAX_LENGTH = 48;

/** A piece of code for a message: on one line, and cut short if it is long. */
export function excerpt(node: Node, source: SourceText): string {
  const text = source
    .textOf(node)
    .replace(/\s+([:.])(?=\w)/g, '$1')
    .replace(/\s+/g, ' ');
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH - 1)}…` : text;
}

/** A variable or a field in one plain form, whatever its layout and arguments: `self.guns[i]`, `find().Pos`. */
export function spell(expression: Expression): string {
  let steps = '';
  let root = expression;
  for (; isAccess(root); root = root.base) steps = spellStep(root) + steps;
  const name = root.type === 'CallExpression' ? `${lastNameOf(root.base) ?? '…'}()` : lastNameOf(root);
  return (name ?? '…') + steps;
}

function spellStep(access: Access): string {
  const key = keyOf(access);
  if (key !== undefined && /^\w+$/.test(key)) return `.${key}`;
  return access.type === 'IndexExpression' && access.index.type === 'Identifier' ? `[${access.index.name}]` : '[…]';
}

/** Text that has no tree, such as a token, in quotes: on one line, and short. */
export function quoted(text: string): string {
  const shown = /^[^\p{Cc}]{0,40}/u.exec(text)?.[0] ?? '';
  return `'${shown}${shown.length < text.length ? '…' : ''}'`;
}
