import { findMember, membersNamed } from '../../src/game/api.js';
import { scriptKindOf } from '../../src/game/ini-classes.js';
import type { Chunk, Expression } from '../../src/lua/ast.js';
import { loadLua } from '../../src/lua/load.js';
import { isAccess, isWritten, keyOf } from '../../src/lua/syntax.js';
import { declarationOf, isSelfName } from '../../src/lua/variables.js';
import { readIni } from '../../src/mod/ini.js';

/** An activity or a global script. The engine creates the global that `luaClassName` names. */
interface Host {
  path: string;
  luaClassName: string;
  isActivity: boolean;
}

/**
 * What each of the base game's scripts defines and loads, as lines for `src/game/base-game.ts`. Scripts go
 * by paths such as `Base.rte/Constants.lua`. In the classic builds all scripts share their globals.
 */
export function describeScripts(
  scripts: ReadonlyMap<string, Uint8Array>,
  hosted: readonly Host[],
  classic: boolean,
): Map<string, string[]> {
  return new Map(
    [...scripts].map(([path, bytes]) => {
      const hosts = hosted.filter((host) => host.path === path);
      const writesToG = classic || hosts.some((host) => host.isActivity);
      const loaded = loadLua(bytes);
      // Build 32 ships a script with a syntax error. It defines nothing in the game either.
      const chunk = 'chunk' in loaded ? loaded.chunk : undefined;
      const facts = [
        ...hosts.map(({ luaClassName }) => `shared ${luaClassName}`),
        ...(chunk ? factsOf(chunk, writesToG) : []),
        ...(chunk && !classic && hosts.length === 0 ? fieldsSetBy(chunk) : []),
      ];
      return [path, [...new Set(facts)].sort()];
    }),
  );
}

export function hostsInIni(ini: string): Host[] {
  const properties = readIni(ini);
  return properties.flatMap(({ key, value: luaClassName, owner }) => {
    if (key !== 'LuaClassName' || !owner) return [];
    const script = properties.find((other) => other.owner === owner && /^Script(?:Path|File)$/.test(other.key));
    const isActivity = scriptKindOf(owner.className) === 'activity';
    return script ? [{ path: script.value, luaClassName, isActivity }] : [];
  });
}

/** The campaign's battles are an activity that no INI file defines. */
export function hostsInCpp(cpp: string): Host[] {
  const calls = cpp.matchAll(/\bCreate\("([^"]+\.lua)", "(\w+)"\)/g);
  return [...calls].map(([, path = '', luaClassName = '']) => ({ path, luaClassName, isActivity: true }));
}

function factsOf({ globals, nodes }: Chunk, writesToG: boolean): string[] {
  const written = [...globals.values()].filter(({ writes }) => writes.length > 0);
  const facts = written.map(({ name }) => `${writesToG ? 'shared' : 'global'} ${name}`);
  for (const node of nodes) {
    if (node.type === 'AssignmentStatement') facts.push(...node.variables.flatMap(fieldFact));
    if (node.type === 'FunctionDeclaration' && node.identifier) facts.push(...fieldFact(node.identifier));
    if (node.type === 'CallExpression') {
      const loader = globalName(node.base);
      const file = plainString(node.arguments[0]);
      if (file && (loader === 'require' || loader === 'dofile')) facts.push(`${loader} ${file}`);
    }
  }
  return facts;
}

/** The fields that a script may put on an object. A method's own `self` is a table. `*` stands for any. */
function fieldsSetBy({ nodes }: Chunk): string[] {
  const names = nodes.filter(isAccess).flatMap((access) => {
    const declaration = declarationOf(access.base);
    const isOnTable = declaration ? declaration.start === declaration.end : fieldFact(access).length > 0;
    if (!isWritten(access) || isOnTable || access.parent.type === 'FunctionDeclaration') return [];
    const key = keyOf(access);
    if (key === undefined) return isSelfName(access.base) ? '*' : [];
    return /^\w+$/.test(key) && (isSelfName(access.base) || membersNamed(key).length === 0) ? key : [];
  });
  const own = [...new Set(names)].filter((name) => !findMember('MovableObject', name)).sort();
  return own.length > 0 ? [`fields ${own.join(' ')}`] : [];
}

function fieldFact(target: Expression): string[] {
  if (target.type !== 'MemberExpression' && target.type !== 'IndexExpression') return [];
  const key = target.type === 'MemberExpression' ? target.identifier.name : plainString(target.index);
  const table = globalName(target.base);
  if (key && table === '_G') return [`shared ${key}`];
  return key && table === 'rte' ? [`rte ${key}`] : [];
}

function globalName(node: Expression): string | undefined {
  return node.type === 'Identifier' && node.variable?.kind === 'global' ? node.name : undefined;
}

/** Only text that is safe to put into a template literal. */
function plainString(node: Expression | undefined): string | undefined {
  return node?.type === 'StringLiteral' && /^[\w ./-]+$/.test(node.value) ? node.value : undefined;
}
