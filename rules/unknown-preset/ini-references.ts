/** The references by name in INI files. */
import { presetInPlaceOf } from '../../src/game/ini-changes.js';
import { officialClassesOf, officialPreset, officialPresetNames } from '../../src/game/ini-presets.js';
import { splitPresetName } from '../../src/game/paths.js';
import type { Finding, ModuleContext } from '../../src/linter/rule.js';
import type { MissingPreset } from '../../src/mod/loading/model.js';
import type { Module } from '../../src/mod/model.js';
import { mayBeMisread, sameName } from '../../src/mod/names.js';
import { nameOf } from '../../src/mod/path-parts.js';
import { MAX_UNKNOWN_NAMES, nearestName, suggestion } from '../../src/util/nearest-name.js';
import { withArticle } from '../../src/util/wording.js';
import { isLoadingChecked, rankOf } from '../shared/loading.js';

type Advice = Pick<Finding, 'message' | 'fix'>;

export function checkIniReferences(context: ModuleContext): void {
  if (!isLoadingChecked(context)) return;
  const { module, isForLaterGame, report } = context;
  const { seesMods, isInCurrentGame } = module.installation;
  const reported = new Set<string>();
  for (const missing of module.loading.missingPresets) {
    const { file, range, text, className, property, cause } = missing;
    const key = `${file.path}:${range[0]}`;
    if (reported.has(key) || mayBeMisread(text) || (cause === 'absent' && !(seesMods && isInCurrentGame))) continue;
    const advice = reported.add(key).size <= MAX_UNKNOWN_NAMES ? adviceFor(missing, module) : undefined;
    // A later game has presets of its own.
    const isInDoubt = isForLaterGame && !module.seesGame;
    if (isInDoubt && !advice) continue;
    // Without its module's name, a scheme may be that of any mod that loads earlier. The base game's own loadouts lack items.
    const isMinor = property === 'Loadout' || (property === 'ParentScheme' && !advice && module.installation.seesMods);
    const outcome = isInDoubt || isMinor ? 'warns' : 'stops';
    const effect = property === 'Loadout' ? 'the loadout lacks it' : 'the game stops';
    const message = `There is no ${className} named "${text}" at this point, so ${effect}${advice?.message ?? '.'}`;
    report(file, { at: missing, message, fix: advice?.fix, ...rankOf(outcome) });
  }
}

function adviceFor({ file, range, text, className, cause }: MissingPreset, module: Module): Advice | undefined {
  const { moduleName, presetName } = splitPresetName(text);
  if (cause === 'index')
    return { message: ': the game first reads Index.ini alone, so move this preset into an included file.' };
  if (cause === 'later') return { message: `: ${moduleName} loads after ${module.name}, as mods load by name.` };
  if (cause === 'absent') return { message: `: ${moduleName} is not installed.` };

  const home = (moduleName === undefined ? undefined : module.findModule(moduleName)) ?? module;
  const own = module.loading.presets.get(className)?.get(presetName);
  if (own && (moduleName === undefined || module.findModule(moduleName) === module)) {
    const place = `line ${own.file.source.positionAt(own.range[0]).line}${own.file === file ? '' : ` of ${nameOf(own.file.path)}`}`;
    return { message: `: it is defined later, in ${place}, so move it up.` };
  }
  if (own) return { message: `: it is in ${module.name}.` };
  const { presets } = home.loading;
  const [other] = [
    ...[...presets.keys()].filter((each) => presets.get(each)?.has(presetName)),
    ...officialClassesOf(presetName),
  ];
  if (other !== undefined && other !== className)
    return { message: `: the preset of that name is ${withArticle(other)}.` };
  const unread = home.findUnreadDefinition(className, presetName);
  if (unread !== undefined) return { message: `: it is in ${nameOf(unread)}, which is never included.` };

  const successor = presetInPlaceOf(presetName);
  const isGone = successor !== undefined && officialPreset(className, successor) !== undefined;
  const meant = isGone
    ? successor
    : nearestName(presetName, [...(presets.get(className)?.keys() ?? []), ...officialPresetNames('6.2', className)]);
  if (meant === undefined) return undefined;
  const edits = [{ range: [range[1] - presetName.length, range[1]] as const, text: meant }];
  return {
    message: isGone ? `: the base game now has "${meant}".` : `.${suggestion(meant)}`,
    fix: { edits, safe: sameName(meant, presetName) },
  };
}
