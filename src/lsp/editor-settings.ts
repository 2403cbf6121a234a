import type { ConfigOptions } from '../linter/configurator.js';
import { isObject } from '../linter/json.js';
import type { GameSetting } from '../linter/settings.js';

/** What the user has set in the editor. */
export interface EditorSettings {
  /** These win over rtelint.json, and are checked as it is. */
  options: ConfigOptions;
  fixOnSave: boolean;
  /** Leave alone the files that belong to no module. */
  modulesOnly: boolean;
}

/** A settings page cannot leave a value out, so `auto` and the empty text stand for that. */
export function editorSettings(given: unknown, cwd?: string): EditorSettings {
  const { game, gameDir, fixOnSave, modulesOnly } = isObject(given) ? given : {};
  return {
    options: {
      cwd,
      game: game && game !== 'auto' ? (game as GameSetting) : undefined,
      gameDir: gameDir ? (gameDir as string) : undefined,
    },
    fixOnSave: fixOnSave === true,
    modulesOnly: modulesOnly === true,
  };
}
