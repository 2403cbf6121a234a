import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver/node.js';
import { iniClassesFor, MODULE_CLASS, type PropertySchema } from '../../game/ini-schema.js';
import type { Answers } from '../answers.js';
import { filePlaces, pathItems, presetItems, presetPlaces } from '../references.js';
import type { IniLine } from './cursor.js';

const { Class, EnumMember, Property } = CompletionItemKind;

/** The game takes any name that starts with `Add` for a new preset. These are the ones that its own modules use. */
const USUAL_ADDS = 'AddActivity AddActor AddAmmo AddDevice AddEffect AddGlobalScript AddSoundContainer'.split(' ');

const FILES_BY_KEY: ReadonlyMap<string, RegExp> = new Map([
  ['IncludeFile', /\.ini$/i],
  ['ScriptPath', /\.lua$/i],
  ['FilePath', /\.(?:png|bmp|flac|ogg|wav)$/i],
]);

export const iniAnswers: Answers<IniLine> = {
  explain({ owner, key, value, property }) {
    if (value || !property) return undefined;
    const code = [`${owner.name}.${key.text}: ${valueText(property)}`];
    const notes = [property.adds ? 'Several such lines add up.' : 'Of several such lines, the last one counts.'];
    return { range: [key.start, key.start + key.text.length], code, notes };
  },

  suggest(line) {
    const { key, value } = line;
    return value ? { start: value.start, items: valueItems(line) } : { start: key.start, items: keyItems(line) };
  },

  define({ program: { module }, owner, key, value }) {
    if (!value) return [];
    if (key.text === 'CopyOf') return presetPlaces(module, { className: owner.name }, value.text);
    return filePlaces(module, value.text);
  },
};

function keyItems({ owner, hasEquals }: IniLine): CompletionItem[] {
  const item = (label: string, detail?: string): CompletionItem => ({
    label,
    kind: Property,
    detail,
    insertText: hasEquals ? label : `${label} = `,
  });
  const properties = [...owner.properties.values()].filter((property) => property !== owner.anyProperty);
  return [
    ...properties.map((property) => item(property.name, valueText(property))),
    ...['IncludeFile', ...(owner.name === MODULE_CLASS ? USUAL_ADDS : [])].map((name) => item(name)),
  ];
}

function valueItems({ files, program: { module, game }, owner, key, property }: IniLine): CompletionItem[] {
  if (key.text === 'CopyOf') return presetItems(module, game, { className: owner.name });
  const names = FILES_BY_KEY.get(key.text);
  if (names) return pathItems(files, module, names);
  if (!property) return [];
  const words = property.kind === 'boolean' ? ['0', '1'] : (property.choices ?? []);
  return [
    ...iniClassesFor(property).map((label) => ({ label, kind: Class })),
    ...[...words, ...(property.takesNone ? ['None'] : [])].map((label) => ({ label, kind: EnumMember })),
  ];
}

function valueText({ kind, className, choices }: PropertySchema): string {
  if (kind === 'boolean') return '0 | 1';
  return className ?? choices?.join(' | ') ?? kind.replace('leading-', '').replace('value', 'text');
}
