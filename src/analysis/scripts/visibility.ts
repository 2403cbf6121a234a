import { findCallback } from '../../game/callbacks.js';
import { builtInKindOf } from '../../game/globals.js';
import type { Access, Identifier, Node, Variable } from '../../lua/ast.js';
import type { Script } from '../../mod/model.js';
import { lazy, memoize, remember } from '../../util/collections.js';
import { Loads } from './loads.js';
import { ScriptSet } from './script-set.js';
import type { Program } from './program.js';

/** `x = v`, `function x()` or `_G.x = v`. */
type GlobalWrite = Identifier | Access;

/** Which scripts can see which: whose fields, globals and calls bear on a piece of code. */
export class Visibility {
  private readonly loads: Loads;
  private readonly globalWrites = new Map<Variable | undefined, readonly GlobalWrite[]>();

  constructor(private readonly program: Program) {
    this.loads = program.use(Loads);
  }

  /** An object's or a pie slice's script that nothing else loads: its globals and functions are its own. */
  readonly isPrivate = memoize((script: Script): boolean => {
    const roles = script.module.rolesOf(script);
    const ownsEnvironment =
      roles.length > 0
        ? roles.every((role) => role.kind === 'object' || role.kind === 'pie')
        : this.definesObjectCallback(script);
    return ownsEnvironment && this.loads.into(script).length === 0;
  });

  /** Every script of the module, and what they load from other modules. */
  readonly everything = lazy(() => new ScriptSet(this.program, this.loads.closureOfModule()));

  /** For a private script: itself, the scripts that share its `self`, and what those load. Otherwise everything. */
  readonly around = memoize((script: Script): ScriptSet => {
    if (!this.isPrivate(script)) return this.everything();
    const companions = script.module.companionsOf(script).scripts;
    return new ScriptSet(this.program, this.loads.closureOf([script, ...companions]));
  });

  aroundNode(node: Node): ScriptSet {
    return this.around(this.program.scriptOf(node));
  }

  /** The writes that may give a global its value: the nearest kind that there is of own, loaded, shared and any. */
  writesOfGlobal(name: Identifier): readonly GlobalWrite[] {
    return remember(this.globalWrites, name.variable, () => {
      const builtin = builtInKindOf(name.name);
      // Libraries replace functions such as `Clamp`, but not `SceneMan`, `Vector` or `math`.
      if (builtin === 'value' && name.variable?.writes.length === 0) return [];
      const script = this.program.scriptOf(name);
      const near = this.writesIn(this.around(script), name.name, script);
      if (near.length > 0 || builtin) return near;
      const shared = this.writesIn(this.everything(), name.name, script);
      return shared.length > 0 || this.program.game === '6.2' ? shared : this.everything().globalWrites(name.name);
    });
  }

  private writesIn(scripts: ScriptSet, name: string, reader: Script): GlobalWrite[] {
    const bare = scripts.globalWrites(name).filter((write) => {
      const writer = this.program.scriptOf(write);
      return writer === reader || !this.isPrivate(writer);
    });
    return [...bare, ...scripts.writesThroughG(name)];
  }

  private definesObjectCallback(script: Script): boolean {
    for (const { name, writes } of this.program.open(script)?.globals.values() ?? []) {
      if (writes.length > 0 && findCallback('object', name)) return true;
    }
    return false;
  }
}
