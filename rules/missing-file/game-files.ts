import { baseFiles, findBaseFile } from '../../src/game/base-files.js';
import { fileInPlaceOf } from '../../src/game/ini-changes.js';
import {
  framePath,
  hasWrongPrefix,
  isModuleName,
  isOfficialModule,
  OFFICIAL_MODULES,
  splitGamePath,
} from '../../src/game/paths.js';
import type { GamePath } from '../../src/game/paths.js';
import type { ModuleContext } from '../../src/linter/rule.js';
import { mayBeMisread } from '../../src/mod/names.js';
import { pathWithin } from '../../src/mod/path-parts.js';
import { memoize } from '../../src/util/collections.js';
import { MAX_UNKNOWN_NAMES, nearestName } from '../../src/util/nearest-name.js';
import { likelyAmong, withoutFrames } from './likely-path.js';

/** `unseen`: there is no telling. With a path: the file is there, but the game needs it spelt so. */
type Found = 'there' | 'missing' | 'unseen' | { path: string };

/** The files that a module's INI files can name, sought as 6.2 does: by their exact spelling. */
export class GameFiles {
  readonly find = memoize((written: string): Found => this.seek(written));
  private hintsLeft = MAX_UNKNOWN_NAMES;

  constructor(private readonly context: ModuleContext) {}

  has(written: string): boolean {
    return this.find(written) === 'there';
  }

  /** The path that a missing one was likely meant to be. */
  likelyMeant(written: string): string | undefined {
    if (this.hintsLeft-- <= 0) return undefined;
    const { module } = this.context;
    const { moduleName, within } = splitGamePath(written) ?? { moduleName: module.name, within: written };
    const name = this.nearModule({ moduleName, within }) ?? moduleName;
    const path = `${name}/${within}`;
    if (path !== written && this.has(path)) return path;
    if (isOfficialModule(name)) return fileInPlaceOf(path) ?? likelyAmong(withoutFrames(baseFiles()), path);
    const home = module.findModule(name);
    return (
      home &&
      likelyAmong(withoutFrames(home.allPaths.map((each) => `${home.name}/${pathWithin(each, home.root)}`)), path)
    );
  }

  private seek(written: string): Found {
    const { module, isForLaterGame } = this.context;
    const parts = splitGamePath(written);
    if (mayBeMisread(written)) return module.locate(written)?.path === undefined ? 'unseen' : 'there';
    if (!parts) return 'missing';
    const { moduleName, within } = parts;
    const location = module.locate(written);
    let path: string | undefined;
    if (location) path = location.path && `${location.module.name}/${pathWithin(location.path, location.module.root)}`;
    else if (module.findModule(moduleName)) return 'unseen';
    else if (!isOfficialModule(moduleName)) return this.isSurelyAbsent(parts) ? 'missing' : 'unseen';
    else path = findBaseFile(`${moduleName}/${within}`);
    if (path === undefined) return !location && isForLaterGame ? 'unseen' : 'missing';
    const spelt = written.replaceAll('\\', '/').replace(/^(?:Data|Mods|Userdata)\//, '');
    return spelt === path && !hasWrongPrefix(written, moduleName) ? 'there' : { path };
  }

  /** For a module that is not on disk. */
  private isSurelyAbsent(parts: GamePath): boolean {
    const { installation } = this.context.module;
    return (installation.seesMods && installation.isInCurrentGame) || this.nearModule(parts) !== undefined;
  }

  /** The module with nearly that name that has the file, where there is none with just that name. */
  private nearModule({ moduleName, within }: GamePath): string | undefined {
    const { module } = this.context;
    if (module.findModule(moduleName) || isOfficialModule(moduleName) || !isModuleName(module.name)) return undefined;
    const stem = (name: string) => name.slice(0, -'.rte'.length);
    const isCopy = module.name.startsWith(`${stem(moduleName)} `);
    const near = isCopy
      ? stem(module.name)
      : nearestName(stem(moduleName), [module.name, ...OFFICIAL_MODULES].map(stem));
    const folder = `${near}.rte/${within}`;
    return near !== undefined && (this.has(folder) || this.has(framePath(folder, 0))) ? `${near}.rte` : undefined;
  }
}
