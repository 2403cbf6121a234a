import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import glob from 'fast-glob';
import { licencesIn, ROOT } from './bundle.js';

const SAMPLE_MOD = 'Guns.rte';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

function bundled(entry, options) {
  const shared = { absWorkingDir: ROOT, bundle: true, minify: true, write: false, metafile: true, logLevel: 'warning' };
  const { outputFiles, metafile } = buildSync({ ...shared, target: 'es2022', entryPoints: [entry], ...options });
  return { code: outputFiles[0].text, metafile };
}

/** Writes rtelint.html, which holds all that it needs. */
export async function buildPage(outdir) {
  const worker = bundled('src/page/worker.ts', { define: { 'import.meta.url': 'location.href' } });
  const names = glob.sync(`${SAMPLE_MOD}/**`, { cwd: join(ROOT, 'fixtures') }).sort();
  const sample = Object.fromEntries(names.map((name) => [name, read(`fixtures/${name}`)]));
  const define = { WORKER_SOURCE: JSON.stringify(worker.code), SAMPLE: JSON.stringify(sample) };
  // esbuild sees to `</script`. Within a script, `<!--` could also hide where it ends.
  const script = bundled('src/page/main.ts', { define }).code.replaceAll('<!--', '\\x3c!--');

  // The page is framed and styled as a report is.
  const frame = bundled('src/report/html/document.ts', { format: 'esm' }).code;
  const { htmlDocument } = await import(`data:text/javascript,${encodeURIComponent(frame)}`);
  const licences = [read('LICENSE'), licencesIn(worker.metafile)].join('\n\n').replaceAll('--', '- -');
  const body = `${read('src/page/index.html')}<script>${script}</script>\n<!--\n${licences}-->`;
  const allowed = `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'; worker-src blob:`;
  writeFileSync(
    join(outdir, 'rtelint.html'),
    htmlDocument('rtelint', body, { allowed, style: read('src/page/page.css') }),
  );
}
