/** Between a system's own paths and the form that a `FileSource` takes. An absolute path shows which system it is of. */

import { sameName } from './names.js';

/** A drive, or a share on the network. */
const WINDOWS_ROOT = /^(?:[a-z]:|[\\/]{2}[^\\/]+[\\/][^\\/]+)/i;

/**
 * The absolute, forward-slash form. A relative path starts from `base`, which is absolute. A drive letter is made upper
 * case: editors vary it.
 */
export function fromNativePath(path: string, base = path): string {
  if (!WINDOWS_ROOT.test(base)) return `/${stepsOf(path.startsWith('/') ? path : `${base}/${path}`).join('/')}`;
  const [from, to] = [windowsParts(base), windowsParts(path)];
  const root = to.root || from.root;
  const isRelative = root === from.root && !to.rest.startsWith('/') && !to.root.startsWith('/');
  const steps = stepsOf(isRelative && path !== base ? `${from.rest}/${to.rest}` : to.rest);
  return steps.length === 0 && root.endsWith(':') ? `${root}/` : [root, ...steps].join('/');
}

export function toNativePath(path: string): string {
  return WINDOWS_ROOT.test(path) ? path.replaceAll('/', '\\') : path;
}

/** From one absolute path to another, with forward slashes. Where none leads there, as to another drive, it is `to`. */
export function relativePath(from: string, to: string): string {
  const target = fromNativePath(to);
  const [start, end] = [stepsOf(fromNativePath(from)), stepsOf(target)];
  const isWindows = WINDOWS_ROOT.test(target);
  const isSame = isWindows ? sameName : (one: string, other: string) => one === other;
  const firstOther = start.findIndex((name, index) => !isSame(name, end[index] ?? ''));
  const shared = firstOther < 0 ? start.length : firstOther;
  if (isWindows && shared < (target.startsWith('/') ? 2 : 1)) return target;
  return [...start.slice(shared).map(() => '..'), ...end.slice(shared)].join('/');
}

function windowsParts(native: string): { root: string; rest: string } {
  const path = native
    .replaceAll('\\', '/')
    .replace(/^\/\/\?\/UNC\//i, '//')
    .replace(/^\/\/\?\/(?=[a-z]:)/i, '');
  const [root = ''] = WINDOWS_ROOT.exec(path) ?? [];
  return { root: root.endsWith(':') ? root.toUpperCase() : root, rest: path.slice(root.length) };
}

function stepsOf(path: string): string[] {
  const steps: string[] = [];
  for (const name of path.split('/')) {
    if (name === '..') steps.pop();
    else if (name !== '' && name !== '.') steps.push(name);
  }
  return steps;
}

export * from './path-parts.js';
