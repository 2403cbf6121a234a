import { Uint8ArrayReader, Uint8ArrayWriter, ZipReader, ZipWriter } from '@zip.js/zip.js';
import type { Files } from './temp-folder.js';

/** With `rawNames`, each character of a name is one byte, as in an old code page. */
export async function zipOf(files: Files, { rawNames = false, ...options } = {}): Promise<Buffer> {
  const names = rawNames && { useUnicodeFileNames: false, encodeText: (name) => Buffer.from(name, 'latin1') };
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false, ...names, ...options });
  for (const [name, content] of Object.entries(files)) {
    await writer.add(name, name.endsWith('/') ? undefined : new Uint8ArrayReader(new Uint8Array(Buffer.from(content))));
  }
  return Buffer.from(await writer.close());
}

/** By name, with one character for each byte of the name and of the content. */
export async function unzip(zip: Uint8Array): Promise<Record<string, string>> {
  const files = {};
  for (const entry of await new ZipReader(new Uint8ArrayReader(new Uint8Array(zip)), {
    useWebWorkers: false,
  }).getEntries()) {
    const content = entry.directory ? '' : Buffer.from(await entry.arrayBuffer()).toString('latin1');
    files[Buffer.from(entry.rawFilename).toString('latin1')] = content;
  }
  return files;
}
