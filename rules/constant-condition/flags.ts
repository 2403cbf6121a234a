/** Flags that are tested, but never get the value that the test waits for. */
import { constantOf, type Constant } from '../../src/analysis/flow/constants.js';
import { conditionOf, satisfies, type Condition } from '../../src/analysis/flow/conditions.js';
import type { Guard } from '../../src/analysis/flow/graph.js';
import { hasPath } from '../../src/analysis/flow/paths.js';
import { definitionsOf } from '../../src/analysis/flow/reaching-definitions.js';
import { Entries } from '../../src/analysis/scripts/entries.js';
import { indexOf, writtenValue, type FieldWrite } from '../../src/analysis/scripts/script-index.js';
import { SelfFields, selfOf } from '../../src/analysis/values/names/self-fields.js';
import { membersNamed } from '../../src/game/api.js';
import { isSetUp } from '../../src/game/callbacks.js';
import type { RuleContext } from '../../src/linter/rule.js';
import type { Access, Expression, Identifier } from '../../src/lua/ast.js';
import { assignedValue, isAccess, isWrittenOut, keyOf } from '../../src/lua/syntax.js';

/** A setting, which its author changes by hand. */
const SETTING =
  /^[A-Z\d_]+$|[dD]ebug|[vV]erbose|[tT]est|[cC]heat|[eE]nable|[dD]isable|^(use|allow|can|show|draw|should|always|never|no|do)s?(?![a-z])/;
/** Something that has happened or is going on, as in `warned`, `hasFired` and `isReloading`. */
const STATE =
  /(ed|ing|[dD]one|[fF]ound|[hH]it|[sS]hot|[sS]pent|[sS]ent|[sS]een|[rR]eady|[aA]ctive|[dD]ead|[bB]roken|[sS]tuck|[oO]nce)$|^(was|did|already|first|just)/;

/** A value that a tested flag never gets, where it was plainly meant to. */
export function missingValueOf(
  guard: Guard,
  context: RuleContext,
): { flag: Expression; missing: Constant } | undefined {
  const condition = conditionOf(guard);
  const { subject: flag } = condition;
  const name = flag.type === 'Identifier' ? flag.name : isAccess(flag) && selfOf(flag) ? keyOf(flag) : undefined;
  if (name === undefined) return undefined;
  const writes =
    flag.type === 'Identifier' ? writesOfLocal(flag) : (indexOf(context.chunk).fieldWrites.get(name) ?? []);
  const missing = missingAmong(writes.map(constantOfWrite), condition, name);
  if (missing === undefined || SETTING.test(name)) return undefined;
  return !isAccess(flag) || isNeverSetTo(missing, flag, name, context) ? { flag, missing } : undefined;
}

function missingAmong(
  values: readonly (Constant | undefined)[],
  condition: Condition,
  name: string,
): Constant | undefined {
  const [first] = values;
  if (values.includes(undefined)) return undefined;
  if ('constant' in condition && typeof condition.constant !== 'boolean') {
    // A state that the script moves between, and so no setting.
    const isState = new Set(values.filter((value) => value !== null)).size > 1;
    const isAskedFor = condition.operator === '==' && condition.constant !== null;
    return isState && isAskedFor && !values.includes(condition.constant) ? condition.constant : undefined;
  }
  if (typeof first !== 'boolean' || values.some((value) => value !== first)) return undefined;
  // `if not self.done then … end` runs for ever.
  const isLatch = !first && satisfies(first, condition) && isAccess(condition.subject);
  return values.length > 1 || STATE.test(name) || isLatch ? !first : undefined;
}

function writesOfLocal({ variable }: Identifier): readonly Identifier[] {
  return variable?.kind === 'local' ? definitionsOf(variable) : [];
}

function constantOfWrite(write: FieldWrite | Identifier): Constant | undefined {
  const value = write.type === 'Identifier' ? assignedValue(write) : writtenValue(write);
  return value && isWrittenOut(value) ? constantOf(value) : undefined;
}

function isNeverSetTo(missing: Constant, read: Access, name: string, { chunk, script, use }: RuleContext): boolean {
  const self = selfOf(read);
  if (!self || membersNamed(name).length > 0) return false;
  const fields = use(SelfFields);
  const mayGiveIt = (write: FieldWrite) => {
    const value = constantOfWrite(write);
    return value === undefined || (typeof missing === 'boolean' ? value !== !missing : value === missing);
  };
  if (fields.certaintyAbout(self, script) === 'doubtful' || fields.mayBeSet(self, name, script, mayGiveIt))
    return false;
  // Until it is set, it is nil.
  return missing !== false || (indexOf(chunk).fieldWrites.get(name) ?? []).some((write) => isInSetUp(write, use));
}

function isInSetUp(write: FieldWrite, use: RuleContext['use']): boolean {
  const { owner } = write;
  const callback = use(Entries).callbackOf(owner);
  return callback !== undefined && isSetUp(callback) && !hasPath(owner, { avoiding: [write] });
}
