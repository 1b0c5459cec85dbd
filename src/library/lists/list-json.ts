import type { JsonObject, JsonValue } from '../../base/json-value';
import { quote } from '../../base/wording';
import { finish } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { Source } from '../../engine/dataset/source';
import { chooseList } from '../../engine/project/open';
import { formatByEnding } from '../../formats';
import { DEFAULT_CONFIG } from '../../model/config';
import { termSpan } from '../../model/entry';
import { SynListError } from '../../model/errors';
import { FileError, plainText } from '../../model/files';
import { type Item, nameOf, SYNONYMS } from '../../model/item';
import { tidyTerms } from '../../model/terms';
import { givenOptionsOf, LISTING, type ListOptions, parseOptions } from '../calls/options';

export function itemToJson(item: Item, nameKey: string): JsonObject {
  const [name = '', ...synonyms] = tidyTerms(item.terms);
  return Object.fromEntries<JsonValue>([
    [nameKey, name],
    [SYNONYMS, synonyms],
    ...structuredClone(item.attributes),
  ]);
}

/** What JSON alone does not say, where the guess is wrong. */
export type JsonOptions = Pick<
  ListOptions,
  | 'list'
  | 'at'
  | 'shape'
  | 'engine'
  | 'nameColumn'
  | 'casColumn'
  | 'synonymsColumn'
  | 'separator'
  | 'ignoreCase'
>;

const PATH = '/list.json';
const JSON_FORMAT = formatByEnding(PATH)!;
const EXCERPT_LENGTH = 60;

/** Reads parsed JSON, or its text, as a file would be read. `kind` is that of a list which does not say its own. */
export function datasetOfJson(
  json: unknown,
  { kind, nameKey }: { kind?: string; nameKey: string },
  given: JsonOptions,
): Dataset {
  const known = Object.entries(given).filter(([key]) => key in LISTING);
  const options = parseOptions<ListOptions>({ kind, ...Object.fromEntries(known) }, LISTING);
  const text =
    typeof json === 'string'
      ? json.replace(/^\ufeff/, '')
      : ((JSON.stringify(json) as string | undefined) ?? '');
  const config = { ...DEFAULT_CONFIG, nameKey, sharedCas: options.sharedCas === true };
  const source = new Source(PATH, JSON_FORMAT, config, { ...givenOptionsOf(options), isDeclared: true });
  finish(source.setFiles([[PATH, plainText(text)]]));
  const refusal = (offset: number, message: string): SynListError => {
    const excerpt = text.slice(Math.max(offset - EXCERPT_LENGTH / 2, 0)).slice(0, EXCERPT_LENGTH);
    return new SynListError(`The JSON cannot be read near ${quote(excerpt)}: ${message}`);
  };
  const unread = source.firstUnread();
  if (unread) throw refusal(unread.start, unread.message);
  const dataset = listIn(source, kind, options.list);
  for (const entry of dataset.refs())
    if (nameOf(entry) === '') throw refusal(termSpan(entry, 0).start, 'This item has only blank terms.');
  return dataset;
}

function listIn(source: Source, kind: string | undefined, list: string | undefined): Dataset {
  const [own, another] = source.datasets.filter(({ info }) => info.kind === (kind ?? 'SynList'));
  try {
    return own && !another && list === undefined ? own : chooseList(source, list);
  } catch (error) {
    throw error instanceof FileError ? new SynListError(`The JSON cannot be read: ${error.reason}`) : error;
  }
}
