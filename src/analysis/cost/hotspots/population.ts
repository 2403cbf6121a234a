/** How many objects one weapon in use, or one actor in play, keeps in the scene: their rate of birth times their life. */
import { copyCost, MICROS, RECURRING_EVENT_MS } from '../../../game/costs.js';
import { FRAME_MS } from '../../../game/frames.js';
import {
  DUTY_CYCLE,
  isPart,
  isThrown,
  kindInPlay,
  MAX_PULLS_PER_SECOND,
  TYPICAL_LIVES,
} from '../../../game/spawning.js';
import type { Script } from '../../../mod/model.js';
import type { PresetObject, PresetObjects } from '../../../mod/preset-objects.js';
import { memoize, reversePostorder } from '../../../util/collections.js';
import { OWN_NAME, type Estimate } from './hotspots.js';

export interface Count {
  /** On an average frame. */
  alive: number;
  /** In each second. */
  births: number;
  /** The most that come into being in one frame. */
  burst: number;
}

/** The objects that run one script. */
interface Runners extends Count {
  /** By all of them, in each second. */
  shots: number;
  /** What making the gibs of one takes. */
  gibMicros: number;
}

/** Objects that one gives rise to: so many in its life, and so many in each second of it. A part lives as long as it. */
interface Offspring {
  object: PresetObject;
  perLife: number;
  perSecond: number;
  atOnce: number;
  isPart?: boolean;
}

/** The game slows to a halt well before this, so more would say nothing. */
const MAX_COUNT = 5000;

export class Population {
  constructor(
    private readonly presets: PresetObjects,
    private readonly estimateOf: (script: Script) => Estimate,
  ) {}

  /** By script. An object that gives rise to its own kind counts for one generation. */
  of(root: PresetObject): Map<Script, Runners> {
    const life = isThrown(root.className) ? TYPICAL_LIVES.thrown : TYPICAL_LIVES.inPlay;
    const counts = new Map<PresetObject, Count>([[root, { alive: 1, births: 1 / life, burst: 1 }]]);
    const byScript = new Map<Script, Runners>();
    for (const parent of reversePostorder(root, (from) => this.offspringOf(from).map(({ object }) => object))) {
      const count = counts.get(parent) as Count;
      const shots = count.alive * shotsPerSecond(parent);
      for (const script of scriptsOf(parent)) {
        const known = byScript.get(script);
        const gibMicros = gibsOf(parent).reduce(
          (sum, { object, atOnce }) => sum + atOnce * copyCost(object.className).micros,
          0,
        );
        byScript.set(script, {
          ...sumOf(known, count),
          shots: (known?.shots ?? 0) + shots,
          gibMicros: Math.max(known?.gibMicros ?? 0, gibMicros),
        });
      }
      for (const { object, perLife, perSecond, atOnce, isPart } of this.offspringOf(parent)) {
        const births = count.births * perLife + count.alive * perSecond;
        const burst = Math.max(perLife * count.burst, atOnce);
        counts.set(
          object,
          sumOf(counts.get(object), { alive: isPart ? count.alive : births * this.lifeOf(object), births, burst }),
        );
      }
    }
    return byScript;
  }

  private readonly offspringOf = memoize((parent: PresetObject): Offspring[] =>
    [
      ...partsOf(parent),
      ...gibsOf(parent),
      ...emissionsOf(parent),
      ...roundsOf(parent),
      ...this.madeByScripts(parent),
    ].filter(({ perLife, perSecond }) => perLife + perSecond > 0),
  );

  private madeByScripts(parent: PresetObject): Offspring[] {
    return scriptsOf(parent).flatMap((script) =>
      this.estimateOf(script).creations.flatMap(({ className, reference, perLife, perSecond, perShot, atOnce }) => {
        const object = this.presets.find(
          className,
          reference.replace(OWN_NAME, () => parent.name ?? ''),
          script.module,
        );
        return object ? { object, perLife, perSecond: perSecond + perShot * shotsPerSecond(parent), atOnce } : [];
      }),
    );
  }

  /** In seconds. */
  private readonly lifeOf = memoize((object: PresetObject): number => {
    const lifeTime = (object.number('LifeTime') ?? 0) / 1000;
    const stays =
      (object.number('RestThreshold') ?? 0) < 0 ||
      kindInPlay(object.className) === 'actor' ||
      !!object.number('PinStrength');
    const byScripts = scriptsOf(object).map((script) => this.estimateOf(script).lifeMs / 1000);
    const limits = [
      stays ? TYPICAL_LIVES.inPlay : TYPICAL_LIVES.settling,
      lifeTime > 0 ? lifeTime : Infinity,
      ...byScripts,
    ];
    if (object.objects('AddGib').length > 0 && !kindInPlay(object.className)) limits.push(TYPICAL_LIVES.flying);
    return Math.max(FRAME_MS / 1000, Math.min(...limits));
  });
}

/** On an average frame, with what it takes the game to call the script. */
export function steadyMicros(estimate: Estimate, runners: Runners): number {
  const { steady, shotMicros } = estimate;
  const { alive, births, shots } = runners;
  const firing = shots > 0 ? (shots * RECURRING_EVENT_MS) / 1000 : alive;
  const updates = steady.micros > shotMicros ? fromCold(steady.micros - shotMicros) + MICROS.callback : 0;
  return alive * updates + firing * shotMicros + (births * FRAME_MS * lifeMicros(estimate, runners)) / 1000;
}

/** What one object does only once, with what it takes the game to set its script up. */
export function lifeMicros({ once, gibs }: Estimate, { gibMicros }: Runners): number {
  return fromCold(once.micros) + MICROS.scriptSetUp + (gibs ? gibMicros : 0);
}

function fromCold(micros: number): number {
  return micros + Math.min(micros, MICROS.coldStart);
}

function sumOf(known: Count | undefined, more: Count): Count {
  const sum = (field: keyof Count) => Math.min(MAX_COUNT, (known?.[field] ?? 0) + more[field]);
  return { alive: sum('alive'), births: sum('births'), burst: sum('burst') };
}

function scriptsOf(object: PresetObject): Script[] {
  return object.texts('ScriptPath').flatMap((path) => object.module.findScript(path) ?? []);
}

function partsOf(parent: PresetObject): Offspring[] {
  return [...parent.properties].flatMap((property) =>
    parent
      .objects(property)
      .filter(({ className }) => isPart(property, className))
      .map((object) => ({ object, perLife: 1, perSecond: 0, atOnce: 1, isPart: true })),
  );
}

function gibsOf(parent: PresetObject): Offspring[] {
  return parent.objects('AddGib').flatMap((gib) => {
    const count = gib.number('Count') ?? 1;
    return gib.objects('GibParticle').map((object) => ({ object, perLife: count, perSecond: 0, atOnce: count }));
  });
}

/** An emitter's own rate and burst are shared among its emissions. */
function emissionsOf(emitter: PresetObject): Offspring[] {
  const emissions = emitter.objects('AddEmission');
  const share = emitter.number('EmissionEnabled') ? 1 : DUTY_CYCLE;
  return emissions.flatMap((emission) => {
    const amount = (property: string) =>
      emission.number(property) ?? (emitter.number(property) ?? 0) / emissions.length;
    const perLife = emitter.number('BurstTriggered') ? amount('BurstSize') : 0;
    const perSecond = (share * amount('ParticlesPerMinute')) / 60;
    return emission.objects('EmittedParticle').map((object) => ({ object, perLife, perSecond, atOnce: 1 }));
  });
}

function roundsOf(gun: PresetObject): Offspring[] {
  const [magazine] = gun.objects('Magazine');
  const every = magazine?.objects('TracerRound').length ? (magazine.number('RTTRatio') ?? 0) : 0;
  const tracers = every > 0 ? 1 / every : 0;
  return Object.entries({ RegularRound: 1 - tracers, TracerRound: tracers }).flatMap(([property, share]) =>
    (magazine?.objects(property) ?? []).flatMap((round) => {
      const fired = (objects: PresetObject[], count: number) =>
        objects.map((object) => ({
          object,
          perLife: 0,
          perSecond: count * share * shotsPerSecond(gun),
          atOnce: count,
        }));
      return [
        ...fired(round.objects('Particle'), round.number('ParticleCount') ?? 0),
        ...fired(round.objects('Shell'), 1),
      ];
    }),
  );
}

/** With the time that it takes to reload. A magazine with a negative count never runs out. */
function shotsPerSecond(gun: PresetObject): number {
  const rate = Math.min((gun.number('RateOfFire') ?? 0) / 60, gun.number('FullAuto') ? Infinity : MAX_PULLS_PER_SECOND);
  if (rate <= 0) return 0;
  const rounds = gun.objects('Magazine')[0]?.number('RoundCount') ?? 0;
  const reload = Math.max(0, gun.number('BaseReloadTime') ?? gun.number('ReloadTime') ?? 0) / 1000;
  return DUTY_CYCLE / (1 / rate + (rounds > 0 ? reload / rounds : 0));
}
