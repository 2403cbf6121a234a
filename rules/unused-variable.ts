import { isLiveAfter } from '../src/analysis/flow/liveness.js';
import { Entries } from '../src/analysis/scripts/entries.js';
import type { Rule, RuleContext } from '../src/linter/rule.js';
import type { Identifier, Node, Variable } from '../src/lua/ast.js';
import { assignedValue, isWrittenOut } from '../src/lua/syntax.js';
import { definitionsOf } from '../src/analysis/flow/reaching-definitions.js';

export const unusedVariable: Rule = {
  meta: {
    id: 'unused-variable',
    severity: 'off',
    group: 'style',
    summary: 'A local, a parameter or a value that is never read',
    details: `The rule reports a local that is never read, and a computed value that is overwritten or dropped before it is read.

Parameters and the variables of a \`for … in\` are reported only where they can be left out: at the end of their list. A name that
starts with \`_\`, \`self\`, a counter and the parameters of a callback are fine. Functions are left to
[unused-function](unused-function.md).`,
    examples: [
      {
        bad: `function Update(self)
  local speed = self.Vel.Magnitude
  self.Frame = 1
end
`,
        good: `function Update(self)
  self.Frame = 1
end
`,
      },
    ],
  },

  create: (context) => ({
    Identifier(name) {
      const { variable } = name;
      if (variable?.declaration !== name || /^_|^self$/.test(name.name)) return;
      if (variable.reads.length > 0) checkValues(variable, context);
      else if (canBeLeftOut(name, context)) {
        context.report({ at: name, message: `"${name.name}" is never read: remove it, or start its name with "_".` });
      }
    },
  }),
};

function canBeLeftOut(name: Identifier, { use }: RuleContext): boolean {
  const { parent } = name;
  const endsUnread = (list: readonly Node[]) =>
    list.slice(list.indexOf(name)).every((each) => each.type === 'Identifier' && each.variable?.reads.length === 0);
  if (parent.type === 'ForGenericStatement') return parent.variables[0] !== name && endsUnread(parent.variables);
  if (parent.type === 'FunctionDeclaration') {
    return parent.identifier !== name && endsUnread(parent.parameters) && !use(Entries).of(parent);
  }
  return parent.type === 'LocalStatement' && assignedValue(name)?.type !== 'FunctionDeclaration';
}

/** A literal is often only a default. */
function checkValues(variable: Variable, { report }: RuleContext): void {
  for (const write of variable.writes.length > 0 ? definitionsOf(variable) : []) {
    const value = assignedValue(write);
    if (!value || isWrittenOut(value) || isLiveAfter(write, variable)) continue;
    report({ at: write, message: `This value of "${write.name}" is never read: use it, or remove the assignment.` });
  }
}
