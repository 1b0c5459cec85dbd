import type { Span } from '../../base/text-edit';
import { blockIndexAt, type SourceFile } from '../../model/block';
import type { Format, ItemSnippet } from '../../model/format';
import type { SourceView } from '../../model/list';
import { json } from '../json';
import { itemTemplate } from '../json/completion';
import { jsonRuleForms } from '../json/engines/export';
import { Survey } from '../json/shapes/survey';
import { listChanges } from '../json/write/write-list';
import { asFile, editStep, withAbsorbed } from '../single-file';
import { EXPORT_STYLES, exportLines } from './export';
import { lineReader } from './read';
import { beginsAsLines, ENDINGS, showsList } from './recognise';
import { editLines, ON_ONE_LINE } from './write';

/** A JSON array without its brackets and commas. Only the lines are its own: shapes, records and rules are JSON's. */
export const jsonLines: Format = {
  ...json,
  name: 'jsonl',
  endings: ENDINGS,
  languages: ['jsonl'],
  variantOf: json,
  isLossless: false,
  shapes: ['records', 'groups', 'rules'],
  whatItReads:
    'In JSON Lines, SynList reads records {"name": "sofa", "synonyms": ["couch"]} and groups ["sofa", "couch"], one on each line.',
  exportStyles: EXPORT_STYLES,
  completion: { ...json.completion!, newItemAt },

  begins: beginsAsLines,
  recognises: async (candidate) => showsList(await candidate.ends(), candidate.path),

  readerFor: ({ config, options }, path) => lineReader(new Survey(path, config.nameKey, options)),
  asJson: (text) => `[${text}]`,
  splicing: undefined,

  *write(source, info, changes, options) {
    const { opening, stored, style } = listChanges(source, info, withAbsorbed(changes), options, ON_ONE_LINE);
    return editStep(source, yield* editLines(opening, stored, style));
  },

  ruleFormsOf: ({ engine, shape = 'records' }) =>
    !engine || EXPORT_STYLES.some((style) => style.engine === engine)
      ? jsonRuleForms({ engine, shape })
      : undefined,
  export: asFile(exportLines),
};

function newItemAt(source: SourceView, file: SourceFile, word: Span): ItemSnippet | undefined {
  const [info] = source.infos;
  const at = blockIndexAt(file, word.start);
  // The end of a file is a block with no text, whether or not it begins a line.
  const isInLastLine = file.blocks[at]!.text === '' && !/(?:^|[\r\n])$/.test(file.blocks[at - 1]?.text ?? '');
  const { text, start } = file.blocks[isInLastLine ? at - 1 : at]!;
  const around = text.slice(0, word.start - start) + text.slice(word.end - start);
  return info && around.trim() === '' ? { text: itemTemplate(source, info, ON_ONE_LINE) } : undefined;
}
