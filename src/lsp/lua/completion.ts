import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver/node.js';
import { Calls } from '../../analysis/values/calls.js';
import { Types } from '../../analysis/values/types.js';
import type { ApiMember } from '../../game/api-model.js';
import { baseGame, CONSTANTS_TABLE } from '../../game/base-game.js';
import { builtInGlobalNames } from '../../game/globals.js';
import { LIBRARY_FUNCTIONS, LIBRARY_VALUES } from '../../game/lua-library.js';
import { OFFICIAL_MODULES } from '../../game/paths.js';
import type { Identifier, MemberExpression, Node } from '../../lua/ast.js';
import { lastNameOf } from '../../lua/syntax.js';
import { chunkOf, contains } from '../../lua/tree.js';
import { isDeclaration, isGlobal } from '../../lua/variables.js';
import type { Suggestions } from '../answers.js';
import { pathItems, presetItems } from '../references.js';
import { callbacksAt } from './callbacks.js';
import { creationAround, expressionNamedBy, type LuaCursor } from './cursor.js';
import { engineMembersOf, writtenKeysOf } from './members.js';
import { notesOnCallback, notesOnMember } from './notes.js';
import { callbackHeader, signaturesOf } from './signatures.js';

const { Constant, Field, Function, Keyword, Method, Module, Property, Variable } = CompletionItemKind;
const MEMBER_KINDS = { function: Method, property: Property, constant: Constant };
const KEYWORDS =
  'and break do else elseif end false for function if in local nil not or repeat return then true until while';
const TAKES_SCRIPT_PATH = /^(?:dofile|loadfile|(?:Add|Enable|Disable|Has)Script|ScriptEnabled)$/;

export function suggest(cursor: LuaCursor): Suggestions | undefined {
  const { node } = cursor;
  if (node.type === 'StringLiteral') return { start: node.start + 1, items: inString(cursor) };
  return { start: node.start, items: forName(cursor, node) };
}

function inString(cursor: LuaCursor): CompletionItem[] {
  const { files, program, script, node } = cursor;
  const creation = creationAround(cursor);
  if (creation?.isPresetName) return presetItems(script.module, program.game, creation);
  if (creation) return [script.module.name, ...OFFICIAL_MODULES].map((label) => ({ label, kind: Module }));
  const callee = node.parent.type === 'CallExpression' ? lastNameOf(node.parent.base) : undefined;
  return TAKES_SCRIPT_PATH.test(callee ?? '') ? pathItems(files, script.module, /\.lua$/i) : [];
}

function forName(cursor: LuaCursor, name: Identifier): CompletionItem[] {
  const callbacks = callbacksAt(cursor);
  if (callbacks) {
    return callbacks.map((callback) => ({
      label: callback.name,
      kind: Function,
      insertText: cursor.isBeforeBracket ? callback.name : callbackHeader(callback),
      documentation: markdown(notesOnCallback(callback)),
    }));
  }
  const expression = expressionNamedBy(name);
  if (expression.type === 'MemberExpression') return members(cursor, expression);
  return isDeclaration(name) ? [] : variables(cursor, name);
}

/** After `:` come methods. After `.` come the others, and a table's functions. */
function members({ program }: LuaCursor, { base, indexer, identifier }: MemberExpression): CompletionItem[] {
  const isCall = indexer === ':';
  const engine = engineMembersOf(program, base).filter(({ kind }) => (kind === 'function') === isCall);
  const holdsFunction = (key: Identifier) => {
    const { parent } = key;
    const stored = parent.type === 'TableKeyString' ? parent.value : expressionNamedBy(key);
    return program.use(Calls).functionsIn(stored).length > 0;
  };
  const own = writtenKeysOf(program, base).filter((key) => key !== identifier && (!isCall || holdsFunction(key)));
  const { origins } = program.use(Types).of(base);
  const libraries = origins.flatMap((origin) => (origin.kind === 'global' ? `${origin.name}.` : []));
  const inLibrary = [...LIBRARY_FUNCTIONS.keys(), ...LIBRARY_VALUES.keys()]
    .filter((path) => libraries.some((prefix) => path.startsWith(prefix)))
    .map((path) => path.slice(path.indexOf('.') + 1));
  const constants = isGlobal(base, CONSTANTS_TABLE) ? baseGame(program.game).rteFields() : [];
  const others = [...own.map(({ name }) => name), ...inLibrary, ...constants];
  return [...engine.map(memberItem), ...others.map((label) => ({ label, kind: isCall ? Method : Field }))];
}

function memberItem(member: ApiMember): CompletionItem {
  const [detail] = signaturesOf(member);
  return {
    label: member.name,
    kind: MEMBER_KINDS[member.kind],
    detail,
    documentation: markdown(notesOnMember(member)),
  };
}

/** An editor offers the words of the file only when the server has nothing, so keywords must be here too. */
function variables({ program }: LuaCursor, name: Identifier): CompletionItem[] {
  const { nodes, globals } = chunkOf(name);
  const locals = nodes.flatMap((node) => (node.type === 'FunctionDeclaration' ? (node.implicitSelf ?? []) : node));
  const names = [
    ...locals.flatMap((node) => (node.type === 'Identifier' && isInScope(node, name) ? node.name : [])),
    ...[...globals.values()].flatMap((global) => (global === name.variable ? [] : global.name)),
    ...builtInGlobalNames(program.game),
  ];
  return [
    ...names.map((label) => ({ label, kind: Variable })),
    ...KEYWORDS.split(' ').map((label) => ({ label, kind: Keyword })),
  ];
}

function isInScope(declaration: Identifier, at: Node): boolean {
  if (!isDeclaration(declaration) || declaration.start > at.start) return false;
  const { parent } = declaration;
  return contains(declaration.variable?.kind === 'local' ? (parent.parent ?? parent) : parent, at);
}

function markdown(notes: readonly string[]): CompletionItem['documentation'] {
  return { kind: 'markdown', value: notes.join('\n\n') };
}
