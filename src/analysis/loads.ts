import type { CallExpression, Expression } from '../lua/ast.js';
import { callOn } from '../lua/syntax.js';
import type { Script } from '../mod/model.js';
import { lazy, memoize, reachable } from './collections.js';
import type { Program } from './program.js';

const LOADERS = ['require', 'dofile', 'loadfile'] as const;
const MENTIONS_LOADER = new RegExp(LOADERS.join('|'));

export interface Load {
  kind: (typeof LOADERS)[number];
  call: CallExpression;
  /** Empty when the file is not on disk or its name is computed; several when only the end of the name is known. */
  targets: readonly Script[];
}

/** Which script loads which. */
export class Loads {
  constructor(private readonly program: Program) {}

  readonly of = memoize((script: Script): readonly Load[] => {
    const chunk = MENTIONS_LOADER.test(script.source.text) ? this.program.open(script) : undefined;
    return LOADERS.flatMap((kind) =>
      (chunk?.globals.get(kind)?.reads ?? []).flatMap((name) => {
        const call = callOn(name);
        return call ? [{ kind, call, targets: targetsOf(script, kind, call.arguments[0]) }] : [];
      }),
    );
  });

  at(call: CallExpression): Load | undefined {
    return this.of(this.program.scriptOf(call)).find((load) => load.call === call);
  }

  /** The scripts given, and all that they load, directly or not. */
  closureOf(scripts: Iterable<Script>): Set<Script> {
    return reachable(scripts, (script) => this.of(script).flatMap((load) => load.targets));
  }

  /** The places in this module that load a script. */
  readonly into = memoize((script: Script): readonly Load[] => {
    const stem = script.path.slice(script.path.lastIndexOf('/') + 1, -'.lua'.length).toLowerCase();
    return this.loadingLines()
      .filter(({ text }) => text.includes(stem))
      .flatMap(({ loader }) => this.of(loader).filter((load) => load.targets.includes(script)));
  });

  /** Searching the text first spares a run over one file from parsing its whole module. */
  private readonly loadingLines = lazy(() =>
    this.program.module.scripts.flatMap((loader) => {
      const lines = loader.source.text.match(/(?:require|dofile|loadfile)[\s(]*.*/g);
      return lines ? [{ loader, text: lines.join('\n').toLowerCase() }] : [];
    }),
  );
}

function targetsOf({ module }: Script, kind: Load['kind'], name: Expression | undefined): readonly Script[] {
  if (name?.type === 'StringLiteral') {
    const target = kind === 'require' ? module.findRequired(name.value) : module.findScript(name.value);
    return target ? [target] : [];
  }
  if (name?.type !== 'BinaryExpression' || name.operator !== '..') return [];
  let last: Expression = name;
  while (last.type === 'BinaryExpression' && last.operator === '..') last = last.right;
  if (last.type !== 'StringLiteral') return [];
  const ending = `/${last.value.replaceAll('\\', '/').replace(/^\//, '')}${kind === 'require' ? '.lua' : ''}`;
  return module.scripts.filter((script) => script.path.toLowerCase().endsWith(ending.toLowerCase()));
}
