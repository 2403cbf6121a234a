import { rules } from '../../rules/index.js';
import { main } from './main.js';

// Not awaited at the top level: the parts that are loaded on demand may import from this bundle.
void main(process.argv.slice(2), rules);
