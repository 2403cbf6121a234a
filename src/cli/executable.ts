/** The entry of rtelint.exe, which is also started from Explorer: by a double click, or by dropping mods on it. */
import { existsSync } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';
import { rules } from '../../rules/index.js';
import { sameName } from '../mod/names.js';
import { main } from './main.js';

const WELCOME = `Drop a mod's folder or zip file on rtelint.exe to check it.
For fixes and more, run "rtelint --help" in a terminal.
`;

const args = process.argv.slice(2);
void (hasOwnWindow() ? runInOwnWindow() : main(args, rules));

/** Windows names a new console after the program that it is opened for. A shell's console keeps the shell's name. */
function hasOwnWindow(): boolean {
  return process.stdout.isTTY && process.stdin.isTTY && sameName(process.title, process.execPath);
}

/** The window closes with the process. */
async function runInOwnWindow(): Promise<void> {
  const [dropped] = args;
  if (dropped === undefined) {
    process.stdout.write(WELCOME);
  } else {
    // Explorer gives whole paths, and starts the program in any folder. Findings are easier to read from this one.
    if (isAbsolute(dropped) && existsSync(dropped)) process.chdir(dirname(dropped));
    await main(args, rules);
  }
  process.stdout.write('\nPress Enter to close this window.\n');
  process.stdin.once('data', () => process.stdin.destroy());
}
