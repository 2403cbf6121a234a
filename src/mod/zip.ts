import type { Entry, FileEntry } from '@zip.js/zip.js';
import { byteString, decodeText } from '../lua/encodings.js';
import { MEGABYTE, READING_LIMITS } from '../lua/limits.js';
import { messageOf } from './errors.js';
import type { FileTree } from './file-tree.js';
import { fromNativePath, isIniPath, isScriptPath } from './paths.js';
import { FileTooLarge } from './text-files.js';

export const ZIP_LIMITS = {
  entries: 100_000,
  nameLength: 1000,
  /** Of the files that are unpacked into memory. */
  textMegabytes: 256,
} as const;

/** A file that is read piece by piece, so that a zip's pictures and sounds stay where they are. */
export interface RandomAccess {
  size: number;
  read(offset: number, length: number): Promise<Uint8Array>;
}

export interface ZipMember {
  /** With the zip as a folder. */
  path: string;
  entry: Entry;
}

const UNPACKED_AT_ONCE = 16;
const MEDIA = /\.(?:png|bmp|gif|jpe?g|psd|xcf|aseprite|wav|ogg|flac|mp3)$/i;
const OTHER_ARCHIVES = { RAR: 'Rar!\x1a\x07', '7z': '7z\xbc\xaf\x27\x1c' };

/** Few runs meet a zip, and the library is large. This build of it needs no file beside it. */
export function loadZipLibrary() {
  return import('@zip.js/zip.js/index-native.js');
}

/**
 * Makes a folder of the archive at `path`. One that is refused stays a file, and reading it tells why: it then gives no
 * members.
 */
export async function mountZip(
  files: FileTree,
  path: string,
  open: () => RandomAccess,
): Promise<ZipMember[] | undefined> {
  try {
    const members = await membersOf(path, open());
    const contents = await unpack(members);
    files.addFolder(path);
    for (const member of members) {
      const content = contents.get(member);
      if (member.entry.directory) files.addFolder(member.path);
      else files.addFile(member.path, () => content ?? refuse(whyLeftPacked(member.entry)));
    }
    return members;
  } catch (error) {
    files.addFile(path, () => refuse(error));
    return undefined;
  }
}

async function membersOf(path: string, data: RandomAccess): Promise<ZipMember[]> {
  const signature = byteString(await data.read(0, Math.min(data.size, 6)));
  for (const [kind, start] of Object.entries(OTHER_ARCHIVES)) {
    if (signature === start) throw new Error(`it is a ${kind} archive, and rtelint opens only zips: unpack it first`);
  }
  const entries = await entriesOf(data).catch((error: unknown) => {
    const cause = signature.startsWith('PK') ? 'the zip is damaged or incomplete' : 'it is not a zip';
    throw new Error(`${cause} (${messageOf(error)})`);
  });
  if (entries.length > ZIP_LIMITS.entries) throw overLimit(`${ZIP_LIMITS.entries} files`);
  if (entries.some(({ encrypted }) => encrypted)) throw new Error('the zip has a password: unpack it first');
  if (entries.some(({ filename }) => filename.length > ZIP_LIMITS.nameLength)) {
    throw overLimit(`${ZIP_LIMITS.nameLength} characters in a name`);
  }

  const decoder = decoderFor(entries.filter(({ filenameUTF8 }) => !filenameUTF8));
  return entries.flatMap((entry) => {
    const name = decoder && !entry.filenameUTF8 ? decoder.decode(entry.rawFilename) : entry.filename;
    // From the top, so that no name leads out of the zip.
    const within = fromNativePath(name.replaceAll('\\', '/').normalize(), '/');
    return within === '/' ? [] : { path: path + within, entry };
  });
}

async function entriesOf({ size, read }: RandomAccess): Promise<Entry[]> {
  const { Reader, ZipReader } = await loadZipLibrary();
  const reader = Object.assign(new Reader(undefined), {
    size,
    readUint8Array: (offset: number, length: number) => read(offset, Math.max(0, Math.min(length, size - offset))),
  });
  const zip = new ZipReader(reader, {
    useWebWorkers: false,
    checkCrc32: true,
    strictness: 'tolerant',
    // PowerShell ends a folder's name with a backslash.
    normalizeFilename: (name) => name.replace(/\\$/, '/'),
  });
  const entries: Entry[] = [];
  for await (const entry of zip.getEntriesGenerator()) if (entries.push(entry) > ZIP_LIMITS.entries) break;
  return entries;
}

/** Windows writes names in the code page of its language, and does not say which. The library takes the Western one. */
function decoderFor(entries: readonly Entry[]): InstanceType<typeof TextDecoder> | undefined {
  const names = entries.map(({ rawFilename }) => byteString(rawFilename)).filter((name) => /[\x80-\xff]/.test(name));
  const raw = names.join('\n');
  const { encoding } = decodeText(
    Uint8Array.from(raw, (byte) => byte.charCodeAt(0)),
    false,
  );
  if (encoding === 'utf-8') return undefined;
  if (/[\x80-\xff]{3}/.test(raw) && !/[\xb0-\xdf\xf2-\xff]/.test(raw)) return new TextDecoder('ibm866');
  return encoding === 'gbk' && /[\x80-\xff]{2}/.test(raw) ? new TextDecoder('gbk') : undefined;
}

/** A `FileSource` answers at once, so all that a module may include or run is unpacked beforehand. */
async function unpack(members: readonly ZipMember[]): Promise<Map<ZipMember, Uint8Array>> {
  const wanted = members.filter(({ path, entry }) => {
    const megabytes = isScriptPath(path) || isIniPath(path) ? READING_LIMITS.fileMegabytes : 1;
    return !MEDIA.test(path) && entry.uncompressedSize <= megabytes * MEGABYTE;
  });
  const size = wanted.reduce((sum, { entry }) => sum + entry.uncompressedSize, 0);
  if (size > ZIP_LIMITS.textMegabytes * MEGABYTE) throw overLimit(`${ZIP_LIMITS.textMegabytes} MB of text`);
  const contents = new Map<ZipMember, Uint8Array>();
  // Most of the time goes in waiting for a stream, so several take from the one queue.
  const queue = wanted.values();
  const drain = async () => {
    for (const member of queue) if (!member.entry.directory) contents.set(member, await contentOf(member.entry));
  };
  await Promise.all(Array.from({ length: UNPACKED_AT_ONCE }, drain));
  return contents;
}

/** The library stops at the size that the entry declares. */
async function contentOf(entry: FileEntry): Promise<Uint8Array> {
  try {
    return new Uint8Array(await entry.arrayBuffer());
  } catch (error) {
    const { ERR_UNSUPPORTED_COMPRESSION } = await loadZipLibrary();
    throw new Error(
      messageOf(error) === ERR_UNSUPPORTED_COMPRESSION
        ? `"${entry.filename}" is packed with another method than Deflate: unpack the zip first`
        : `the zip is damaged at "${entry.filename}" (${messageOf(error)})`,
    );
  }
}

function whyLeftPacked({ uncompressedSize }: Entry): Error {
  if (uncompressedSize > READING_LIMITS.fileMegabytes * MEGABYTE) return new FileTooLarge(uncompressedSize);
  return new Error('only text is read from a zip');
}

function overLimit(limit: string): Error {
  return new Error(`the zip has over ${limit}, more than rtelint reads: unpack it first`);
}

function refuse(error: unknown): never {
  throw error;
}
