import type { ApiFunction, ApiMember, Overload } from '../../src/game/api-model.js';
import { findClass } from '../../src/game/api.js';
import { developmentMembersNamed } from '../../src/game/development.js';
import { API_OF, type VersionApi } from '../../src/game/versions.js';
import type { CallExpression, Expression, Identifier, MemberExpression } from '../../src/lua/ast.js';
import { receiverOf } from '../../src/lua/functions.js';
import { assignedValue, rootOf } from '../../src/lua/syntax.js';
import { memoize } from '../../src/util/collections.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Types } from '../../src/analysis/values/types.js';
import { FALSY, isSurely, Kind } from '../../src/analysis/values/value.js';
import { Visibility } from '../../src/analysis/scripts/visibility.js';
import { TypeGuesses } from '../../src/analysis/values/engine-use/type-guesses.js';
import { Owners } from '../../src/analysis/values/engine-use/owners.js';
import { isCompound } from '../../src/analysis/values/engine-use/removals.js';

/** The engine function or constructor that a call names, with its overloads in the game version that is judged. */
export interface EngineCallee {
  name: string;
  /** The classes that declare the method. Empty for a global function or a constructor. */
  classes: readonly string[];
  overloads: readonly Overload[];
  /** Those that a message names: without the ones that the development branch adds. */
  released: readonly Overload[];
  /** The engine defines it in Lua, so surplus arguments are dropped. */
  scripted: boolean;
  /** Some version has just one overload, which a build without checks calls with whatever it is given. */
  unchecked: boolean;
}

/** Unlike `Calls`, this goes by the game version, and answers in two steps: by name alone, then by type. */
export class EngineCallees {
  private readonly api: VersionApi;

  constructor(private readonly program: Program) {
    this.api = API_OF[program.game];
  }

  /** What a call runs if its name and its receiver are what they seem. */
  likely(call: CallExpression): EngineCallee | undefined {
    const named = calleeNameOf(call);
    if (named?.type !== 'MemberExpression') return named && this.global(named.name);
    const { name } = named.identifier;
    const any = this.method(name);
    if (!any || any.classes.length === 1) return any;
    const guess = this.program.use(TypeGuesses).of(named.base);
    return (typeof guess === 'string' && this.methodOn(guess)(name)) || any;
  }

  /** Absent when the call may run something else. */
  sure(call: CallExpression): EngineCallee | undefined {
    const named = calleeNameOf(call);
    if (!named) return undefined;
    const visibility = this.program.use(Visibility);
    if (named.type === 'Identifier')
      return visibility.writesOfGlobal(named).length > 0 ? undefined : this.global(named.name);
    const { name } = named.identifier;
    const owners = this.program.use(Owners);
    const owner = owners.of(named.base);
    if (owner?.isClass || owners.writesHiding(named, name, owner).length > 0) return undefined;
    if (owner?.sure) return calleeOf(name, owners.members(owner, name));
    const isEngineObject = owner !== undefined || this.mayOnlyBeEngineObject(named.base, name);
    return isEngineObject && visibility.everything().fieldWrites(name).length === 0 ? this.method(name) : undefined;
  }

  /** Nothing is known of the receiver, but only the engine would call a method so. */
  private mayOnlyBeEngineObject(receiver: Expression, name: string): boolean {
    const value = this.program.use(Types).of(receiver);
    const root = rootOf(receiver);
    const isFromElsewhere =
      root.type === 'Identifier' && root.variable?.kind === 'global' && this.api.globals(root.name).length === 0;
    return isCompound(name) && isSurely(value, Kind.Unknown | FALSY) && value.origins.length === 0 && !isFromElsewhere;
  }

  private readonly global = memoize((name: string): EngineCallee | undefined => {
    const globals = this.api.globals(name);
    if (!globals.some(({ kind }) => kind === 'class'))
      return calleeOf(
        name,
        globals.filter((global) => global.kind === 'function'),
      );
    const overloads = this.api.constructors(name);
    const released = overloads.slice(0, this.program.game === '6.2' ? findClass(name)?.constructors.length : undefined);
    return { name, classes: [], overloads, released, scripted: false, unchecked: released.length === 1 };
  });

  private readonly method = memoize((name: string) => calleeOf(name, this.api.membersNamed(name)));

  private readonly methodOn = memoize((className: string) =>
    memoize((name: string) => calleeOf(name, this.api.members(className, name))),
  );
}

/** The global or the member that is called, also through a local that caches it. */
function calleeNameOf({ base }: CallExpression): Identifier | MemberExpression | undefined {
  const cache =
    base.type === 'Identifier' && base.variable?.writes.length === 0 ? base.variable.declaration : undefined;
  const named = cache ? assignedValue(cache) : base;
  if (named?.type === 'Identifier') return named.variable?.kind === 'global' ? named : undefined;
  return named?.type === 'MemberExpression' ? named : undefined;
}

/** The arguments after the receiver. A method that is written with `.` is taken to be given its receiver by hand. */
export function argumentsOf(call: CallExpression, { classes }: EngineCallee): readonly Expression[] {
  return classes.length === 0 || receiverOf(call) ? call.arguments : call.arguments.slice(1);
}

function calleeOf(name: string, members: readonly ApiMember[]): EngineCallee | undefined {
  const functions = members.filter((member): member is ApiFunction => member.kind === 'function');
  if (functions.length === 0) return undefined;
  const released = functions.filter((fn) => !developmentMembersNamed(name).includes(fn));
  const shown = released.length > 0 ? released : functions;
  return {
    name,
    released: shown.flatMap(({ overloads }) => overloads),
    classes: [...new Set(functions.flatMap(({ owner }) => owner ?? []))],
    overloads: functions.flatMap(({ overloads }) => overloads),
    scripted: functions.some(({ scripted }) => scripted),
    unchecked: shown.some(({ overloads }) => overloads.length === 1),
  };
}
