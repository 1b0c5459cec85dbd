/** The one warning of a file that may be misread. Formats only propose readings; what is worth a word is decided here. */
import { groupBy } from '../../base/collections';
import type { Span } from '../../base/text-edit';
import { count, quote } from '../../base/wording';
import { type Block, compareBlocks, type Fault, type SourceFile } from '../../model/block';
import { CONFIG_FILE } from '../../model/config';
import { isIn, type ListInfo, type Part, partsOf } from '../../model/list-info';
import { Problem, type Severity, Summary } from '../../model/problem';
import { declarationsFor, describeDoubt, plausibleRivals, UNSURE_READING } from '../../model/reading';
import { isRecord } from '../../model/record';
import { sharedTerm } from '../../rules/list/shared-term';
import { describeOverlap, isPresumedThesaurus, sharedTermsOf } from '../../rules/list/thesaurus';
import type { Dataset } from '../dataset/dataset';
import type { Source } from '../dataset/source';

type Doubt = Pick<Fault, 'message' | 'declarations'> & { readonly severity?: Severity };

/** A list that has a place for synonyms may be a new one, whose names were typed first. */
const FEWEST_BARE_NAMES = { withPlace: 10, withoutPlace: 2 };

/** One for each file. Those `ofReaders` are about single records and give way, unless they sweep the whole file. */
export function unsureReadingsOf(source: Source, ofReaders: readonly Problem[] = []): Problem[] {
  const sweeping = ofReaders.filter(({ fault }) => fault.isSweeping);
  const doubts = [...sweeping, ...doubtsAboutLists(source), ...ofReaders.toSorted(compareBlocks)];
  return Array.from(groupBy(doubts, ({ file }) => file).values(), foremostOf);
}

/** It stands for the shared terms of all the file's lists, and a warning must not hide an error about them. */
function foremostOf(doubts: readonly Problem[]): Problem {
  const summaries = doubts.filter((doubt) => doubt instanceof Summary);
  if (summaries.length === 0) return doubts[0]!;
  const { block, fault, severity } = doubts.find((doubt) => doubt.severity === 'error') ?? doubts[0]!;
  return new Summary(block, fault, severity, function* () {
    for (const { cases } of summaries) yield* cases();
  });
}

function* doubtsAboutLists(source: Source): Generator<Problem> {
  for (const dataset of source.datasets) {
    const level = dataset.config.rules.get(UNSURE_READING);
    if (level === 'off') continue;
    for (const [at, part] of partsOf(dataset.info, source.path).entries()) {
      // Files that are read together overlap as one list, so the first speaks for them.
      const overlap = at === 0 ? doubtAboutOverlap(dataset) : undefined;
      const doubt =
        doubtAboutRivals(part, overlap) ?? overlap ?? doubtAboutUnread(part) ?? doubtAboutBareNames(dataset);
      const file = source.file(part.path);
      if (!doubt || !file) continue;
      const [block, span] = headOf(file, part.info);
      const { severity: usual = 'warning', ...words } = doubt;
      const [fault, severity] = [
        { rule: UNSURE_READING, ...span, ...words, isRecovered: true },
        level ?? usual,
      ];
      yield overlap
        ? new Summary(block, fault, severity, function* () {
            for (const shared of sharedTermsOf(dataset)) yield { rule: sharedTerm.name, severity, ...shared };
          })
        : new Problem(block, fault, severity);
    }
  }
}

/** A misreading may well be the cause of an overlap, so it is settled first. */
function doubtAboutRivals({ info }: Part, overlap: Doubt | undefined): Doubt | undefined {
  const { verdict, title } = info;
  if (!verdict || plausibleRivals(verdict).length === 0) return undefined;
  const subject = title === undefined ? 'This file' : `The list ${quote(title)}`;
  const hidden = overlap ? ' Until then, its shared terms are not reported one by one.' : '';
  return {
    message: `${subject} ${describeDoubt(verdict)} Declare which is meant, with a quick fix or "synlist declare".${hidden}`,
    declarations: declarationsFor(verdict, info.list),
    severity: overlap?.severity,
  };
}

function doubtAboutUnread({ info: { verdict, list } }: Part): Doubt | undefined {
  if (verdict?.unread === undefined || verdict.isDeclared) return undefined;
  return {
    message: `Part of this file is not checked: ${verdict.unread} are not read, and may hold synonyms. Use a quick fix or "synlist declare" to say where the synonyms are, or to confirm this reading.`,
    declarations: declarationsFor(verdict, list),
  };
}

/** It stands for the shared terms that go unreported, so it is an error where they would be. */
function doubtAboutOverlap(dataset: Dataset): Doubt | undefined {
  if (!isPresumedThesaurus(dataset)) return undefined;
  const { list, mayOverlap } = dataset.info;
  return {
    message: `This list is taken for a thesaurus${mayOverlap ? '' : ', but may be misread'}: ${describeOverlap(dataset)}. If overlap is meant, declare "thesaurus": true in ${CONFIG_FILE}. To have each shared term reported, declare "thesaurus": false.`,
    declarations: [
      { title: 'Declare that overlap is meant', list, keys: { thesaurus: true } },
      { title: 'Report each shared term', list, keys: { thesaurus: false } },
    ],
    severity: mayOverlap ? undefined : sharedTerm.severity,
  };
}

function doubtAboutBareNames(dataset: Dataset): Doubt | undefined {
  const { size, withSynonyms, info } = dataset;
  const { verdict, dialect, analysis, parts } = info;
  // A search engine's line with one term has a warning of its own.
  if (withSynonyms > 0 || !verdict || verdict.isDeclared || (dialect ?? analysis ?? parts)) return undefined;
  const hasPlace = verdict.reading.synonymsColumn?.length !== 0;
  if (size < FEWEST_BARE_NAMES[hasPlace ? 'withPlace' : 'withoutPlace']) return undefined;
  const [first] = dataset.refs();
  return {
    message: `None of the ${count(size, 'item')} has a synonym: ${quote(first!.terms[0]!)}, for example, is only a name. The list is read as ${verdict.description}. Use a quick fix or "synlist declare" to say where the synonyms are, or to confirm this reading.`,
    declarations: declarationsFor(verdict, info.list, verdict.rivals),
  };
}

/** The line that introduces a list, such as a header or an opening bracket, or else the list's own first line. */
export function headOf({ blocks }: SourceFile, info: ListInfo): [Block, Span] {
  const first = Math.max(
    blocks.findIndex((block) => isRecord(block) && isIn(info, block)),
    0,
  );
  const head = blocks.slice(0, first).findLast(({ text }) => text.trim() !== '');
  const block = head ?? blocks[first]!;
  const lines = [...block.text.matchAll(/\S(?:.*\S)?/g)];
  const line = lines.at(head ? -1 : 0);
  return [block, line ? { start: line.index, end: line.index + line[0].length } : { start: 0, end: 0 }];
}
