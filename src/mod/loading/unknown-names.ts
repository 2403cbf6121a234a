/** Properties and classes that 6.2 does not have where they stand, and what was likely meant. */
import { describeChange, type ApiChange } from '../../game/changes.js';
import { findIniChange, findIniClassChange } from '../../game/ini-changes.js';
import { iniClass, iniClassesFor, NEW_PRESET, type ClassSchema, type PropertySchema } from '../../game/ini-schema.js';
import { whenChanged } from '../../game/versions.js';
import { quoted } from '../../lua/quote.js';
import { sameName } from '../names.js';
import { nearestName, suggestion } from '../../util/nearest-name.js';
import { listed, withArticle } from '../../util/wording.js';
import { replacing, schemaFault } from './faults.js';
import type { Line } from './line.js';
import type { Fault, Outcome, Place, Value } from './model.js';
import { INCLUDE } from './open-object.js';

/** More classes than this are no help in a message. */
const MOST_LISTED = 4;

export function unknownProperty(line: Line, schema: ClassSchema): { fault: Fault; meant: string | undefined } {
  const { name, place } = line;
  const change = findIniChange(name, schema.lineage);
  if (change) {
    const fault = removal(place, change, 'stops');
    if (change.replacement === undefined) fault.fix = removalOf(line);
    // Baselines know this finding by its path.
    if (name === 'ScriptFile') fault.range = line.peekRange();
    return { fault, meant: change.newName };
  }
  const meant = nearestName(name, [...schema.properties.keys(), INCLUDE]);
  const fix = meant === undefined ? undefined : replacing(place, meant, sameName(meant, name));
  const message = `${schema.name} has no property ${quoted(name)}, so the game stops.${suggestion(meant)}`;
  return { fault: schemaFault(place, message, fix), meant };
}

/** `meant` is the class to read the lines below it as. */
export function wrongClass(
  value: Value,
  property: PropertySchema,
  hasLines: boolean,
): { fault: Fault; meant: string | undefined } {
  const { text } = value;
  const allowed = iniClassesFor(property);
  const written = iniClass(text);
  const isFixed = property.kind === 'object' || property.kind === 'picture' || property.kind === 'sound';
  const isRead = !isFixed && written?.isConcrete === true;
  const isPassedOver = property.className === 'LoadoutItem' || (property.takesNone && (isRead || !hasLines));
  const outcome = !isPassedOver ? 'stops' : isRead ? 'loses' : 'warns';
  const change = findIniClassChange(text, allowed);
  if (change && !isFixed) {
    const fault = removal(value, change, outcome);
    if (isRead)
      fault.message = `${property.name} changed ${whenChanged(change.release)}: use ${change.newName}, which ${change.caveat}.`;
    return { fault, meant: isRead ? text : change.newName };
  }

  const near = change?.newName ?? (written ? undefined : nearestName(text, allowed));
  const fix = near === undefined ? undefined : replacing(value, near, allowed.length === 1 || sameName(near, text));
  const effect = isPassedOver ? 'the game leaves it out' : 'the game stops';
  const subject = property === NEW_PRESET ? 'A preset' : property.name;
  let message = `${subject} cannot be ${withArticle(text)}, so ${effect}`;
  if (change) message = `${text} is now called ${near}, so ${effect}`;
  else if (!written) message = `There is no class ${quoted(text)}, so ${effect}`;
  else if (!isFixed && !written.isConcrete && written.lineage.includes('Entity'))
    message = `${text} is an abstract class, so ${effect}`;
  const advice = near ?? adviceFor(value, property, allowed);
  const meant = isRead ? text : (near ?? (isFixed ? property.className : undefined));
  return { fault: schemaFault(value, `${message}: use ${advice}.`, fix, outcome), meant };
}

function adviceFor({ text }: Value, { className = '' }: PropertySchema, allowed: readonly string[]): string {
  if (className === 'ContentFile' && text.includes('.')) return 'ContentFile, with the path in a FilePath line below';
  const below = allowed.filter((name) => iniClass(name)?.lineage.includes(text));
  const classes = below.length > 0 ? below : allowed;
  if (classes.length <= MOST_LISTED) return listed(classes, 'or');
  return classes.includes(className)
    ? `${className} or a subclass`
    : `a class such as ${listed(examplesOf(classes), 'or')}`;
}

function examplesOf(classes: readonly string[]): string[] {
  const usual = ['MOPixel', 'MOSRotating', 'HDFirearm'].filter((name) => classes.includes(name));
  return usual.length > 1 ? usual : classes.slice(0, 2);
}

function removal(place: Place, change: ApiChange, outcome: Outcome): Fault {
  const { name, newName, caveat } = change;
  const fix = newName === undefined ? undefined : replacing(place, newName, caveat === undefined);
  return {
    topic: 'removed',
    file: place.file,
    range: place.range,
    outcome,
    message: describeChange(change, name),
    fix,
  };
}

/** Takes a line out, with those below it. */
function removalOf(line: Line): Fault['fix'] {
  const { cursor } = line.stream;
  let last = line;
  for (let next = line.peekNext(); next && next.indent > line.indent; next = next.peekNext()) last = next;
  const range = [line.indentedRange[0], cursor.lineEnd(last.start)] as const;
  const lineEnd = /^\r?\n?/.exec(cursor.text.slice(range[1], range[1] + 2))?.[0] ?? '';
  const isPlain = line.isNewLine && !/\/\*|\*\//.test(cursor.text.slice(...range));
  return isPlain ? { edits: [{ range: [range[0], range[1] + lineEnd.length], text: '' }], safe: true } : undefined;
}
