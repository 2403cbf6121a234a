import { collapsibleIf } from '../../rules/collapsible-if.js';
import { testRule } from '../support/rule-tester.js';

const LONG = 'x'.repeat(70);

testRule(collapsibleIf, {
  valid: [
    'if a then if b then f() end else g() end',
    'if a then if b then f() else g() end end',
    'if a then if b then f() elseif c then g() end end',
    'if a then if b then f() end elseif c then g() end',
    'if a then g() if b then f() end end',
    'if a then if b then f() end g() end',
    'if a then if b then goto done end ::done:: end',
    'if a then f() else if b then g() end end',
    'while a do if b then f() end end',
  ],
  invalid: [
    { code: 'if a then if b then f() end end', findings: [{ text: 'if a' }], output: 'if a and b then f() end' },
    { code: 'if a or b then if (c or d) then f() end; end;', output: 'if (a or b) and (c or d) then f() end;' },
    { code: 'if(a)then if(b)then f()end end', output: 'if(a) and (b) then f()end' },
    { code: 'if a then\n\tif b then f() end\nend', output: 'if a and b then f() end' },
    {
      code: 'if a then\r\n\tif b then\r\n\t\tif c then\r\n\t\t\tf();\r\n\r\n\t\t\tg();\r\n\t\tend\r\n\tend\r\nend\r\n',
      findings: ['2 more'],
      output: 'if a and b and c then\r\n\tf();\r\n\r\n\tg();\r\nend\r\n',
    },
    {
      code: 'if a then\n  f()\nelseif b then\n  if c then\n    g()\n  end\nend',
      findings: ["This 'elseif'"],
      output: 'if a then\n  f()\nelseif b and c then\n  g()\nend',
    },
    {
      name: 'and leaves the insides of strings and comments',
      code: 'if a then\n  if b then\n    f([[x\n    y]], "p\\\n    q") --[[\n    z]]\n  end\nend',
      output: 'if a and b then\n  f([[x\n    y]], "p\\\n    q") --[[\n    z]]\nend',
    },
    {
      code: 'if a then -- armed\n  -- and close\n  if b then -- go\n    f()\n  end -- of b\nend -- of a',
      output: 'if a -- armed\n  -- and close\n  and b then -- go\n  f()\n  -- of b\nend -- of a',
    },
    {
      name: 'and wraps a long condition',
      code: `if ${LONG} then\n  if ${LONG} then\n    f()\n  end\nend`,
      output: `if ${LONG}\n  and ${LONG} then\n  f()\nend`,
    },
    {
      code: 'if\n  a\n  and b\nthen\n  if c then\n    f()\n  end\nend',
      output: 'if\n  a\n  and b\n  and c\nthen\n  f()\nend',
    },
  ],
});
