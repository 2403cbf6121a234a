/** Flags that are tested, but only ever get one value. */
import { constantOf } from '../../src/analysis/flow/constants.js';
import { conditionOf, satisfies } from '../../src/analysis/flow/conditions.js';
import type { Guard } from '../../src/analysis/flow/graph.js';
import { hasPath } from '../../src/analysis/flow/paths.js';
import { Entries } from '../../src/analysis/scripts/entries.js';
import { indexOf, writtenValue, type FieldWrite } from '../../src/analysis/scripts/script-index.js';
import { SelfFields, selfOf } from '../../src/analysis/values/names/self-fields.js';
import { membersNamed } from '../../src/game/api.js';
import { isSetUp } from '../../src/game/callbacks.js';
import type { RuleContext } from '../../src/linter/rule.js';
import type { Access, Expression, Identifier } from '../../src/lua/ast.js';
import { assignedValue, isAccess, keyOf } from '../../src/lua/syntax.js';

/** A setting, which its author changes by hand. */
const SETTING =
  /^[A-Z\d_]+$|[dD]ebug|[vV]erbose|[tT]est|[cC]heat|[eE]nable|[dD]isable|^(use|allow|can|show|draw|should|always|never|no|do)s?(?![a-z])/;
/** Something that has happened or is going on, as in `warned`, `hasFired` and `isReloading`. */
const STATE =
  /(ed|ing|[dD]one|[fF]ound|[hH]it|[sS]hot|[sS]pent|[sS]ent|[sS]een|[rR]eady|[aA]ctive|[dD]ead|[bB]roken|[sS]tuck|[oO]nce)$|^(was|did|already|first|just)/;

/** The value that a tested flag always has, where it was plainly meant to change. */
export function stuckValueOf(guard: Guard, context: RuleContext): { flag: Expression; value: boolean } | undefined {
  const condition = conditionOf(guard);
  const { subject: flag } = condition;
  const name = flag.type === 'Identifier' ? flag.name : isAccess(flag) && selfOf(flag) ? keyOf(flag) : undefined;
  if (name === undefined) return undefined;
  const values = flag.type === 'Identifier' ? valuesOfLocal(flag) : valuesOfField(flag as Access, name, context);
  const value = onlyBooleanIn(values);
  if (value === undefined || SETTING.test(name)) return undefined;
  // `if not self.done then … end` runs for ever.
  const isLatch = !value && satisfies(value, condition);
  return values.length > 1 || STATE.test(name) || (isLatch && flag.type !== 'Identifier') ? { flag, value } : undefined;
}

type Values = readonly (Expression | undefined)[];

function onlyBooleanIn(values: Values): boolean | undefined {
  const [first] = values;
  const value = first?.type === 'BooleanLiteral' ? first.value : undefined;
  return value !== undefined && values.every((each) => each && constantOf(each) === value) ? value : undefined;
}

function valuesOfLocal({ variable }: Identifier): Values {
  return variable?.kind === 'local' && variable.declaration
    ? [variable.declaration, ...variable.writes].map(assignedValue)
    : [];
}

function valuesOfField(read: Access, name: string, { chunk, script, use }: RuleContext): Values {
  const own = indexOf(chunk).fieldWrites.get(name) ?? [];
  const value = onlyBooleanIn(own.map(writtenValue));
  const self = selfOf(read);
  if (value === undefined || !self || membersNamed(name).length > 0) return [];
  const fields = use(SelfFields);
  const differs = (write: FieldWrite) => onlyBooleanIn([writtenValue(write)]) !== value;
  if (fields.certaintyAbout(self, script) === 'doubtful' || fields.mayBeSet(self, name, script, differs)) return [];
  // Until it is set, it is nil.
  const isSetFirst = own.some((write) => isInSetUp(write, use));
  return !value || isSetFirst ? own.map(writtenValue) : [];
}

function isInSetUp(write: FieldWrite, use: RuleContext['use']): boolean {
  const { owner } = write;
  const callback = owner.type === 'Chunk' ? undefined : use(Entries).of(owner)?.callback;
  return callback !== undefined && isSetUp(callback) && !hasPath(owner, { avoiding: [write] });
}
