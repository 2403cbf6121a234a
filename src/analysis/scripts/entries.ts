import { callbacksOf, findCallback, type Callback } from '../../game/callbacks.js';
import type { Callable, FunctionDeclaration } from '../../lua/ast.js';
import { assignedTarget, isAccess, keyOf } from '../../lua/syntax.js';
import { isGlobal, isGlobalName } from '../../lua/variables.js';
import type { Script } from '../../mod/model.js';
import { lazy, memoize } from '../../util/collections.js';
import type { Program } from './program.js';
import { Visibility } from './visibility.js';

type ClassHost = 'activity' | 'global';

/** A function that the engine calls. */
export type Entry = { host: 'object' | ClassHost; callback: Callback } | { host: 'pie'; callback?: undefined };

/** Where the engine enters a mod's code. */
export class Entries {
  constructor(private readonly program: Program) {}

  readonly of = memoize((fn: FunctionDeclaration): Entry | undefined => {
    const target = assignedTarget(fn);
    if (!target) return undefined;
    if (target.type === 'Identifier') {
      return isGlobalName(target) ? this.globalEntry(target.name, this.program.scriptOf(fn)) : undefined;
    }
    if (target.base.type !== 'Identifier' || !isGlobalName(target.base)) return undefined;
    const name = keyOf(target) ?? '';
    if (!findCallback('activity', name) && !findCallback('global', name)) return undefined;
    const host = this.hostNamed(target.base.name);
    const callback = host && findCallback(host, name);
    return callback && { host, callback };
  });

  /** The callback that the engine calls a function as. A file is none. */
  callbackOf(fn: Callable): Callback | undefined {
    return fn.type === 'Chunk' ? undefined : this.of(fn)?.callback;
  }

  /** What a global is as a `LuaClassName`: by the INI or, failing that, by the callbacks defined on it. */
  readonly hostNamed = memoize((name: string): ClassHost | undefined => {
    const declared = this.declaredHosts().get(name);
    if (declared) return declared;
    const scripts = this.program.use(Visibility).everything();
    const defines = (host: ClassHost, other: ClassHost) =>
      callbacksOf(host).some(
        (callback) =>
          !findCallback(other, callback.name) &&
          scripts.fieldWrites(callback.name).some((write) => isAccess(write) && isGlobal(write.base, name)),
      );
    if (scripts.globalWrites(name).length > 0) return undefined;
    return defines('activity', 'global') ? 'activity' : defines('global', 'activity') ? 'global' : undefined;
  });

  /** The classes of the presets that use a script; empty when none is known to. */
  objectClassesOf(script: Script): string[] {
    return [
      ...new Set(script.module.rolesOf(script).flatMap((role) => (role.kind === 'object' ? role.className : []))),
    ];
  }

  readonly declaredHosts = lazy(() => {
    const { module } = this.program;
    const hosts = new Map<string, ClassHost>();
    for (const role of module.scripts.flatMap((script) => module.rolesOf(script))) {
      if ('luaClassName' in role && role.luaClassName) hosts.set(role.luaClassName, role.kind);
    }
    return hosts;
  });

  /** The `FunctionName`s of the module's pie slices. */
  readonly pieFunctions = lazy(() => {
    const { module } = this.program;
    const roles = module.scripts.flatMap((script) => module.rolesOf(script));
    return new Set(roles.flatMap((role) => (role.kind === 'pie' ? role.functionName : [])));
  });

  private globalEntry(name: string, script: Script): Entry | undefined {
    const roles = script.module.rolesOf(script);
    if (roles.some((role) => role.kind === 'pie' && role.functionName === name)) return { host: 'pie' };
    const callback = findCallback('object', name);
    const mayBeObjectScript = roles.length === 0 || roles.some((role) => role.kind === 'object');
    return callback && mayBeObjectScript ? { host: 'object', callback } : undefined;
  }
}
