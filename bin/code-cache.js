// Node 20 has no compile cache, and compiling is a fifth of a short run. So the build keeps the bundle's bytecode.
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { Script } = require('node:vm');

/** Bytecode serves only the kind of Node that made it. */
const cacheOf = (bundle) => `${bundle}.${process.version}-${process.platform}-${process.arch}.cache`;

function compile(bundle, cachedData) {
  const code = `(function (require, __filename) {${readFileSync(bundle, 'utf8')}\n})`;
  return new Script(code, { filename: bundle, cachedData });
}

exports.run = (bundle) => {
  if (!existsSync(cacheOf(bundle))) require(bundle);
  else compile(bundle, readFileSync(cacheOf(bundle))).runInThisContext()(createRequire(bundle), bundle);
};

if (require.main === module) {
  const { setFlagsFromString } = require('node:v8');
  const bundle = process.argv[2];
  // Every function is compiled now. V8 then takes the cache only if its flags are as they will be.
  setFlagsFromString('--no-lazy');
  const script = compile(bundle);
  setFlagsFromString('--lazy');
  writeFileSync(cacheOf(bundle), script.createCachedData());
}
