import { baseGame, CONSTANTS_TABLE } from '../../src/game/base-game.js';
import { isOfficialModule } from '../../src/game/paths.js';
import type { Identifier, Variable } from '../../src/lua/ast.js';
import { isAccess } from '../../src/lua/syntax.js';
import type { Script } from '../../src/mod/model.js';
import { lazy, memoize } from '../../src/util/collections.js';
import { Entries } from '../../src/analysis/scripts/entries.js';
import { ScriptSet } from '../../src/analysis/scripts/script-set.js';
import { ScriptUse } from '../../src/analysis/scripts/script-use.js';
import { Program } from '../../src/analysis/scripts/program.js';
import { mayAssignGlobal } from '../../src/analysis/scripts/text-search.js';
import { Visibility } from '../../src/analysis/scripts/visibility.js';
import { Environments } from '../../src/analysis/values/names/environments.js';
import { Locals } from '../../src/analysis/values/names/locals.js';
import { buildsOnItself } from '../../src/analysis/values/names/nil-reads.js';

/** Which of the globals that scripts define a script can see. The cheapest places are searched first. */
export class Globals {
  private readonly environments: Environments;

  constructor(private readonly program: Program) {
    this.environments = program.use(Environments);
  }

  mayBeDefined({ name, reads, writes }: Variable, script: Script): boolean {
    const [read] = reads;
    if (!read || name === CONSTANTS_TABLE || writes.some(givesFirstValue)) return true;
    const game = baseGame(this.program.game);
    // Other modules leak scratch variables too. A script with a local of that name does not mean those.
    const mayBeForeign = lazy(() => !this.program.use(Locals).namesakeOf(read));
    return (
      (game.findGlobal(name)?.shared === true && mayBeForeign()) ||
      this.program.use(Entries).declaredHosts().has(name) ||
      this.mayPutInG(name) ||
      this.isSetByFellowDraft(name, script) ||
      (reads.some(({ parent }) => isAccess(parent)) && this.isUndeclaredClass(name, script)) ||
      this.environments.gameScriptsLoadedBy(script).some((path) => game.globalsLoadedBy(path).has(name)) ||
      (mayBeForeign() && this.neighbours().some((other) => other.isPutInGOnPurpose(name)))
    );
  }

  /** A script that sets a global of this name, but in an environment of its own, or without ever being run. */
  setterOf(name: string): Script | undefined {
    const write = this.scripts().globalWrites(name).find(givesFirstValue);
    return write && this.program.scriptOf(write);
  }

  /** The globals that a script and its family set for it. */
  readonly namesFor = memoize((script: Script): string[] => {
    const sharing = [...this.environments.familyOf(script)].filter((each) => each === script || this.mayShare(each));
    const variables = sharing.flatMap((each) => [...(this.program.open(each)?.globals.values() ?? [])]);
    const game = baseGame(this.program.game);
    return [
      CONSTANTS_TABLE,
      ...variables.flatMap(({ name, writes }) => (writes.some(givesFirstValue) ? name : [])),
      ...this.program.use(Entries).declaredHosts().keys(),
      ...this.environments.gameScriptsLoadedBy(script).flatMap((path) => [...game.globalsLoadedBy(path)]),
    ];
  });

  /** Where no INI file gives a script its `LuaClassName`, the callbacks that are defined on a name tell. */
  private isUndeclaredClass(name: string, script: Script): boolean {
    const isDeclared = script.module.rolesOf(script).some((role) => 'luaClassName' in role && role.luaClassName);
    return !isDeclared && this.program.use(Entries).hostNamed(name) !== undefined;
  }

  private readonly mayPutInG = memoize((name: string): boolean => {
    const scripts = this.scripts();
    const isShared = (write: Identifier) =>
      givesFirstValue(write) &&
      this.mayShare(this.program.scriptOf(write)) &&
      !this.isUnloaded(this.program.scriptOf(write));
    return (
      scripts.someGlobal(name, 'written', ({ writes }) => writes.some(isShared)) ||
      scripts.writesThroughG(name).length > 0 ||
      scripts
        .brokenScriptsSetting(name)
        .some(
          (broken) =>
            mayAssignGlobal(broken.source.text, name) && (this.mayShare(broken) || broken.source.text.includes('_G')),
        )
    );
  });

  /** A script that nothing loads is judged as if it were loaded, with others of its kind. */
  private isSetByFellowDraft(name: string, script: Script): boolean {
    const setter = this.isUnloaded(script) ? this.setterOf(name) : undefined;
    return setter !== undefined && this.mayShare(setter);
  }

  private isUnloaded(script: Script): boolean {
    return script.module === this.program.module && this.program.use(ScriptUse).of(script) === 'unloaded';
  }

  /** Asked of another module, so its text is searched first and little of it is parsed. */
  private isPutInGOnPurpose(name: string): boolean {
    const definition = new RegExp(`function\\s+${name}\\s*\\(|(?<![\\w.]|local )${name}\\s*=(?!=)|_G\\W+${name}\\b`);
    const mayDefine = ({ source: { text } }: Script) => text.includes(name) && definition.test(text);
    const { module } = this.program;
    const scripts = new ScriptSet(this.program, new Set(module.scripts.filter(mayDefine)));
    const isAtTop = ({ owner }: Identifier) => owner.type === 'Chunk';
    return (
      scripts.globalWrites(name).some((write) => isAtTop(write) && this.mayShare(this.program.scriptOf(write))) ||
      scripts.writesThroughG(name).length > 0 ||
      (!isOfficialModule(module.name) && this.program.use(Entries).declaredHosts().has(name))
    );
  }

  /** A script of another module is here only because this one loads it. */
  private mayShare(script: Script): boolean {
    if (this.program.game !== '6.2' || script.module !== this.program.module) return true;
    return this.environments.of(script) !== 'own';
  }

  private scripts(): ScriptSet {
    return this.program.use(Visibility).everything();
  }

  private readonly neighbours = lazy(() =>
    this.environments.neighbours().map((module) => new Program(module, this.program.game).use(Globals)),
  );
}

function givesFirstValue(write: Identifier): boolean {
  return !buildsOnItself(write);
}
