import { SET_COORDINATES } from '../../src/game/vectors.js';
import type { Expression, Target } from '../../src/lua/ast.js';
import { callOn } from '../../src/lua/functions.js';
import { assignedValue, isAccess, isWritten, keyOf, numberOf } from '../../src/lua/syntax.js';
import { endsBefore } from '../../src/lua/tree.js';
import { Form } from '../../src/analysis/values/positions/measure.js';
import { Positions } from '../../src/analysis/values/positions/positions.js';
import { inSameSlot } from '../../src/analysis/values/positions/slots.js';
import { Sources } from '../../src/analysis/values/positions/sources.js';
import type { Program } from '../../src/analysis/scripts/program.js';
import { Casts, type Cast } from '../../src/analysis/values/positions/ray-casts.js';

const MAX_MENTIONS = 200;

/** Tells an out vector that is blank when its ray misses from one that the script has set beforehand. */
export class OutVectors {
  private readonly sources: Sources;

  constructor(private readonly program: Program) {
    this.sources = program.use(Sources);
  }

  /** The vector that a miss leaves as `Vector()` made it, or as an earlier hit did. */
  blankAfterMiss({ ray, args }: Cast): Target | undefined {
    const out = args[ray.outs.find(({ onMiss }) => onMiss === 'untouched')?.argument ?? -1];
    if (!out || (out.type !== 'Identifier' && !isAccess(out))) return undefined;
    if (args.some((other) => other !== out && inSameSlot(other, out))) return undefined;
    const { writes, assigned } = this.sources.writesReaching(out);
    const values = writes.flatMap((write) => assignedValue(write) ?? []);
    const given = values.length > 0 ? values : this.sources.of(out).values;
    if (given.length === 0 || !given.every((value) => this.isBlank(value))) return undefined;

    const since = assigned ? Math.min(...writes.map(({ start }) => start)) : 0;
    const mentions = this.sources.mentionsOf(out);
    const mayComeFirst = (mention: Expression) =>
      mention.owner === out.owner ? mention.start > since && endsBefore(mention, out) : !assigned;
    const isPreset = mentions.length > MAX_MENTIONS || mentions.some((each) => mayComeFirst(each) && this.sets(each));
    return isPreset ? undefined : out;
  }

  private isBlank(value: Expression): boolean {
    return this.program.use(Positions).of(value).forms === Form.Zero;
  }

  /** Whether a mention puts a position into the vector, whatever any ray hits. */
  private sets(mention: Expression): boolean {
    const { parent } = mention;
    if (isAccess(parent) && parent.base === mention) {
      const given =
        keyOf(parent) === SET_COORDINATES ? callOn(parent)?.arguments : isWritten(parent) && [assignedValue(parent)];
      return (given || []).some((value) => !value || numberOf(value) !== 0);
    }
    const cast = parent.type === 'CallExpression' ? this.program.use(Casts).at(parent) : undefined;
    return cast?.ray.outs.some(({ argument, onMiss }) => onMiss === 'end' && cast.args[argument] === mention) ?? false;
  }
}
