#!/usr/bin/env node
// CommonJS, by the package.json beside this file: Node starts it sooner than a module.
// The compile cache exists from Node 22.1 on, and serves only what is loaded afterwards.
require('node:module').enableCompileCache?.();
require('./code-cache.js').run(require.resolve('../dist/cli.cjs'));
