/** What the tables of `src/game` say of a member or a callback, in words. */
import type { ApiFunction, ApiMember, ApiProperty, ApiType } from '../../game/api-model.js';
import type { Callback } from '../../game/callbacks.js';
import { costlyCall, MICROS } from '../../game/costs.js';
import { ALWAYS_PRESENT, effectOf, trustsArguments, writesArgument } from '../../game/effects.js';
import { lastsOneFrame } from '../../game/frames.js';
import { isCast, testsExistence } from '../../game/object-tests.js';
import { givesSceneObject } from '../../game/objects.js';
import { findRay, LAST_HIT_GETTER, type Ray } from '../../game/rays.js';
import { TIMER_CLASS, TIMER_MEMBERS } from '../../game/timers.js';

type Note = string | false | undefined;

export function notesOnMember(member: ApiMember): string[] {
  if (member.kind === 'constant') return [];
  const { name } = member;
  const result = member.kind === 'property' ? member.type : member.overloads[0]?.result;
  const notes: Note[] = [
    ...(member.kind === 'property' ? propertyTraps(member) : functionTraps(member)),
    result?.nullable && !result.iterator && !ALWAYS_PRESENT.has(name) && 'May be `nil`.',
    result?.iterator && 'Serves one `for … in` loop. It is no table: `pairs` and `#` fail on it.',
    givesSceneObject(name) && 'The game may delete such an object in any later frame: keep its `UniqueID` instead.',
    lastsOneFrame(name) && 'True for one frame at a time, so a test that skips frames misses it.',
    costNote(name, result),
  ];
  return notes.filter((note) => typeof note === 'string');
}

export function notesOnCallback({ runs, interval, occasional, threaded, classNames }: Callback): string[] {
  const often = interval === 1 ? 'on every frame' : `every ${interval} frames`;
  const when = { once: 'once', event: 'when its event happens', frame: occasional ? `${often} for a while` : often };
  const on = classNames.length > 0 ? `, for ${classNames.map((name) => `\`${name}\``).join(' and ')}` : '';
  return [
    `The game calls this ${when[runs]}${on}.`,
    ...(threaded ? ['It runs beside the scripts of other objects, so it must change nothing but `self`.'] : []),
  ];
}

function propertyTraps({ type, writable }: ApiProperty): Note[] {
  const vectorTrap = type.reference
    ? 'A view, not a copy: kept in a variable, it changes with its owner and is freed with it.'
    : 'A copy: writing to its `X` or `Y` changes nothing.';
  return [!writable && 'Read-only.', type.name === 'Vector' && vectorTrap];
}

function functionTraps(fn: ApiFunction): Note[] {
  const { owner, name, overloads } = fn;
  const rays = overloads.flatMap(({ parameters }) => findRay(name, parameters.length) ?? []);
  const timer = owner === TIMER_CLASS ? TIMER_MEMBERS.get(name) : undefined;
  const positions = [...new Set(overloads.flatMap(({ parameters }) => [...parameters.keys()]))];
  const adopts = (position: number) => overloads.some(({ parameters }) => parameters[position]?.adopted);
  const written = rays.length > 0 ? [] : positions.filter((position) => writesArgument(fn, position));
  return [
    ...rays.flatMap((ray) => rayTraps(ray, rays.length > 1)),
    ...written.map((position) => `Writes to the Vector in argument ${position + 1}.`),
    ...positions.filter(adopts).map((position) => `The game takes over argument ${position + 1}: give it only once.`),
    effectOf(fn) === 'receiver' && 'Changes the Vector that it is called on.',
    name === LAST_HIT_GETTER && 'After a ray that hit nothing, this is still where an earlier ray stopped.',
    timer?.role === 'past' && 'Stays true until the timer is `Reset()`.',
    timer?.role === 'past' && timer.usesLimit && 'Never true while the timer has no limit.',
    timer?.role === 'alternate' && 'True for half of the time, not once in each period.',
    isCast(fn) && `Prints an error for an object of another class: test \`Is${name.slice('To'.length)}\` first.`,
    testsExistence(fn) && 'Safe on a deleted object. False for one that is attached or in an inventory.',
    trustsArguments(fn) && 'Its arguments are not checked: `nil` or -1 may crash the game.',
  ];
}

function rayTraps({ argumentCount, result, outs }: Ray, hasForms: boolean): Note[] {
  const form = hasForms ? `With ${argumentCount} arguments, a` : 'A';
  const isTruthy = typeof result.miss === 'number';
  return [
    result.miss !== undefined && `${form} miss gives \`${result.miss}\`${isTruthy ? ', which counts as true' : ''}.`,
    ...outs.map(
      ({ argument, onMiss }) =>
        `${form} miss ${onMiss === 'end' ? "puts the ray's end into" : 'leaves the old value in'} argument ${argument + 1}.`,
    ),
    result.kind === 'length' && result.measure === 'plain' && "The length is wrong for a hit across the scene's seam.",
  ];
}

/** In reads of a plain property, since only the ratios of the cost table mean anything. */
function costNote(name: string, result: ApiType | undefined): string {
  const makesObject = result !== undefined && /^[A-Z]/.test(result.name);
  const micros = costlyCall(name)?.micros ?? (makesObject ? MICROS.allocation : MICROS.scalar);
  const reads = Number(Math.round(micros / MICROS.scalar).toPrecision(2));
  const cost = reads > 1 ? `about ${reads.toLocaleString('en')} reads` : 'as one read';
  return `**Cost:** ${cost} of a property such as \`Health\`${result?.iterator ? ', and more for each element' : ''}.`;
}
