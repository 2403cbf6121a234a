import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, vi } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';

const WHOLE = { start: { line: 0, character: 0 }, end: { line: 1_000_000, character: 0 } };

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });

/** `line:column rule`, counted from 1 as the command line does. */
export const placesOf = (diagnostics) =>
  diagnostics.map(({ range: { start }, code }) => `${start.line + 1}:${start.character + 1} ${code}`);

export const messagesOf = (diagnostics) => diagnostics.map(({ message }) => message);

/** Starts `rtelint lsp` for one test, and plays the editor. Anything but protocol on standard output fails the test. */
export async function startEditor(bin: string, folder: string, initializationOptions = {}) {
  const server = spawn(process.execPath, [bin, 'lsp']);
  const ended = once(server, 'exit');
  const connection = createMessageConnection(server.stdout, server.stdin);
  const published = new Map();
  const shown: string[] = [];
  const garbled: unknown[] = [];
  const errorOutput: string[] = [];
  server.stderr.on('data', (data) => errorOutput.push(String(data)));
  connection.onNotification('textDocument/publishDiagnostics', (params) => void published.set(params.uri, params));
  connection.onNotification('window/showMessage', ({ message }) => void shown.push(message));
  connection.onError(([error]) => garbled.push(error));
  connection.listen();
  onTestFinished(async () => {
    connection.dispose();
    server.kill();
    await ended;
    expect(garbled).toEqual([]);
  });
  const rootUri = pathToFileURL(folder).href;
  const { capabilities } = await connection.sendRequest('initialize', {
    rootUri,
    capabilities: {},
    initializationOptions,
  });
  await connection.sendNotification('initialized', {});

  let lastVersion = 0;
  /** `name` is a path within the folder, or a URI. */
  async function open(name: string, text: string, languageId = /\.ini$/i.test(name) ? 'ini' : 'lua') {
    const uri = /^\w+:/.test(name) ? name : pathToFileURL(join(folder, name)).href;
    let version = ++lastVersion;
    await connection.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId, version, text } });
    const buffer = {
      uri,
      async type(newText: string) {
        [text, version] = [newText, ++lastVersion];
        const params = { textDocument: { uri, version }, contentChanges: [{ text }] };
        await connection.sendNotification('textDocument/didChange', params);
      },
      /** The latest for the present text. */
      findings: () =>
        eventually(() => {
          expect(published.get(uri)?.version).toBe(version);
          return published.get(uri).diagnostics;
        }),
      comesToSay: (messages) => eventually(() => expect(messagesOf(published.get(uri).diagnostics)).toEqual(messages)),
      actions: (context = {}, range = WHOLE) =>
        connection.sendRequest('textDocument/codeAction', {
          textDocument: { uri },
          range,
          context: { diagnostics: [], ...context },
        }),
      textAfter: ({ edit }) =>
        TextDocument.applyEdits(TextDocument.create(uri, languageId, 0, text), edit.changes[uri]),
      close: () => connection.sendNotification('textDocument/didClose', { textDocument: { uri } }),
    };
    return buffer;
  }

  return { open, capabilities, published, shown, errorOutput, connection, server, ended };
}
