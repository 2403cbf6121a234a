import { preferTernary } from '../../rules/prefer-ternary.js';
import { testRule } from '../support/rule-tester.js';

const choose = (test: string, first: string, second = '2', target = 'x') =>
  `if ${test} then ${target} = ${first} else ${target} = ${second} end`;

testRule(preferTernary, {
  valid: [
    choose('c', 'false'),
    choose('c', 'nil'),
    choose('c', 'unknown'),
    choose('c', 'a > b'),
    choose('c', 'CreateMOPixel("Spark")'),
    choose('c', '1', '2, f()'),
    choose('c', '1', '2', 'x, y'),
    choose('c', 'd and 1 or 3'),
    choose('c', `"${'long '.repeat(30)}"`),
    choose('advance()', '1', '2', 'list[index]'),
    choose('next(t)', 'next(t)'),
    { name: 'a property that the classic builds lack', code: choose('c', 'Vector().SqrMagnitude'), game: 'classic' },
    { name: 'a method that returns nothing there', code: choose('c', 'Vector():SetXY(1, 2)'), game: 'portable' },
    'if c then x = 1 else y = 2 end',
    'if c then x = 1 elseif d then x = 2 end',
    'if c then x = 1 elseif d then x = 2 else x = 3 end',
    'if c then local x = 1 else local x = 2 end',
    'function Update(self) if c then x = self.late else x = 2 end self.late = 1 end',
  ],
  invalid: [
    { code: choose('c', '1'), findings: ["assign 'c and 1 or 2'"], output: 'x = c and 1 or 2' },
    { code: choose('c or d', 'a or 1', 'b or f()'), output: 'x = (c or d) and (a or 1) or b or f()' },
    { code: choose('c and d', 'a * b', 'nil'), output: 'x = c and d and a * b or nil' },
    { code: choose('(a > b)', 'true', 'false'), output: 'x = a > b' },
    { code: choose('c', 'true', 'false'), output: 'x = c and true or false' },
    { code: choose('t.size', 't.size'), output: 'x = t.size or 2' },
    { code: `local t = {} ${choose('f()', '1', '2', 't.x')}`, output: 'local t = {} t.x = f() and 1 or 2' },
    {
      code: 'local x;\r\nif c then\r\n\tx = 1;\r\nelse\r\n\tx = 2;\r\nend -- side\r\n',
      output: 'local x = c and 1 or 2; -- side\r\n',
    },
    { code: `local x -- side\n${choose('c', '1')}`, output: 'local x -- side\nx = c and 1 or 2' },
    { code: `local x ${choose('c', '1', 'x')}`, output: 'local x x = c and 1 or x' },
    { code: `${choose('c', '1', 'y')}\n(f)()`, output: 'x = c and 1 or y;\n(f)()' },
    {
      code: `function Create(self) self.top = 9 end function Update(self) ${choose('c', 'self.top')} end`,
      output: 'function Create(self) self.top = 9 end function Update(self) x = c and self.top or 2 end',
    },
    'if c then x = 1 -- left\nelse x = 2 end',
  ],
});
