/** The names in a text, with blanks or line ends between them. */
export function nameSet(list: string): ReadonlySet<string> {
  return new Set(list.split(/\s+/));
}
