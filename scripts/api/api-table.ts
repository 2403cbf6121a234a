import { type Binding, type BoundClass, boundName, readModule } from './bindings.js';
import { bracketed, expandMacros, type Macros, stringsIn, stripSource } from './cpp-text.js';
import { type Declaration, Declarations, parametersOf } from './declarations.js';
import { LuaTypes } from './lua-types.js';

/** Lines in the notation that `src/game/signatures.ts` reads. */
interface ApiLines {
  classes: Map<string, string[]>;
  globals: string[];
  /** By the C++ class that lists them. */
  callbacks: Map<string, string[]>;
  /** C++ types that Lua has no binding for. */
  unbound: string[];
}

/** The engine replaces these, but they remain part of Lua's own library. */
const STANDARD_FUNCTIONS = new Set(['print', 'dofile', 'loadfile']);

/** `bindingSources` are LuaMan.cpp and the files that define what it registers. */
export function extractApi(headers: readonly string[], bindingSources: readonly string[]): ApiLines {
  const macros: Macros = new Map();
  const stripped = [...headers, ...bindingSources].map((source) => stripSource(source, macros));
  const texts = stripped.map((text) => expandMacros(text, macros));
  const declarations = new Declarations();
  for (const text of texts) declarations.read(text);

  const bindingText = texts.slice(headers.length).join('\n');
  const module = readModule(bindingText);
  const classNames = new Map(module.classes.map(({ cppName, name }) => [cppName, name]));
  const types = new LuaTypes(declarations, classNames);
  const writer = new LineWriter(declarations, types);
  const classes = new Map(module.classes.map((bound) => [bound.name, writer.classLines(bound)]));
  const globals = [
    // luabind itself defines this one.
    'class(string): any',
    ...instanceLines(bindingText, classNames),
    ...module.functions.map((binding) => writer.functionLine(binding, false)),
    ...scriptedLines(bindingText, classes.get('LuaManager') ?? []),
  ];
  return { classes, globals, callbacks: callbackNames(stripped), unbound: [...types.unbound].sort() };
}

/** Globals that the engine sets by running a line of Lua: `TestScene = ToScene(…)`. */
export function assignedGlobals(cpp: string): string[] {
  return [...cpp.matchAll(/RunScriptString\("(\w+) = To(\w+)\(/g)].map(
    ([, name, className]) => `${name}: ${className}`,
  );
}

class LineWriter {
  constructor(
    private readonly declarations: Declarations,
    private readonly types: LuaTypes,
  ) {}

  classLines({ cppParents, bindings }: BoundClass): string[] {
    const parents = cppParents.map((parent) => `extends ${this.types.value(parent)}`);
    return [...new Set([...parents, ...bindings.flatMap((binding) => this.memberLines(binding))])];
  }

  functionLine({ arguments: [name = '', target = '', policies = ''] }: Binding, isMethod: boolean): string {
    const { type, parameters = [], constant, member } = this.resolve(target);
    // luabind counts from _1, which is the receiver if there is one.
    const adopts = (index: number) => policies.includes(`adopt(_${index + (member ? 2 : 1)})`);
    const all = parameters.map((parameter, index) => this.types.value(parameter, adopts(index)));
    const isAdapter = isMethod && !member;
    const keepsReceiver = isAdapter ? /^const\b/.test(parameters[0] ?? '') : constant;
    const result = type === 'void' ? '' : `: ${this.resultType(type, policies)}`;
    return `${boundName(name)}(${all.slice(isAdapter ? 1 : 0).join(', ')})${keepsReceiver ? ' const' : ''}${result}`;
  }

  private memberLines(binding: Binding): string[] {
    const [first = '', target = '', ...rest] = binding.arguments;
    if (binding.method === 'enum_') return binding.arguments.map(boundName);
    if (binding.method !== 'def') {
      const policies = rest.join();
      const type = this.resultType(this.resolve(target).type, policies);
      // No Lua value converts to a container, so those cannot be assigned even where they are bound as writable.
      const writable = (binding.method === 'def_readwrite' && !type.endsWith('...')) || policies.includes('&');
      return [`${boundName(first)}: ${type}${writable ? ' writable' : ''}`];
    }
    const [, constructor] = /^constructor<(.*)>/s.exec(first) ?? [];
    if (constructor !== undefined) {
      return [
        `new(${parametersOf(constructor)
          .map((parameter) => this.types.value(parameter))
          .join(', ')})`,
      ];
    }
    const isOperator = target === '';
    return isOperator ? [] : [this.functionLine(binding, true)];
  }

  private resultType(cppType: string, policies: string): string {
    if (policies.includes('return_stl_iterator')) return this.types.iterator(cppType);
    return this.types.value(cppType, /adopt\((?:result|return_value)\)/.test(policies));
  }

  /** The declaration behind `&Class::name`, or behind a cast that picks one of its overloads. */
  private resolve(target: string): Declaration {
    if (target.startsWith('(')) {
      const cast = /^([^(]*)\(([^)]*)\*\s*\)\s*\((.*)\)\s*(const)?\s*$/s.exec(bracketed(target, 0).inside);
      if (!cast) throw new Error(`Cannot read the cast in ${target}`);
      const [, type = '', owner = '', parameters = '', constant] = cast;
      return { type: type.trim(), parameters: parametersOf(parameters), constant: !!constant, member: !!owner.trim() };
    }
    const [name = '', scope = ''] = target.replace(/[&\s]/g, '').split('::').reverse();
    const [declaration, ...others] = this.declarations.find(scope, name);
    if (!declaration) throw new Error(`No header declares ${target}`);
    if (
      others.some(
        ({ type, parameters }) => type !== declaration.type || parameters?.length !== declaration.parameters?.length,
      )
    ) {
      throw new Error(`The headers disagree about ${target}`);
    }
    return declaration;
  }
}

/** `globals(state)["SceneMan"] = &SceneMan::Instance()`, or `= this` in a method of the bound class. */
function instanceLines(text: string, classNames: ReadonlyMap<string, string>): string[] {
  return [...text.matchAll(/globals\(\w+\)\["(\w+)"\] = (?:&\s*(\w+)::Instance\(\)\s*|this);/g)].map(
    ({ 1: name, 2: cppName, index }) => {
      const enclosingClass = () => [...text.slice(0, index).matchAll(/^\w+ (\w+)::\w+\(/gm)].at(-1)?.[1] ?? '';
      return `${name}: ${classNames.get(cppName ?? enclosingClass()) ?? 'any'}`;
    },
  );
}

/** The functions that LuaMan defines in Lua. One that only forwards to `LuaMan` has that method's signature. */
function scriptedLines(text: string, managerLines: readonly string[]): string[] {
  const call = text.indexOf('luaL_dostring(', text.search(/\bmodule\(/));
  if (call < 0) return [];
  const lua = stringsIn(bracketed(text, text.indexOf('(', call)).inside).join('');
  // Names that start with an underscore are the engine's own plumbing.
  const definitions = /(?:^|;)\s*([A-Za-z]\w*) = (?:function\(([^)]*)\)(?: return LuaMan:(\w+))?|\w+;)/gm;
  return [...lua.matchAll(definitions)].flatMap(([, name = '', parameters, method]) => {
    if (STANDARD_FUNCTIONS.has(name)) return [];
    const forwarded = managerLines.find((line) => line.startsWith(`${method}(`));
    const untyped = parameters === undefined ? '(any): any' : `(${parameters.replace(/\w+/g, 'any')})`;
    return [`scripted ${name}${forwarded?.slice(forwarded.indexOf('(')) ?? untyped}`];
  });
}

function callbackNames(unexpanded: readonly string[]): Map<string, string[]> {
  const callbacks = new Map<string, string[]>();
  for (const text of unexpanded) {
    for (const { 1: list = '', index } of text.matchAll(/\b(?:Add)?ScriptFunctionNames\(([^)]+)\)/g)) {
      const owner = [...text.slice(0, index).matchAll(/\bclass (\w+)[^;{]*\{/g)].at(-1)?.[1];
      if (owner) callbacks.set(owner, stringsIn(list));
    }
  }
  return callbacks;
}
