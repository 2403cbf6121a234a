import { memoize } from '../src/util/collections.js';
import { LibraryMembers } from './shared/library-members.js';
import { mayFollow } from '../src/analysis/flow/paths.js';
import { DeadCode } from '../src/analysis/scripts/dead-code.js';
import { Loads } from '../src/analysis/scripts/loads.js';
import { ScriptUse } from '../src/analysis/scripts/script-use.js';
import { Environments } from '../src/analysis/values/names/environments.js';
import { Globals } from './undefined-global/globals.js';
import { Locals } from '../src/analysis/values/names/locals.js';
import { isGuardedByNil, OUTCOME_OF_NIL, worstRead, type NilRead } from '../src/analysis/values/names/nil-reads.js';
import { SelfFields, setsOnSelf } from '../src/analysis/values/names/self-fields.js';
import { indexOf } from '../src/analysis/scripts/script-index.js';
import type { GameVersion } from '../src/game/api-model.js';
import { findClass, findMember, membersNamed } from '../src/game/api.js';
import { CONSTANTS_TABLE } from '../src/game/base-game.js';
import { HOST_CLASSES } from '../src/game/callbacks.js';
import { findGlobalChange } from '../src/game/changes.js';
import { builtInGlobalNames, isBuiltInGlobal } from '../src/game/globals.js';
import { LIBRARIES } from '../src/game/lua-library.js';
import { MAX_UNKNOWN_NAMES, plainTypoOf, typoOf, withAdvice } from '../src/linter/nearest-name.js';
import type { Rule, RuleContext } from '../src/linter/rule.js';
import type { Expression, Identifier, Variable } from '../src/lua/ast.js';
import { callOn } from '../src/lua/functions.js';
import { contains, endsBefore } from '../src/lua/tree.js';
import { nameOf } from '../src/mod/path-parts.js';

/** These are nil, which is what their author wants. */
const MEANS_NIL = /^n(?:ull|ill?)$/i;

export const undefinedGlobal: Rule = {
  meta: {
    id: 'undefined-global',
    severity: 'error',
    knowsNames: true,
    summary: 'A name that is read, but defined nowhere that the script can see',
    details: `Lua takes an unknown name for a global whose value is nil. The usual causes are a misspelling, a \`local\` used outside its
block or before its line, a missing \`self.\`, and \`self\` in a function that does not have it. Each name is reported once
in a script: as an error where the nil stops the script, and as a warning where it is only passed on or compared, or
in a function that nothing calls.

A script sees the engine's globals, the \`LuaClassName\`s, its own globals, and those that reach \`_G\` from its module, from
the game, or from a mod that its \`Index.ini\` names with \`Require\`. In 6.2 only activities, files loaded with \`require\` or
\`dofile\`, and \`_G.name = …\` write to \`_G\`: an object's script does not see the globals of another. In the classic builds
all scripts share their globals.

A test such as \`if OtherMod then\`, with the uses behind it, is taken as deliberate unless the script shows what was
meant. The same goes for every read in a script that loads a file or needs a mod that is not on disk, or that makes
globals at run time, and for the globals that a [plug-in](unused-script.md) gets from another mod. List other names that come from elsewhere under \`globals\` in \`rtelint.json\`.

\`null\` in the place of \`nil\` does what it is meant to, and is not reported.

Globals that the engine once had are left to [removed-api](removed-api.md). The rule judges the first ${MAX_UNKNOWN_NAMES}
undefined names of a script.`,
    examples: [
      {
        bad: `function Update(self)
  local speed = self.Vel.Magnitude
  self.Sharpness = sped * 2
end
`,
        good: `function Update(self)
  local speed = self.Vel.Magnitude
  self.Sharpness = speed * 2
end
`,
      },
      {
        bad: `function Update(self)
  if self.Age > 500 then
    local push = Vector(0, -1)
  end
  self.Vel = self.Vel + push
end
`,
        good: `function Update(self)
  local push = Vector()
  if self.Age > 500 then
    push = Vector(0, -1)
  end
  self.Vel = self.Vel + push
end
`,
      },
    ],
  },

  create: (context) => ({
    Chunk({ globals }) {
      const unknown = [...globals.values()].filter((variable) => isUndefined(variable, context));
      for (const variable of unknown.slice(0, MAX_UNKNOWN_NAMES)) report(variable, context);
    },
  }),
};

function isUndefined(variable: Variable, { game, script, configuredGlobals, use }: RuleContext): boolean {
  const { name, reads } = variable;
  if (reads.length === 0 || isBuiltInGlobal(name, game) || configuredGlobals.has(name)) return false;
  return !use(Globals).mayBeDefined(variable, script) && !findGlobalChange(name);
}

function report({ name, reads }: Variable, context: RuleContext): void {
  const worst = worstRead(reads);
  if (!worst) return;
  const { read, use } = worst;
  if (use !== 'throws' && MEANS_NIL.test(name)) return;
  const isNil = (test: Expression) =>
    test.type === 'Identifier' && test.variable?.kind === 'global' && isUndefined(test.variable, context);
  const isOptional = use === 'tests' || isGuardedByNil(read, isNil);
  const isInDoubt = name !== 'self' && context.use(Environments).hasUnseenCode(context.script);
  if (context.use(ScriptUse).isPlugIn(context.script) && !context.use(Locals).has(context.chunk, name)) return;
  const cause = specialCause(read, context) ?? misplacedCause(worst, context) ?? typoCause(worst, context);
  if (cause === undefined && (isOptional || isInDoubt)) return;
  context.report({
    at: read,
    message: cause ?? notDefined(worst, qualified(read, context) ?? typoOf(name, namesInSight(read, context))),
    mayWork: use !== 'throws' || isOptional || isInDoubt || isNeverRun(read, context),
  });
}

function isNeverRun(read: Identifier, { script, use }: RuleContext): boolean {
  return script.module.rolesOf(script).length > 0 && use(DeadCode).neverRuns(read);
}

function specialCause(read: Identifier, context: RuleContext): string | undefined {
  const { name, owner, variable } = read;
  if (name === 'self') {
    return owner.type === 'Chunk'
      ? '"self" is nil outside a function: move this into a callback such as Create(self).'
      : '"self" is nil here, as this function has no such parameter: add it, or define the method with ":".';
  }
  if (lacksQuotes(read, context)) return `"${name}" is not defined, so require gets nil: put the name in quotes.`;
  if (context.game === 'classic' && isBuiltInGlobal(name, '6.2'))
    return `"${name}" is nil, as the classic builds do not have it.`;
  return variable?.writes.length
    ? `"${name}" is only ever updated, so it is nil: give it a first value, or correct the name.`
    : undefined;
}

/** `require(Library)`, where no file that is loaded before it can have defined the name unseen. */
function lacksQuotes(read: Identifier, { script, use }: RuleContext): boolean {
  const unseen = use(Loads)
    .of(script)
    .filter(({ targets }) => targets.length === 0);
  return (
    unseen.some(({ kind, call }) => kind === 'require' && call.arguments[0] === read) &&
    !unseen.some(({ call }) => call.owner !== read.owner || mayFollow(call, read))
  );
}

/** The name exists, but not here. */
function misplacedCause(worst: NilRead<Identifier>, { chunk, source, use }: RuleContext): string | undefined {
  const { read, use: nilUse } = worst;
  const { name } = read;
  const local = use(Locals).namesakeOf(read);
  // `local x = x or 1` picks up a global if there is one.
  if (nilUse === 'tests' && local?.parent.type === 'LocalStatement' && contains(local.parent, read)) return undefined;
  const isField = setsOnSelf(chunk, name);
  if (local && (contains(local.owner, read) || !isField)) {
    return `"${name}" is nil here, as the one on line ${source.positionAt(local.start).line} ${whyOutOfScope(local, read)}`;
  }
  if (isField) return notDefined(worst, `self.${name}`);
  const setter = use(Globals).setterOf(name);
  if (!setter) return undefined;
  return use(Environments).of(setter) === 'own'
    ? `"${name}" is nil here, as ${nameOf(setter.path)} keeps its globals to itself: write _G.${name} there.`
    : `"${name}" is nil here, as nothing loads ${nameOf(setter.path)}, which sets it: require that file.`;
}

function whyOutOfScope(local: Identifier, read: Identifier): string {
  if (!contains(local.owner, read)) return 'belongs to another function: pass it as an argument, or keep it on self.';
  if (contains(local.parent, read)) return 'starts only after its own statement: declare it on an earlier line.';
  return endsBefore(local, read)
    ? 'ends with its block: declare it before that block.'
    : 'is declared later: declare it before this line.';
}

function typoCause(worst: NilRead<Identifier>, context: RuleContext): string | undefined {
  const { read } = worst;
  const { name } = read;
  const hasSelf = context.use(Locals).namesInScopeAt(read).includes('self');
  if (hasSelf && findMember(HOST_CLASSES.object, name)?.kind === 'property') return notDefined(worst, `self.${name}`);
  const fields = hasSelf && !callOn(read) ? context.use(SelfFields).namesFor(context.script) : [];
  const field = fields.includes(name) ? name : plainTypoOf(name, fields);
  const meant =
    ownMember(read, context) ?? plainTypoOf(name, namesInSight(read, context)) ?? (field && `self.${field}`);
  return meant && notDefined(worst, meant);
}

/** `Tools.clamp` for a call of `clamp`. */
function ownMember(read: Identifier, { chunk, source, use }: RuleContext): string | undefined {
  const writes = callOn(read) && indexOf(chunk).fieldWrites.get(read.name);
  const member = writes?.find(({ parent }) => parent.type === 'FunctionDeclaration');
  if (member?.type !== 'MemberExpression') return undefined;
  const isOnSelf = member.indexer === ':' && use(Locals).namesInScopeAt(read).includes('self');
  return isOnSelf ? `self:${read.name}` : source.textOf(member);
}

/** What the name is a member of: `math.floor` for `floor`. */
function qualified(read: Identifier, { use }: RuleContext): string | undefined {
  const { name } = read;
  const tables = callOn(read) ? [...LIBRARIES] : [CONSTANTS_TABLE];
  const table =
    tables.find((each) => use(LibraryMembers).namesIn(each).includes(name)) ??
    membersNamed(name).find(({ kind }) => kind === 'constant')?.owner;
  return table && `${table}.${name}`;
}

function notDefined({ read, use }: NilRead<Identifier>, meant: string | undefined): string {
  return withAdvice(`"${read.name}" is not defined, ${OUTCOME_OF_NIL[use]}`, meant, 'define it, or correct the name');
}

function namesInSight(read: Identifier, { script, game, configuredGlobals, use }: RuleContext): string[] {
  // A variable named `actor` is no misspelling of the class.
  const mayBeClass = /^[A-Z]/.test(read.name) || callOn(read) !== undefined;
  return [
    ...use(Locals).namesInScopeAt(read),
    ...['true', 'false', 'nil'],
    ...use(Globals).namesFor(script),
    ...configuredGlobals,
    ...builtInNamesOf(game)[mayBeClass ? 'all' : 'withoutClasses'],
  ];
}

const builtInNamesOf = memoize((game: GameVersion) => {
  const all = builtInGlobalNames(game);
  return { all, withoutClasses: all.filter((name) => !findClass(name)) };
});
