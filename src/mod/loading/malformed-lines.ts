/** Lines that are not `Name = value`. */
import { iniClass } from '../../game/ini-schema.js';
import { quoted } from '../../lua/quote.js';
import { replacing, syntaxFault } from './faults.js';
import type { Line } from './line.js';
import type { Fault, Place } from './model.js';
import { INCLUDE, type OpenObject } from './open-object.js';

const FOREIGN_COMMENT = /(--\[\[)|--+|[#;]+|\/(?![/*])/y;
const TAB_BEFORE_EQUALS = /[ \t]+=/y;
const WORD_AND_GAP = /(\w+)([ \t:]*)/y;

/** Skips a comment in another language's style. */
export function skipForeignComment(line: Line): Fault | undefined {
  const { file, cursor } = line.stream;
  FOREIGN_COMMENT.lastIndex = line.start;
  const [mark, isLong] = FOREIGN_COMMENT.exec(cursor.text) ?? [];
  if (mark === undefined) return undefined;
  const place: Place = { file, range: [line.start, line.start + mark.length] };
  const close = isLong ? cursor.text.indexOf(']]', line.start) : -1;
  cursor.offset = cursor.lineEnd(Math.max(close, line.start));
  const message = `The game stops at ${quoted(mark)}, which starts no comment in an INI file`;
  if (isLong) return syntaxFault(place, `${message}: put the comment between /* and */.`);
  return syntaxFault(place, `${message}: use //.`, replacing(place, '//', true));
}

/** Reports a line that has no `=`, or no name. Where it is plain what was meant, the line is mended to say that. */
export function mendLine(line: Line, objects: readonly OpenObject[]): Fault {
  const { file, cursor } = line.stream;
  if (line.name === '')
    return syntaxFault(
      { file, range: [line.start, line.start + 1] },
      'The game stops at an "=" with no name before it.',
    );
  const nameEnd = line.start + line.name.length;
  TAB_BEFORE_EQUALS.lastIndex = nameEnd;
  if (TAB_BEFORE_EQUALS.test(cursor.text)) {
    line.valueStart = TAB_BEFORE_EQUALS.lastIndex;
    const fix = replacing({ file, range: [nameEnd, line.valueStart] }, ' =', true);
    return syntaxFault(line.place, `The game stops at the tab between ${line.name} and its "=": use a space.`, fix);
  }

  WORD_AND_GAP.lastIndex = line.start;
  const [, name = '', gap = ''] = WORD_AND_GAP.exec(cursor.text) ?? [];
  const valueStart = line.start + name.length + gap.length;
  const value = cursor.from(valueStart).readText();
  const isKnown = name === INCLUDE || objects.slice(-16).some(({ schema }) => schema?.properties.has(name));
  if (line.isNewLine || line.start === 0) {
    if (gap !== '' && value !== '' && (isKnown || (name.startsWith('Add') && iniClass(value)))) {
      line.name = name;
      line.valueStart = valueStart;
      const fix = replacing({ file, range: [line.start + name.length, valueStart] }, ' = ', true);
      return syntaxFault(line.place, `${name} has no "=", so the game stops: write one before the value.`, fix);
    }
    if (isKnown && value === '') return syntaxFault(line.place, `${name} has no "=" and no value, so the game stops.`);
  }
  return syntaxFault(line.place, `The game stops at ${quoted(line.name)}, ${causeOf(line)}.`);
}

function causeOf({ name, isNewLine, start }: Line): string {
  if (name.startsWith('*/')) return 'which closes no comment';
  if (name === 'DataModule') return 'which only Index.ini may start with: remove the line';
  if (!isNewLine && start > 0) return 'as a value ends at a tab: remove the tab, or start a comment with //';
  return 'which is not of the form Name = value: start a comment with //';
}
