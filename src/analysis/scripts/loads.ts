import type { CallExpression, Expression } from '../../lua/ast.js';
import { callOn } from '../../lua/functions.js';
import { constantValueOf } from '../../lua/variables.js';
import type { Script } from '../../mod/model.js';
import { nameOf } from '../../mod/path-parts.js';
import { lazy, memoize, reachable } from '../../util/collections.js';
import { addingTextOf, LOADERS, loadingTextOf, loadsSpeltIn, MAX_PARTS, mentionsLoader } from './load-texts.js';
import type { Program } from './program.js';

export interface Load {
  kind: (typeof LOADERS)[number];
  call: CallExpression;
  /** The path or name, when it is made of literals and of locals that hold one. */
  name: string | undefined;
  /** Empty when the file is not on disk or its name is computed; several when only the end of the name is known. */
  targets: readonly Script[];
}

/** Which script loads which. */
export class Loads {
  constructor(private readonly program: Program) {}

  readonly of = memoize((script: Script): readonly Load[] => {
    const chunk = mentionsLoader(script.source) ? this.program.open(script) : undefined;
    return LOADERS.flatMap((kind) =>
      (chunk?.globals.get(kind)?.reads ?? []).flatMap((name) => {
        const call = callOn(name);
        return call ? loadBy(script, kind, call) : [];
      }),
    );
  });

  at(call: CallExpression): Load | undefined {
    return this.of(this.program.scriptOf(call)).find((load) => load.call === call);
  }

  /** The scripts given, and all that they load, directly or not. */
  closureOf(scripts: Iterable<Script>): Set<Script> {
    return reachable(scripts, this.targetsOf);
  }

  /** The module's scripts and all that they may load. It goes by the text where it can, so a load in a comment counts. */
  closureOfModule(): Set<Script> {
    const { module } = this.program;
    return reachable(module.scripts, (script) =>
      loadsSpeltIn(script.source).flatMap(({ loader, name, isComputed }) => {
        if (name !== undefined) return scriptNamed(script, loader, name) ?? [];
        // A computed name is sought only in the script's own module, so the script need not be parsed for it.
        return isComputed && script.module === module ? [] : this.targetsOf(script);
      }),
    );
  }

  private readonly targetsOf = memoize((script: Script) => [
    ...new Set(this.of(script).flatMap(({ targets }) => targets)),
  ]);

  /** The places in this module that load a script. */
  readonly into = memoize((script: Script): readonly Load[] => {
    const stem = nameOf(script.path).slice(0, -'.lua'.length).toLowerCase();
    return this.loadingLines()
      .filter(({ text }) => text.includes(stem))
      .flatMap(({ loader }) => this.of(loader).filter((load) => load.targets.includes(script)));
  });

  /** A script and all that load it, directly or not. */
  withLoaders(script: Script): Script[] {
    return [...reachable([script], (loaded) => this.into(loaded).map(({ call }) => this.program.scriptOf(call)))];
  }

  /** Whether a script of this module may hand this one to `AddScript`, and so give it to any object. */
  isAddedAtRunTime({ path }: Pick<Script, 'path'>): boolean {
    const fileName = nameOf(path).toLowerCase();
    return this.addingTexts().some((text) => text.includes(fileName));
  }

  private readonly addingTexts = lazy(() =>
    this.program.module.scripts.map(({ source }) => addingTextOf(source)).filter(Boolean),
  );

  /** Searching the text first spares a run over one file from parsing its whole module. */
  private readonly loadingLines = lazy(() =>
    this.program.module.scripts
      .map((loader) => ({ loader, text: loadingTextOf(loader.source) }))
      .filter(({ text }) => text !== ''),
  );
}

function scriptNamed({ module }: Script, loader: string, name: string): Script | undefined {
  return loader === 'require' ? module.findRequired(name) : module.findScript(name);
}

function loadBy(script: Script, kind: Load['kind'], call: CallExpression): Load {
  const parts = partsOfText(call.arguments[0]);
  const ending = parts.at(-1) ?? '';
  if (parts.length === 1) {
    const target = scriptNamed(script, kind, ending);
    return { kind, call, name: ending, targets: target ? [target] : [] };
  }
  const file = `/${ending.replaceAll('\\', '/').replace(/^\//, '')}${kind === 'require' ? '.lua' : ''}`.toLowerCase();
  return {
    kind,
    call,
    name: undefined,
    targets: script.module.scripts.filter(({ path }) => path.toLowerCase().endsWith(file)),
  };
}

/** The constant parts of a string, with something computed between each two: `['a', '']` for `"a" .. x`. */
export function partsOfText(text: Expression | undefined): string[] {
  const pending = [text];
  const parts = [''];
  for (let step = 0; step < MAX_PARTS && pending.length > 0; step++) {
    const part = pending.pop();
    const value = part && constantValueOf(part);
    if (part?.type === 'StringLiteral') parts[0] = part.value + parts[0];
    else if (part?.type === 'BinaryExpression' && part.operator === '..') pending.push(part.left, part.right);
    else if (value) pending.push(value);
    else parts.unshift('');
  }
  return pending.length > 0 ? ['', ...parts] : parts;
}
