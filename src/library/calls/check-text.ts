import { isObject, type JsonObject } from '../../base/json-value';
import { baseName, joinPath } from '../../base/paths';
import { quote } from '../../base/wording';
import { findSoundConfig } from '../../engine/project/config/find';
import { locateIn } from '../../engine/project/locate';
import { chooseList, openSource } from '../../engine/project/open';
import { CONFIG_FILE } from '../../model/config';
import { UsageError } from '../../model/errors';
import { decode, decodeEnds, encode } from '../../model/file-bytes';
import { FileError, type Files } from '../../model/files';
import { CheckReport, type CheckResult } from './check-report';
import { type CallOptions, monitorFor } from './monitor';
import { OptionUse } from './option-use';
import {
  CALLING,
  expecting,
  LISTING,
  type ListOptions,
  openingOf,
  parseOptions,
  text as aString,
} from './options';

/** The options that need bytes or other files. */
const FOR_FILES = ['encoding', 'reference', 'stopWords', 'together'] as const;

export interface CheckTextOptions extends Omit<ListOptions, (typeof FOR_FILES)[number]>, CallOptions {
  /** The name of the file that the text would be in. Its ending tells the format. */
  readonly name: string;
  /** What `.synlistrc.json` would hold. */
  readonly config?: JsonObject;
}

const FOLDER = '/';

/** Gives what `check` would for a file with this text, alone in its folder. It needs no disk. */
export async function checkText(text: string, given: CheckTextOptions): Promise<CheckResult> {
  const options = parseOptions(given, {
    ...LISTING,
    ...CALLING,
    name: aString,
    config: expecting('an object', isObject),
  });
  const monitor = monitorFor(options);
  const idle = FOR_FILES.find((key) => key in options);
  if (idle) throw new UsageError(`The option ${quote(idle)} is for files. Leave it out.`);
  if (typeof text !== 'string') throw new UsageError('The text must be a string.');
  if (!options.name)
    throw new UsageError('Give the option "name", such as "synonyms.csv". Its ending tells the format.');
  const path = joinPath(FOLDER, baseName(options.name));
  const texts = new Map([[path, text]]);
  if (options.config) texts.set(joinPath(FOLDER, CONFIG_FILE), JSON.stringify(options.config, null, 2));
  const files = filesOf(texts);
  const shownPath = (own: string): string => (own === path ? options.name : own.slice(FOLDER.length));

  try {
    const { format, ...opening } = openingOf(options, monitor);
    const source = await openSource(files, format ? { path, format } : (await locateIn(files, path))!, {
      ...opening,
      config: await findSoundConfig(files, FOLDER),
      run: (work) => monitor.run('Reading', work),
    });
    new OptionUse(options).note(source).refuseUnused(monitor, shownPath);
    const { datasets } = source;
    const isAll = datasets.length > 0 ? options.list === undefined : source.firstUnread() !== undefined;
    const report = new CheckReport(shownPath);
    await monitor.run(
      'Checking',
      report.check(source, isAll ? datasets : [chooseList(source, options.list)]),
    );
    return report.result();
  } catch (error) {
    throw error instanceof FileError ? new FileError(shownPath(error.path), error.reason) : error;
  }
}

function filesOf(texts: ReadonlyMap<string, string>): Files {
  const bytesOf = (path: string): Promise<Uint8Array> =>
    texts.has(path)
      ? Promise.resolve(encode(texts.get(path)!, { encoding: 'utf8', hasBom: false }))
      : Promise.reject(new FileError(path, 'a text is checked alone, with no other file.'));
  return {
    typeOf: (path) => Promise.resolve(texts.has(path) ? 'file' : path === FOLDER ? 'folder' : undefined),
    list: () => Promise.resolve([...texts.keys()].map((path) => ({ name: baseName(path), type: 'file' }))),
    read: async (path) => decode(await bytesOf(path)),
    readBytes: (path) =>
      Promise.reject(new FileError(path, 'this format is not text. Check its file with "check".')),
    async readEnds(path) {
      const bytes = await bytesOf(path);
      return decodeEnds(bytes.length, (start, end) => bytes.subarray(start, end));
    },
    realPathOf: (path) => Promise.resolve(path),
  };
}
