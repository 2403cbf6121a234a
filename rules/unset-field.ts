import { MemberFaults } from './shared/member-faults.js';
import { unsetKey } from './unset-field/table-keys.js';
import { Entries } from '../src/analysis/scripts/entries.js';
import { guardsOf } from '../src/analysis/flow/guards.js';
import {
  buildsOnItself,
  isGuardedByNil,
  OUTCOME_OF_NIL,
  worstRead,
  type NilRead,
} from '../src/analysis/values/names/nil-reads.js';
import { SelfFields, selfOf, setsOnSelf } from '../src/analysis/values/names/self-fields.js';
import { indexOf } from '../src/analysis/scripts/script-index.js';
import { Types } from '../src/analysis/values/types.js';
import { Kind } from '../src/analysis/values/value.js';
import { findMember, memberNames, subclassesOf } from '../src/game/api.js';
import { HOST_CLASSES } from '../src/game/callbacks.js';
import { changesNamed } from '../src/game/changes.js';
import { API_OF } from '../src/game/versions.js';
import { MAX_UNKNOWN_NAMES, plainTypoOf, typoOf, withAdvice } from '../src/linter/nearest-name.js';
import type { Rule, RuleContext } from '../src/linter/rule.js';
import type { Access, Expression, Variable } from '../src/lua/ast.js';
import { callOn } from '../src/lua/functions.js';
import { isAccess, keyOf } from '../src/lua/syntax.js';

type UnsetRead = NilRead<Access> & { self: Variable };

/** Of every version: a member that this one lacks is for removed-api. */
const API = API_OF.portable;

export const unsetField: Rule = {
  meta: {
    id: 'unset-field',
    severity: 'error',
    summary: 'A field of self that is read, but that no script sets',
    details: `A field that was never set is nil, so \`self.tiemr:Reset()\` stops the script, and \`self.mode == 1\` is never true.
\`self.count = self.count + 1\` does not count as setting it. Each field is reported once in a script: as an error where
the nil surely stops the script, and otherwise as a warning.

All the scripts of a preset share \`self\`, so the rule looks in those too, in what they load, and in scripts given to
\`AddScript\`. For an activity or a global script it looks in the whole module.

Only a plain misspelling of a field that is set gets reported where:

- the field is only tested, as in \`if self.boosted then\` or \`self.range or 100\`;
- some of those scripts are not on disk, other than the game's own in 6.2, or no preset of the module names the script;
- a script sets fields by a computed key, as in \`self[key] = value\`;
- \`self\` is a table of the mod's own, unless that script makes its class and the method is called.

So is a misspelt key of a table on \`self\`, and \`self.list.key\` where the script otherwise has \`self.list[i].key\`.

A misspelt engine property (\`self.Helth\`) is reported too, and so is the unconditional use of a property that none of the script's
classes has. Calls such as \`self:Gib()\` on an engine object are left to [unknown-member](unknown-member.md).
The rule judges the first ${MAX_UNKNOWN_NAMES} unset fields of a script.`,
    examples: [
      {
        bad: `function Create(self)
  self.timer = Timer()
end

function OnFire(self)
  self.tiemr:Reset()
end
`,
        good: `function Create(self)
  self.timer = Timer()
end

function OnFire(self)
  self.timer:Reset()
end
`,
      },
    ],
  },

  create: (context) => ({
    Chunk(chunk) {
      let unknown = 0;
      for (const [name, reads] of indexOf(chunk).fieldReads) {
        const keyFault = unsetKey(name, reads, context);
        if (keyFault) context.report(keyFault);
        if (!reads.some(selfOf) || isSetHere(name, context)) continue;
        if (API.membersNamed(name).length > 0) checkMember(name, reads, context);
        else {
          const worst = worstUnsetRead(reads, context);
          if (worst && ++unknown <= MAX_UNKNOWN_NAMES) checkField(name, worst, context);
        }
      }
    },
  }),
};

function checkField(name: string, worst: UnsetRead, context: RuleContext): void {
  const { script, chunk, use } = context;
  const fields = use(SelfFields);
  const { read, self } = worst;
  const certainty = fields.certaintyAbout(self, script);
  const isOptional = worst.use === 'tests' || isGuardedByNil(read, (test) => isUnsetField(test, context));
  if (callOn(read) && isForUnknownMember(read, self, context)) return;
  // An unseen script may well keep a `self.team` beside the engine's `Team`.
  const members = certainty === 'doubtful' && /^[a-z]/.test(name) ? [] : memberNamesOf(read, context);
  const names = [...fields.namesFor(script), ...members];
  const typo = plainTypoOf(name, names) ?? fullNameOf(name, context);
  if (typo === undefined && (isOptional || certainty === 'doubtful')) return;

  const meant = typo ?? typoOf(name, names);
  const fault = setsOnSelf(chunk, name) ? 'is only ever updated' : 'is never set';
  context.report({
    at: read,
    message: withAdvice(
      `self.${name} ${fault}, ${OUTCOME_OF_NIL[worst.use]}`,
      meant && `self.${meant}`,
      'set it first, or correct the name',
    ),
    mayWork: isOptional || worst.use !== 'throws' || (certainty !== 'sure' && typo === undefined),
  });
}

/** `bossHasKey` for `HasKey`: a field of this script, with its first word left out. */
function fullNameOf(name: string, { chunk }: RuleContext): string | undefined {
  if (!/^[A-Z][a-z]+[A-Z]/.test(name)) return undefined;
  const isFull = (field: string) => field.endsWith(name) && /^[A-Za-z][a-z]+$/.test(field.slice(0, -name.length));
  return [...indexOf(chunk).fieldWrites.keys()].find((field) => isFull(field) && setsOnSelf(chunk, field));
}

function isForUnknownMember(callee: Access, self: Variable, { use }: RuleContext): boolean {
  if (use(SelfFields).ownerOf(self) !== 'other') return true;
  return callee.type === 'MemberExpression' && use(MemberFaults).of(callee) !== undefined;
}

/** A member that only other classes have, such as `Health` in the script of a gun. */
function checkMember(name: string, reads: readonly Access[], context: RuleContext): void {
  const { script, use } = context;
  const isOn = (className: string) => API.members(className, name).length > 0;
  if (isOn(HOST_CLASSES.object)) return;
  const classes = use(Entries).objectClassesOf(script);
  if (classes.length === 0 || classes.some(isOn)) return;
  const worst = worstUnsetRead(reads, context);
  if (worst?.use !== 'throws' || use(SelfFields).certaintyAbout(worst.self, script) !== 'sure') return;
  const { owner } = worst.read;
  if (callOn(worst.read) || owner.type === 'Chunk' || use(Entries).of(owner)?.host !== 'object') return;
  // A condition around it may tell the classes apart.
  if (guardsOf(worst.read).length > 0) return;
  context.report({
    at: worst.read,
    message: `${classes.join(' or ')} has no such member as ${name}, so the script fails here: read it from the object that has it.`,
  });
}

function worstUnsetRead(reads: readonly Access[], context: RuleContext): UnsetRead | undefined {
  const worst = worstRead(reads.filter((read) => isUnset(read, context)));
  const self = worst && selfOf(worst.read);
  return self && { ...worst, self };
}

function isUnset(read: Access, { script, use }: RuleContext): boolean {
  const [self, name = ''] = [selfOf(read), keyOf(read)];
  return self !== undefined && changesNamed(name).length === 0 && !use(SelfFields).mayBeSet(self, name, script);
}

function isUnsetField(value: Expression, context: RuleContext): boolean {
  return isAccess(value) && API.membersNamed(keyOf(value) ?? '').length === 0 && isUnset(value, context);
}

/** Settles nearly every field without a look at another file. */
function isSetHere(name: string, { chunk }: RuleContext): boolean {
  return (indexOf(chunk).fieldWrites.get(name) ?? []).some((write) => isAccess(write) && !buildsOnItself(write));
}

function memberNamesOf(read: Access, { use }: RuleContext): string[] {
  const { classes, kinds } = use(Types).of(read.base);
  const all = kinds & Kind.Subclass ? [...classes, ...classes.flatMap(subclassesOf)] : classes;
  const kind = callOn(read) ? 'function' : 'property';
  return all.toSorted().flatMap((each) => memberNames(each).filter((name) => findMember(each, name)?.kind === kind));
}
