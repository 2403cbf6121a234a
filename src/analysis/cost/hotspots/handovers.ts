import { REQUESTED_UPDATE } from '../../../game/frames.js';
import type { Callable, CallExpression, Chunk, FunctionDeclaration, Node } from '../../../lua/ast.js';
import { callOn, parametersOf, passedArguments } from '../../../lua/functions.js';
import { coroutineCall } from '../../../lua/library-calls.js';
import { lastNameOf } from '../../../lua/syntax.js';
import { chunkOf } from '../../../lua/tree.js';
import { declarationOf, isParameter } from '../../../lua/variables.js';
import { Calls } from '../../values/calls.js';
import { append, memoize } from '../../../util/collections.js';
import { Coroutines } from '../coroutines.js';
import { Entries } from '../../scripts/entries.js';
import { DeadCode } from '../../scripts/dead-code.js';
import { Loads } from '../../scripts/loads.js';
import type { ScriptSet } from '../../scripts/script-set.js';
import type { Program } from '../../scripts/program.js';
import { indexOf } from '../../scripts/script-index.js';
import { Visibility } from '../../scripts/visibility.js';
import { EVERY_FRAME, runsPerFrame, within, type Pace } from './pace.js';
import { Paces } from './paces.js';

/** Code that a function sets going, and how often. */
export interface Handover {
  to: Callable;
  pace: Pace;
}

/** The call graph seen from above, with coroutines, `pcall`, `dofile` and functions that are handed to helpers. */
export class Handovers {
  private readonly calls: Calls;
  private readonly paces: Paces;

  constructor(private readonly program: Program) {
    this.calls = program.use(Calls);
    this.paces = program.use(Paces);
  }

  readonly from = memoize((callable: Callable): readonly Handover[] =>
    [...this.paces.in(callable)].flatMap(([node, pace]) =>
      node.type === 'CallExpression' ? this.at(node).map(({ to, pace: own }) => ({ to, pace: within(pace, own) })) : [],
    ),
  );

  private at(call: CallExpression): Handover[] {
    const [first] = call.arguments;
    const library = this.calls.libraryName(call);
    if (library === 'pcall' || library === 'xpcall') return oneOf(first ? this.calls.functionsIn(first) : []);
    if (library === 'dofile') return oneOf(this.loadedBy(call));
    if (lastNameOf(call.base) === REQUESTED_UPDATE.method) return oneOf(this.requestedIn(chunkOf(call)));
    // What a helper is handed counts for the caller that hands it over, and not for the helper's other callers.
    if (isParameter(call.base) && declarationOf(call.base)?.owner === call.owner) return [];
    const resumed = this.resumedIn(this.program.use(Visibility).aroundNode(call)).get(call);
    if (resumed) return oneOf([...new Set(resumed)]).map((handover) => this.untilYield(handover));
    return oneOf(this.calls.calleesOf(call).functions).flatMap((called) => [called, ...this.handedTo(called, call)]);
  }

  private loadedBy(call: CallExpression): Chunk[] {
    const scripts = this.program.use(Loads).at(call)?.targets ?? [];
    return scripts.flatMap((script) => this.program.open(script) ?? []);
  }

  private requestedIn(chunk: Chunk): FunctionDeclaration[] {
    const entries = this.program.use(Entries);
    return indexOf(chunk).functions.filter((fn) => entries.of(fn)?.callback?.name === REQUESTED_UPDATE.callback);
  }

  private handedTo({ to: helper, pace }: Handover, call: CallExpression): Handover[] {
    if (helper.type === 'Chunk') return [];
    const args = passedArguments(call);
    return parametersOf(helper).flatMap((parameter, index) => {
      const reads = parameter === helper.implicitSelf ? [] : (parameter.variable?.reads ?? []);
      const uses = reads.flatMap((read) => (callOn(read) && this.paces.in(helper).get(read)) || []);
      const handed = uses.length > 0 && args[index] ? oneOf(this.calls.functionsIn(args[index])) : [];
      return handed.flatMap(({ to, pace: share }) =>
        uses.map((use) => ({ to, pace: within(within(pace, use), share) })),
      );
    });
  }

  /** One resume does the work between two yields. */
  private untilYield({ to, pace }: Handover): Handover {
    const paces = this.paces.in(to);
    const pauses = this.program.use(Coroutines).pausesIn(to);
    const yields = pauses.flatMap((pause) => paces.get(pause) ?? []).reduce((sum, each) => sum + runsPerFrame(each), 0);
    return { to, pace: within(pace, { times: 1 / Math.max(1, yields) }) };
  }

  /** The functions that each resume may go on with. */
  private readonly resumedIn = memoize((scripts: ScriptSet) => {
    const resumed = new Map<Node, FunctionDeclaration[]>();
    for (const maker of [...scripts.fieldReads('create'), ...scripts.fieldReads('wrap')]) {
      const creation = callOn(maker);
      const [body] = creation && coroutineCall(creation) ? creation.arguments : [];
      if (!creation || !body || this.program.use(DeadCode).neverRuns(creation)) continue;
      for (const resume of this.program.use(Coroutines).resumesOf(creation)) {
        for (const fn of this.calls.functionsIn(body)) append(resumed, resume, fn);
      }
    }
    return resumed;
  });
}

/** Where one of several is run, each is as likely as the others. */
function oneOf(choices: readonly Callable[]): Handover[] {
  return choices.map((to) => ({ to, pace: within(EVERY_FRAME, { times: 1 / choices.length }) }));
}
