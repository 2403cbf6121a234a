import type { Access, Expression, Variable } from '../../lua/ast.js';
import type { SourceText } from '../../lua/source-text.js';
import { isAccess } from '../../lua/syntax.js';
import { isGlobal } from '../../lua/variables.js';
import type { Script } from '../../mod/model.js';
import { lazy, memoize, memoizeWeakly } from '../../util/collections.js';
import type { Program } from './program.js';
import type { ScriptIndex } from './script-index.js';
import { NameTable, LazilyParsed } from './lazy-parsing.js';
import { mayAssign, spells } from './text-search.js';

const spellsG = memoizeWeakly(({ text }: SourceText) => spells(text, '_G'));

/** A set of scripts that can see each other's tables, searched by name. Only scripts that may hold a match are parsed. */
export class ScriptSet {
  constructor(
    private readonly program: Program,
    readonly scripts: ReadonlySet<Script>,
  ) {}

  readonly fieldReads = this.search(spells, (index) => index.fieldReads, all);
  readonly fieldWrites = this.search(mayAssign, (index) => index.fieldWrites, all);
  readonly elementReads = this.search(spells, (index) => index.elementReads, all);
  readonly elementWrites = this.search(spells, (index) => index.elementWrites, all);
  readonly globalReads = this.search(
    spells,
    (index) => index.chunk.globals,
    ({ reads }) => reads,
  );
  readonly globalWrites = this.search(
    mayAssign,
    (index) => index.chunk.globals,
    ({ writes }) => writes,
  );

  /** Whether a script's use of a global passes a test. Once one does, no more scripts are parsed. */
  someGlobal(name: string, mention: 'read' | 'written', test: (variable: Variable) => boolean): boolean {
    const mayHold = mention === 'read' ? spells : mayAssign;
    const passes = ({ chunk }: ScriptIndex) => {
      const variable = chunk.globals.get(name);
      return variable !== undefined && test(variable);
    };
    return this.parsed().some((text) => mayHold(text, name), passes);
  }

  /** `_G.name = value`. */
  writesThroughG(name: string): Access[] {
    return this.usersOfG()
      .fieldWrites(name)
      .filter((write): write is Access => isAccess(write) && isGlobal(write.base, '_G'));
  }

  /** `_G.name`. */
  readsThroughG(name: string): Access[] {
    return this.usersOfG()
      .fieldReads(name)
      .filter(({ base }) => isGlobal(base, '_G'));
  }

  /** Whether a global may be read other than by its bare name: as `env.name`, or as `_G[key]`. */
  mayReadIndirectly(name: string): boolean {
    return this.fieldReads(name).length + this.elementReads('_G').length > 0;
  }

  /** The expressions that give an element of a table: `t[k]`, and each read of the `v` of a loop over `pairs(t)`. */
  elementValues(table: string): Expression[] {
    return this.elementReads(table).flatMap<Expression>((read) =>
      read.type === 'Identifier' ? (read.variable?.reads ?? []) : read,
    );
  }

  /** The scripts that do not load, but seem to set the name. */
  readonly brokenScriptsSetting = memoize((name: string): Script[] =>
    this.parsed().unopened.flatMap(({ script }) =>
      mayAssign(script.source.text, name) && script.failure ? script : [],
    ),
  );

  isInBrokenScript(name: string): boolean {
    return this.brokenScriptsSetting(name).length > 0;
  }

  private readonly parsed = lazy(() => new LazilyParsed(this.program, this.scripts));

  private readonly usersOfG: () => ScriptSet = lazy(
    () => new ScriptSet(this.program, new Set([...this.scripts].filter(({ source }) => spellsG(source)))),
  );

  private search<Entry, Found>(
    mayHold: typeof spells,
    tableOf: (index: ScriptIndex) => ReadonlyMap<string, Entry>,
    itemsOf: (entry: Entry) => readonly Found[],
  ): (name: string) => readonly Found[] {
    let names: NameTable<Entry> | undefined;
    return memoize((name: string) => {
      this.parsed().openWhere((text) => mayHold(text, name));
      const entries = (names ??= new NameTable(this.parsed(), tableOf)).entriesFor(name);
      return entries.length === 1 ? itemsOf(entries[0] as Entry) : ([] as Found[]).concat(...entries.map(itemsOf));
    });
  }
}

function all<Item>(items: readonly Item[]): readonly Item[] {
  return items;
}
