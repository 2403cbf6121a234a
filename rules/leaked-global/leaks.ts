import { findClass } from '../../src/game/api.js';
import { baseGame } from '../../src/game/base-game.js';
import { builtInKindOf, isBuiltInGlobal } from '../../src/game/globals.js';
import { isModuleName, isOfficialModule } from '../../src/game/paths.js';
import type { Chunk, Identifier, Variable } from '../../src/lua/ast.js';
import { assignedValue, definesFunction } from '../../src/lua/syntax.js';
import { chunkOf } from '../../src/lua/tree.js';
import type { Script } from '../../src/mod/model.js';
import { append, lazy, memoize } from '../../src/util/collections.js';
import { Entries } from '../../src/analysis/scripts/entries.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Visibility } from '../../src/analysis/scripts/visibility.js';
import { Environments } from '../../src/analysis/values/names/environments.js';
import { isKeptOnPurpose, isNamespace, isTemporary } from './global-uses.js';
import { setsOnSelf } from '../../src/analysis/values/names/self-fields.js';

/** `gScore`, `g_score`, `XY_Score`: the author marks it as a global. */
const MARKED = /^(?:g[A-Z_]|[A-Z][A-Za-z\d]*_\w*[a-z])/;
/** `swarm` of `swarm_update`. Shorter ones are mostly verbs. */
const PREFIX = /^[a-z\d]{6,}(?=_)/i;
const NAMES_OF_A_FAMILY = 3;
/** Two mods hardly choose the same name of this many words. */
const WORDS_OF_A_RARE_NAME = 4;

/** Tells the globals that a script makes by accident, or carelessly, from those that it makes on purpose. */
export class Leaks {
  private readonly environments: Environments;

  constructor(private readonly program: Program) {
    this.environments = program.use(Environments);
  }

  lacksLocal(variable: Variable, script: Script): boolean {
    const { name, reads, writes } = variable;
    if (MARKED.test(name) || !isTemporary(variable)) return false;
    const clearsAnother = writes.every((write) => isCleared(write) && !setsOnSelf(chunkOf(write), name));
    if (reads.length === 0 && (clearsAnother || this.isRare(variable) || this.isForEngine(name))) return false;
    const isPrivate = this.program.game === '6.2' && this.environments.of(script) === 'own';
    // With no read, the value may be meant for a script that cannot see it: that one gets the finding.
    return (isPrivate && reads.length > 0) || !this.isReadElsewhere(name, script);
  }

  mayCollide(variable: Variable, script: Script): boolean {
    const { name, reads, writes } = variable;
    if (isNamespace(variable) || isKeptOnPurpose(variable) || writes.every(isCleared)) return false;
    const environment = this.environments.of(script);
    if (this.program.game !== 'classic' && environment !== '_G') return false;
    if (this.isRare(variable) || this.isForEngine(name)) return false;
    if (!writes.some(definesFunction)) return !this.isReadElsewhere(name, script);
    // A function that nothing calls may be for a pie slice in an INI file that is not read.
    return environment !== 'unknown' || reads.length > 0 || this.isReadElsewhere(name, script);
  }

  /** The game's own script that puts the same name into `_G`, or the game itself, if this script replaces that. */
  replacedBy(variable: Variable, script: Script): string | undefined {
    const { name, writes } = variable;
    const { game } = this.program;
    const isBuiltIn = builtInKindOf(name) !== undefined && isBuiltInGlobal(name, game);
    const base = isOfficialModule(script.module.name) ? undefined : baseGame(game).findGlobal(name);
    // The game's scripts leak temporaries too, and some of its classes are of no use to a script.
    if (isBuiltIn ? findClass(name)?.constructors.length === 0 : !base?.shared || !/^[A-Z]/.test(name))
      return undefined;
    if (game !== 'classic' && this.environments.of(script) !== '_G') return undefined;
    return writes.every(isCleared) || isKeptOnPurpose(variable) ? undefined : isBuiltIn ? 'the game' : base?.files[0];
  }

  /** Whether another script may count on the value, rather than have a global of its own by that name. */
  isReadElsewhere(name: string, script: Script): boolean {
    const own = script.chunk?.globals.get(name);
    const scripts = this.program.use(Visibility).everything();
    const isNeeded =
      own && this.needsValue(own)
        ? scripts.someGlobal(name, 'read', (other) => other !== own && this.needsValue(other))
        : this.isNeededAnywhere(name);
    return isNeeded || scripts.readsThroughG(name).length > 0;
  }

  private readonly isNeededAnywhere = memoize((name: string) =>
    this.program.use(Visibility).everything().someGlobal(name, 'read', this.needsValue),
  );

  private readonly needsValue = memoize(
    (variable: Variable) =>
      variable.reads.length > 0 && !isTemporary(variable) && !variable.writes.some(definesFunction),
  );

  private isRare({ name, writes: [write] }: Variable): boolean {
    if (MARKED.test(name) || (name.match(/[A-Z]+[a-z]*|[a-z]+/g) ?? []).length >= WORDS_OF_A_RARE_NAME) return true;
    const family = write && this.namesByPrefix(chunkOf(write)).get(PREFIX.exec(name)?.[0] ?? '');
    return (
      (family?.length ?? 0) >= NAMES_OF_A_FAMILY || this.marks().some((mark) => name.toLowerCase().startsWith(mark))
    );
  }

  private readonly namesByPrefix = memoize(({ globals }: Chunk) => {
    const names = new Map<string, string[]>();
    for (const name of globals.keys()) {
      const prefix = PREFIX.exec(name)?.[0];
      if (prefix !== undefined) append(names, prefix, name);
    }
    return names;
  });

  /** The names of the module and of its activities and global scripts. */
  private readonly marks = lazy(() => {
    const { module } = this.program;
    const names = [...this.program.use(Entries).declaredHosts().keys()];
    if (isModuleName(module.name)) names.push(module.name.replace(/\.rte$|\W/g, ''));
    return names.filter((name) => name.length > 2).map((name) => name.toLowerCase());
  });

  /** A name that the engine chose, or that it looks up. */
  private isForEngine(name: string): boolean {
    return isBuiltInGlobal(name, 'portable') || this.program.use(Entries).pieFunctions().has(name);
  }
}

function isCleared(write: Identifier): boolean {
  return assignedValue(write)?.type === 'NilLiteral';
}
