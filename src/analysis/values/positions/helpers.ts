import type { CallExpression, Chunk, FunctionDeclaration } from '../../../lua/ast.js';
import { functionName } from '../../../lua/functions.js';
import { assignedValue, lastNameOf } from '../../../lua/syntax.js';
import { chunkOf } from '../../../lua/tree.js';
import { Calls } from '../calls.js';
import { groupBy, memoize } from '../../../util/collections.js';
import type { Program } from '../../scripts/program.js';
import { indexOf } from '../../scripts/script-index.js';

/** The calls between the functions of one script. Names settle most of them, so other files are seldom opened. */
export class Helpers {
  constructor(private readonly program: Program) {}

  /** The function of the same script that a call runs, if it can run no other. */
  readonly runBy = memoize((call: CallExpression): FunctionDeclaration | undefined => {
    const { base } = call;
    if (!this.functionsByName(chunkOf(call)).has(lastNameOf(base))) return undefined;
    if (base.type === 'Identifier' && base.variable) {
      const { declaration, writes } = base.variable;
      const [value, other] = [declaration ?? [], writes.slice(0, 2)]
        .flat()
        .flatMap((write) => assignedValue(write) ?? []);
      if (value?.type === 'FunctionDeclaration' && !other) return value;
    }
    const [fn, other] = this.program.use(Calls).calleesOf(call).functions;
    return fn && !other && chunkOf(fn) === chunkOf(call) ? fn : undefined;
  });

  readonly callersOf = memoize((fn: FunctionDeclaration): readonly CallExpression[] =>
    (this.callsByName(chunkOf(fn)).get(functionName(fn)) ?? []).filter((call) => this.runBy(call) === fn),
  );

  private readonly callsByName = memoize((chunk: Chunk) =>
    groupBy(indexOf(chunk).calls, ({ base }) => lastNameOf(base)),
  );
  private readonly functionsByName = memoize((chunk: Chunk) => groupBy(indexOf(chunk).functions, functionName));
}
