// Makes dist/: the bundles, the page, and the types of the two library entries. `npm ci` and `npm pack` run it.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildPage } from './build-page.js';
import { bundle, ROOT } from './bundle.js';
import { emitTypes } from './emit-types.js';

const dist = join(ROOT, 'dist');
rmSync(dist, { recursive: true, force: true });
bundle(dist);
await buildPage(dist);
emitTypes(dist);
