import { createRequire } from 'node:module';

/** Loads a dependency that most runs do without. */
export function loadPackage<Exports>(name: string): Exports {
  return createRequire(import.meta.url)(name) as Exports;
}
