import { describe, expect, it } from 'vitest';
import { Calls } from '../../src/analysis/values/calls.js';
import { indexOf } from '../../src/analysis/scripts/script-index.js';
import { functionName } from '../../src/lua/functions.js';
import { programOf } from '../support/lint.js';

/** `call` is the last call to start in the script. */
function analyse(code, files = {}) {
  const { program, chunk, source } = programOf(code, files);
  const { calls, functions } = indexOf(chunk);
  const textOf = (node) => node && source.textOf(node);
  return { calls: program.use(Calls), call: calls.at(-1), functions, textOf };
}

describe('Calls', () => {
  it.each([
    ['local function f() end f()', ['f']],
    ['function f() end function g() end local h = c and f or g h()', ['f', 'g']],
    ['local A, B = {}, {} function A.run() end function B.walk() end B.run = B.walk B.run()', ['walk']],
    ['function Siege:Spawn() end function Siege:UpdateActivity() self:Spawn() end', ['Spawn']],
    ['local function f() end local function apply(action) action() end apply(f) f()', ['f']],
  ])('knows all that this runs: %s', (code, names) => {
    const { calls, call } = analyse(code);
    expect(calls.calleesOf(call).functions.map(functionName)).toEqual(names);
    expect(calls.calleesOf(call).complete).toBe(true);
  });

  it.each([
    ['local states = { idle = function() end } states[name]()', ['idle']],
    ['local T = {} function T.think() end unknown.think()', ['think']],
    ['unknown()', []],
  ])('can only guess what this runs: %s', (code, names) => {
    const { calls, call } = analyse(code);
    expect(calls.calleesOf(call).functions.map(functionName)).toEqual(names);
    expect(calls.calleesOf(call).complete).toBe(false);
  });

  it.each([
    ['local text = Read() text:find("a")', []],
    ['local T = {} function T:find() end T:find()', ['find']],
    ['local function look() end local T, name = {}, "find" T[name] = look T:find()', ['look']],
  ])('names the same functions with or without the types: %s', (code, names) => {
    const { calls, call } = analyse(code);
    expect(calls.functionsRunBy(call).map(functionName)).toEqual(names);
    expect(calls.calleesOf(call).functions.map(functionName)).toEqual(names);
  });

  it('follows a call into a file that is loaded', () => {
    const { calls, call } = analyse('require("Lib") Lib.help()', { 'Lib.lua': 'Lib = {} function Lib.help() end' });
    expect(calls.calleesOf(call).functions.map(functionName)).toEqual(['help']);
  });

  it.each([
    ['SceneMan:GetTerrMatter(x, y)', { name: 'GetTerrMatter', receiver: 'SceneMan', args: ['x', 'y'], sure: true }],
    [
      'local matter = SceneMan.GetTerrMatter matter(SceneMan, x, y)',
      { name: 'GetTerrMatter', receiver: 'SceneMan', args: ['x', 'y'], sure: true },
    ],
    ['ToActor(mo)', { name: 'ToActor', receiver: undefined, args: ['mo'], sure: true }],
    ['timer:IsPastSimMS(5)', { name: 'IsPastSimMS', receiver: 'timer', args: ['5'], sure: false }],
  ])('names the engine function of %s', (code, expected) => {
    const { calls, call, textOf } = analyse(code);
    const { name, receiver, args, sure } = calls.engineCall(call);
    expect({ name, receiver: textOf(receiver), args: args.map(textOf), sure }).toEqual(expected);
  });

  it.each(['local T = {} function T:Reset() end T:Reset()', 'function ToActor() end ToActor()', 'print()'])(
    'sees no engine call in %s',
    (code) => {
      const { calls, call } = analyse(code);
      expect(calls.engineCall(call)).toBeUndefined();
    },
  );

  it('sees no engine call where a library has replaced the function', () => {
    const { program, chunk } = programOf('require("Lib") Clamp(1, 2, 3)', { 'Lib.lua': 'function Clamp() end' });
    expect(program.use(Calls).engineCall(chunk.body[1].expression)).toBeUndefined();
  });

  it('names library functions and constructors, also when cached', () => {
    const floor = analyse('local floor = math.floor floor(x)');
    expect(floor.calls.libraryName(floor.call)).toBe('math.floor');
    const vector = analyse('local V = Vector V(1, 2)');
    expect(vector.calls.constructedClass(vector.call)).toBe('Vector');
    expect(vector.calls.libraryName(vector.call)).toBeUndefined();
  });

  it('finds the callers of a function, and where it is handed on', () => {
    const code = 'local A, B = {}, {} function A.run() end function B.run() end A.run(1) B.run(2) pcall(A.run)';
    const { calls, functions, textOf } = analyse(code);
    expect(functions.map((fn) => calls.callersOf(fn).map(textOf))).toEqual([['A.run(1)'], ['B.run(2)']]);
    expect(functions.map((fn) => calls.escapesOf(fn).map(textOf))).toEqual([['A.run'], []]);
  });
});
