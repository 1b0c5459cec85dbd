/** A workbook is a ZIP archive of XML parts, which refer to each other through relationships. */
import type { FileEntry } from '@zip.js/zip.js/lib/zip-core-custom.js';
import type { Tag } from 'sax';
import { baseName, parentPath, resolvePath } from '../../base/paths';
import { FileError } from '../../model/files';

/** As for a file of text. */
export const LARGEST_CONTENT = 256 * 1024 * 1024;
export const TOO_LARGE = 'this workbook unpacks to more than the limit of 256 MB.';

export type XmlAttributes = Readonly<Partial<Record<string, string>>>;

/** Elements are named without their namespace, since writers differ in its prefix and in its address. */
export interface XmlVisitor {
  open?(element: string, attributes: XmlAttributes): void;
  /** `text` is what the element holds, if it holds no other element. */
  close?(element: string, text: string): void;
}

export interface Relationship {
  readonly id: string;
  /** The last word of its address, such as `worksheet`. */
  readonly type: string;
  readonly part: string;
}

export class Archive {
  private unpackedSize = 0;

  private constructor(
    private readonly path: string,
    private readonly entries: ReadonlyMap<string, FileEntry>,
  ) {}

  static async open(path: string, bytes: Uint8Array): Promise<Archive> {
    const { ZipReader, Uint8ArrayReader } = await import('@zip.js/zip.js/lib/zip-core-custom.js');
    // Some writers give a part other flags in its own header than in the index. The checksum still finds any damage.
    const options = { useWebWorkers: false, checkCrc32: true, checkLocalDirectory: false };
    const reader = new ZipReader(new Uint8ArrayReader(bytes), options);
    const files = (await reader.getEntries()).filter((entry) => !entry.directory);
    if (files.some(({ encrypted }) => encrypted))
      throw new FileError(path, 'this workbook is protected by a password. Save a copy with no password.');
    // Pictures and the like are never unpacked. The library stops at a part that is larger than it claims.
    const xmlFiles = files.filter(({ filename }) => filename.endsWith('.xml'));
    if (xmlFiles.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0) > LARGEST_CONTENT)
      throw new FileError(path, TOO_LARGE);
    return new Archive(path, new Map(files.map((entry) => [keyOf(entry.filename), entry])));
  }

  has(part: string): boolean {
    return this.entries.has(keyOf(part));
  }

  /** Streams a part through the visitor. Throws if the part is missing or damaged. */
  async visit(part: string, visitor: XmlVisitor): Promise<void> {
    const entry = this.entries.get(keyOf(part));
    if (!entry) throw new RangeError(`${part} is missing.`);
    // Any number of sheets may refer to one part.
    this.unpackedSize += entry.uncompressedSize;
    if (this.unpackedSize > LARGEST_CONTENT) throw new FileError(this.path, TOO_LARGE);

    const { default: sax } = await import('sax');
    // While it counts positions, the parser refuses an attribute of over 64 KB, and a list of ranges can be longer.
    const parser = sax.parser(true, { position: false });
    let text = '';
    parser.onopentag = ({ name, attributes }: Tag) => {
      text = '';
      visitor.open?.(localName(name), attributes);
    };
    parser.ontext = parser.oncdata = (piece) => (text += piece);
    parser.onclosetag = (name) => visitor.close?.(localName(name), text);
    parser.onerror = (error) => {
      throw error;
    };
    const decoder = new TextDecoder('utf-8', { fatal: true });
    const write = (bytes: Uint8Array): void => void parser.write(decoder.decode(bytes, { stream: true }));
    await entry.getData(new WritableStream({ write }));
    parser.close();
  }

  /** Of a part or, with none named, of the archive itself. */
  async relationshipsOf(part?: string): Promise<Relationship[]> {
    const [folder, name] = part === undefined ? ['/', ''] : [parentPath(part), baseName(part)];
    const list = resolvePath(folder, `_rels/${name}.rels`);
    const relationships: Relationship[] = [];
    if (!this.has(list)) return relationships;
    await this.visit(list, {
      open(element, { Id = '', Type = '', Target = '' }) {
        if (element === 'Relationship')
          relationships.push({ id: Id, type: baseName(Type), part: resolvePath(folder, Target) });
      },
    });
    return relationships;
  }
}

/** The names of parts are compared without case. */
function keyOf(part: string): string {
  return resolvePath('/', part.replaceAll('\\', '/').replaceAll('%20', ' ')).toLowerCase();
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
