import { baseName } from '../../base/paths';
import { count } from '../../base/wording';
import type { Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { bodySpan } from '../../model/entry';
import { ACTS_ON_DOCUMENTS, expandedText, expandQuery, statementOf } from '../../model/expansion';
import type { FileRecord } from '../../model/record';
import { ruleTextOf } from '../../model/rule-text';
import { isBlank, LONGEST_TERM } from '../../model/terms';
import { shortened } from '../../service/language/labels';
import type { LiveSource } from '../../service/live/live-source';
import { changedMeanwhile } from '../../service/live/pointer';
import { inert } from '../ui/inert-text';
import { type AnswerItem, pickWhileTyping } from '../ui/pick-while-typing';
import { revealSpan } from '../ui/reveal';
import { selectedTerm } from '../ui/selected-text';
import type { DatasetCommand } from './command';

const MOST_RULES = 100;
const LONGEST_ROW = 400;

/** Shows what a query finds while it is typed. Choosing a rule goes to its line. */
export const tryQueryCommand: DatasetCommand = {
  id: 'synlist.tryQuery',
  async ask(subject) {
    const { live } = subject.transaction;
    const { list } = subject.dataset.info;
    const { record, isUnchanged } = await pickWhileTyping(
      {
        title: subject.titled('Try a Query'),
        placeholder: 'Type a query as a user would',
        query: selectedTerm(),
      },
      // The file may be edited or checked out while the picker is open.
      (query) =>
        live.read(function* ({ datasets }) {
          const dataset = datasets.find(({ info }) => info.list === list);
          return dataset ? yield* rowsFor(live, dataset, query.slice(0, LONGEST_TERM)) : [];
        }),
    );
    await live.ready();
    if (!isUnchanged()) throw changedMeanwhile(live);
    await revealSpan(live, record.file, bodySpan(record));
  },
};

interface ChosenRule {
  readonly record: FileRecord;
  readonly isUnchanged: () => boolean;
}

/** The whole query comes first, and leads to the first rule, so that Enter does too. */
function* rowsFor(live: LiveSource, dataset: Dataset, query: string): Work<AnswerItem<ChosenRule>[]> {
  if (isBlank(query)) return [];
  const isUnchanged = live.pinRevision();
  const expansion = expandQuery(dataset, query);
  const fired = expansion.matches.flatMap((match) => match.records.map((record) => ({ match, record })));
  const rows: AnswerItem<ChosenRule>[] = [];
  for (const { match, record } of fired.slice(0, MOST_RULES)) {
    const body = bodySpan(record);
    yield* live.indexLinesUpTo(body.file, body.end);
    const line = live.rangeOf(body.file, body).start.line + 1;
    rows.push({
      // VS Code would sort a label that holds the query above the first row.
      label: `$(go-to-file) Line ${line}${inert(body.file.path === dataset.source.path ? '' : ` of ${baseName(body.file.path)}`)}`,
      description: inert(shortened(ruleTextOf(record, dataset.info))),
      detail: inert(shortened(statementOf(match), LONGEST_ROW)),
      answer: { record, isUnchanged },
      alwaysShow: true,
    });
  }
  const whole = {
    label: `$(search) ${inert(shortened(expandedText(expansion), LONGEST_ROW))}`,
    description:
      fired.length === 0
        ? 'No rule applies'
        : `${count(fired.length, 'rule')} ${fired.length === 1 ? 'fires' : 'fire'}`,
    detail: dataset.info.analysis?.actsOnDocuments ? ACTS_ON_DOCUMENTS : undefined,
    answer: rows[0]?.answer,
    alwaysShow: true,
  };
  return [whole, ...rows];
}
