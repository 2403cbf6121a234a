import { unusedSuppression } from '../../rules/unused-suppression.js';
import { main } from '../../src/cli/main.js';
import { badInIni, noBad, noUgly, noWorse, telling, throwing } from './sample-rules.js';

void main(process.argv.slice(2), [noBad, noWorse, noUgly, throwing, telling, badInIni, unusedSuppression]);
