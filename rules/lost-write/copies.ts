/** Changes to a copy or to a wrapper that the engine has made for this one use. */
import { Escapes } from '../../src/analysis/effects/escapes.js';
import { hasPath } from '../../src/analysis/flow/paths.js';
import { definitionsOf } from '../../src/analysis/flow/reaching-definitions.js';
import { Entries } from '../../src/analysis/scripts/entries.js';
import { Visibility } from '../../src/analysis/scripts/visibility.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { EngineVectors } from '../../src/analysis/values/engine-use/engine-vectors.js';
import { Owners } from '../../src/analysis/values/engine-use/owners.js';
import { Types } from '../../src/analysis/values/types.js';
import { ABSENT, isSurely, Kind, seemsA } from '../../src/analysis/values/value.js';
import type { ApiMember } from '../../src/game/api-model.js';
import { findClass } from '../../src/game/api.js';
import { changesNamed } from '../../src/game/changes.js';
import { classicMembersNamed } from '../../src/game/classic.js';
import { DELETABLE_CLASS } from '../../src/game/objects.js';
import type { RuleContext } from '../../src/linter/rule.js';
import type { Expression, Identifier, InnerNode, MemberExpression, Target } from '../../src/lua/ast.js';
import { callOn } from '../../src/lua/functions.js';
import { spell } from '../../src/lua/quote.js';
import { assignedValueOrList, isAccess, isWritten, keyOf, withoutCall } from '../../src/lua/syntax.js';
import { isOwnLocal, isSelfName } from '../../src/lua/variables.js';

/** `change` sets a property of `object`, or calls a mutator on it. */
export function changedCopy(change: InnerNode, object: Expression, context: RuleContext): string | undefined {
  const { use } = context;
  const sources = sourcesOf(object, context);
  const [source] = sources;
  if (!source) return undefined;
  const isListed = sources.every((each) => listsCopies(each, context));
  if (!isListed && !sources.every((each) => isCopyOfProperty(each, context))) return undefined;
  if (object.type === 'Identifier' && mayBeUsedAfter(change, object, context)) return undefined;
  const member = accessOf(source);
  if (!member) return undefined;
  if (isListed)
    return `${member.identifier.name} gives copies of its entries, so this changes nothing: set it in the INI file, or on the object itself.`;
  const isWritable = use(Owners)
    .likelyMembers(member)
    .some((each) => each.kind === 'property' && each.writable);
  const advice = isWritable ? `assign a whole Vector to ${spell(member)}` : 'change what the game works it out from';
  return `${spell(source)} gives a copy, so this changes nothing: ${advice}.`;
}

/** A field of the script's own on an object, which stays with the one wrapper that it is put on. */
export function fieldOnWrapper(target: MemberExpression, context: RuleContext): string | undefined {
  const { use } = context;
  const { base, identifier } = target;
  // `removed-api` has a property of an older game.
  if (changesNamed(identifier.name).length + classicMembersNamed(identifier.name).length > 0) return undefined;
  const value = use(Types).of(base);
  if (!isSurely(value, Kind.Object | ABSENT) || value.origins.length > 0) return undefined;
  const reads = use(Visibility).everything().fieldReads(identifier.name);
  if (reads.length === 0) return undefined;
  const isOwnSelf = (read: Expression) =>
    !(use(Types).of(read).kinds & (Kind.Fresh | Kind.Unknown)) && isSelfName(read);
  if (!reads.every((read) => isOwnSelf(read.base))) {
    const sources = sourcesOf(base, context);
    if (sources.length === 0 || !sources.every((source) => makesWrapper(source, context))) return undefined;
    if (base.type === 'Identifier' && mayBeUsedAfter(target, base, context, identifier.name)) return undefined;
  }
  const advice = seemsA(value, DELETABLE_CLASS)
    ? 'use SetNumberValue, SetStringValue or SendMessage'
    : 'keep it on self';
  return `Nothing will see ${spell(target)}, not even the object's own script, as the game hands out a new Lua value for the object each time: ${advice}.`;
}

/** The expressions that give an object, through a local. A list stands for a loop's variable, and a parameter for itself. */
function sourcesOf(object: Expression, { use }: RuleContext): Expression[] {
  if (object.type !== 'Identifier') return [object];
  const sourceOf = (write: Target) => assignedValueOrList(write) ?? write;
  return isOwnLocal(object) ? use(Types).writesReaching(object).map(sourceOf) : [];
}

function accessOf(source: Expression): MemberExpression | undefined {
  const access = withoutCall(source);
  return access.type === 'MemberExpression' ? access : undefined;
}

function membersOf(source: Expression, { use }: RuleContext): readonly ApiMember[] {
  const access = accessOf(source);
  return access ? use(Owners).likelyMembers(access) : [];
}

/** What a script calculates, such as a distance, is its own to leave unused. */
function isCopyOfProperty(source: Expression, context: RuleContext): boolean {
  const isOfObject = ({ owner, name, kind }: ApiMember) =>
    owner !== 'Vector' && (kind === 'property' || name.startsWith('Get'));
  return context.use(EngineVectors).sharingOf(source) === 'copy' && membersOf(source, context).every(isOfObject);
}

function listsCopies(source: Expression, context: RuleContext): boolean {
  if (source.parent.type !== 'ForGenericStatement') return false;
  const types = membersOf(source, context).map((member) =>
    member.kind === 'function' ? member.overloads[0]?.result : member.kind === 'property' ? member.type : undefined,
  );
  return types.length > 0 && types.every((type) => type?.iterator && !type.reference && findClass(type.name));
}

function makesWrapper(source: Expression, context: RuleContext): boolean {
  const { use } = context;
  if (source.type === 'CallExpression') return !!use(Calls).engineCall(source);
  const { parent } = source;
  if (parent.type === 'FunctionDeclaration') return !!use(Entries).of(parent) && !use(Calls).isUsed(parent);
  return membersOf(source, context).length > 0;
}

/** Whether the local's object is kept, or is read after a change. With a name, only a read of that field counts. */
function mayBeUsedAfter(change: InnerNode, local: Identifier, { use }: RuleContext, name?: string): boolean {
  const { variable, owner } = local;
  if (!variable) return true;
  const isUse = ({ parent }: Expression) => {
    if (!isAccess(parent)) return name === undefined;
    if (isWritten(parent) || callOn(parent)?.parent.type === 'CallStatement') return false;
    return name === undefined || (keyOf(parent) ?? name) === name;
  };
  const follows = (to: Expression) =>
    to.owner !== owner || hasPath(owner, { from: change, to, avoiding: definitionsOf(variable) });
  return variable.reads.some((read) => {
    const { escapes, holders, reads } = use(Escapes).of(read);
    return escapes || holders.length > 0 || (reads.some(isUse) && follows(read));
  });
}
