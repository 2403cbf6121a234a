import { FRAME_MS, UPDATE_INTERVAL } from '../../../game/frames.js';
import type { Callable, FunctionDeclaration, Node } from '../../../lua/ast.js';
import { functionName } from '../../../lua/functions.js';
import { isAccess } from '../../../lua/syntax.js';
import { isCallable } from '../../../lua/tree.js';
import { isSelfName } from '../../../lua/variables.js';
import { Entries } from '../../scripts/entries.js';
import type { Program } from '../../scripts/program.js';
import { writtenValue } from '../../scripts/script-index.js';
import { Visibility } from '../../scripts/visibility.js';
import { intervalOf, type Gate, type Route, type Throttle } from './model.js';
import { numberIn } from './terms.js';

/** A route as it is being built: its last step, and sums over all its steps. */
export interface Trail {
  previous: Trail | undefined;
  /** The root, in a first step. */
  site: Node;
  gates: readonly Gate[];
  length: number;
  intervalMs: number;
  throttled: boolean;
  conditional: boolean;
}

export function extend(previous: Trail | undefined, site: Node, gates: readonly Gate[]): Trail {
  const throttles = gates.flatMap((gate) => gate.throttle ?? []);
  return {
    previous,
    site,
    gates,
    length: (previous?.length ?? 0) + 1,
    intervalMs: Math.max(previous?.intervalMs ?? FRAME_MS, ...throttles.map(intervalOf)),
    throttled: throttles.length > 0 || previous?.throttled === true,
    conditional: gates.length > 0 || previous?.conditional === true,
  };
}

function stepsOf(last: Trail): Trail[] {
  const steps: Trail[] = [];
  for (let step: Trail | undefined = last; step; step = step.previous) steps.push(step);
  return steps;
}

export function hasFailure(trail: Trail): boolean {
  return stepsOf(trail).some(({ gates }) => gates.some((gate) => gate.failure));
}

/** A longer path is shown by its ends. */
const MAX_NAMES = 6;

export function routeOf(last: Trail, program: Program): Route {
  const steps = stepsOf(last);
  const gates = steps.flatMap((step) => step.gates);
  const [first, ...sites] = steps.map(({ site }) => site).reverse();
  const root = first && isCallable(first) ? first : (last.site.owner as Callable);
  const names = sites.flatMap(({ owner }) => (owner?.type === 'FunctionDeclaration' && functionName(owner)) || []);
  if (names.length > MAX_NAMES) names.splice(MAX_NAMES / 2, names.length - MAX_NAMES + 1, '…');
  const throttles = new Map(gates.flatMap(({ throttle }) => (throttle ? [[throttle.at, throttle] as const] : [])));
  return {
    root,
    entry: root.type === 'Chunk' ? undefined : program.use(Entries).of(root),
    sites,
    path: names.join(' → '),
    throttles: [...throttles.values()].reverse(),
    intervalMs: last.intervalMs,
    everyFrame: !last.throttled,
    unconditional: !last.conditional,
    failure: gates.find((gate) => gate.failure)?.failure,
  };
}

/** Puts the trail that runs more often first. Ties go by position, so that the order of questions does not show. */
export function compareTrails(a: Trail, b: Trail, program: Program): number {
  const order =
    Number(a.throttled) - Number(b.throttled) ||
    (a.intervalMs === b.intervalMs ? 0 : a.intervalMs - b.intervalMs) ||
    Number(a.conditional) - Number(b.conditional) ||
    a.length - b.length;
  return order === 0 ? program.compareNodes(a.site, b.site) : order;
}

/** The first step, where the engine itself runs a function or a file. */
export function rootTrail(callable: Callable, program: Program): Trail | undefined {
  const throttled = (kind: Throttle['kind']) => extend(undefined, callable, [{ throttle: { kind, at: callable } }]);
  if (callable.type === 'Chunk') return throttled('once');
  const entry = program.use(Entries).of(callable);
  if (!entry) return undefined;
  const { callback } = entry;
  if (callback?.runs !== 'frame') return throttled(callback?.runs ?? 'event');
  const setting = callback.name === UPDATE_INTERVAL.callback ? updateSetting(callable, program) : undefined;
  const trail = extend(undefined, callable, setting ? [{ throttle: setting }] : callback.occasional ? [{}] : []);
  return { ...trail, intervalMs: Math.max(trail.intervalMs, callback.interval * FRAME_MS) };
}

/** The preset that updates most often decides, unless the script sets the interval itself. */
function updateSetting(update: FunctionDeclaration, program: Program): Throttle | undefined {
  const script = program.scriptOf(update);
  const assigned = program
    .use(Visibility)
    .around(script)
    .fieldWrites(UPDATE_INTERVAL.property)
    .flatMap((write) => (isAccess(write) && isSelfName(write.base) ? (numberIn(writtenValue(write)) ?? NaN) : []));
  const preset = script.module
    .rolesOf(script)
    .flatMap((role) => (role.kind === 'object' ? role.ticksBetweenUpdates : []));
  const ticks = (assigned.length > 0 ? assigned : preset).reduce((a, b) => Math.min(a, b), Infinity);
  if (ticks <= 1 || ticks === Infinity) return undefined;
  return { kind: 'setting', at: update, intervalMs: ticks * FRAME_MS || undefined };
}
