#!/usr/bin/env node
import module from 'node:module';

// From Node 22.1 on. It serves only what is loaded afterwards.
module.enableCompileCache?.();
module.createRequire(import.meta.url)('../dist/cli.cjs');
