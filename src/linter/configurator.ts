import { BASE_MODULE, DATA_FOLDER } from '../game/paths.js';
import { Folders } from '../mod/folders.js';
import type { FileSource } from '../mod/model.js';
import { fromNativePath, relativePath, toNativePath } from '../mod/paths.js';
import { CONFIG_FILE, readConfig } from './config-file.js';
import { checkConfig, checkRuleName, checkTexts, ruleNames, type Config } from './config.js';
import { SYNTAX_ERROR } from './file-report.js';
import { ignoreTest } from './ignore.js';
import { nearestFile } from './nearest-file.js';
import type { Rule } from './rule.js';
import { resolveSeverities, type GameSetting, type Settings, type Severities } from './settings.js';
import type { Target } from './targets.js';
import { UsageError } from './usage-error.js';

/** These win over rtelint.json. */
export interface ConfigOptions {
  /** What relative paths start from; the process's own by default. */
  cwd?: string;
  /** A configuration file to use for every script, instead of its nearest rtelint.json. */
  config?: string;
  /** Severities by rule or by group. */
  rules?: Severities;
  /** Run just these rules or groups, even ones that are off by default. */
  only?: readonly string[];
  game?: GameSetting;
  /** The game's folder, whose modules are then known. */
  gameDir?: string;
  /** Also judge the scripts that nothing loads. */
  includeUnloaded?: boolean;
}

interface Scope {
  settings: Settings;
  ignores(path: string): boolean;
}

/**
 * Says how each file is to be linted. Throws a `UsageError` for a wrong option or a bad rtelint.json. `cwd` must be
 * absolute here.
 */
export class Configurator {
  private readonly scopeAt: (path: string) => Scope;

  constructor(
    private readonly rules: readonly Rule[],
    private readonly files: FileSource,
    private readonly options: ConfigOptions,
    /** False where the files are not the disk's, so that the game's folder is out of reach. */
    private readonly readsGameDir = true,
  ) {
    checkConfig({ rules: options.rules, game: options.game, gameDir: options.gameDir }, rules);
    for (const name of checkTexts(options.only ?? [], '"only" must be a list of rules.'))
      checkRuleName(name, [...ruleNames(rules), SYNTAX_ERROR]);
    const { cwd = '/', config } = options;
    const fallback = config === undefined ? this.scopeOf({}, cwd) : this.load(fromNativePath(config, cwd));
    const nearest = nearestFile(files, CONFIG_FILE, (path) => this.load(path));
    this.scopeAt = (path) => (config === undefined ? nearest(path) : undefined) ?? fallback;
  }

  /** Leaves out the files that are ignored. One that the user has `named` is judged even if nothing loads it. */
  targetsOf(paths: readonly string[], named: readonly string[] = []): Target[] {
    const { cwd = '/' } = this.options;
    const namedPaths = new Set(named.map((name) => fromNativePath(name, cwd)));
    return paths.flatMap((path) => {
      const { settings, ignores } = this.scopeAt(path);
      const includeUnloaded = this.options.includeUnloaded === true || namedPaths.has(path);
      return ignores(path) ? [] : [{ path, settings, includeUnloaded }];
    });
  }

  private load(path: string): Scope {
    return this.scopeOf(
      readConfig(this.files, path, this.rules),
      fromNativePath('..', path),
      `${toNativePath(path)}: `,
    );
  }

  private scopeOf(config: Config, folder: string, origin = ''): Scope {
    const { cwd = '/', rules = {}, only, game, gameDir } = this.options;
    const settings = {
      rules: resolveSeverities(this.rules, [config.rules ?? {}, rules], only),
      game: game ?? config.game ?? 'auto',
      gameDir:
        this.gameFolder(cwd, gameDir, '') ?? this.gameFolder(folder, config.gameDir?.replaceAll('\\', '/'), origin),
      globals: new Set(config.globals),
    };
    if (!config.ignore) return { settings, ignores: () => false };
    const isIgnored = ignoreTest(config.ignore);
    return { settings, ignores: (path) => isIgnored(relativePath(folder, path)) };
  }

  private gameFolder(base: string, given: string | undefined, origin: string): string | undefined {
    if (given === undefined || !this.readsGameDir) return undefined;
    const folder = fromNativePath(given, base);
    const subject = `${origin}The game's folder ${toNativePath(folder)}`;
    if (!this.files.list(folder)) throw new UsageError(`${subject} is not a folder that can be read.`);
    // An rtelint.json may name any folder, as it always could.
    if (origin !== '') return folder;
    const folders = new Folders(this.files);
    if (folders.findFolder(folders.findFolder(folder, DATA_FOLDER) ?? folder, BASE_MODULE)) return folder;
    throw new UsageError(
      `${subject} holds no ${DATA_FOLDER}/${BASE_MODULE}: give the folder that the game is installed in.`,
    );
  }
}
