import { describe, expect, it } from 'vitest';
import { DeadCode } from '../../src/analysis/scripts/dead-code.js';
import { indexIni, programOf } from '../support/lint.js';

function neverRuns(code, files = {}) {
  const { program, chunk } = programOf(code, files);
  return program.use(DeadCode).neverRuns(chunk.globals.get('HERE').reads[0]);
}

const update = (body) => `function Update(self) ${body} end`;

describe('DeadCode', () => {
  it.each([
    update('if false then HERE() end'),
    update('if self.a and nil then HERE() end'),
    update('if 1 == 2 then HERE() end'),
    update('if true then f() else HERE() end'),
    update('while false do HERE() end'),
    update('local x = false and HERE()'),
    update('do return end HERE()'),
    update('if true then return end HERE()'),
    `local DEBUG = false ${update('if DEBUG then HERE() end')}`,
    `local ON = true ${update('if not ON then HERE() end')}`,
    `local function unused() HERE() end ${update('')}`,
    `function unused() HERE() end ${update('')}`,
    `local T = {} function T.unused() HERE() end function T.used() end ${update('T.used()')}`,
    `function a() b() end function b() a() HERE() end ${update('')}`,
    `function a() HERE() end ${update('if false then a() end')}`,
    `function a() pcall(function() HERE() end) end ${update('')}`,
    'function Game:UpdateActivity() end function Game:Unused() HERE() end',
  ])('knows that this never runs: %s', (code) => expect(neverRuns(code)).toBe(true));

  it.each([
    'HERE()',
    update('if false then f() else HERE() end'),
    update('if self.a then goto on end do return end ::on:: HERE()'),
    `local DEBUG = false ${update('if DEBUG then HERE() end DEBUG = true')}`,
    `function a() b() end function b() a() HERE() end ${update('a()')}`,
    `local function f() HERE() end ${update('coroutine.create(f)')}`,
    `local T = { idle = function() HERE() end } ${update('T[self.state]()')}`,
    `local T = { idle = function() HERE() end } ${update('local U = T U[self.state]()')}`,
    `local T = { function() HERE() end } ${update('run(T)')}`,
    `local T = {} function T.__call() HERE() end ${update('')}`,
    `function f() HERE() end ${update('_G[self.name]()')}`,
    `function f() HERE() end ${update('loadstring("f()")()')}`,
    'function ForOtherMods() HERE() end',
  ])('lets this run: %s', (code) => expect(neverRuns(code)).toBe(false));

  it('judges a library by the scripts that load it', () => {
    const files = (body) => ({
      'Index.ini': indexIni('MOPixel', ['Main.lua']),
      'Main.lua': `require("Script") ${update(body)}`,
    });
    expect(neverRuns('function Help() HERE() end', files('Help()'))).toBe(false);
    expect(neverRuns('function Help() HERE() end', files(''))).toBe(true);
  });

  it('gets through thousands of functions in a ring', () => {
    const ring = Array.from({ length: 3000 }, (_, i) => `function f${i}() f${(i + 1) % 3000}() end`).join('\n');
    const code = `${ring} function g() f0() HERE() end`.replace('f1() end', 'f1() g() end');
    expect(neverRuns(`${code} ${update('')}`)).toBe(true);
    expect(neverRuns(`${code} ${update('f5()')}`)).toBe(false);
  });
});
