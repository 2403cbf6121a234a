import { Calls } from '../src/analysis/values/calls.js';
import { Entries } from '../src/analysis/scripts/entries.js';
import { Loads } from '../src/analysis/scripts/loads.js';
import { indexOf } from '../src/analysis/scripts/script-index.js';
import { Visibility } from '../src/analysis/scripts/visibility.js';
import { findCallback, isCalledOn, type Callback, type CallbackHost } from '../src/game/callbacks.js';
import { findCallbackChange } from '../src/game/changes.js';
import { suggestion } from '../src/linter/nearest-name.js';
import type { Rule, RuleContext } from '../src/linter/rule.js';
import type { Expression, FunctionDeclaration, Identifier } from '../src/lua/ast.js';
import { assignedTarget } from '../src/lua/syntax.js';
import { rangeOf } from '../src/lua/tree.js';
import { isGlobalName, isSelfName } from '../src/lua/variables.js';
import type { ScriptRole } from '../src/mod/model.js';
import { callbacksLike, resemblesCallback } from './shared/near-callbacks.js';

interface Fault {
  message: string;
  /** The callback that the function is to be renamed to. */
  meant?: string;
}

export const unknownCallback: Rule = {
  meta: {
    id: 'unknown-callback',
    severity: 'error',
    fix: 'unsafe',
    knowsNames: true,
    summary: 'A function that is named nearly like a callback, and that nothing calls',
    details: `The engine finds a callback by its exact name, and says nothing when there is none. The rule reports a function that
neither the engine nor a script calls, when it is:

- named nearly like a callback: \`update\`, \`OnDestroy\`, \`Fire\`, \`OnColideWithMO\`;
- named for another kind of script, such as \`MyActivity:Update\` for \`UpdateActivity\`;
- a callback that is \`local\`, inside another callback, or not a method of the activity or global script;
- a callback that none of the script's presets gets, such as \`OnFire\` on an \`AHuman\`;
- with \`--game classic\`, a callback that only the Community Project has.

It is a warning where no code may be lost: the function is empty, the script has the right callback too, or the
name is a plain word such as \`Fire\`. A name such
as \`Update2\` or \`_Update\` counts as switched off on purpose. Callbacks that the engine once had are left to
[removed-api](removed-api.md).

The fix renames the function. It is unsafe, since code starts to run that never has.`,
    examples: [
      {
        bad: `function OnDestroy(self)
  self.hum:Stop()
end
`,
        good: `function Destroy(self)
  self.hum:Stop()
end
`,
      },
    ],
  },

  create: (context) => ({
    FunctionDeclaration(fn) {
      const target = assignedTarget(fn);
      const name = target?.type === 'MemberExpression' ? target.identifier : target;
      if (name?.type !== 'Identifier' || !resemblesCallback(name.name)) return;
      const isMethod = target?.type === 'MemberExpression';
      const fault = isMethod ? methodFault(target.base, name, context) : functionFault(fn, name, context);
      if (!fault || mayBeCalled(fn, name.name, context)) return;
      const { message, meant } = fault;
      const defined = isMethod ? indexOf(context.chunk).fieldWrites : context.chunk.globals;
      const isTaken = meant !== undefined && defined.has(meant);
      // `Reload` may well be a helper that is no longer used.
      const mayBeHelper = meant?.startsWith('On') === true && !/^on/i.test(name.name);
      const canRename = meant !== undefined && !isTaken && !name.variable?.declaration;
      context.report({
        at: name,
        message,
        mayWork: fn.body.length === 0 || isTaken || mayBeHelper,
        ...(canRename && { fix: { edits: [{ range: rangeOf(name), text: meant }], safe: false } }),
      });
    },
  }),
};

function methodFault(table: Expression, { name }: Identifier, context: RuleContext): Fault | undefined {
  const isGlobalTable = table.type === 'Identifier' && isGlobalName(table);
  const host = isGlobalTable ? context.use(Entries).hostNamed(table.name) : undefined;
  return host && nameFault(host, name, context);
}

function functionFault(fn: FunctionDeclaration, identifier: Identifier, context: RuleContext): Fault | undefined {
  const { script, chunk, use } = context;
  const { name, variable } = identifier;
  const callback = findCallback('object', name);
  if (fn.owner.type !== 'Chunk') {
    const isTooLate = callback && variable?.writes.length === 1 && use(Entries).of(fn.owner);
    if (!isTooLate) return undefined;
    return { message: `The engine never calls ${name}, as it is inside another function: check the "end" above it.` };
  }
  const roles = script.module.rolesOf(script);
  if (roles.some((role) => role.kind === 'pie' && role.functionName === name)) return undefined;
  if (roles.length > 0 && !roles.some(({ kind }) => kind === 'object')) return bareFunctionFault(name, roles);
  const [first] = fn.parameters;
  const takesSelf = first !== undefined && isSelfName(first);
  if (roles.length === 0 && !takesSelf && !use(Visibility).isPrivate(script)) return undefined;
  if (callback && variable?.declaration) {
    if (variable.reads.length > 0 || chunk.globals.has(name)) return undefined;
    return { message: `The engine never calls ${name}, as it is local: remove "local".` };
  }
  return nameFault('object', name, context) ?? (callback && classFault(callback, context));
}

/** In the script of an activity or a global script. */
function bareFunctionFault(name: string, roles: readonly ScriptRole[]): Fault | undefined {
  const [role] = roles.flatMap((each) => ('luaClassName' in each && each.luaClassName ? each : []));
  const meant = role && (findCallback(role.kind, name)?.name ?? callbacksLike(role.kind)(name)[0]);
  if (!role || !meant) return undefined;
  return {
    message: `The engine never calls ${name}, as it is not a method: write "function ${role.luaClassName}:${meant}".`,
  };
}

function nameFault(host: CallbackHost, name: string, { game }: RuleContext): Fault | undefined {
  const callback = findCallback(host, name);
  if (callback) {
    const isTooNew = game === 'classic' && !callback.versions.includes('classic');
    return isTooNew
      ? { message: `The classic builds never call ${name}: only the Community Project does.` }
      : undefined;
  }
  const [meant, ...others] = findCallbackChange(host, name) ? [] : callbacksLike(host)(name);
  if (meant === undefined) return undefined;
  const message = `The engine never calls ${name}, and no script does.${suggestion([meant, ...others].join('" or "'))}`;
  return others.length === 0 ? { message, meant } : { message };
}

function classFault(callback: Callback, { script, use }: RuleContext): Fault | undefined {
  const classes = use(Entries).objectClassesOf(script);
  if (classes.length === 0 || classes.some((className) => isCalledOn(callback, className))) return undefined;
  if (use(Loads).isAddedAtRunTime(script) || use(Loads).into(script).length > 0) return undefined;
  const receivers = callback.classNames.join(' and ');
  return {
    message: `The engine calls ${callback.name} only on ${receivers}, and this script is on ${classes.join(' and ')}: use another callback.`,
  };
}

function mayBeCalled(fn: FunctionDeclaration, name: string, { chunk, use }: RuleContext): boolean {
  if (chunk.nodes.some((node) => node.type === 'StringLiteral' && node.value === name)) return true;
  return use(Calls).isUsed(fn);
}
