/** Just enough of C++'s lexical rules and preprocessor to read declarations and luabind calls. */

export const STRING_LITERAL = /"(?:[^"\\\n]|\\.)*"/g;
const LITERAL = `${STRING_LITERAL.source}|'(?:[^'\\\\\\n]|\\\\.[^'\\n]{0,3})'`;

interface Macro {
  /** Absent for a macro that is used without parentheses. */
  parameters: string[] | undefined;
  body: string;
}

export type Macros = Map<string, Macro>;

/** Removes comments and directives, and adds the file's `#define`s to `macros`. Both arms of an `#if` stay. */
export function stripSource(source: string, macros: Macros): string {
  return source
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .replace(/\\\n/g, ' ')
    .replace(new RegExp(`(${LITERAL})|//.*|/\\*[^]*?\\*/`, 'g'), (_, literal?: string) => literal ?? ' ')
    .replace(/^[ \t]*#.*/gm, (directive) => {
      const [, name, parameters, body = ''] = /#\s*define\s+(\w+)(?:\(([^)]*)\))?(.*)/.exec(directive) ?? [];
      if (name) macros.set(name, { parameters: parameters === undefined ? undefined : splitList(parameters), body });
      return '';
    });
}

export function expandMacros(text: string, macros: Macros, expanding: readonly string[] = []): string {
  const words = new RegExp(`${LITERAL}|\\w+`, 'g');
  let result = '';
  let copied = 0;
  for (let word = words.exec(text); word; word = words.exec(text)) {
    const macro = macros.get(word[0]);
    if (!macro || expanding.includes(word[0])) continue;
    let body = macro.body;
    if (macro.parameters) {
      if (text[words.lastIndex] !== '(') continue;
      const { inside, end } = bracketed(text, words.lastIndex);
      body = substitute(body, macro.parameters, splitList(inside));
      words.lastIndex = end;
    }
    result += text.slice(copied, word.index) + expandMacros(body, macros, [...expanding, word[0]]);
    copied = words.lastIndex;
  }
  return result + text.slice(copied);
}

function substitute(body: string, parameters: readonly string[], values: readonly string[]): string {
  const valueOf = new Map(parameters.map((name, index) => [name, values[index] ?? '']));
  valueOf.set('__VA_ARGS__', values.slice(parameters.length - 1).join(', '));
  return body.replace(new RegExp(`${LITERAL}|\\s*##\\s*|(#?)(\\w+)`, 'g'), (token, quote?: string, word?: string) => {
    if (token.trim() === '##') return '';
    const value = valueOf.get(word ?? '');
    if (value === undefined) return token;
    return quote ? `"${value}"` : value;
  });
}

/** What stands between the bracket at `open` and its partner, and the offset after the partner. */
export function bracketed(text: string, open: number): { inside: string; end: number } {
  const tokens = new RegExp(`${LITERAL}|([([{])|([)\\]}])`, 'g');
  tokens.lastIndex = open;
  let depth = 0;
  for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
    if (token[1]) depth++;
    if (token[2] && --depth === 0) return { inside: text.slice(open + 1, token.index), end: tokens.lastIndex };
  }
  return { inside: text.slice(open + 1), end: text.length };
}

/** Splits at the commas that are outside all brackets, a template's included. */
export function splitList(text: string): string[] {
  const tokens = new RegExp(`${LITERAL}|<<|->|[([{<>,]`, 'g');
  const items: string[] = [];
  let start = 0;
  let templateDepth = 0;
  for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
    if ('([{'.includes(token[0])) tokens.lastIndex = bracketed(text, token.index).end;
    else if (token[0] === '<') templateDepth++;
    else if (token[0] === '>' && templateDepth > 0) templateDepth--;
    else if (token[0] === ',' && templateDepth === 0) {
      items.push(text.slice(start, token.index));
      start = tokens.lastIndex;
    }
  }
  return [...items, text.slice(start)].map((item) => item.trim()).filter(Boolean);
}

/** The contents of the string literals in `text`, in order. */
export function stringsIn(text: string): string[] {
  return (text.match(STRING_LITERAL) ?? []).map((literal) =>
    literal.slice(1, -1).replace(/\\(.)/g, (_, escaped: string) => (escaped === 'n' ? '\n' : escaped)),
  );
}
