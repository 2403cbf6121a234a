import luaparse from 'luaparse';
import { describe, expect, it } from 'vitest';
import { parseLua } from '../../src/lua/parse.js';
import { FAILS, LIMITS, LOADS } from './verdicts.js';

const chunkOf = (text) => parseLua(text).chunk;
const ofType = (text, type) => chunkOf(text).nodes.filter((node) => node.type === type);
const starts = (nodes) => nodes.map((node) => node.start);

describe("LuaJIT's verdict", () => {
  it.each(LOADS)('loads %j', (text) => {
    expect(parseLua(text).failure).toBeUndefined();
  });

  it.each(FAILS)('refuses %j', (marked, message) => {
    expect(parseLua(marked.replace('§', '')).failure).toEqual({
      kind: 'syntax',
      message: expect.stringContaining(message),
      offset: marked.indexOf('§'),
    });
  });

  it.each(LIMITS)('limits %s to %i', (_, most, script) => {
    expect(parseLua(script(most)).failure).toBeUndefined();
    expect(parseLua(script(most + 1)).failure?.kind).toBe('syntax');
  });

  it('refuses a loop that is too long to jump over', () => {
    const loop = (count) => `for i = 1, 2 do ${'f() '.repeat(count)} end`;
    expect(parseLua(loop(16_383)).failure).toBeUndefined();
    expect(parseLua(loop(16_390)).failure?.message).toContain('too long');
  });

  it('refuses a row of branches that is too long to jump over', () => {
    const branches = (count) => `local x if x == 0 then ${'elseif x == 1 then y = 1 '.repeat(count)} end`;
    expect(parseLua(branches(6500)).failure).toBeUndefined();
    expect(parseLua(branches(6600)).failure?.message).toContain('too long');
  });
});

describe('odd input', () => {
  it.each([
    ['brackets', `x = ${'('.repeat(50_000)}1${')'.repeat(50_000)}`, 'syntax', 'nested too deeply'],
    ['blocks', 'do '.repeat(50_000), 'syntax', 'nested too deeply'],
    ['joined strings', `x = a${' .. a'.repeat(50_000)}`, 'syntax', 'nested too deeply'],
    ['operands', `x = a${' and a'.repeat(50_000)}`, 'refused', 'over 1000 operations'],
    ['members', `function a${'.b'.repeat(50_000)}() end`, 'refused', 'over 1000 operations'],
    ['gotos', `${'goto a '.repeat(2001)}::a::`, 'refused', 'over 2000 gotos'],
    ['statements', 'a=1 '.repeat(200_000), 'refused', 'over 500000 words'],
    ['spaces', ' '.repeat(5_000_000), 'refused', 'over 4 MB'],
  ])('answers for too many %s', (_, text, kind, message) => {
    expect(parseLua(text).failure).toMatchObject({ kind, message: expect.stringContaining(message) });
  });

  it('reads a chain just below the limit', () => {
    expect(chunkOf(`x = a${' + a'.repeat(990)}`).globals.get('a').reads).toHaveLength(991);
  });
});

describe('the tree', () => {
  it('lists nodes in source order, with parents and owners', () => {
    const chunk = chunkOf('local function f(a) return a.b end');
    const [, declaration, name, parameter, statement, member] = chunk.nodes;
    expect(chunk.nodes.map((node) => node.type).join(' ')).toBe(
      'Chunk FunctionDeclaration Identifier Identifier ReturnStatement MemberExpression Identifier Identifier',
    );
    expect(member.parent).toBe(statement);
    expect(parameter.owner).toBe(declaration);
    expect(name.owner).toBe(chunk);
  });

  it('starts a local after its statement, and a local function before its body', () => {
    const chunk = chunkOf('local x = x; x = x; local function f() f() end');
    const [{ variable }] = chunk.body[0].variables;
    expect([starts(chunk.globals.get('x').reads), starts(variable.writes), starts(variable.reads)]).toEqual([
      [10],
      [13],
      [17],
    ]);
    expect([...chunk.globals.keys()]).toEqual(['x']);
  });

  it("keeps loop variables out of their header, and a repeat's locals for its condition", () => {
    expect(
      [...chunkOf('for i = 1, i do f(i) end repeat local a until a; g(a)').globals.values()].map((v) =>
        starts(v.reads),
      ),
    ).toEqual([[11], [16], [49], [51]]);
  });

  it('resolves neither members, keys nor labels, and counts a function statement as a write', () => {
    const { globals } = chunkOf('function f() end function t.g() end t = {key = t.member} ::label::');
    expect([...globals.values()].map(({ name, reads, writes }) => [name, reads.length, writes.length])).toEqual([
      ['f', 0, 1],
      ['t', 2, 1],
    ]);
  });

  it('gives a method its self', () => {
    const chunk = chunkOf('function T:f() return self end');
    const { implicitSelf } = chunk.body[0];
    expect(implicitSelf.variable).toMatchObject({ kind: 'parameter', reads: [{ start: 22, end: 26 }] });
    expect(chunk.nodes.includes(implicitSelf)).toBe(false);
  });

  it('has the values of strings and numbers', () => {
    const strings = ofType('f("a\\tb\\65\\x42\\u{4E2D}\\z  c", \'é"\', [[\r\nx\r\ny\\n]])', 'StringLiteral');
    expect(strings.map((node) => node.value)).toEqual(['a\tbAB中c', 'é"', 'x\ny\\n']);
    const numbers = ofType('f(0, 1.5, .5e1, 0x10, 0x.8p2, 0b101, 7LL, 3.)', 'NumericLiteral');
    expect(numbers.map((node) => node.value)).toEqual([0, 1.5, 5, 16, 2, 5, 7, 3]);
  });

  it('makes every call a CallExpression', () => {
    const calls = ofType('f"a" g{} h()', 'CallExpression');
    expect(calls.map((call) => call.arguments.map((node) => node.type))).toEqual([
      ['StringLiteral'],
      ['TableConstructorExpression'],
      [],
    ]);
  });

  it('has comments, and code without them', () => {
    const { comments, code } = chunkOf('x = "--" -- a\r\n--[=[b]=] f()');
    expect(comments).toEqual([
      { start: 9, end: 13, value: ' a' },
      { start: 15, end: 24, value: 'b' },
    ]);
    expect(code).toBe('x = "  "     \r\n          f()');
  });

  it('leaves semicolons out of statements', () => {
    expect(chunkOf('f(); return 1 ;').body.map(({ start, end }) => [start, end])).toEqual([
      [0, 3],
      [5, 13],
    ]);
  });

  it("leaves luaparse's own nodes as they were", () => {
    parseLua('x = (');
    expect(luaparse.parse('f"a"').body[0].expression.type).toBe('StringCallExpression');
  });
});
