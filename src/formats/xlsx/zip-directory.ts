/** A file in a ZIP archive, still packed. */
export interface ZipEntry {
  readonly name: string;
  readonly isEncrypted: boolean;
  readonly isDeflated: boolean;
  readonly checksum: number;
  /** What the archive claims that it unpacks to. */
  readonly size: number;
  readonly data: Uint8Array;
}

const END_OF_DIRECTORY = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const ZIP64_FIELD = 1;
const SEE_ZIP64 = 0xffffffff;
const LONGEST_COMMENT = 0xffff;

/**
 * Throws a `RangeError` if the archive is damaged. `fflate` can list an archive too, but tells neither checksums nor
 * encryption, and unpacks an entry to its end however large it turns out to be.
 */
export function entriesOf(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const huge = (at: number): number => Number(view.getBigUint64(at, true));

  let end = bytes.length - 22;
  while (long(end) !== END_OF_DIRECTORY)
    if (--end < bytes.length - 22 - LONGEST_COMMENT) throw new RangeError('The directory is missing.');
  const isZip64 = end >= 20 && long(end - 20) === ZIP64_LOCATOR;

  const entries: ZipEntry[] = [];
  for (let at = isZip64 ? huge(huge(end - 12) + 48) : long(end + 16); long(at) === DIRECTORY_ENTRY;) {
    const fieldsStart = at + 46 + short(at + 28);
    const fieldsEnd = fieldsStart + short(at + 30);
    let field = fieldsStart;
    while (field < fieldsEnd && short(field) !== ZIP64_FIELD) field += 4 + short(field + 2);
    // The numbers that are too large for their places follow each other in that field.
    let widened = 0;
    const [size = 0, packedSize = 0, header = 0] = [at + 24, at + 20, at + 42].map((place) =>
      long(place) === SEE_ZIP64 ? huge(field + 4 + 8 * widened++) : long(place),
    );
    const start = header + 30 + short(header + 26) + short(header + 28);
    entries.push({
      name: new TextDecoder().decode(bytes.subarray(at + 46, fieldsStart)),
      isEncrypted: (short(at + 8) & 1) === 1,
      isDeflated: short(at + 10) !== 0,
      checksum: long(at + 16),
      size,
      data: bytes.subarray(start, start + packedSize),
    });
    at = fieldsEnd + short(at + 32);
  }
  return entries;
}
