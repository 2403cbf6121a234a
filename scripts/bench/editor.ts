// Usage: npm run build && npx tsx scripts/bench/editor.ts SCRIPT
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { fileURLToPath, pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  MessageType,
  ShowMessageNotification,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node.js';
import { decodeSource } from '../../src/lua/decode.js';

const BIN = fileURLToPath(new URL('../../bin/rtelint.js', import.meta.url));
const EDITS = 30;
/** As between the keys of a quick typist. */
const PAUSE_MS = 100;

/** Starts rtelint in a process that tells its CPU time when asked. */
const LAUNCHER = `process.on('message', () => process.send(process.cpuUsage())); require(process.argv[1])`;

/** Times are in milliseconds, from sending a text to receiving its findings. */
export interface EditorLatency {
  lines: number;
  findings: number;
  /** For opening the script, when nothing of its module has been read. */
  open: number;
  median: number;
  slowest: number;
  /** The median of the server's CPU time, on all its threads. A busy machine changes it far less. */
  cpu: number;
}

/** Opens a script in the built language server and types at its start. The file is not changed. */
export async function measureEditor(script: string, bin = BIN): Promise<EditorLatency> {
  const decoded = decodeSource(readFileSync(script));
  if ('failure' in decoded) throw new Error(`${script}: ${decoded.failure.message}`);
  const { text } = decoded;
  const uri = pathToFileURL(resolve(script)).href;

  const server = spawn(process.execPath, ['-e', LAUNCHER, bin, 'lsp'], { stdio: ['pipe', 'pipe', 'inherit', 'ipc'] });
  const connection = createMessageConnection(server.stdout as Readable, server.stdin as Writable);
  const cpuTime = async () => {
    server.send('cpu');
    const [{ user, system }] = (await once(server, 'message')) as [NodeJS.CpuUsage];
    return (user + system) / 1000;
  };
  const failure = new Promise<never>((_, reject) => {
    server.on('exit', (code) => reject(new Error(`the language server ended with code ${code}`)));
    connection.onNotification(ShowMessageNotification.type, ({ type, message }) => {
      if (type === MessageType.Error) reject(new Error(message));
    });
  });
  const timed = async (method: string, params: object) => {
    const published = new Promise<PublishDiagnosticsParams>((done) => {
      connection.onNotification('textDocument/publishDiagnostics', done);
    });
    const cpuBefore = await cpuTime();
    const start = performance.now();
    await connection.sendNotification(method, params);
    const { diagnostics } = await Promise.race([published, failure]);
    return { time: performance.now() - start, cpu: (await cpuTime()) - cpuBefore, findings: diagnostics.length };
  };

  try {
    connection.listen();
    await Promise.race([connection.sendRequest('initialize', { rootUri: null, capabilities: {} }), failure]);
    const opened = await timed('textDocument/didOpen', { textDocument: { uri, languageId: 'lua', version: 0, text } });
    const edits = [];
    for (let version = 1; version <= EDITS; version++) {
      await new Promise((done) => setTimeout(done, PAUSE_MS));
      // A whole statement, so that the script still loads and every rule runs.
      const contentChanges = [{ text: `do local _ = ${version} end ${text}` }];
      edits.push(await timed('textDocument/didChange', { textDocument: { uri, version }, contentChanges }));
    }
    const times = edits.map(({ time }) => time);
    return {
      lines: text.split(/\r\n?|\n/).length,
      findings: opened.findings,
      open: opened.time,
      median: medianOf(times),
      slowest: Math.max(...times),
      cpu: medianOf(edits.map(({ cpu }) => cpu)),
    };
  } finally {
    connection.dispose();
    server.kill();
  }
}

function medianOf(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

export function describeLatency({ lines, findings, open, median, slowest, cpu }: EditorLatency): string {
  const ms = (time: number) => `${Math.round(time)} ms`;
  return `${lines} lines, ${findings} findings: open ${ms(open)}; an edit ${ms(median)} and ${ms(cpu)} of CPU (medians of ${EDITS}), slowest ${ms(slowest)}`;
}

const [, entry, script] = process.argv;
if (entry !== undefined && resolve(entry) === fileURLToPath(import.meta.url)) {
  if (script === undefined) throw new Error('name the script to edit');
  console.log(describeLatency(await measureEditor(script)));
}
