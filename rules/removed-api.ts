import { builtinGlobal } from '../src/analysis/values/builtin-values.js';
import { Calls } from '../src/analysis/values/calls.js';
import { isNilTest, isBehindNilTest } from '../src/analysis/values/engine-use/nil-tests.js';
import { Removals } from '../src/analysis/values/engine-use/removals.js';
import { ModuleSources } from '../src/analysis/values/module-sources.js';
import { Loads } from '../src/analysis/scripts/loads.js';
import { findBaseFile } from '../src/game/base-files.js';
import { fileInPlaceOf, findGroupChange } from '../src/game/ini-changes.js';
import { takesGroup } from '../src/game/ini-presets.js';
import { Entries } from '../src/analysis/scripts/entries.js';
import { Locals } from '../src/analysis/values/names/locals.js';
import { Visibility } from '../src/analysis/scripts/visibility.js';
import { baseGame, CONSTANTS_TABLE } from '../src/game/base-game.js';
import {
  changesNamed,
  describeChange,
  findCallbackChange,
  findGlobalChange,
  type ApiChange,
} from '../src/game/changes.js';
import { classicMember } from '../src/game/classic.js';
import { developmentGlobal } from '../src/game/development.js';
import type { Fix, Rule, RuleContext } from '../src/linter/rule.js';
import type { CallExpression, Expression, FunctionDeclaration, MemberExpression, Variable } from '../src/lua/ast.js';
import { isProtectedCall } from '../src/lua/library-calls.js';
import { assignedTarget, isAccess, lastNameOf } from '../src/lua/syntax.js';
import { chunkOf, rangeOf } from '../src/lua/tree.js';
import { isGlobal } from '../src/lua/variables.js';
import { reportFaults } from './shared/loading.js';

export const removedApi: Rule = {
  meta: {
    id: 'removed-api',
    severity: 'error',
    fix: 'safe',
    knowsNames: true,
    summary: 'A member, global, constant, callback, group or script that the game has removed or renamed',
    details: `Names the release that took a name away, and what to use now. It judges only scripts for 6.2, so
\`--game 6.2\` on an old mod gives its porting list. A call whose arguments have changed is reported by \`bad-arguments\`.

\`--fix\` applies plain renames, such as \`KillAllActors\` to \`KillAllEnemyActors\` and \`FrameMan:DrawLinePrimitive\` to
\`PrimitiveMan:DrawLinePrimitive\`. The script then does in 6.2 what it did in the old game, and no longer runs there. A
rename needs \`--unsafe-fixes\` where the new name differs in meaning, where the object's class is a guess, or where the
script both sets and reads the name on \`self\`, as it would a field of its own. The last two are warnings, and so is a
deprecated name that still works. It also needs \`--unsafe-fixes\` where the script tests for the old name, as it may
tell the versions apart by that.

In INI files it reports old properties such as \`ScriptFile\` and old classes such as \`Sound\`, at which the game stops,
with the same fixes. A group that the game has renamed, such as \`Primary Weapons\`, is a warning, there and in a script's
\`HasObjectInGroup\` or \`RandomHDFirearm\`.

It stays quiet when the mod defines the name itself, or tests for it before using it. An old callback is fine when the
script calls it, as from the new one.`,
    examples: [
      {
        bad: `function Update(self)
  local ahead = self.Pos + Vector(20, 0):GetRadRotated(self.RotAngle)
  FrameMan:DrawLinePrimitive(self.Pos, ahead, 13)
end
`,
        good: `function Update(self)
  local ahead = self.Pos + Vector(20, 0):GetRadRotatedCopy(self.RotAngle)
  PrimitiveMan:DrawLinePrimitive(self.Pos, ahead, 13)
end
`,
      },
    ],
  },

  create(context) {
    if (context.game !== '6.2') return {};
    const seen = new Set<Expression>();
    return {
      Chunk({ globals }) {
        globals.forEach((variable) => checkGlobal(variable, context));
        checkLoads(context);
      },
      CallExpression: (call) => checkGroups(call, context, seen),
      MemberExpression: (access) => checkMember(access, context),
      FunctionDeclaration: (fn) => checkCallback(fn, context),
    };
  },

  checkModule: (context) => reportFaults(context, 'removed'),
};

function checkMember(access: MemberExpression, context: RuleContext): void {
  const { base, identifier } = access;
  const { name } = identifier;
  if (isGlobal(base, CONSTANTS_TABLE)) return checkConstant(access, context);
  const removal = context.use(Removals).of(access, name);
  if (!removal) return;
  const { change, sure } = removal;
  const wasMethod = classicMember(change.owner ?? '', name)?.kind !== 'property';
  if (wasMethod && (isNilTest(access) || isBehindNilTest(access))) return;
  const subject = change.newReceiver && base.type === 'Identifier' ? base.name + access.indexer + name : name;
  context.report({
    at: identifier,
    message: describeChange(change, subject),
    mayWork: !sure,
    // A test for the old name may be how the script tells the versions apart, and would then come out the other way.
    fix: portOf(access, { change, sure: sure && !isTestedAnywhere(name, context) }, context),
  });
}

function isTestedAnywhere(name: string, { chunk, use }: RuleContext): boolean {
  const scripts = use(Visibility).aroundNode(chunk);
  const isTested = (read: Expression): boolean => {
    const { parent } = read.owner;
    const holder = assignedTarget(read);
    const copies = holder && (isAccess(holder) ? scripts.fieldReads(lastNameOf(holder) ?? '') : holder.variable?.reads);
    return [read, ...(copies ?? [])].some(isNilTest) || (parent?.type === 'CallExpression' && isProtectedCall(parent));
  };
  return scripts.fieldReads(name).some(isTested);
}

function portOf(
  access: MemberExpression,
  { change, sure }: { change: ApiChange; sure: boolean },
  context: RuleContext,
): Fix | undefined {
  const { base, identifier } = access;
  if (change.newName) return rename(identifier, change.newName, sure && !change.caveat);
  if (!change.newReceiver || base.type !== 'Identifier' || isTaken(change.newReceiver, context)) return undefined;
  // A local that caches the old manager may serve other calls, so only this use is pointed elsewhere.
  return rename(base, change.newReceiver, sure);
}

function checkConstant(access: MemberExpression, { use, report }: RuleContext): void {
  const { name } = access.identifier;
  if (baseGame('6.2').rteFields().includes(name) || !baseGame('classic').rteFields().includes(name)) return;
  if (isNilTest(access) || isBehindNilTest(access) || use(Visibility).everything().fieldWrites(name).length > 0) return;
  report({ at: access.identifier, message: describeChange({ kind: 'member', name }, `${CONSTANTS_TABLE}.${name}`) });
}

function checkGlobal({ name, reads, writes }: Variable, context: RuleContext): void {
  const [first] = reads;
  if (!first || writes.length > 0 || (builtinGlobal(name) && changesNamed(name).length === 0)) return;
  const change = findGlobalChange(name);
  if (!change || developmentGlobal(name) || context.configuredGlobals.has(name)) return;
  if (context.use(Visibility).writesOfGlobal(first).length > 0) return;
  const newName = change.newName && !isTaken(change.newName, context) ? change.newName : undefined;
  for (const read of reads) {
    if (isNilTest(read) || isBehindNilTest(read)) continue;
    const fix = newName === undefined ? undefined : rename(read, newName, true);
    context.report({ at: read, message: describeChange(change, name), mayWork: change.deprecated, fix });
  }
}

function checkCallback(fn: FunctionDeclaration, context: RuleContext): void {
  const target = assignedTarget(fn);
  const name = target && lastNameOf(target);
  if (!target || name === undefined || !changesNamed(name).some(({ kind }) => kind === 'callback')) return;
  const entries = context.use(Entries);
  const isPlain = isGlobal(target, name) && entries.of(fn)?.host !== 'pie';
  const owner = isAccess(target) && target.base.type === 'Identifier' ? entries.hostNamed(target.base.name) : undefined;
  const host = isPlain ? 'object' : owner;
  const change = host && findCallbackChange(host, name);
  if (!change || context.use(Calls).isUsed(fn)) return;
  const { newName } = change;
  const at = target.type === 'MemberExpression' ? target.identifier : target;
  const canRename = newName !== undefined && at.type === 'Identifier' && !isTaken(newName, context);
  context.report({
    at,
    message: describeChange(change, name, ', so the game never calls this'),
    // The old callback's further arguments are gone.
    fix: canRename ? rename(at, newName, fn.parameters.length <= 1) : undefined,
  });
}

/** The groups that a call asks for, also from a variable or a table. */
function checkGroups(call: CallExpression, context: RuleContext, seen: Set<Expression>): void {
  const { use, chunk, report } = context;
  const engine = takesGroup(lastNameOf(call.base) ?? '') ? use(Calls).engineCall(call) : undefined;
  for (const argument of engine?.args.slice(0, 2) ?? []) {
    for (const group of use(ModuleSources).of(argument)) {
      const change = group.type === 'StringLiteral' ? findGroupChange(group.value) : undefined;
      if (!change || seen.has(group)) continue;
      seen.add(group);
      const isHere = chunkOf(group) === chunk;
      report({
        at: isHere ? group : argument,
        message: describeChange(change, `The group "${change.name}"`, ', so nothing of the base game is in it'),
        // The mod's own presets may still be in the old group.
        mayWork: true,
        fix: isHere ? rename(group, `"${change.newName}"`, false) : undefined,
      });
    }
  }
}

/** With the game on disk, `missing-file` reports these. */
function checkLoads({ script, use, report }: RuleContext): void {
  for (const { kind, call, name = '' } of use(Loads).of(script)) {
    const [at] = call.arguments;
    if (kind !== 'dofile' || !at || script.module.seesGame) continue;
    const replacement = fileInPlaceOf(name);
    const isGone = replacement !== undefined || (baseGame('classic').hasScript(name) && !findBaseFile(name));
    if (isGone) report({ at, message: describeChange({ kind: 'global', name, replacement }, name) });
  }
}

function rename(name: Expression, text: string, safe: boolean): Fix {
  return { edits: [{ range: rangeOf(name), text }], safe };
}

/** Whether the mod has a variable of its own by this name, which a fix must not run into. */
function isTaken(name: string, { chunk, use }: RuleContext): boolean {
  return use(Locals).has(chunk, name) || use(Visibility).aroundNode(chunk).globalWrites(name).length > 0;
}
