import { MICROS } from '../../../game/costs.js';
import { FRAME_MS } from '../../../game/frames.js';
import { classCreatedBy } from '../../../game/ini-presets.js';
import { PRESET_NAME_PROPERTY } from '../../../game/object-tests.js';
import { GIB_METHOD, TYPICAL_LIVES } from '../../../game/spawning.js';
import type { Expression, InnerNode } from '../../../lua/ast.js';
import { functionName } from '../../../lua/functions.js';
import { isAccess, keyOf, lastNameOf } from '../../../lua/syntax.js';
import { isSelfName } from '../../../lua/variables.js';
import type { Script } from '../../../mod/model.js';
import { nameOf } from '../../../mod/path-parts.js';
import { memoize, remember } from '../../../util/collections.js';
import { isSelfOrCast } from '../../flow/casts.js';
import { hasPath } from '../../flow/paths.js';
import type { Program } from '../../scripts/program.js';
import { Types } from '../../values/types.js';
import { Costs } from '../costs.js';
import { Profile, type Activation } from '../profile.js';
import { nested, runsPerFrame, type Rate } from '../rates.js';
import { changesInScript, LIFE, soleValueOf } from '../throttles/places.js';
import { callbacksOf, type Definition } from './callbacks.js';

/** For one object that runs a script. */
export interface Estimate {
  /** On an average frame. */
  steady: Work;
  /** In all its life: `Create`, `Destroy`, and what is behind a one-shot flag or a rare event. */
  once: Work;
  /** The part of `steady` that comes with the shots of a gun, at the assumed rate of fire. */
  shotMicros: number;
  creations: Creation[];
  /** It gibs its object, and so waits while the game makes the gibs. */
  gibs: boolean;
  /** After which the script ends its object. Infinite if it never does. */
  lifeMs: number;
}

export interface Work {
  micros: number;
  /** The dearest first. */
  lines: HotLine[];
}

export interface HotLine {
  script: Script;
  line: number;
  micros: number;
  /** That of the line's dearest part. */
  rate: Rate;
  /** From the callback down, by the way that leads to the line most often. */
  callPath: string[];
}

/** The objects that one `Create…` call makes. */
export interface Creation {
  className: string;
  reference: string;
  perLife: number;
  perSecond: number;
  perShot: number;
  atOnce: number;
}

/** Steps that one callback comes to run at one rate. */
interface Visit {
  activation: Activation;
  steps: readonly InnerNode[];
  rate: Rate;
}

/** Stands for `self.PresetName` in a creation's `reference`. */
export const OWN_NAME = '\0';

const LINES_KEPT = 5;

/** What a script is likely to cost, with all that it calls. docs/hotspots.md has the assumptions. */
export class Hotspots {
  constructor(private readonly program: Program) {}

  readonly of = memoize((script: Script): Estimate => {
    const visits = callbacksOf(script, this.program).flatMap((definitions) =>
      definitions.map((each) => this.visitsFrom(each)).reduce((a, b) => (this.microsOf(b) > this.microsOf(a) ? b : a)),
    );
    return {
      steady: this.workOf(visits.filter(({ rate }) => !isOnce(rate))),
      once: this.workOf(visits.filter(({ rate }) => isOnce(rate))),
      shotMicros: this.microsOf(visits.filter(({ rate }) => rate.isShot)),
      creations: visits.flatMap(({ steps, rate }) => steps.flatMap((step) => this.creationBy(step, rate))),
      gibs: visits.some(({ steps }) => steps.flatMap((step) => gibbedBy(step) ?? []).some(isSelfOrCast)),
      lifeMs: Math.min(...visits.map(lifeGivenBy)),
    };
  });

  private visitsFrom({ fn, rate }: Definition): Visit[] {
    const profile = this.program.use(Profile);
    return profile
      .from(fn, rate)
      .flatMap((activation) =>
        profile
          .blocksOf(activation.callable)
          .map((block) => ({ activation, steps: block.steps, rate: nested(activation.rate, block.rate) })),
      );
  }

  private readonly microsOfStep = memoize((step: InnerNode) => this.program.use(Costs).microsOfStep(step));

  /** An object can be gibbed only once, so that is no steady work. The script's own object has its preset's gibs. */
  private priceOf(step: InnerNode, rate: Rate): number {
    const gibbed = isOnce(rate) && gibbedBy(step);
    return gibbed && !isSelfOrCast(gibbed) ? MICROS.gib : this.microsOfStep(step);
  }

  private microsOf(visits: readonly Visit[], runs: (rate: Rate) => number = runsPerFrame): number {
    return visits.reduce(
      (total, { steps, rate }) => total + runs(rate) * steps.reduce((sum, step) => sum + this.priceOf(step, rate), 0),
      0,
    );
  }

  private workOf(visits: readonly Visit[]): Work {
    const parts = visits.flatMap((visit) =>
      visit.steps.flatMap((step) => ({ step, visit, micros: runsOf(visit.rate) * this.priceOf(step, visit.rate) })),
    );
    const byLine = new Map<string, Omit<HotLine, 'callPath'> & Visit>();
    for (const { step, visit, micros } of parts.filter((part) => part.micros > 0).sort(dearestFirst)) {
      const script = this.program.scriptOf(step);
      const { line } = script.source.positionAt(step.start);
      remember(byLine, `${line} ${script.path}`, () => ({ ...visit, script, line, micros: 0 })).micros += micros;
    }
    const dearest = [...byLine.values()].sort(dearestFirst).slice(0, LINES_KEPT);
    return {
      micros: this.microsOf(visits, runsOf),
      lines: dearest.map(({ script, line, micros, rate, activation }) => ({
        script,
        line,
        micros,
        rate,
        callPath: this.pathTo(activation),
      })),
    };
  }

  private creationBy(step: InnerNode, rate: Rate): Creation | [] {
    const className = step.type === 'CallExpression' && classCreatedBy(lastNameOf(step.base) ?? '');
    const [name, moduleName] = className ? step.arguments.map((argument) => this.textOf(argument)) : [];
    if (!className || name === undefined) return [];
    const isShot = rate.isShot && !isOnce(rate);
    return {
      className,
      reference: moduleName === undefined || name.includes('/') ? name : `${moduleName}/${name}`,
      perLife: isOnce(rate) ? rate.times : 0,
      perSecond: isShot ? 0 : (runsPerFrame(rate) * 1000) / FRAME_MS,
      perShot: isShot ? rate.times : 0,
      atOnce: rate.times,
    };
  }

  /** Of a name with a computed part, such as `"Smoke " .. math.random(3)`, the first of its kind. */
  private textOf(expression: Expression, depth = 0): string | undefined {
    const value = soleValueOf(expression) ?? this.program.use(Types).definitionOf(expression);
    if (value.type === 'StringLiteral') return value.value;
    if (isAccess(value) && isSelfName(value.base) && keyOf(value) === PRESET_NAME_PROPERTY) return OWN_NAME;
    if (value.type !== 'BinaryExpression' || value.operator !== '..' || depth > 3) return undefined;
    return [value.left, value.right].map((part) => this.textOf(part, depth + 1) ?? '1').join('');
  }

  private pathTo(last: Activation): string[] {
    const names: string[] = [];
    for (let activation: Activation | undefined = last; activation; activation = activation.via?.caller) {
      const { callable } = activation;
      const name = callable.type === 'Chunk' ? nameOf(this.program.scriptOf(callable).path) : functionName(callable);
      names.push(name ?? '(function)');
    }
    return names.reverse();
  }
}

/** A script that ends its object does so at once, or else when something happens. */
function lifeGivenBy({ steps: [first], activation }: Visit): number {
  const ends = first ? changesInScript(first, LIFE).filter(({ at }) => at.owner === first.owner) : [];
  if (ends.length === 0) return Infinity;
  const isSure = !activation.via && !hasPath(activation.callable, { avoiding: ends.map(({ at }) => at) });
  const name = activation.callable.type === 'Chunk' ? '' : (functionName(activation.callable) ?? '');
  return isSure && /Create|Update/.test(name) ? FRAME_MS : TYPICAL_LIVES.flying * 1000;
}

/** What a step gibs. */
function gibbedBy(step: InnerNode): Expression | undefined {
  return isAccess(step) && keyOf(step) === GIB_METHOD ? step.base : undefined;
}

function isOnce({ intervalMs }: Rate): boolean {
  return intervalMs === Infinity;
}

/** In a frame or, for what runs once, in all. */
function runsOf(rate: Rate): number {
  return isOnce(rate) ? rate.times : runsPerFrame(rate);
}

function dearestFirst(a: { micros: number }, b: { micros: number }): number {
  return b.micros - a.micros;
}
