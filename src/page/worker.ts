import { rules } from '../../rules/index.js';
import { Configurator } from '../linter/configurator.js';
import { internalFault } from '../linter/file-report.js';
import { lint } from '../linter/lint.js';
import { UsageError } from '../linter/usage-error.js';
import { isScriptPath, nameOf } from '../mod/paths.js';
import { optimize } from '../optimize/optimize.js';
import { Collected } from '../report/collected.js';
import { fixCount } from '../report/html/fixes.js';
import type { Markup } from '../report/html/markup.js';
import { HtmlReport } from '../report/html/report.js';
import { changeCount } from '../report/optimization.js';
import { counted } from '../report/text.js';
import { GivenMod } from './given-mod.js';
import type { Choices, Delivery, Download, GivenFile, Reply, Request } from './messages.js';

type Downloads = Partial<Record<Download, () => Promise<Delivery>>>;

let offered: Downloads = {};

addEventListener('message', async ({ data: request }: MessageEvent<Request>) => {
  try {
    if (request.kind === 'check') {
      offered = await check(request.given, request.choices);
      reply({ kind: 'checked', offers: Object.keys(offered) as Download[] });
    } else {
      const delivery = await offered[request.what]?.();
      if (delivery) reply({ kind: 'file', ...delivery });
    }
  } catch (error) {
    reply({
      kind: 'failure',
      message: (error instanceof UsageError ? error : internalFault('the page', error)).message,
    });
  }
});

function reply(message: Reply): void {
  postMessage(message);
}

/** Announces a task, and gives the function that tells how far it is. */
function start(task: string): (share: number) => void {
  reply({ kind: 'progress', task });
  let told = 0;
  return (share) => {
    if (share - told >= 0.01) reply({ kind: 'progress', task, share: (told = share) });
  };
}

async function check(given: readonly GivenFile[], { game, unsafeFixes }: Choices): Promise<Downloads> {
  start('Reading the files');
  const mod = new GivenMod(given);
  const { files } = mod;
  const paths = await mod.open();
  const targets = new Configurator(rules, files, { game }, false).targetsOf(paths);
  if (targets.length === 0) throw new UsageError('Nothing was checked: rtelint.json ignores every file.');

  const collected = new Collected();
  for (const report of lint(files, targets, { onProgress: start('Checking the scripts') })) collected.add(report);
  const { results, sources, unversioned } = collected;
  const [refusal] = results.flatMap(({ messages }) => messages.filter(({ ruleId }) => ruleId === null));
  if (refusal && targets.length === 1) throw new UsageError(`${nameOf(targets[0]?.path ?? '')}: ${refusal.message}`);
  const fixLevel = unsafeFixes ? 'unsafe' : 'safe';
  const report = new HtmlReport(results, { rules, sources, unversioned, files, targets, fixLevel });

  const parts: Markup[] = [];
  const show = (part: Markup) => {
    parts.push(part);
    reply({ kind: 'part', html: part.html });
  };
  show(report.findings());
  start('Looking for hotspots');
  show(report.hotspots());
  const changes = report.changes(start('Working out the fixes'));
  show(report.fixes(changes));
  show(report.manual());

  const name = report.title.replace(/\.(?:rte|zip)\b/gi, '');
  const packed = async (kind: Download, changed: readonly (readonly [string, Uint8Array])[]) =>
    new File([await mod.packed(new Map(changed), start('Packing'))], `${name} ${kind}.zip`);
  const downloads: Downloads = {
    report: async () => ({
      file: new File([report.document(parts)], `${name} report.html`),
      note: 'It opens in any browser.',
    }),
  };
  if (changes.length > 0) {
    downloads.fixed = async () => ({
      file: await packed(
        'fixed',
        changes.map(({ path, bytes }) => [path, bytes]),
      ),
      note: `It has ${fixCount(changes)}.`,
    });
  }
  if (paths.some(isScriptPath)) {
    downloads.optimized = async () => {
      const { scripts, skipped } = optimize(files, targets, { unsafe: unsafeFixes, onProgress: start('Optimizing') });
      const left =
        skipped.length > 0 ? ` It leaves alone ${counted(skipped.length, 'script')} that it cannot follow.` : '';
      if (scripts.length === 0) return { note: `Nothing could be made faster.${left}` };
      const file = await packed(
        'optimized',
        scripts.map(({ path, after }) => [path, after]),
      );
      return { file, note: `It has ${changeCount(scripts)}.${left}` };
    };
  }
  return downloads;
}
