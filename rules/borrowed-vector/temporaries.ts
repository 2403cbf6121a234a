/** A mutator's result that is kept after the Vector which it refers to is gone. */
import { isLiveAfter } from '../../src/analysis/flow/liveness.js';
import { returnsOf } from '../../src/analysis/scripts/script-index.js';
import { isBuiltIn } from '../../src/analysis/values/call-names.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { EngineVectors, type MutatorCall } from '../../src/analysis/values/engine-use/engine-vectors.js';
import { Types } from '../../src/analysis/values/types.js';
import { Kind } from '../../src/analysis/values/value.js';
import { COPYING_FORMS } from '../../src/game/vectors.js';
import { API_OF } from '../../src/game/versions.js';
import type { Finding, Fix, RuleContext } from '../../src/linter/rule.js';
import type { Expression, Identifier } from '../../src/lua/ast.js';
import { isBracketed } from '../../src/lua/brackets.js';
import type { TextEdit } from '../../src/lua/edits.js';
import { isCalculation } from '../../src/lua/operators.js';
import { commentsIn } from '../../src/lua/rewriting.js';
import { sameExpression } from '../../src/lua/same.js';
import { assignedTarget, assignedValue } from '../../src/lua/syntax.js';
import { holdsCall, nodesIn, rangeOf } from '../../src/lua/tree.js';
import { isOwnLocal } from '../../src/lua/variables.js';
import { LaterReads } from './later-reads.js';
import { nameOf, Stores, type Store } from './stores.js';

const MAX_HELPERS = 2;

/** `call` is the last of a row of mutators. */
export function keptTemporary(call: MutatorCall, context: RuleContext): Finding | undefined {
  const { use } = context;
  const stores = use(Stores).of(call);
  // In the classic builds, some mutators return nothing.
  if (stores.length === 0 || use(Types).of(call).kinds & Kind.Nil) return undefined;
  const vector = use(EngineVectors).withoutMutators(call);
  const target = assignedTarget(call);
  const replacesOwner = !!target && stores[0] === target && sameExpression(target, vector);
  const isTemporary = !replacesOwner && isNew(vector, context);
  if (!replacesOwner && !isTemporary && !isOnlyInLocal(vector, context)) return undefined;
  // A local keeps its Vector alive until the function returns.
  const laterReadOf = (store: Store) =>
    replacesOwner || isTemporary ? use(LaterReads).onLaterFrame(store) : use(LaterReads).inLaterCallback(store);
  const store = stores.find((each) => laterReadOf(each));
  if (!store) return undefined;
  const { name } = call.base.identifier;
  const form = isTemporary ? copyingForm(name, context) : undefined;
  const advice = replacesOwner
    ? `call ${name} without assigning its result`
    : form
      ? `use ${form}`
      : 'keep a copy, by adding "* 1"';
  return {
    at: call,
    message: `${nameOf(store)} can turn into random numbers on a later frame, as the game frees the Vector that ${name} has changed: ${advice}.`,
    fix: replacesOwner ? withoutAssignment(call, context) : withCopies(call, isTemporary, context),
  };
}

/** Whether nothing else has the Vector that an expression gives. */
function isNew(vector: Expression, context: RuleContext, helpers = MAX_HELPERS): boolean {
  const { use } = context;
  if (isCalculation(vector) || use(EngineVectors).sharingOf(vector) === 'copy') return true;
  if (vector.type !== 'CallExpression') return false;
  if (use(Calls).constructedClass(vector)) return true;
  const { functions, complete } = use(Calls).calleesOf(vector);
  const results = functions.flatMap((fn) => returnsOf(fn).flatMap(({ arguments: [first] }) => first ?? []));
  return complete && helpers > 0 && results.length > 0 && results.every((each) => isNew(each, context, helpers - 1));
}

function isOnlyInLocal(vector: Expression, context: RuleContext): vector is Identifier {
  if (vector.type !== 'Identifier' || !isOwnLocal(vector) || vector.owner.type === 'Chunk') return false;
  const { use } = context;
  return use(Types)
    .writesReaching(vector)
    .every((write) => {
      const value = assignedValue(write);
      if (!value) return false;
      const source = use(EngineVectors).withoutMutators(value);
      if (sameExpression(source, vector)) return true;
      const stores = use(Stores).of(value);
      return isNew(source, context) && stores.every((store) => store.type === 'Identifier' && isOwnLocal(store));
    });
}

function copyingForm(mutator: string, { game }: RuleContext): string | undefined {
  const form = COPYING_FORMS.get(mutator);
  return form !== undefined && API_OF[game].surelyHas('Vector', form) ? form : undefined;
}

/**
 * Each mutator of the row gets a copy of its own, as the collector may run during the next one. It cannot run between
 * a call and a product with a literal.
 */
function withCopies(last: MutatorCall, isTemporary: boolean, context: RuleContext): Fix {
  const vectors = context.use(EngineVectors);
  const edits: TextEdit[] = [];
  const insert = (offset: number, text: string) => edits.push({ range: [offset, offset], text });
  let call: Expression = last;
  for (; vectors.isMutatorCall(call); call = call.base.base) {
    const { identifier } = call.base;
    const form = isTemporary ? copyingForm(identifier.name, context) : undefined;
    if (form) edits.push({ range: rangeOf(identifier), text: form });
    else if (call === last) insert(call.end, ' * 1');
    else if (isTemporary && isBracketed(call)) insert(call.end, ' * 1');
    else if (isTemporary) {
      insert(call.start, '(');
      insert(call.end, ' * 1)');
    }
  }
  return { edits, safe: isTemporary || isLastUse(call, last, context) };
}

/** Otherwise the script may count on both names meaning one Vector. */
function isLastUse(local: Expression, call: MutatorCall, { use }: RuleContext): boolean {
  if (local.type !== 'Identifier' || !local.variable || isLiveAfter(call, local.variable)) return false;
  const vectors = use(EngineVectors);
  const isShared = (value: Expression): boolean => {
    const mutator = vectors.mutatorOn(value);
    if (mutator) return mutator !== call && isShared(mutator);
    return use(Stores).of(value).length > 0;
  };
  return !local.variable.reads.some(isShared);
}

function withoutAssignment(call: MutatorCall, { chunk }: RuleContext): Fix | undefined {
  const { parent } = call;
  if (parent.type !== 'AssignmentStatement' || parent.variables.length + parent.init.length > 2) return undefined;
  const range = [parent.start, call.start] as const;
  const isPlain = !isBracketed(call) && chunk.code[call.start] !== '(' && !parent.variables.some(holdsCall);
  // A function of the mod might assign the same name meanwhile.
  const safe = nodesIn(call).every((node) => node.type !== 'CallExpression' || isBuiltIn(node));
  return isPlain && commentsIn(chunk, range).length === 0 ? { edits: [{ range, text: '' }], safe } : undefined;
}
