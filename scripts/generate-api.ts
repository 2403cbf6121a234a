/** Rewrites the generated tables in src/game/data. It reads the engine as text and builds nothing. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { program } from 'commander';
import { messageOf } from '../src/mod/errors.js';
import { generate } from './api/generate.js';

program
  .name('npx tsx scripts/generate-api.ts')
  .argument('<checkout>', "a checkout of the game's repository")
  .option('--classic <game>', 'write the classic tables: the checkout is the 2019 source, <game> an installed build')
  .showHelpAfterError()
  .action((checkout: string, { classic }: { classic?: string }) => {
    try {
      const { files, summary } = classic
        ? generate(checkout, classic, true)
        : generate(join(checkout, 'Source'), join(checkout, 'Data'), false);
      for (const [name, text] of files) writeFileSync(new URL(`../src/game/data/${name}`, import.meta.url), text);
      console.log(`Wrote ${[...files.keys()].join(' and ')}: ${summary}`);
    } catch (error) {
      console.error(`Cannot generate the tables: ${messageOf(error)}`);
      process.exitCode = 2;
    }
  })
  .parse();
