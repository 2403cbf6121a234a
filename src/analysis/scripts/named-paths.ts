/** The paths of other scripts that a script spells or computes, as patterns. */
import { ADD_SCRIPT } from '../../game/effects.js';
import type { Chunk, Expression, Node } from '../../lua/ast.js';
import { callOn } from '../../lua/functions.js';
import type { SourceText } from '../../lua/source-text.js';
import { assignedValue } from '../../lua/syntax.js';
import { memoizeWeakly } from '../../util/collections.js';
import { LOADERS } from './load-texts.js';
import { partsOfText } from './loads.js';
import { indexOf } from './script-index.js';

const COMPUTED_LOAD =
  /\b(?:require|dofile|loadfile|AddScript|ScriptPath)\b(?!\s*[(=]?\s*(?:"[^"\n]*"|'[^'\n]*')(?!\s*\.\.))/;
/** The engine adds these itself. */
const FOLDER_OF_MODULES = /^(?:\.\/)?(?:(?:data|mods|userdata)\/)?/;

/** The parts of a path that are known, in lower case. Any text may stand between two of them. */
type PathPattern = readonly string[];

const ANY_PATH: PathPattern = ['', ''];

/** False when the script loads nothing that its text does not name. */
export const mayComputePaths = memoizeWeakly(({ text }: SourceText) => COMPUTED_LOAD.test(text));

/** Each is for a path such as `/guns.rte/rifle.lua`. A string that ends in `.lua` counts wherever it stands. */
export const pathsNamedIn = memoizeWeakly((chunk: Chunk): PathPattern[] => {
  const { fieldReads, fieldWrites } = indexOf(chunk);
  const loaders = [
    ...LOADERS.flatMap((name) => chunk.globals.get(name)?.reads ?? []),
    ...(fieldReads.get(ADD_SCRIPT) ?? []),
  ];
  const isFileName = (node: Node): node is Expression =>
    node.type === 'StringLiteral' && /[^/\\]\.lua$/i.test(node.value);
  return [
    ...loaders.map((loader) => patternOf(pathGivenTo(loader), 'name' in loader && loader.name === 'require')),
    ...(fieldWrites.get('ScriptPath') ?? []).map((write) => patternOf(assignedValue(write))),
    ...chunk.nodes.filter(isFileName).map((name) => patternOf(name)),
  ];
});

export function matches(pattern: PathPattern, path: string): boolean {
  let at = 0;
  for (const part of pattern.slice(0, -1)) {
    at = path.indexOf(part, at);
    if (at < 0) return false;
    at += part.length;
  }
  return path.slice(at).endsWith(pattern.at(-1) ?? '');
}

/** Also in `pcall(dofile, path)`. */
function pathGivenTo(loader: Expression): Expression | undefined {
  const { parent } = loader;
  if (parent.type !== 'CallExpression') return undefined;
  return parent.arguments[callOn(loader) ? 0 : parent.arguments.indexOf(loader) + 1];
}

function patternOf(path: Expression | undefined, isRequired = false): PathPattern {
  if (!path) return ANY_PATH;
  const separator = isRequired ? /[.\\]/g : /\\/g;
  const parts = partsOfText(path).map((part) => part.toLowerCase().replace(separator, '/'));
  const [first = ''] = parts;
  if (first !== '') parts[0] = `/${first.replace(FOLDER_OF_MODULES, '').replace(/^\//, '')}`;
  if (isRequired) parts.push(`${parts.pop()}.lua`);
  return parts;
}
