import type { Entry, ZipWriterAddDataOptions } from '@zip.js/zip.js';
import { loadZipLibrary, type ZipMember } from '../mod/zip.js';

/** By path. */
export type NewBytes = ReadonlyMap<string, Uint8Array>;

interface Item {
  name: string;
  options: ZipWriterAddDataOptions;
  /** Absent for a folder. */
  content(): Promise<Blob | Uint8Array | undefined>;
}

export async function zipOf(items: readonly Item[], onProgress?: (share: number) => void): Promise<Blob> {
  const { BlobReader, BlobWriter, Uint8ArrayReader, ZipWriter } = await loadZipLibrary();
  const writer = new ZipWriter(new BlobWriter('application/zip'), { useWebWorkers: false });
  for (const [index, { name, options, content }] of items.entries()) {
    onProgress?.(index / items.length);
    const data = await content();
    await writer.add(name, data && (data instanceof Blob ? new BlobReader(data) : new Uint8ArrayReader(data)), options);
  }
  return writer.close();
}

/** What has not changed is copied as it is packed, so that it takes no time and no memory to unpack. */
export function copyOfZip(members: readonly ZipMember[], changed: NewBytes, onProgress?: (share: number) => void) {
  // Of two members with one name, the last counts.
  const items = [...new Map(members.map(({ path, entry }) => [path, entry]))].map(([path, entry]): Item => {
    const { filename: name, lastModDate, compressionMethod, uncompressedSize, crc32 } = entry;
    const bytes = changed.get(path);
    if (entry.directory || bytes) return { name, options: sameName(entry), content: async () => bytes };
    return {
      name,
      options: { ...sameName(entry), passThrough: true, lastModDate, compressionMethod, uncompressedSize, crc32 },
      content: async () => new Uint8Array(await entry.arrayBuffer({ passThrough: true })),
    };
  });
  return zipOf(items, onProgress);
}

/** The code page of a name is only guessed, so its bytes are kept. */
function sameName({ filenameUTF8, rawFilename }: Entry): ZipWriterAddDataOptions {
  if (filenameUTF8) return {};
  return { useUnicodeFileNames: false, encodeText: (_, type) => (type === 'filename' ? rawFilename : undefined) };
}
