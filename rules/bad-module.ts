import {
  isOfCurrentFormat,
  isOfficialModule,
  loadsBefore,
  namesOfficialModule,
  USER_MODULES,
} from '../src/game/paths.js';
import { CURRENT_MAJOR, CURRENT_RELEASE, judgeVersion } from '../src/game/releases.js';
import type { ModuleContext, Rule } from '../src/linter/rule.js';
import type { Module, TextFile } from '../src/mod/model.js';
import { checkInstallation, firstLineOf } from './bad-module/installation.js';
import { isLoadingChecked, rankOf } from './shared/loading.js';

export const badModule: Rule = {
  meta: {
    id: 'bad-module',
    severity: 'error',
    category: 'game-stops',
    fix: 'safe',
    summary: 'A game version, a Require or a folder that keeps the game from loading the module',
    details: `**\`SupportedGameVersion\`** must stand in \`Index.ini\` itself, with three numbers. Without it the game crashes, and
\`6.2\` or \`6.x\` stops it. Another major version, or a later minor one, brings up a dialog that the player can dismiss, and
is a warning. A module that declares nothing may be a classic one, so it is reported only with \`--game 6.2\`, when it
is installed in the game, or when it has PNG or FLAC files and nothing else keeps it from loading. One that declares 7.0 or later is taken to be for the development branch.

**\`Require\`** must name a module that is there and loads earlier. Mods load in the order of their names, capitals first.
In a working copy, known by a \`.gitignore\` or the like, a module that is not on disk is only a warning.

**The folder** must lie directly in \`Mods\`, end in a lower-case \`.rte\`, have the name that its paths use, and hold a file
named exactly \`Index.ini\`. So the rule reports \`Guns.rte/Guns.rte\`, \`Guns (1).rte\`, \`Guns.RTE\`, \`index.ini\` and
\`Index.ini.txt\`. A folder that does not end in \`.rte\` is taken for a checkout, and may have any name.`,
    examples: [
      {
        iniFile: 'Index.ini',
        bad: 'DataModule\n\tModuleName = Example\n\tSupportedGameVersion = 6.2\n',
        good: 'DataModule\n\tModuleName = Example\n\tSupportedGameVersion = 6.2.0\n',
      },
    ],
  },

  create: () => ({}),

  checkModule(context) {
    const { module, game } = context;
    if (game === 'classic') return;
    const { index } = module;
    const isMod = !isOfficialModule(module.name) && !USER_MODULES.includes(module.name);
    if (index && isMod && !module.iniFailures.has(index)) checkVersion(context, index);
    if (game === '6.2') checkInstallation(context);
    if (isLoadingChecked(context)) checkRequirements(context);
  },
};

function checkVersion({ module, game, isForLaterGame, report }: ModuleContext, index: TextFile): void {
  const declared = module.declaredVersion;
  if (!declared) {
    const isEmpty = index.source.text.trim() === '';
    if (game === '6.2' ? isEmpty : !isEmpty && !isPlainlyCurrent(module)) return;
    const header = isEmpty ? 'DataModule, and below it ' : '';
    const message = `The game crashes on an index that declares no version: add ${header}SupportedGameVersion = ${CURRENT_RELEASE}.`;
    return report(index, { at: firstLineOf(index), message });
  }
  // Another rule reports the line.
  if (game === '6.2' && (!declared.isReadable || declared.text === '')) return;
  const { text, range } = declared;
  const verdict = judgeVersion(text);
  if (verdict === 'malformed') {
    const meant = versionMeantBy(text);
    const fix = meant === undefined ? undefined : { edits: [{ range, text: meant }], safe: true };
    const advice = meant === undefined ? `write three numbers, such as ${CURRENT_RELEASE}` : `write ${meant}`;
    report(index, { at: declared, message: `The game stops at the version "${text}": ${advice}.`, fix });
  } else if (verdict === 'other' && !isForLaterGame) {
    const message = `${CURRENT_RELEASE} warns at every start that a mod for ${text} may not work: write ${CURRENT_RELEASE} once it does.`;
    report(index, { at: declared, message, ...rankOf('warns') });
  }
}

/** It is installed in the game, or it names files that no classic build can read and would load but for its version. */
function isPlainlyCurrent(module: Module): boolean {
  if (module.installation.isInCurrentGame) return true;
  if (!module.allPaths.some(isOfCurrentFormat)) return false;
  const { assets, faults, missingPresets } = module.loading;
  const stops =
    faults.some(({ outcome }) => outcome === 'stops') || missingPresets.some(({ property }) => property === 'CopyOf');
  return !stops && assets.some(({ text }) => isOfCurrentFormat(text));
}

/** `6.2.0` for `6.2`, `v6.2` and `6.2.x`. An old version is not mended, as its mod needs porting. */
function versionMeantBy(text: string): string | undefined {
  const [, major, minor = '0', patch = '0'] =
    /^"?v?(\d)(?:\.(?:(\d)|[x*]))?(?:\.(?:(\d)|[x*]))?[";]?$/i.exec(text) ?? [];
  return Number(major) >= CURRENT_MAJOR ? `${major}.${minor}.${patch}` : undefined;
}

function checkRequirements({ module, report }: ModuleContext): void {
  const { seesMods, isCheckout } = module.installation;
  for (const requirement of module.loading.requirements) {
    const { file, text } = requirement;
    const required = module.findModule(text);
    if (required === module || namesOfficialModule(text)) continue;
    if (!required) {
      const message = `The game stops unless "${text}" is installed, and it is not beside this module: put it there, or use --game-dir.`;
      report(file, { at: requirement, message, ...rankOf(isCheckout && !seesMods ? 'warns' : 'stops') });
    } else if (!loadsBefore(required.name, module.name)) {
      const message = `The game stops, as mods load by name and ${required.name} comes after ${module.name}: rename one of them.`;
      report(file, { at: requirement, message });
    }
  }
}
