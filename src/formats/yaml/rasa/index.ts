import { count } from '../../../base/wording';
import { blockIndexAt, type SourceFile } from '../../../model/block';
import { REPLACED_BY_NAME } from '../../../model/direction';
import type { Format, FoundLists } from '../../../model/format';
import type { SourceView } from '../../../model/list';
import type { ListInfo } from '../../../model/list-info';
import { evidentReading } from '../../../model/reading';
import { isRecord } from '../../../model/record';
import { jsonRuleForms } from '../../json/engines/export';
import { withinBlock } from '../../json/read/translated';
import { optionsAt } from '../../json/shapes/survey';
import { asFile, editStep, inPlace } from '../../single-file';
import { exportRasa } from './export';
import { NLU, trainingDataOf } from './read';
import { commentsOf, isEntry, isRasaRecord } from './record';
import { editRasa } from './write';

/** The `synonym` key of an entry, with its `examples` below it. */
const ENTRY = /synonym(?<=^ *- +synonym)(?=:.*[\r\n]+ *examples: *\|)/m;

/** YAML with Rasa's training data too. No shape of JSON's is like that, since its synonyms stand within strings. */
export function withRasa(yaml: Format): Format {
  const fileOf = (source: SourceView): SourceFile | undefined => {
    const file = source.file(source.path);
    return file && trainingDataOf(file) && file;
  };
  return {
    ...yaml,
    exportStyles: [
      ...yaml.exportStyles,
      { label: 'YAML for Rasa', description: 'training data', engine: 'rasa' },
    ],
    findLists(source) {
      if (fileOf(source)) return findList(source);
      const found = yaml.findLists(source);
      const isTakenForRules = !source.options.shape && found.infos.some(({ analysis }) => analysis);
      return (isTakenForRules && strayEntriesIn(source.file(source.path)!)) || found;
    },
    optionsFor: (source) => (fileOf(source) ? ['at', 'engine', 'kind'] : yaml.optionsFor(source)),
    commentsOf: (record) => (isRasaRecord(record) ? commentsOf(record) : yaml.commentsOf!(record)),
    idOf: (record) => (isRasaRecord(record) ? undefined : yaml.idOf!(record)),
    whyMergedByLines: (versions) =>
      versions.some(trainingDataOf) && new Set(versions.map(textBesideEntries)).size > 1
        ? 'a side has changed more of the training data than its "synonym" entries.'
        : undefined,

    surroundingsOf(source, info) {
      const file = fileOf(source);
      if (!file) return yaml.surroundingsOf(source, info);
      const comments = file.blocks.filter(isRecord).filter(isRasaRecord).flatMap(commentsOf).length;
      const hasMore = /^(?!\s*$|---|(?:version|nlu):)/m.test(textBesideEntries(file));
      const leftOut = [
        ...(hasMore ? ['all of the training data but its synonyms'] : []),
        ...(comments > 0 ? [count(comments, 'comment')] : []),
      ];
      return { members: new Map(), comments: [], leftOut };
    },

    *write(source, info, changes, options) {
      const file = fileOf(source);
      if (!file) return yield* yaml.write(source, info, changes, options);
      const { edits, leftOut } = yield* editRasa(file, trainingDataOf(file)!.root!, inPlace(source, changes));
      return editStep(source, edits).map((step) => (leftOut.length > 0 ? { ...step, leftOut } : step));
    },

    ruleFormsOf: (style) => (style.engine === 'rasa' ? jsonRuleForms(style) : yaml.ruleFormsOf!(style)),
    export: (contents, target, options) =>
      options.engine === 'rasa'
        ? asFile(exportRasa)(contents, target, options)
        : yaml.export(contents, target, options),
  };
}

function findList(source: SourceView): FoundLists {
  const options = optionsAt(source.options, NLU);
  const reading = { format: source.format.name, at: NLU, engine: 'rasa' } as const;
  const info: ListInfo = {
    list: NLU,
    title: NLU,
    kind: options.kind ?? 'SynList',
    ignoreCase: false,
    engine: 'rasa',
    direction: REPLACED_BY_NAME,
    needsSynonyms: true,
    verdict: evidentReading(reading, 'the training data of Rasa', options),
    // Many examples annotate the same text, and each has to.
    defaults: { rules: { 'repeated-rule': 'off', 'rule-chain': 'warning' }, casAsName: false },
  };
  return { infos: [info], faults: [] };
}

/** Entries outside the `nlu` section would otherwise pass for rules of one term each. */
function strayEntriesIn(file: SourceFile): FoundLists | undefined {
  const key = ENTRY.exec(file.text);
  if (!key || /^nlu:/m.test(file.text)) return undefined;
  const block = file.blocks[blockIndexAt(file, key.index)]!;
  const place = withinBlock(block, { start: key.index, end: key.index + key[0].length });
  const message =
    'These entries are in the form of Rasa, which reads them only under the key "nlu". Put them there.';
  return { infos: [], faults: [[block, { rule: 'shape', ...place, message }]] };
}

/** Without blank lines, which come and go with entries. */
function textBesideEntries({ blocks }: SourceFile): string {
  const others = blocks.filter((block) => !(isRecord(block) && isRasaRecord(block) && isEntry(block)));
  const lines = others
    .map(({ text }) => text)
    .join('')
    .split(/[\r\n]+/);
  return lines.filter((line) => line.trim() !== '').join('\n');
}
