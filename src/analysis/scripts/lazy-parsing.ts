/** How a `ScriptSet` finds a name among hundreds of scripts, parsing as few as it can. */

import type { Script } from '../../mod/model.js';
import { append } from '../../util/collections.js';
import type { Program } from './program.js';
import { indexOf, type ScriptIndex } from './script-index.js';

interface Opened {
  /** Its place among the scripts. */
  rank: number;
  index: ScriptIndex;
}

/** Filing every name of a script costs about as much as looking up this many. */
const LOOK_UPS_BEFORE_FILING = 30;

export class LazilyParsed {
  /** In the order in which they were opened. */
  readonly opened: Opened[] = [];
  /** Not parsed yet, or they do not load. */
  unopened: readonly { rank: number; script: Script }[];

  constructor(
    private readonly program: Program,
    scripts: Iterable<Script>,
  ) {
    this.unopened = Array.from(scripts, (script, rank) => ({ rank, script }));
  }

  /** Opens the scripts whose text passes a test, and those that are parsed anyway. */
  openWhere(mayMatter: (text: string) => boolean): void {
    if (this.unopened.length === 0) return;
    this.unopened = this.unopened.filter(({ rank, script }) => {
      const chunk = script.isParsed || mayMatter(script.source.text) ? this.program.open(script) : undefined;
      if (chunk) this.opened.push({ rank, index: indexOf(chunk) });
      return !chunk;
    });
  }

  /** Tries the scripts that are parsed already, and then the shortest of those whose text may matter. */
  some(mayMatter: (text: string) => boolean, test: (index: ScriptIndex) => boolean): boolean {
    this.openWhere(() => false);
    if (this.opened.some(({ index }) => test(index))) return true;
    return this.unopened
      .map(({ script }) => script)
      .filter(({ source }) => mayMatter(source.text))
      .sort((a, b) => a.source.text.length - b.source.text.length)
      .some((script) => {
        const chunk = this.program.open(script);
        return chunk !== undefined && test(indexOf(chunk));
      });
  }
}

/** One table of the opened scripts' indexes. Once it is asked often, it notes which of them have each name. */
export class NameTable<Entry> {
  private readonly holders = new Map<string, Opened[]>();
  private filed = 0;
  private lookUps = 0;

  constructor(
    private readonly parsed: LazilyParsed,
    private readonly tableOf: (index: ScriptIndex) => ReadonlyMap<string, Entry>,
  ) {}

  /** In the order of the scripts. */
  entriesFor(name: string): Entry[] {
    const { opened } = this.parsed;
    const isFiled = ++this.lookUps > LOOK_UPS_BEFORE_FILING && opened.length > 2;
    const holders = isFiled ? this.filedUnder(name) : opened.filter(({ index }) => this.tableOf(index).has(name));
    return holders.sort((a, b) => a.rank - b.rank).map(({ index }) => this.tableOf(index).get(name) as Entry);
  }

  private filedUnder(name: string): Opened[] {
    const { opened } = this.parsed;
    for (; this.filed < opened.length; this.filed++) {
      const holder = opened[this.filed] as Opened;
      for (const key of this.tableOf(holder.index).keys()) append(this.holders, key, holder);
    }
    return this.holders.get(name) ?? [];
  }
}
