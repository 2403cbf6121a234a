/** Runs generated functions, and holds what the graph says against what each run did. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LuaFactory } from 'wasmoon';
import { dominates } from '../../../src/analysis/flow/dominators.js';
import { isLiveAfter } from '../../../src/analysis/flow/liveness.js';
import { guardsOf } from '../../../src/analysis/flow/guards.js';
import { hasPath, isReachable, stepsBetween } from '../../../src/analysis/flow/paths.js';
import { definitionsOf, reachingWrites } from '../../../src/analysis/flow/reaching-definitions.js';
import { assignedValue } from '../../../src/lua/syntax.js';
import { Dice } from '../../fixes/generator/dice.js';
import { bodyOf } from './support.js';

/** Each call of `t` has a number of its own, and gives true or false by chance. `w` gives its number. */
function generate(dice) {
  let count = 0;
  const test = (depth = 2) =>
    dice.run(
      () => `t(${++count})`,
      () => (depth ? `(${test(depth - 1)} ${dice.pick('and', 'or')} ${test(depth - 1)})` : `t(${++count})`),
      () => (dice.oneIn(3) ? dice.pick('true', 'false', 'flag', 'flag') : `not ${test(0)}`),
    );
  const block = (depth, labels, jumps) => {
    const label = dice.oneIn(3) ? `l${++count}` : undefined;
    const visible = label ? [...labels, label] : labels;
    const statements = dice.repeat(1, 3, () => statement(depth, visible, jumps));
    if (label) statements.splice(dice.below(statements.length + 1), 0, `::${label}:: t(${++count})`);
    return statements.join('\n');
  };
  const statement = (depth, labels, jumps) => {
    const inner = () => block(depth - 1, labels, jumps);
    const turn = () => `t(${++count}) ${block(depth - 1, labels, ['break'])}`;
    const simple = [
      () => `x = w(${++count})`,
      () => `r(${++count}, x)`,
      () => `flag = ${test()}`,
      () =>
        `if ${test()} then ${dice.pick('return', 'error()', ...jumps, ...labels.map((name) => `goto ${name}`))} end`,
    ];
    const nested = [
      () => `if ${test()} then ${inner()} end`,
      () => `if ${test()} then ${inner()} elseif ${test()} then ${inner()} else ${inner()} end`,
      () => `while ${test()} do ${turn()} end`,
      () => `repeat ${turn()} until ${test()}`,
      () => `for _ = 1, ${dice.pick('2', '0', 'math.random(0, 2)')} do ${turn()} end`,
    ];
    return dice.run(...simple, ...(depth > 0 ? nested : []));
  };
  return `local x, flag = w(0), false\n${block(3, [], [])}`;
}

const lua = await new LuaFactory().createEngine();
const run = lua.doStringSync(`return function(text, seed)
  local trace = {}
  local function log(id, value)
    if #trace > 60 then error() end
    trace[#trace + 1] = ("[%d,%s]"):format(id, tostring(value))
    return value
  end
  local env = { error = error, math = math, r = log }
  function env.t(id) return log(id, math.random(2) == 1) end
  function env.w(id) return log(id, id) end
  math.randomseed(seed)
  local hasReturned = pcall(assert(load(text .. " subject()", "", "t", env)))
  return ("[%s,[%s]]"):format(tostring(hasReturned), table.concat(trace, ","))
end`);

function forEachRun(check) {
  const rolls = fc.array(fc.nat(1000), { minLength: 150, maxLength: 150 });
  fc.assert(
    fc.property(rolls, (numbers) => {
      const { fn, nodes, text } = bodyOf(generate(new Dice(numbers)));
      const calls = nodes.filter(({ type, base }) => type === 'CallExpression' && /^[twr]$/.test(base.name));
      for (let seed = 0; seed < 4; seed++) {
        const [hasReturned, log] = JSON.parse(run(text, seed));
        const trace = log.map(([id, value]) => ({ call: calls.find((call) => call.arguments[0].value === id), value }));
        check({ fn, calls, trace, hasReturned });
      }
    }),
    { seed: 11, numRuns: 120 },
  );
}

it('every path that a run takes is a path of the graph', () =>
  forEachRun(({ fn, calls, trace, hasReturned }) => {
    for (const [index, { call: from, value }] of trace.entries()) {
      const to = trace[index + 1]?.call;
      const isClosed = ({ guard }) => guard?.test === from && guard.holds !== value;
      expect(isReachable(from)).toBe(true);
      if (to || hasReturned) expect(hasPath(fn, { from, to, avoiding: calls, isClosed })).toBe(true);
      const third = trace[index + 2]?.call;
      if (third && to !== from) expect(stepsBetween(from, third)).toContain(to);
    }
  }));

it('a call dominates another just when no path gets past it', () =>
  forEachRun(({ fn, calls, trace }) => {
    const to = trace.at(-1).call;
    for (const first of calls.filter((call) => call !== to)) {
      expect(dominates(first, to)).toBe(!hasPath(fn, { to, avoiding: [first] }));
    }
  }));

it('each guard has come out as it says', () =>
  forEachRun(({ trace }) => {
    for (const [index, { call }] of trace.entries()) {
      for (const { test, holds } of guardsOf(call).filter(({ test }) => test.type === 'CallExpression')) {
        expect(trace.slice(0, index).some((step) => step.call === test && step.value === holds)).toBe(true);
      }
    }
  }));

it('a value that is read has reached the read, and was live', () =>
  forEachRun(({ trace }) => {
    for (const { call, value } of trace.filter(({ call }) => call.base.name === 'r')) {
      const read = call.arguments[1];
      const { writes } = reachingWrites(read, definitionsOf(read.variable));
      const write = writes.find((each) => assignedValue(each).arguments[0].value === value);
      expect(write && isLiveAfter(write, read.variable)).toBe(true);
    }
  }));
