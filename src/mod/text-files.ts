import type { Chunk } from '../lua/ast.js';
import { byteOrderMarkLength, decodeSource, type DecodedSource } from '../lua/decode.js';
import { MEGABYTE, READING_LIMITS } from '../lua/limits.js';
import { parseDecoded } from '../lua/load.js';
import { SourceText } from '../lua/source-text.js';
import { causeOf } from './errors.js';
import { readIni, type IniKey, type IniProperty } from './ini.js';
import type { FileSource, LoadFailure, Module, Script, TextFile } from './model.js';

/** Thrown by a source that sees a file's size before reading it. */
export class FileTooLarge extends Error {
  constructor(bytes: number) {
    super(
      `the file is ${Math.ceil(bytes / MEGABYTE)} MB, over the ${READING_LIMITS.fileMegabytes} MB that rtelint reads`,
    );
  }
}

type Parsed = { chunk: Chunk } | { failure: LoadFailure };
type Scanned = { properties?: readonly IniProperty[]; failure?: LoadFailure };
type IniContent = { source: SourceText; hasByteOrderMark: boolean; failure?: LoadFailure };
type Content = { source: SourceText } & ({ bytes: Uint8Array; decoded: DecodedSource } | { failure: LoadFailure });

export class ScriptFile implements Script {
  private content: Content | undefined;
  private parsed: Parsed | undefined;

  constructor(
    readonly path: string,
    private readonly files: FileSource,
    private readonly findModule: () => Module,
  ) {}

  get module(): Module {
    return this.findModule();
  }

  get source(): SourceText {
    return this.read().source;
  }

  get chunk(): Chunk | undefined {
    const parsed = this.parse();
    return 'chunk' in parsed ? parsed.chunk : undefined;
  }

  get failure(): LoadFailure | undefined {
    const parsed = this.parse();
    return 'failure' in parsed ? parsed.failure : undefined;
  }

  get isRead(): boolean {
    return this.content !== undefined;
  }

  get isParsed(): boolean {
    return this.parsed !== undefined;
  }

  release(): void {
    this.content = this.parsed = undefined;
  }

  private read(): Content {
    return (this.content ??= readContent(this.files, this.path));
  }

  private parse(): Parsed {
    if (this.parsed) return this.parsed;
    const content = this.read();
    return (this.parsed = 'failure' in content ? content : parseDecoded(content.bytes, content.decoded));
  }
}

/** Keeps the few properties that matter. The text is kept only once it is asked for. */
export class IniFile implements TextFile {
  private text: IniContent | undefined;
  private scanned: Scanned | undefined;

  constructor(
    readonly path: string,
    private readonly files: FileSource,
  ) {}

  get source(): SourceText {
    return this.content.source;
  }

  get hasByteOrderMark(): boolean {
    return this.content.hasByteOrderMark;
  }

  get isReadable(): boolean {
    return this.content.failure === undefined;
  }

  /** Absent when the file cannot be read or decoded. */
  get properties(): readonly IniProperty[] | undefined {
    return this.scan().properties;
  }

  get failure(): LoadFailure | undefined {
    return this.scan().failure;
  }

  /** Whether it is a module's index by its content. */
  get declaresModule(): boolean {
    return /^[ \t]*DataModule\b/m.test(this.source.text);
  }

  /** The first value that the file gives the key. */
  setting(key: IniKey): string | undefined {
    return this.properties?.find((property) => property.key === key)?.value;
  }

  releaseText(): void {
    this.text = undefined;
  }

  release(): void {
    this.text = this.scanned = undefined;
  }

  private get content(): IniContent {
    return (this.text ??= this.read());
  }

  private read(): IniContent {
    const content = readContent(this.files, this.path);
    if ('failure' in content) return { ...content, hasByteOrderMark: false };
    return { source: content.source, hasByteOrderMark: byteOrderMarkLength(content.bytes) > 0 };
  }

  private scan(): Scanned {
    if (this.scanned) return this.scanned;
    const { source, failure } = this.text ?? this.read();
    return (this.scanned = failure ? { failure } : { properties: readIni(source.text) });
  }
}

function readContent(files: FileSource, path: string): Content {
  let bytes: Uint8Array;
  try {
    bytes = files.read(path);
  } catch (error) {
    return { source: new SourceText(''), failure: failureFrom(error) };
  }
  const decoded = decodeSource(bytes);
  if ('failure' in decoded) return { source: new SourceText(''), failure: decoded.failure };
  return { source: new SourceText(decoded.text), bytes, decoded };
}

function failureFrom(error: unknown): LoadFailure {
  if (error instanceof FileTooLarge) return { kind: 'refused', message: error.message, offset: 0 };
  return { kind: 'unreadable', message: `the file cannot be read: ${causeOf(error)}`, offset: 0 };
}
