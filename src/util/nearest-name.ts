import { distance } from 'fastest-levenshtein';

/** Seeking a near name for each of thousands would take quadratic time, so rules judge no more in one script. */
export const MAX_UNKNOWN_NAMES = 200;

/** Shorter words are often one letter apart: `mass` and `pass`. */
const MIN_TYPO_LENGTH = 5;

/** The candidate that `name` is most likely a misspelling of, if any is close. Letter case costs nothing. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const written = name.toLowerCase();
  let nearest: string | undefined;
  let limit = slipsAllowedIn(name);
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > limit) continue;
    const slips = slipsBetween(written, candidate.toLowerCase());
    // Who slips more than once still starts a word right: `target` is no `rawget`.
    if (slips > limit || (slips > 1 && written[0] !== candidate[0]?.toLowerCase())) continue;
    nearest = candidate;
    limit = slips - 1;
  }
  return nearest;
}

/** The candidates that `nearestName` or `plainTypoOf` may pick, so that a costly test need not be made of them all. */
export function namesNear(name: string, candidates: readonly string[]): string[] {
  const written = name.toLowerCase();
  const limit = slipsAllowedIn(name);
  return candidates.filter(
    (candidate) =>
      Math.abs(candidate.length - name.length) <= limit && slipsBetween(written, candidate.toLowerCase()) <= limit,
  );
}

/** Stricter than `nearestName`: the candidate is so close that `name` is hardly meant as a name of its own. */
export function plainTypoOf(name: string, candidates: Iterable<string>): string | undefined {
  const written = name.toLowerCase();
  const allowed = name.length < MIN_TYPO_LENGTH ? 0 : 1;
  const isSlip = (candidate: string) =>
    Math.abs(candidate.length - name.length) <= allowed &&
    slipsBetween(written, candidate.toLowerCase()) <= allowed &&
    !areOfOneSeries(name, candidate);
  return nearestName(name, [...candidates].filter(isSlip));
}

/** For the names in a script, of which many are alike on purpose: `plainTypoOf`, or two slips in a long name. */
export function typoOf(name: string, candidates: readonly string[]): string | undefined {
  const isClose = (candidate: string) =>
    slipsBetween(name.toLowerCase(), candidate.toLowerCase()) <= Math.min(name.length / 4, 2);
  return plainTypoOf(name, candidates) ?? nearestName(name, namesNear(name, candidates).filter(isClose));
}

/** A suggestion for a name from a short list, where a part of the name is hint enough. */
export function didYouMean(name: string, candidates: readonly string[]): string {
  const part = name.toLowerCase();
  const overlaps = (candidate: string) => candidate.toLowerCase().includes(part) || part.includes(candidate);
  return suggestion(nearestName(name, candidates) ?? (part.length > 2 ? candidates.find(overlaps) : undefined));
}

/** A sentence to append to a message, or nothing. */
export function suggestion(name: string | undefined): string {
  return name === undefined ? '' : ` Did you mean "${name}"?`;
}

/** A fault, and then the name that was meant or else what to do. */
export function withAdvice(fault: string, meant: string | undefined, advice: string): string {
  return meant === undefined ? `${fault}: ${advice}.` : `${fault}.${suggestion(meant)}`;
}

function slipsAllowedIn(name: string): number {
  return Math.min(Math.floor(name.length / 3), 4);
}

/** Edit distance, but two swapped neighbours are one slip of the fingers. */
function slipsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits !== 2 || a.length !== b.length) return edits;
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2) ? 1 : 2;
}

/** Names that differ in a number or in a letter that stands alone: `gun` and `gun2`, `posX` and `posY`. */
function areOfOneSeries(a: string, b: string): boolean {
  if (a.toLowerCase() === b.toLowerCase()) return false;
  const stem = (name: string) => name.replace(/\d+|[A-Z](?![a-z])|^[a-z](?=[A-Z])/g, '');
  return /[a-z]/.test(stem(a)) ? stem(a) === stem(b) : a.replace(/\d+|_.$/g, '') === b.replace(/\d+|_.$/g, '');
}
