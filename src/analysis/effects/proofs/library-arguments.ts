import { Kind } from '../../values/value.js';
import { is, type Proven } from './evidence.js';

/** Whether a function of Lua's library surely takes these arguments. */
export function takesLibraryCall(name: string, args: readonly Proven[]): boolean {
  if (name === 'type') return args.length === 1;
  if (/^string\.(find|match)$/.test(name)) {
    const [text, pattern, more] = args;
    const isWords = pattern?.expression.type === 'StringLiteral' && /^[\w ]*$/.test(pattern.expression.value);
    return isWords && !more && text !== undefined && is(text, Kind.String);
  }
  const needed = /^math\.(atan2|fmod|ldexp|pow)$/.test(name) ? 2 : 1;
  return name.startsWith('math.') && args.length >= needed && args.every((argument) => is(argument, Kind.Number));
}
