import { count, quoteAll } from '../../base/wording';
import { map, type Work } from '../../base/work';
import { exportMapping, isMappingShape } from '../../formats';
import { casNumbersOf } from '../../model/cas';
import type { Step } from '../../model/change';
import { DEFAULT_CONFIG } from '../../model/config';
import type { ContentItem, Contents, ExportOptions, RuleForms } from '../../model/contents';
import { type EngineName, ENGINES } from '../../model/engines';
import { isMirrored, termSpan } from '../../model/entry';
import { FileError, UnfaithfulCopyError } from '../../model/files';
import type { Export, ExportTarget, Format } from '../../model/format';
import type { Item } from '../../model/item';
import { mappingRowsOf } from '../../model/mapping';
import type { Entry, FileRecord } from '../../model/record';
import { isSharedCas } from '../../model/shared-cas';
import { LONGEST_TERM, tooLongMessage } from '../../model/terms';
import { ProblemLocator } from '../check/problem-locator';
import { problemsOf } from '../check/problems';
import type { Dataset } from '../dataset/dataset';
import { Source } from '../dataset/source';
import { fitContents } from './fit-contents';
import { Outcome } from './outcome';
import { FaultyFileError } from './plan';

const MOST_OBJECTIONS = 3;
/** The errors that are no concern of an engine. */
const OWN_RULES = ['shared-term'];

export interface ExportedCopy extends Export {
  /** The number of its items, or of its rows if it is made of those of a mapping. */
  readonly size: number;
  readonly noun?: 'row';
}

/** The list as a conversion sees it. Refuses a dataset with text that could not be read, since that would be dropped. */
export function* contentsOf(dataset: Dataset): Work<Contents> {
  const { source, info } = dataset;
  refuseUnreadText(dataset);
  const surroundings = source.format.surroundingsOf(source, info);
  const items = yield* map(dataset.refs(), (entry) => {
    refuseOverlongTerm(entry);
    const originals = surroundings.hasJsonRecords ? entry.records : [];
    return {
      terms: withoutRepeatedName(entry),
      attributes: entry.attributes,
      originals,
      records: entry.records,
    };
  });
  return {
    ...info,
    ...surroundings,
    items,
    keyOf: dataset.policy.keyOf,
    idOf: (record) => source.format.idOf?.(record)?.[1],
    sharedCas: sharedNumbersOf(dataset),
    mappingRows: () => mappingRowsOf(source),
  };
}

function sharedNumbersOf(dataset: Dataset): string[] {
  if (!dataset.policy.sharedCas) return [];
  const terms = [...new Set(dataset.entriesThatShare())].flatMap((entry) => entry.terms);
  return casNumbersOf(terms).filter((cas) => isSharedCas(dataset, cas));
}

/** The writes that make a copy of the contents, with all that it lacks of their source. It keeps every effect, unless it is forced. */
export function* exportTo(
  contents: Contents,
  format: Format,
  target: ExportTarget,
  options: ExportOptions,
): Work<ExportedCopy> {
  const { engine, force, shape } = options;
  if (shape !== undefined && isMappingShape(shape)) {
    const { text, ...copy } = exportMapping(contents.mappingRows?.() ?? [], shape, target.path);
    return { ...copy, steps: [{ type: 'create', path: target.path, text }], spared: [], noun: 'row' };
  }
  const forms = format.ruleFormsOf?.(options);
  if (engine && !forms)
    throw new FileError(
      target.path,
      `${ENGINES[engine].title} does not read this format. Name a .json file.`,
    );
  const copy = yield* copyOf(contents, format, target, options, forms);
  const objections = engine && (yield* objectionsTo(copy.steps, format, target.path, engine));
  if (objections && !force)
    throw new UnfaithfulCopyError(target.path, objections.message, 'the copy is written for you to mend');
  return objections ? { ...copy, leftOut: [...copy.leftOut, objections.loss] } : copy;
}

function* copyOf(
  contents: Contents,
  format: Format,
  target: ExportTarget,
  options: ExportOptions,
  forms: RuleForms = { forms: 'names' },
): Work<ExportedCopy> {
  const { verbatim, ids, leftOut, items } = contents;
  const isSameStyle =
    forms.forms === 'any' || (options.engine !== undefined && options.engine === contents.engine);
  if (verbatim?.format === format.name && isSameStyle) {
    const steps: Step[] = [{ type: 'create', path: target.path, text: verbatim.text }];
    return { steps, leftOut: [], spared: [], size: items.length };
  }
  const given = ids === undefined || forms.hasIds ? contents : { ...contents, leftOut: [...leftOut, ids] };
  const fitted =
    (contents.engine ?? options.engine)
      ? yield* fitContents(given, forms, target.path, options)
      : withMirrors(given, forms);
  return {
    ...(yield* format.export(fitted, target, options)),
    size: (fitted.rules ? fitted : given).items.length,
  };
}

/** The sides of a mirrored item stay apart where the copy can have them. Elsewhere their own values have no place. */
function withMirrors(contents: Contents, { keepsMirrors }: RuleForms): Contents {
  const sidesOf = ({ records = [] }: ContentItem): readonly FileRecord[] =>
    records[0] && isMirrored(records[0].entry) ? records : [];
  const mirrored = contents.items.filter((item) => sidesOf(item).length > 0);
  if (mirrored.length === 0) return contents;
  if (keepsMirrors) {
    const asItem = (record: FileRecord): ContentItem => ({
      terms: record.terms,
      attributes: record.attributes,
      originals: [record],
    });
    const items = contents.items.flatMap((item) =>
      sidesOf(item).length > 0 ? sidesOf(item).map(asItem) : item,
    );
    return { ...contents, items };
  }
  const keys = mirrored.flatMap((item) =>
    sidesOf(item).flatMap(({ attributes }) =>
      [...attributes.keys()].filter((key) => !item.attributes.has(key)),
    ),
  );
  if (keys.length === 0) return contents;
  const loss = `the values under ${quoteAll([...new Set(keys)])} in which mirrored entries differ`;
  return { ...contents, leftOut: [...contents.leftOut, loss] };
}

/** The check of a list knows what its engine refuses or ignores, so the copy is read back and checked. */
function* objectionsTo(
  steps: readonly Step[],
  format: Format,
  path: string,
  engine: EngineName,
): Work<{ message: string; loss: string } | undefined> {
  const copy = new Source(path, format, DEFAULT_CONFIG, { engine });
  yield* copy.setFiles(Outcome.of(undefined, steps).changed);
  const problems = (yield* problemsOf(copy)).filter(
    ({ rule, severity }) => rule === 'engine-limit' || (severity === 'error' && !OWN_RULES.includes(rule)),
  );
  if (!problems[0]) return undefined;
  const { title } = ENGINES[engine];
  const locator = new ProblemLocator();
  const messages = problems.slice(0, MOST_OBJECTIONS).map((problem) => locator.messageOf(problem));
  if (problems.length > messages.length) messages.push(`There are ${count(problems.length)} such problems.`);
  return {
    message: `${title} would not use all of this copy. ${messages.join(' ')}`,
    loss: `what ${title} will not use, in ${count(problems.length, 'place')} that a check of the copy shows`,
  };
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
