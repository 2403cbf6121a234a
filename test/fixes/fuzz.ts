// Runs generated scripts before and after --fix with every rule that has a safe fix: npm run fuzz:fixes -- RUNS SEED
import { rules } from '../../rules/index.js';
import { checkFixes } from './check-fixes.js';
import { fix } from '../support/lint.js';

const [runs = 10_000, seed = 1] = process.argv.slice(2).map(Number);
const fixers = rules.filter(({ meta }) => meta.fix === 'safe');

const counts = checkFixes({ fix: (script) => fix(fixers, script, { className: 'MOSRotating' }), runs, seed });
console.log(`${counts.scripts} scripts, ${counts.changed} changed, ${counts.fewerCalls} with fewer costly calls`);
