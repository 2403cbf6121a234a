import { bracketed, splitList, stringsIn } from './cpp-text.js';
import { unqualified } from './declarations.js';

/** One call to luabind, such as `.property("Pos", &A::GetPos, &A::SetPos)`. */
export interface Binding {
  /** `def`, `property`, `def_readwrite`, `def_readonly` or `enum_`. */
  method: string;
  /** For an enum, its values. */
  arguments: string[];
}

export interface BoundClass {
  name: string;
  cppName: string;
  cppParents: string[];
  bindings: Binding[];
}

interface BoundModule {
  classes: BoundClass[];
  functions: Binding[];
}

/** Reads what `module(state)[...]` registers, following its calls to `Register…LuaBindings()`. */
export function readModule(preprocessed: string): BoundModule {
  const text = preprocessed.replaceAll('luabind::', '');
  const opening = /\bmodule\(\w+\)\s*(?=\[)/.exec(text);
  if (!opening) throw new Error('LuaMan.cpp has no luabind module');
  const module: BoundModule = { classes: [], functions: [] };
  for (const item of splitList(bracketed(text, opening.index + opening[0].length).inside)) {
    const expression = /^\w+::Register\w+\(\)$/.test(item) ? returnedBy(item, text) : item;
    if (expression.startsWith('class_')) module.classes.push(readClass(expression));
    else module.functions.push(...readChain(`.${expression}`));
  }
  return module;
}

function returnedBy(call: string, text: string): string {
  const definition = text.indexOf(`scope ${call}`);
  if (definition < 0) throw new Error(`${call} is called and not defined`);
  const { inside } = bracketed(text, text.indexOf('{', definition));
  return inside.slice(inside.indexOf('class_')).replace(/;\s*$/, '');
}

function readClass(expression: string): BoundClass {
  const [head, types, name] = /^class_<([^(]*)>\("(\w+)"\)/.exec(expression) ?? [];
  const [cppName, ...cppParents] = splitList(types ?? '').map(unqualified);
  if (!head || !name || !cppName) throw new Error(`Cannot read the class in ${expression.slice(0, 60)}`);
  return { name, cppName, cppParents, bindings: readChain(expression.slice(head.length)) };
}

function readChain(chain: string): Binding[] {
  const bindings: Binding[] = [];
  for (let rest = chain.trim(); rest !== '';) {
    const [call, method] = /^\.(\w+)\s*(?=\()/.exec(rest) ?? [];
    if (!call || !method) throw new Error(`Cannot read the binding ${rest.slice(0, 60)}`);
    let list = bracketed(rest, call.length);
    if (method === 'enum_') list = bracketed(rest, rest.indexOf('[', list.end));
    bindings.push({ method, arguments: splitList(list.inside) });
    rest = rest.slice(list.end).trim();
  }
  return bindings;
}

/** The name in `"Pos"`, `value("NOTEAM", -1)` or `(string("To") + string("Actor")).c_str()`. */
export function boundName(argument: string): string {
  return stringsIn(argument).join('');
}
