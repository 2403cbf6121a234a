import { Locals } from '../src/analysis/values/names/locals.js';
import type { Rule } from '../src/linter/rule.js';
import { isDeclaration } from '../src/lua/variables.js';

export const shadowedVariable: Rule = {
  meta: {
    id: 'shadowed-variable',
    severity: 'off',
    group: 'style',
    summary: 'A local that hides another of the same name',
    details: `From its declaration to the end of its block, the name means the new variable, so an assignment there does not reach the
one outside. Parameters and the variables of loops count too. \`self\` and names that start with \`_\` are fine.`,
    examples: [
      {
        bad: `function Update(self)
  local frame = 0
  if self.Age > 500 then
    local frame = 1
  end
  self.Frame = frame
end
`,
        good: `function Update(self)
  local frame = 0
  if self.Age > 500 then
    frame = 1
  end
  self.Frame = frame
end
`,
      },
    ],
  },

  create: ({ source, use, report }) => ({
    Identifier(local) {
      const hidden = isDeclaration(local) && !/^_|^self$/.test(local.name) ? use(Locals).hiddenBy(local) : undefined;
      if (!hidden) return;
      const { line } = source.positionAt(hidden.start);
      const advice = local.variable?.kind === 'local' ? 'rename it, or leave out "local"' : 'rename it';
      report({ at: local, message: `"${local.name}" hides the one on line ${line}: ${advice}.` });
    },
  }),
};
