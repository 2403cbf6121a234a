import { createRequire } from 'node:module';
import { rules } from '../../rules/index.js';
import { COMMAND_NAMES } from './command-names.js';
import { lintProgram, runProgram } from './lint-program.js';

const args = process.argv.slice(2);

// Linting must start quickly, so the whole command line is a second bundle. In this one, nothing of rtelint's may be
// imported on demand: esbuild would wrap every module that it shares in a function, which V8 then parses twice.
if (args.some((word) => COMMAND_NAMES.includes(word))) createRequire(import.meta.url)('./commands.cjs');
else void runProgram(lintProgram(rules), args);
