import { NewLocals } from '../analysis/effects/new-locals.js';
import type { Program } from '../analysis/scripts/program.js';
import { Visibility } from '../analysis/scripts/visibility.js';
import type { Chunk, InnerNode, Statement } from '../lua/ast.js';
import { chunkOf } from '../lua/tree.js';
import { memoize, remember } from '../util/collections.js';
import type { Preface } from './rewrite.js';

/** A local of the whole file, and what a change that uses it must add. */
export interface FileLocal {
  name: string;
  prefaces: Preface[];
}

/** Few enough that no real function comes near LuaJIT's 60 upvalues by them. */
const MAX_LOCALS = 24;

/** It copies each member on first use, so that a script pays only for what it reads. */
const CACHE =
  'function(from) return setmetatable({}, {__index = function(t, k) local v = from[k] t[k] = v return v end}) end';

/** The locals that rewrites declare before a file's first statement. Each Lua state runs the file, and gets its own. */
export class FileLocals {
  private readonly declared = memoize<Chunk, Map<string, FileLocal | undefined>>(() => new Map());

  constructor(private readonly program: Program) {}

  /** The same local for all who ask with one name and value. Absent when the file has no room. */
  holding(value: string, wanted: string, user: InnerNode): FileLocal | undefined {
    const chunk = chunkOf(user);
    const locals = this.declared(chunk);
    return remember(locals, `${wanted} ${value}`, () => {
      const before = chunk.body[0] as Statement;
      const name = locals.size < MAX_LOCALS ? this.program.use(NewLocals).claim(wanted, before) : undefined;
      const order = locals.size - 2 * MAX_LOCALS;
      return name === undefined ? undefined : { name, prefaces: [{ before, order, text: `local ${name} = ${value}` }] };
    });
  }

  /** A plain table with the constants or the methods of one of the engine's globals, unless a script replaces that. */
  membersOf(global: string, user: InnerNode): FileLocal | undefined {
    const scripts = this.program.use(Visibility).aroundNode(user);
    if (scripts.globalWrites(global).length + scripts.writesThroughG(global).length > 0) return undefined;
    const cache = this.holding(CACHE, '_cache', user);
    const members = cache && this.holding(`${cache.name}(${global})`, `_${global}`, user);
    return cache && members && { name: members.name, prefaces: [...cache.prefaces, ...members.prefaces] };
  }
}
