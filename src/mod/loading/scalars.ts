/** Numbers and words after a property's `=`. */
import type { PropertySchema } from '../../game/ini-schema.js';
import { quoted } from '../../lua/quote.js';
import { CARRIAGE_RETURN, LINE_FEED, SPACE, TAB } from '../ini-cursor.js';
import { nearestName } from '../../util/nearest-name.js';
import { listed } from '../../util/wording.js';
import { replacing, schemaFault, syntaxFault } from './faults.js';
import type { Stream } from './line.js';
import type { Fault, Value } from './model.js';

const INTEGER = /[-+]?\d+/y;
const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/y;
/** What may follow a number: a comment, or another property. */
const AFTER_NUMBER = / *(?:[\t\r\n]|$|\/[/*])| +\w+ *=/y;
const INT_BOUNDS = [-(2 ** 31), 2 ** 31 - 1] as const;
const BOOLEAN_WORDS = new Map(Object.entries({ true: '1', yes: '1', false: '0', no: '0' }));

/** Reads what the engine takes straight from the stream. After a fault the cursor is at the value's end all the same. */
export function readNumber({ file, cursor }: Stream, property: PropertySchema): Fault | undefined {
  const { text, offset: start } = cursor;
  const pattern = property.kind === 'number' ? NUMBER : INTEGER;
  pattern.lastIndex = start;
  const end = pattern.test(text) ? pattern.lastIndex : start;
  const next = text.charCodeAt(end);
  AFTER_NUMBER.lastIndex = end;
  const endsWell = next === LINE_FEED || next === CARRIAGE_RETURN || next === TAB || AFTER_NUMBER.test(text);
  if (end === start || !endsWell) {
    const written = cursor.readText();
    return malformedNumber({ file, range: [start, start + written.length], text: written }, end - start, property);
  }
  cursor.offset = end;
  while (text.charCodeAt(cursor.offset) === SPACE) cursor.offset++;

  const isLong = property.kind === 'integer' && end - start > 9;
  const bounds =
    property.kind === 'boolean' ? ([0, 1] as const) : (property.bounds ?? (isLong ? INT_BOUNDS : undefined));
  if (!bounds) return undefined;
  const written = text.slice(start, end);
  return outOfBounds({ file, range: [start, end], text: written }, Number(written), bounds, property);
}

/** Checks a value that the engine reads as text and then converts. */
export function checkWord(value: Value, property: PropertySchema): Fault | undefined {
  const { kind, name, choices = [], bounds } = property;
  const word = property.takesAnyCase ? value.text.toLowerCase() : value.text;
  if (choices.includes(word)) return undefined;
  const number = kind === 'leading-number' ? Number.parseFloat(word) : Number.parseInt(word, 10);
  if (!Number.isNaN(number) && (kind !== 'choice' || property.takesNumber)) {
    return bounds && outOfBounds(value, number, bounds, property);
  }
  if (kind !== 'choice') return wrongType(value, property);
  const meant = nearestName(word, choices);
  const fix = meant === undefined ? undefined : replacing(value, meant, true);
  return schemaFault(value, `${name} cannot be ${quoted(value.text)}: use ${listed(choices, 'or')}.`, fix);
}

function outOfBounds(
  value: Value,
  number: number,
  [least, most]: readonly [number, number],
  { name, kind }: PropertySchema,
): Fault | undefined {
  if (number >= least && number <= most) return undefined;
  const allowed = kind === 'boolean' ? '0 or 1' : most === Infinity ? `${least} or more` : `${least} to ${most}`;
  return schemaFault(value, `${name} cannot be ${value.text}: use ${allowed}.`);
}

/** `length` is that of the part which the engine can read. */
function malformedNumber(value: Value, length: number, property: PropertySchema): Fault {
  const { name, kind } = property;
  const number = value.text.slice(0, length);
  const rest = value.text.slice(length);
  if (length === 0) return wrongType(value, property);
  const [, comment] = /^[ ;,]*(?:--+|#|;(?= *\w))(.*)/.exec(rest) ?? [];
  if (comment !== undefined) {
    const fix = replacing(value, `${number} //${comment}`, !/^\d/.test(comment));
    return syntaxFault(value, `The game stops at the text after ${name}'s value: start a comment with //.`, fix);
  }
  if (/^(?: *[;,]+|[fF])$/.test(rest)) {
    const message = `The game stops at the ${quoted(rest.trim())} after ${name}'s value: remove it.`;
    return syntaxFault(value, message, replacing(value, number, true));
  }
  if (/^,\d+$/.test(rest) && !number.includes('.')) {
    // 1,000 may be a thousand.
    const isThousands = rest.length === 4 && !/^[-+]?0/.test(number);
    const meant = number + (isThousands ? '' : '.') + rest.slice(1);
    const fix = isThousands || kind === 'number' ? replacing(value, meant, !isThousands) : undefined;
    return syntaxFault(
      value,
      `The game stops at the comma in ${value.text}: write ${fix ? meant : 'a whole number'}.`,
      fix,
    );
  }
  return wrongType(value, property);
}

function wrongType(value: Value, { name, kind }: PropertySchema): Fault {
  const wanted = kind === 'boolean' ? '0 or 1' : kind.endsWith('number') ? 'a number' : 'a whole number';
  const whole = /^([-+]?\d+)\.0*$/.exec(value.text)?.[1];
  const unquoted = /^"([-+]?[\d.]+)"$/.exec(value.text)?.[1];
  const meant = (kind === 'boolean' ? BOOLEAN_WORDS.get(value.text.toLowerCase()) : undefined) ?? whole ?? unquoted;
  const message = `${name} takes ${wanted}, so the game stops at ${quoted(value.text)}`;
  if (meant === undefined) return schemaFault(value, `${message}.`);
  return schemaFault(value, `${message}: write ${meant}.`, replacing(value, meant, true));
}
