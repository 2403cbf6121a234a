/** Each kind of throttle in each way of writing a guard, right and wrong. */
import { LOOP, script } from './per-frame-scan.cases.js';

const CREATE = 'self.other = Timer() self.n = 0 self.m = 9 self.due = 0 self.late = -1';

/** What runs first, the test, what falsifies it, and a like test of something that stays as it is. */
const THROTTLES = {
  timer: ['', 'self.wait:IsPastSimMS(100)', 'self.wait:Reset()', 'self.other:IsPastSimMS(100)'],
  'elapsed time': ['', 'self.wait.ElapsedSimTimeMS > 100', 'self.wait:Reset()', 'self.other.ElapsedSimTimeMS > 100'],
  counter: ['self.n = self.n + 1', 'self.n >= 6', 'self.n = 0', 'self.m >= 6'],
  timestamp: ['', 'self.Age > self.due', 'self.due = self.Age + 100', 'self.Age > self.late'],
  flag: ['', 'not self.done', 'self.done = true', 'not self.never'],
};

const SHAPES = {
  nested: (test, body) => `if ${test} then ${body} end`,
  'nested deeper': (test, body) => `if ${test} then if self.Health > 0 then ${body} end end`,
  'with and': (test, body) => `if self.Health > 0 and ${test} then ${body} end`,
  else: (test, body) => `if not (${test}) then self.Frame = 0 else ${body} end`,
  elseif: (test, body) => `if self.Health < 0 then self.Frame = 0 elseif ${test} then ${body} end`,
  return: (test, body) => `if not (${test}) then return end ${body}`,
  'return with or': (test, body) => `if self.Health < 0 or not (${test}) then return end ${body}`,
  'return in else': (test, body) => `if ${test} then self.Frame = 0 else return end ${body}`,
  break: (test, body) => `repeat if not (${test}) then break end ${body} until true`,
  'break in for': (test, body) => `for i = 1, 1 do if not (${test}) then break end ${body} end`,
  'goto past': (test, body) => `do if not (${test}) then goto done end ${body} ::done:: end`,
  'goto into': (test, body) => `if ${test} then goto work end do return end ::work:: ${body}`,
  "loop's test": (test, body) => `while ${test} do ${body} break end`,
  local: (test, body) => `local go = ${test} if go then ${body} end`,
  'negated local': (test, body) => `local stop = not (${test}) if stop then return end ${body}`,
  flag: (test, body) => `local go = false if ${test} then go = true end if go then ${body} end`,
  'lowered flag': (test, body) => `local go = true if not (${test}) then go = false end if go then ${body} end`,
  'flag in a field': (test, body) => `self.go = false if ${test} then self.go = true end if self.go then ${body} end`,
  'test in a field': (test, body) => `self.go = ${test} if self.go == true then ${body} end`,
  helper: (test, body) => `local function isDue() return ${test} end if isDue() then ${body} end`,
};

function product(cases) {
  return Object.entries(THROTTLES).flatMap(([kind, [first, ...parts]]) =>
    Object.entries(SHAPES).flatMap(([shape, write]) =>
      Object.entries(cases(...parts, kind)).map(([name, [test, body, create = '']]) => [
        `${kind}, ${shape}, ${name}`,
        script(`${first} ${write(test, body)}`, { create: `${CREATE} ${create}` }),
      ]),
    ),
  );
}

export const RIGHT_SHAPES = product((test, reset) => ({
  'reset first': [test, `${reset} ${LOOP}`],
  'reset last': [test, `${LOOP} ${reset}`],
}));

export const WRONG_SHAPES = product((test, reset, other, kind) => ({
  'no reset': [test, LOOP],
  'a reset on some paths': [test, `${LOOP} if self.foe then ${reset} end`],
  'another test': [other, `${reset} ${LOOP}`],
  'the wrong way round': [`not (${test})`, `${reset} ${LOOP}`, { flag: reset, timestamp: reset }[kind]],
}));
