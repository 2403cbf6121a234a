import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { runScript } from '../harness/index.js';
import { ARENA } from './arena.js';
import { checkFixes } from './check-fixes.js';
import { FAMILIES, scripts, type Family } from './generator/scripts.js';

const DISTANCE = String.raw`SceneMan:ShortestDistance\(self\.Pos, [\w.]+, true\)`;

const replacing = (pattern: string, replacement: string) => (script: string) =>
  script.replace(new RegExp(pattern, 'g'), replacement);

const swapping = (first: string, second: string) => replacing(`(${first}) (and|or) (${second})`, '$3 $2 $1');
const CHEAP = String.raw`self\.(?:armed|maybe|Age [<>=]+ 30|ticks [<>=]+ 4)`;

const WRONG_FIXERS: [string, Family, (script: string) => string][] = [
  [
    'moves a comparison that may throw',
    'condition-order',
    swapping(`${DISTANCE}.Magnitude .=? 900`, 'self.\\w+ .=? 1'),
  ],
  ['skips a helper with effects', 'condition-order', swapping(String.raw`\w+Near\(self, [\w.]+\)`, CHEAP)],
  [
    'skips a ray with an out vector',
    'condition-order',
    swapping(String.raw`SceneMan:Cast.*hit, .*(?:true\)|1\)|= 0|< 0)|probe\(self, [\w.]*hit\)`, CHEAP),
  ],
  [
    'reorders a chain whose value is used',
    'condition-order',
    replacing(String.raw`answer = (.*) (and|or) (self\.\w+)(?=;?\s*\n\s*print)`, 'answer = $3 $2 $1'),
  ],
  [
    'reuses a distance whatever lies between',
    'uncached-distance',
    replacing(String.raw`(local span = (${DISTANCE})(?!\.).*\r?\n(?:.*\r?\n){2}\s*print\()\2`, '$1span'),
  ],
  [
    'hoists any distance out of a loop',
    'loop-invariant-call',
    (script) =>
      script.includes('goto')
        ? script
        : replacing(
            String.raw`(for pass = 1, \w+ do\s.*\r?\n?.*)(${DISTANCE})`,
            'local hoisted = $2 $1hoisted',
          )(script),
  ],
  [
    'joins conditions without brackets',
    'collapsible-if',
    replacing(String.raw`then if (.*) then (print\("inside"\)) end`, 'and $1 then $2'),
  ],
  ['drops every nil check', 'redundant-nil-check', replacing(String.raw`(if [\w.]+) ~= nil then`, '$1 then')],
  [
    'lets a false result fall through',
    'prefer-lookup-table',
    replacing(String.raw`(then\s+speed = )false`, '$1false or speed'),
  ],
  [
    'makes a ternary of any values',
    'prefer-ternary',
    replacing(String.raw`\bif (.*) then\s+side = ([\w.]+)\s+else\s+side = ([\w.]+)\s+end`, 'side = ($1) and $2 or $3'),
  ],
];

describe('generated scripts', () => {
  it.each(FAMILIES)('of %s load, and nearly all run to the end', (family) => {
    const runs = fc.sample(scripts([family]), { numRuns: 150, seed: 1 }).map((script) => runScript(script, ARENA));
    const errors = runs.flatMap(({ error }) => error ?? []);
    expect(errors.filter(({ frame }) => frame === 0)).toEqual([]);
    expect(errors.length).toBeLessThan(runs.length / 10);
  });

  it('follow the seed', () => {
    const sample = (seed: number) => fc.sample(scripts(FAMILIES), { numRuns: 5, seed });
    expect(sample(1)).toEqual(sample(1));
    expect(sample(1)).not.toEqual(sample(2));
  });
});

describe('checkFixes', () => {
  const check = (fix: (script: string) => string, ...families: Family[]) =>
    checkFixes({ fix, families: families.length ? families : undefined, runs: 300, seed: 1 });

  it('passes the identity, and a change of layout alone', () => {
    expect(check((script) => script)).toEqual({ scripts: 300, changed: 0, fewerCalls: 0 });
    expect(check((script) => ` ${script}`)).toEqual({ scripts: 300, changed: 300, fewerCalls: 0 });
  });

  it('counts the scripts that a sound fix makes cheaper', () => {
    const sound = replacing(String.raw`(local span = (${DISTANCE});?\s+print\(span.X\);?\s+print\()\2`, '$1span');
    expect(check(sound, 'uncached-distance').fewerCalls).toBeGreaterThan(0);
  });

  it.each(WRONG_FIXERS)('catches a fixer that %s', (_, family, fix) => {
    const checkLonger = () => checkFixes({ fix, families: [family], runs: 1500, seed: 1 });
    expect(checkLonger).toThrow(/the original does|the fixed script throws on frame [1-9]/);
  });

  it.each([
    ['is lost', replacing('-- note.*', '')],
    ['line ends changed', replacing('\r', '')],
    ['the fixer throws SyntaxError', (script: string) => JSON.parse(script)],
  ])('reports "%s"', (message, fix) => expect(() => check(fix)).toThrow(message));

  it('shrinks the script that it reports', () => {
    const onlyTheCulprit = /Original:\n(.*\n){1,16}$/;
    expect(() => check(replacing('"yes"', '"no"'), 'redundant-nil-check')).toThrow(onlyTheCulprit);
  });
});
