/** As Windows compares the names of files. */
export function sameName(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}

/** A file's encoding is a guess, so a name with other letters than ASCII may be there although it is not found. */
export function mayBeMisread(name: string): boolean {
  return /[^\p{ASCII}]/u.test(name);
}
