import { findMember } from '../../../game/api.js';
import { classicMember } from '../../../game/classic.js';
import { givesNilForNone } from '../../../game/library-use.js';
import type { Access, Expression, FunctionDeclaration, Identifier, IndexExpression } from '../../../lua/ast.js';
import { passedArguments, positionOf } from '../../../lua/functions.js';
import { falsySidesOf, isCalculation } from '../../../lua/operators.js';
import { assignedValue, isAccess, isComputedAccess, keyOf } from '../../../lua/syntax.js';
import { Calls } from '../../values/calls.js';
import { memoize, proves } from '../../../util/collections.js';
import { metamethodsRunBy } from '../metamethods.js';
import { Entries } from '../../scripts/entries.js';
import { isSelf, sureMember } from '../../values/members.js';
import type { ScriptSet } from '../../scripts/script-set.js';
import type { Program } from '../../scripts/program.js';
import { reachingWrites } from '../../flow/reaching-definitions.js';
import { indexOf, returnsOf, writtenValue } from '../../scripts/script-index.js';
import { Types } from '../../values/types.js';
import { FALSY, Kind, mayBe, ofApiType } from '../../values/value.js';
import { Visibility } from '../../scripts/visibility.js';
import { Initialised } from './initialised.js';

/**
 * Proofs about false and nil that a fix can rest on. `Types` goes by the writes that spell a name; this also rules
 * out those that do not, such as `t[key] = false`, a metamethod, or a call from another mod.
 */
export class Truthiness {
  private readonly types: Types;
  private readonly calls: Calls;
  private readonly visibility: Visibility;

  constructor(private readonly program: Program) {
    this.types = program.use(Types);
    this.calls = program.use(Calls);
    this.visibility = program.use(Visibility);
  }

  isNeverFalse(expression: Expression): boolean {
    return this.isNever(expression, Kind.False);
  }

  isAlwaysTruthy(expression: Expression): boolean {
    return this.isNever(expression, FALSY);
  }

  private isNever(expression: Expression, kinds: number): boolean {
    return proves(expression, (next) => this.sourcesOf(next, kinds));
  }

  /** The expressions that must not be of these kinds either. Absent when this one may be. */
  private sourcesOf(expression: Expression, kinds: number): readonly Expression[] | undefined {
    if (expression.type === 'LogicalExpression') return falsySidesOf(expression);
    if (metamethodsRunBy(expression, this.program).length > 0) return undefined;
    if (isCalculation(expression)) return [];
    if (expression.type === 'Identifier' && expression.variable?.declaration)
      return this.valuesOfName(expression, kinds);
    if (kinds === Kind.False && this.searchesWithLibrary(expression)) return [];
    const value = this.types.of(expression);
    if (mayBe(value, kinds & ~Kind.Unset)) return undefined;
    if (value.kinds & kinds && !this.program.use(Initialised).isSet(expression)) return undefined;
    if (expression.type === 'Identifier')
      return this.mayBeSetElsewhere(expression) ? undefined : this.valuesOfName(expression, kinds);
    if (this.program.game !== '6.2' && this.mayBeInClassic(expression, kinds)) return undefined;
    if (isAccess(expression)) return this.valuesOfField(expression, kinds);
    if (expression.type !== 'CallExpression') return [];
    return this.calls
      .calleesOf(expression)
      .functions.flatMap(returnsOf)
      .flatMap((statement) => statement.arguments.slice(0, 1));
  }

  /** `Types` knows the engine of 6.2. The classic one lacks some members, and some of its methods return nothing. */
  private mayBeInClassic(expression: Expression, kinds: number): boolean {
    const access = expression.type === 'CallExpression' ? expression.base : expression;
    if (!isAccess(access)) return false;
    const name = keyOf(access) ?? '';
    const { classes, origins } = this.types.of(access.base);
    const owners = [...classes, ...origins.flatMap((origin) => (origin.kind === 'class' ? origin.name : []))];
    return owners.some((owner) => {
      const member = classicMember(owner, name);
      if (!member) return findMember(owner, name) !== undefined && (kinds & Kind.Nil) !== 0;
      if (member.kind === 'constant') return false;
      const types = member.kind === 'property' ? [member.type] : member.overloads.map(({ result }) => result);
      return types.some((type) => mayBe(ofApiType(type), kinds));
    });
  }

  private searchesWithLibrary(call: Expression): boolean {
    if (call.type !== 'CallExpression' || !this.calls.calleesOf(call).complete) return false;
    return givesNilForNone(this.calls.libraryName(call) ?? '');
  }

  private mayBeSetElsewhere(global: Identifier): boolean {
    const writes = this.types.writesReaching(global);
    if (writes.length === 0) return false;
    const isOwn = this.hasOwnGlobals(global) || reachingWrites(global, writes).assigned;
    return !isOwn || this.visibility.aroundNode(global).elementWrites('_G').some(isComputedAccess);
  }

  private valuesOfName(name: Identifier, kinds: number): Expression[] | undefined {
    const values: Expression[] = [];
    for (const write of this.types.writesReaching(name)) {
      const value = assignedValue(write);
      if (!value && mayBe(this.types.of(write), kinds)) return undefined;
      const { parent } = write;
      const given = value ? [value] : parent.type === 'FunctionDeclaration' ? this.argumentsFor(parent, write) : [];
      if (!given) return undefined;
      values.push(...given);
    }
    return values;
  }

  private argumentsFor(fn: FunctionDeclaration, parameter: Expression): Expression[] | undefined {
    if (parameter === fn.implicitSelf) return [];
    if (!fn.isLocal && !this.hasOwnGlobals(fn) && !this.program.use(Entries).of(fn)) return undefined;
    const position = positionOf(parameter, fn);
    return this.calls.callersOf(fn).flatMap((call) => passedArguments(call)[position] ?? []);
  }

  private valuesOfField(field: Access, kinds: number): Expression[] | undefined {
    const table = this.types.of(field.base);
    if (table.origins.every(({ kind }) => kind === 'class') || sureMember(table, field)) return [];
    const scripts = this.visibility.aroundNode(field);
    const script = this.program.scriptOf(field);
    const mayHit = (write: IndexExpression) =>
      mayBe(this.types.of(write.index), Kind.String) &&
      this.types.of(write.base).origins.length > 0 &&
      this.types.fields.mayWriteTo(write, table);
    const mayBeSetUnseen =
      (isSelf(table) && !script.module.companionsOf(script).complete) ||
      scripts.globalReads('rawset').length > 0 ||
      this.computedWrites(scripts).some(
        (write) => mayHit(write) && mayBe(this.types.of(assignedValue(write) ?? write), kinds),
      );
    if (mayBeSetUnseen) return undefined;
    return scripts
      .fieldWrites(keyOf(field) ?? '')
      .flatMap((write) => (this.types.fields.mayWriteTo(write, table) && writtenValue(write)) || []);
  }

  private readonly computedWrites = memoize(({ scripts }: ScriptSet) =>
    [...scripts].flatMap((script) => {
      const chunk = this.program.open(script);
      return chunk ? indexOf(chunk).computedWrites : [];
    }),
  );

  private hasOwnGlobals(node: Expression): boolean {
    return this.program.game === '6.2' && this.visibility.isPrivate(this.program.scriptOf(node));
  }
}
