/** Words for messages. */

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

export function withArticle(typeName: string): string {
  return `${/^([AEIO]|MO|HD|SL|SO)/.test(typeName) ? 'an' : 'a'} ${typeName}`;
}

export function listed(words: readonly string[], conjunction: 'and' | 'or'): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}` : words.join('');
}

/** What follows the first few names of a list. */
export function andMore(leftOut: number): string {
  return leftOut > 0 ? ` and ${leftOut} more` : '';
}

export function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
