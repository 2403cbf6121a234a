import { isOfficialModule } from '../game/paths.js';
import { CURRENT_RELEASE } from '../game/releases.js';
import { andMore } from '../util/wording.js';
import type { FileReport } from './file-report.js';

const MODULES_NAMED = 3;

/** Whether the file was judged without knowing its game version. The game's own modules never declare one. */
export function lacksVersion({ game, moduleName }: Pick<FileReport, 'game' | 'moduleName'>): boolean {
  return game === 'portable' && !isOfficialModule(moduleName);
}

/** `setting` is how the reader asks for version 6.2. */
export function versionNote(modules: readonly string[], setting: string): string {
  const names = modules.slice(0, MODULES_NAMED).join(', ') + andMore(modules.length - MODULES_NAMED);
  const [does, it] = modules.length === 1 ? ['does', 'it'] : ['do', 'them'];
  return (
    `${names} ${does} not declare SupportedGameVersion = ${CURRENT_RELEASE} in Index.ini, which today's game needs. ` +
    `So loading is not checked, and only findings that hold in every game version are shown. ` +
    `${setting} shows what porting ${it} needs.`
  );
}
