import type { Rule } from '../src/linter/rule.js';
import { unusedSuppression } from './unused-suppression.js';

export const rules: readonly Rule[] = [unusedSuppression];
