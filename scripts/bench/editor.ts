// Usage: npm run build && npx tsx scripts/bench/editor.ts SCRIPT
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createMessageConnection, type PublishDiagnosticsParams } from 'vscode-languageserver/node.js';
import { decodeSource } from '../../src/lua/decode.js';

const BIN = fileURLToPath(new URL('../../bin/rtelint.js', import.meta.url));
const EDITS = 30;
/** As between the keys of a quick typist. */
const PAUSE_MS = 100;

/** Times are in milliseconds, from sending a text to receiving its findings. */
export interface EditorLatency {
  lines: number;
  findings: number;
  /** For opening the script, when nothing of its module has been read. */
  open: number;
  median: number;
  slowest: number;
}

/** Opens a script in the built language server and types at its end. The file is not changed. */
export async function measureEditor(script: string, bin = BIN): Promise<EditorLatency> {
  const decoded = decodeSource(readFileSync(script));
  if ('failure' in decoded) throw new Error(`${script}: ${decoded.failure.message}`);
  const { text } = decoded;
  const uri = pathToFileURL(resolve(script)).href;

  const server = spawn(process.execPath, [bin, 'lsp'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const failure = new Promise<never>((_, reject) => {
    server.on('exit', (code) => reject(new Error(`the language server ended with code ${code}`)));
    connection.onNotification('window/showMessage', ({ message }: { message: string }) => reject(new Error(message)));
  });
  const timed = async (method: string, params: object) => {
    const published = new Promise<PublishDiagnosticsParams>((done) => {
      connection.onNotification('textDocument/publishDiagnostics', done);
    });
    const start = performance.now();
    await connection.sendNotification(method, params);
    const { diagnostics } = await Promise.race([published, failure]);
    return { time: performance.now() - start, findings: diagnostics.length };
  };

  try {
    connection.listen();
    await Promise.race([connection.sendRequest('initialize', { rootUri: null, capabilities: {} }), failure]);
    const opened = await timed('textDocument/didOpen', { textDocument: { uri, languageId: 'lua', version: 0, text } });
    const times: number[] = [];
    for (let version = 1; version <= EDITS; version++) {
      await new Promise((done) => setTimeout(done, PAUSE_MS));
      // A comment, so that the script still loads and every rule runs.
      const contentChanges = [{ text: `${text}\n-- ${'x'.repeat(version)}` }];
      times.push((await timed('textDocument/didChange', { textDocument: { uri, version }, contentChanges })).time);
    }
    times.sort((a, b) => a - b);
    return {
      lines: text.split(/\r\n?|\n/).length,
      findings: opened.findings,
      open: opened.time,
      median: times[EDITS >> 1] ?? NaN,
      slowest: Math.max(...times),
    };
  } finally {
    connection.dispose();
    server.kill();
  }
}

export function describeLatency({ lines, findings, open, median, slowest }: EditorLatency): string {
  const ms = (time: number) => `${Math.round(time)} ms`;
  return `${lines} lines, ${findings} findings: open ${ms(open)}; an edit ${ms(median)} (median of ${EDITS}), slowest ${ms(slowest)}`;
}

const [, entry, script] = process.argv;
if (entry !== undefined && resolve(entry) === fileURLToPath(import.meta.url)) {
  if (script === undefined) throw new Error('name the script to edit');
  console.log(describeLatency(await measureEditor(script)));
}
