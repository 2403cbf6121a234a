import type { GameVersion } from '../../src/game/api-model.js';
import { baseGame, CONSTANTS_TABLE } from '../../src/game/base-game.js';
import { CLASSIC_LIBRARY } from '../../src/game/library-use.js';
import { LIBRARIES, LIBRARY_FUNCTIONS, LIBRARY_VALUES } from '../../src/game/lua-library.js';
import type { MemberExpression } from '../../src/lua/ast.js';
import { isAccess, isWritten } from '../../src/lua/syntax.js';
import { isGlobal, isGlobalName } from '../../src/lua/variables.js';
import { memoize } from '../../src/util/collections.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import type { FieldWrite } from '../../src/analysis/scripts/script-index.js';
import { Types } from '../../src/analysis/values/types.js';
import { FALSY, isSurely, Kind } from '../../src/analysis/values/value.js';
import { Visibility } from '../../src/analysis/scripts/visibility.js';
import { TypeGuesses } from '../../src/analysis/values/engine-use/type-guesses.js';
import { isNilTest, isBehindNilTest } from '../../src/analysis/values/engine-use/nil-tests.js';

/** The members of Lua's libraries and of the base game's table of constants. */
export class LibraryMembers {
  constructor(private readonly program: Program) {}

  readonly namesIn = memoize((table: string): readonly string[] => namesIn(table, this.program.game));

  /** The table that an access looks in, when that lacks the name and no script adds it. */
  tableLacking(access: MemberExpression): string | undefined {
    const { name } = access.identifier;
    const table = this.tableOf(access);
    if (table === undefined || this.namesIn(table).includes(name) || isWritten(access)) return undefined;
    // One that the classic builds had is a matter for the porting list.
    if (table === CONSTANTS_TABLE && baseGame('portable').rteFields().includes(name)) return undefined;
    if (isNilTest(access) || isBehindNilTest(access) || this.mayBeAdded(table, name)) return undefined;
    return table;
  }

  private tableOf(access: MemberExpression): string | undefined {
    const { base } = access;
    if (base.type === 'Identifier' && (LIBRARIES.has(base.name) || base.name === CONSTANTS_TABLE)) {
      if (isGlobalName(base)) return base.name;
    }
    if (access.indexer !== ':' || this.namesIn('string').includes(access.identifier.name)) return undefined;
    if (this.program.use(TypeGuesses).of(base) !== 'string') return undefined;
    return isSurely(this.program.use(Types).of(base), Kind.String | FALSY) ? 'string' : undefined;
  }

  private mayBeAdded(table: string, name: string): boolean {
    const scripts = this.program.use(Visibility).everything();
    const types = this.program.use(Types);
    const isInto = (write: FieldWrite) =>
      isAccess(write) ? isGlobal(types.definitionOf(write.base), table) : scripts.globalWrites(table).length > 0;
    const isReplaced = table !== CONSTANTS_TABLE && scripts.globalWrites(table).length > 0;
    const isFilledByKey = scripts.elementWrites(table).some((write) => write.type === 'IndexExpression');
    return isReplaced || isFilledByKey || scripts.fieldWrites(name).some(isInto);
  }
}

function namesIn(table: string, game: GameVersion): readonly string[] {
  if (table === CONSTANTS_TABLE) return baseGame(game).rteFields();
  const all = [...LIBRARY_FUNCTIONS.keys(), ...LIBRARY_VALUES.keys(), ...(game === '6.2' ? [] : CLASSIC_LIBRARY)];
  return all.filter((name) => name.startsWith(`${table}.`)).map((name) => name.slice(table.length + 1));
}
