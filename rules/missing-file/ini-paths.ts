/** The paths in INI files: includes, scripts, pictures and sounds. */
import { scriptKindOf } from '../../src/game/ini-classes.js';
import { extensionOf, fallbacksOf, framePath } from '../../src/game/paths.js';
import type { ModuleContext } from '../../src/linter/rule.js';
import type { Range } from '../../src/lua/ast.js';
import type { Asset } from '../../src/mod/loading/model.js';
import type { FileReference } from '../../src/mod/model.js';
import { isLoadingChecked, rankOf } from '../shared/loading.js';
import { GameFiles } from './game-files.js';
import { pathFault, type Fault } from './path-fault.js';

export function checkIniPaths(context: ModuleContext): void {
  const { module, report } = context;
  const files = new GameFiles(context);
  for (const reference of module.fileReferences) {
    const fault = referenceFault(context, files, reference);
    if (fault) report(reference.file, { at: reference, ...fault });
  }
  if (!isLoadingChecked(context)) return;
  const reported = new Set<string>();
  for (const asset of module.loading.assets) {
    const fault = assetFault(files, asset);
    // A file that is included twice names its assets twice.
    const key = fault && `${asset.file.path}:${asset.range[0]}`;
    if (key && !reported.has(key) && reported.add(key)) report(asset.file, { at: asset, ...fault });
  }
}

function referenceFault(context: ModuleContext, files: GameFiles, reference: FileReference): Fault | undefined {
  const { key, gamePath, range, className } = reference;
  const isChecked = isLoadingChecked(context);
  // `ini-syntax` reports a missing value.
  if (isChecked && gamePath === '') return undefined;
  const stops = key === 'IncludeFile' || (className !== undefined && scriptKindOf(className) === 'object');
  const category = stops ? 'game-stops' : 'script-error';
  const found = isChecked ? files.find(gamePath) : 'unseen';
  if (found === 'there') return undefined;
  if (found === 'missing') return { ...missing(files, gamePath, range, `There is no file "${gamePath}"`), category };
  if (found !== 'unseen') return { ...misspelt(found.path, range, true), category };
  const fault = pathFault(context, gamePath, key);
  return fault && { ...fault, category };
}

function assetFault(files: GameFiles, asset: Asset): Fault | undefined {
  const { text: path, frames } = asset;
  const outcome = asset.isLoadedAtOnce ? 'stops' : 'loses';
  const count = frames?.count ?? 1;
  let warning: Fault | undefined;
  for (let frame = 0; frame < count; frame++) {
    const wanted = count > 1 ? framePath(path, frame) : path;
    if (files.has(wanted) || files.find(wanted) === 'unseen') continue;
    // A single frame may be numbered too.
    const names = count > 1 || !frames ? [wanted] : [wanted, framePath(path, 0)];
    if (names.some((name) => files.has(name))) continue;
    const fallback = names.flatMap((name) => fallbacksOf(name, asset.kind)).find((name) => files.has(name));
    if (fallback === undefined) return { ...absence(files, asset, names, frame), ...rankOf(outcome) };
    warning ??= frames?.inherits === 'path' ? undefined : otherExtension(asset, extensionOf(fallback), frame === 0);
  }
  return warning;
}

function otherExtension({ text, range }: Asset, extension: string, isFirst: boolean): Fault {
  const end = range[1];
  const fix = { edits: [{ range: [end - extensionOf(text).length, end] as const, text: extension }], safe: true };
  const message = `There is no file "${text}", so the game warns and takes the ${extension} file: name that one.`;
  return { message, ...rankOf('warns'), fix: isFirst ? fix : undefined };
}

function absence(files: GameFiles, { text, range, frames, kind }: Asset, names: string[], frame: number): Fault {
  const [wanted = text] = names;
  const isOwnPath = frames?.inherits !== 'path';
  for (const name of [...names, ...names.flatMap((each) => fallbacksOf(each, kind))]) {
    const found = files.find(name);
    if (typeof found === 'string') continue;
    if (frame > 0 || !isOwnPath) return misspelt(found.path, undefined, false);
    return misspelt(
      name.startsWith(text.slice(0, -extensionOf(text).length) + '000')
        ? found.path.replace(/000(?=\.\w+$)/, '')
        : found.path,
      range,
      true,
    );
  }
  const count = frames?.count ?? 1;
  const there =
    frame > 0 ? frame : Number(count > 1 && [text, ...fallbacksOf(text, kind)].some((name) => files.has(name)));
  if (there === 0) return missing(files, text, isOwnPath ? range : undefined, `There is no file "${wanted}"`);
  const source = frames?.inherits === 'count' ? ' of the preset that it copies' : '';
  return {
    message: `There is no file "${wanted}" for the ${count} frames${source}: add it, or set the count to ${there}.`,
  };
}

function misspelt(onDisk: string, range: Range | undefined, safe: boolean): Fault {
  const message = `The game does not find this path, even on Windows: the file is spelt "${onDisk}".`;
  return { message, fix: range && { edits: [{ range, text: onDisk }], safe } };
}

function missing(files: GameFiles, path: string, range: Range | undefined, problem: string): Fault {
  const meant = files.likelyMeant(path);
  if (meant === undefined) return { message: `${problem}.` };
  return {
    message: `${problem}. Did you mean "${meant}"?`,
    fix: range && { edits: [{ range, text: meant }], safe: false },
  };
}
