import { map, type Work } from '../../base/work';
import { casNumbersOf } from '../../model/cas';
import type { Contents, ExportOptions } from '../../model/contents';
import { hasSeveralTargets } from '../../model/effects';
import { termSpan } from '../../model/entry';
import type { Export, ExportTarget, Format } from '../../model/format';
import type { Item } from '../../model/item';
import type { Entry } from '../../model/record';
import { isSharedCas } from '../../model/shared-cas';
import { LONGEST_TERM, tooLongMessage } from '../../model/terms';
import type { Dataset } from '../dataset/dataset';
import { FaultyFileError } from './plan';

/** The list as a conversion sees it. Refuses a dataset with text that could not be read, since that would be dropped. */
export function* contentsOf(dataset: Dataset): Work<Contents> {
  const { source, info } = dataset;
  refuseUnreadText(dataset);
  const surroundings = source.format.surroundingsOf(source, info);
  const items = yield* map(itemsOf(dataset), (entry) => {
    refuseOverlongTerm(entry);
    const originals = surroundings.hasJsonRecords ? entry.records : [];
    return {
      terms: withoutRepeatedName(entry),
      attributes: entry.attributes,
      originals,
      records: entry.records,
    };
  });
  return { ...info, ...surroundings, items, sharedCas: sharedNumbersOf(dataset) };
}

function sharedNumbersOf(dataset: Dataset): string[] {
  if (!dataset.policy.sharedCas) return [];
  const terms = [...new Set(dataset.entriesThatShare())].flatMap((entry) => entry.terms);
  return casNumbersOf(terms).filter((cas) => isSharedCas(dataset, cas));
}

/** The writes that make a copy of the contents, with all that it lacks of their source. */
export function* exportTo(
  contents: Contents,
  format: Format,
  target: ExportTarget,
  options: ExportOptions,
): Work<Export> {
  if (contents.verbatim?.format !== format.name || options.shape)
    return yield* format.export(contents, target, options);
  return {
    steps: [{ type: 'create', path: target.path, text: contents.verbatim.text }],
    leftOut: [],
    spared: [],
  };
}

/** The entries that a list in memory, or in another format, can hold. */
export function* itemsOf(dataset: Dataset): Generator<Entry> {
  for (const entry of dataset.refs()) if (!hasSeveralTargets(entry)) yield entry;
}

export function refuseUnreadText({ source }: Dataset): void {
  const unread = source.firstUnread();
  if (unread) throw new FaultyFileError(unread);
}

function refuseOverlongTerm(entry: Entry): void {
  const at = entry.terms.findIndex((term) => term.length > LONGEST_TERM);
  if (at >= 0)
    throw new FaultyFileError({ ...termSpan(entry, at), message: tooLongMessage(entry.terms[at]!) });
}

/** The writer repeats the name again where its dialect wants that. */
export function withoutRepeatedName({ terms }: Item): readonly string[] {
  return terms.includes(terms[0]!, 1) ? terms.filter((term, at) => at === 0 || term !== terms[0]) : terms;
}
