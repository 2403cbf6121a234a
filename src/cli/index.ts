import { createRequire } from 'node:module';
import { rules } from '../../rules/index.js';
import { mendQuotes } from './arguments.js';
import { COMMAND_NAMES } from './command-names.js';
import { lintProgram, runProgram } from './lint-program.js';

const args = mendQuotes(process.argv.slice(2));
const needsMore = (word: string) => COMMAND_NAMES.includes(word) || /^(?:--format=)?html$/.test(word);

// Linting must start quickly, so the whole command line is a second bundle. In this one, nothing of rtelint's may be
// imported on demand: esbuild would wrap every module that it shares in a function, which V8 then parses twice.
if (args.some(needsMore)) createRequire(import.meta.url)('./commands.cjs');
else void runProgram(lintProgram(rules), args);
