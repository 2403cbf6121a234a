/** A word or a sign of scanned code. Only for the rare paths: explaining a failure, and trying again after one. */
export interface Token {
  text: string;
  start: number;
  /** The keyword or bracket that is open where this token stands. A closing token has the one that it closes. */
  opener: Token | undefined;
}

const TOKEN = /" *"|\.?\d[\d.]*|[\w\x80-\uffff]+|[=~<>]=|\.{1,3}|::|[^\0- ]/g;
const NAME = /^[a-zA-Z_\x80-\uffff]/;
const KEYWORD =
  /^(?:and|break|do|else|elseif|end|false|for|function|if|in|local|nil|not|or|repeat|return|then|true|until|while)$/;
const OPENER = /^(?:function|if|for|while|repeat|do|[([{])$/;
const CLOSER = /^(?:end|until|[)\]}])$/;

export function* tokensOf(code: string): Generator<Token> {
  let opener: Token | undefined;
  const loopsBeforeDo = new Set<Token | undefined>();
  for (const { 0: text, index: start } of code.matchAll(TOKEN)) {
    const token: Token = { text, start, opener };
    yield token;
    if (text === 'do' && loopsBeforeDo.delete(opener)) continue;
    if (text === 'for' || text === 'while') loopsBeforeDo.add(token);
    if (OPENER.test(text)) opener = token;
    else if (isCloser(text)) opener = opener?.opener;
  }
  yield { text: '', start: code.length, opener };
}

export function hasMoreTokensThan(limit: number, code: string): boolean {
  if (code.length <= limit) return false;
  const token = new RegExp(TOKEN);
  let count = 0;
  while (count <= limit && token.test(code)) count++;
  return count > limit;
}

export function isCloser(text: string): boolean {
  return CLOSER.test(text);
}

export function isKeyword(text: string): boolean {
  return KEYWORD.test(text);
}

export function isName(text: string): boolean {
  return NAME.test(text) && !isKeyword(text);
}
