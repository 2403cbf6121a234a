import picomatch from 'picomatch';

/**
 * Tests a relative path with forward slashes much as .gitignore does: a pattern without a slash matches at any depth,
 * a folder stands for all that is in it, and a later `!pattern` takes files back.
 */
export function ignoreTest(patterns: readonly string[]): (path: string) => boolean {
  const entries = patterns.map((pattern) => {
    const keeps = pattern.startsWith('!');
    return { keeps, matches: matcherOf(keeps ? pattern.slice(1) : pattern) };
  });
  return (path) => entries.findLast(({ matches }) => matches(path.split('/')))?.keeps === false;
}

function matcherOf(pattern: string): (names: readonly string[]) => boolean {
  const trimmed = pattern.replaceAll('\\', '/').replace(/\/$/, '');
  const glob = trimmed.replace(/^\.?\//, '');
  if (glob === '') return () => false;
  // Mods have names such as "[WIP] Guns (2).rte", so only *, ? and braces are special.
  const matches = picomatch(glob.replace(/[[\]()!+@|]/g, '\\$&'), { dot: true, nocase: true });
  if (!trimmed.includes('/')) return (names) => names.some((name) => matches(name));
  return (names) => names.some((_, last) => matches(names.slice(0, last + 1).join('/')));
}
