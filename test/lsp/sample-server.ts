import { missingFile } from '../../rules/missing-file.js';
import { unknownPreset } from '../../rules/unknown-preset.js';
import { unusedSuppression } from '../../rules/unused-suppression.js';
import { main } from '../../src/cli/main.js';
import { noBad, noWorse, renaming, sampleRule, telling, throwing } from '../support/sample-rules.js';
import { sharing } from './sharing-rule.js';

const chatty = sampleRule('chatty', () => ({
  Identifier({ name }) {
    if (name === 'chat') console.log('chatter');
  },
}));

/** Its fix takes a second pass to end at `good`. */
const noAwful = renaming('awful', 'bad');

const sampleRules = [noBad, noWorse, noAwful, throwing, telling, sharing, chatty];
void main(process.argv.slice(2), [...sampleRules, missingFile, unknownPreset, unusedSuppression]);
