import { rules } from '../../rules/index.js';
import { main } from './main.js';

// Not awaited at the top level, which a CommonJS bundle cannot do.
void main(process.argv.slice(2), rules);
