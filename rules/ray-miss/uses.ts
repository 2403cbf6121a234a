import { comparisonOn } from '../../src/analysis/flow/conditions.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Calls } from '../../src/analysis/values/calls.js';
import { callTaking, ScriptSources } from '../../src/analysis/values/script-sources.js';
import { effectOf, writesArgument } from '../../src/game/effects.js';
import { actsOnProperty, onlyStores } from '../../src/game/properties.js';
import { isRay, isSignLimit } from '../../src/game/rays.js';
import { overwritesVector } from '../../src/game/vectors.js';
import type { CallExpression, Expression } from '../../src/lua/ast.js';
import { passedArguments } from '../../src/lua/functions.js';
import { isCalculation, isEquality, isUsedForTruth } from '../../src/lua/operators.js';
import { assignedTarget, isAccess, isWritten, keyOf } from '../../src/lua/syntax.js';
import { isDefinition } from '../../src/lua/variables.js';

/** Where something that a ray gave, or that was worked out from it, has an effect. */
export interface Use {
  at: Expression;
  /** Where the script takes the ray's value itself. */
  read: Expression;
}

/** `used`: it has its effect here. `passed`: it goes out of sight. Otherwise, what is worked out from it. */
type Fate = 'used' | 'passed' | Expression | undefined;

const MAX_VALUES = 200;

/** Follows a ray's length or position forward, to where it matters. */
export class RayUses {
  private readonly sources: ScriptSources;
  private readonly calls: Calls;

  constructor(program: Program) {
    this.sources = program.use(ScriptSources);
    this.calls = program.use(Calls);
  }

  /** `results` has the copies of the ray's result: whoever is handed one of those can tell that the ray missed. */
  of(reads: readonly Expression[], results: readonly Expression[]): Use[] {
    const uses: Use[] = [];
    const values = new Map(reads.map((read) => [read, { read, isLookedUp: false }]));
    for (const [at, { read, isLookedUp }] of values) {
      if (values.size > MAX_VALUES + reads.length) break;
      const fate = this.fateOf(at, results.includes(at), isLookedUp);
      const isTold = () => companionsOf(at).some((other) => results.includes(other));
      if (fate === 'used' || (fate === 'passed' && !isTold())) uses.push({ at, read });
      const isQuery = typeof fate === 'object' && fate.type === 'CallExpression' && !!this.calls.engineCall(fate);
      for (const next of typeof fate === 'object' ? [fate] : this.sources.copiesOf(at)) {
        if (!values.has(next)) values.set(next, { read, isLookedUp: isLookedUp || isQuery });
      }
    }
    return uses;
  }

  /** Once the engine has looked something up by a value, such as the terrain there, a test no longer tells of the hit. */
  private fateOf(value: Expression, isResult: boolean, isLookedUp: boolean): Fate {
    const { parent } = value;
    const comparison = comparisonOn(value);
    if (comparison) {
      const isHitTest = isEquality(comparison.operator) || isSignLimit(this.sources.constantBehind(comparison.other));
      return isResult || (isHitTest && !isLookedUp) ? undefined : 'used';
    }
    const call = callTaking(value);
    if (call) return this.fateIn(call, value);
    if (isAccess(parent)) return isWritten(parent) ? undefined : parent;
    if (parent.type === 'ForNumericStatement' || parent.type === 'ForGenericStatement') return 'used';
    if (parent.type === 'CallStatement') return isResult ? undefined : 'used';
    if (isCalculation(parent as Expression))
      return 'operator' in parent && parent.operator === '..' ? undefined : (parent as Expression);
    if (isUsedForTruth(value)) return isLookedUp ? 'used' : undefined;
    if (parent.type === 'ReturnStatement') return this.sources.callersOf(value.owner).length > 0 ? undefined : 'passed';
    if (parent.type.startsWith('Table')) return 'passed';
    const target = assignedTarget(value);
    if (target && isAccess(target) && actsOnProperty(keyOf(target) ?? '')) return 'used';
    return target && !isResult && this.sources.mentionsOf(target).every(isDefinition) ? 'used' : undefined;
  }

  private fateIn(call: CallExpression, value: Expression): Fate {
    if (this.sources.calleeOf(call)) return undefined;
    const engine = this.calls.engineCall(call);
    const library = this.calls.libraryName(call) ?? '';
    // `math.max(length, 0)` is a way to deal with the -1.
    if (['print', 'tostring', 'math.max'].includes(library) || this.overwrites(call, value)) return undefined;
    if (library.startsWith('math.') || this.calls.constructedClass(call)) return call;
    if (!engine || onlyStores(engine.name)) return isUsedForTruth(call) ? undefined : 'passed';
    if (value === engine.receiver && isUsedForTruth(call)) return undefined;
    return !isRay(engine.name) && ['none', 'receiver'].includes(effectOf(engine.fn)) ? call : 'used';
  }

  /** Whether a call puts something else into a Vector. */
  overwrites(call: CallExpression, vector: Expression): boolean {
    const engine = this.calls.engineCall(call);
    if (!engine) return false;
    return vector === engine.receiver
      ? overwritesVector(engine.name)
      : writesArgument(engine.fn, engine.args.indexOf(vector));
  }
}

/** The values that go out of sight together with one, itself included. */
function companionsOf(value: Expression): readonly Expression[] {
  const { parent } = value;
  if (parent.type === 'ReturnStatement') return parent.arguments;
  if (parent.parent?.type === 'TableConstructorExpression') return parent.parent.fields.map((field) => field.value);
  const call = callTaking(value);
  return call ? passedArguments(call) : [];
}
