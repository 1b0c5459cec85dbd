import { baseName } from '../../base/paths';
import { eolOf } from '../../base/text-edit';
import { quote } from '../../base/wording';
import type { Format } from '../format';
import { asFile, editStep, withAbsorbed } from '../single-file';
import { newItemInList, parentAt } from './completion';
import { exportJson } from './export';
import { CASE_FLAGS } from './read/dialects';
import { mayBeDataset } from './read/may-be-dataset';
import { jsonListReader, membersAmong } from './read/read-list';
import { recogniseLists } from './read/recognise';
import { caseClash } from './rules/case-clash';
import { misspeltSynonymsKey } from './rules/misspelt-key';
import { rootSurroundings } from './surroundings';
import { editList } from './write/edit-list';
import { ownCommentsOf } from './write/headings';
import { standardLayout } from './write/layout';
import { writeStyleOf } from './write/style';

/** A JSON file in any of the three dialects. It may hold several lists, or none. */
export const json: Format = {
  name: 'json',
  endings: ['.json', '.jsonc'],
  languages: ['json', 'jsonc'],
  isEditable: true,
  isLossless: true,
  rules: [caseClash, misspeltSynonymsKey],
  shapes: [],
  exportStyles: [
    { label: 'JSON', description: 'one file', dialect: 'synlist' },
    { label: 'JSON for SynList', description: 'the Python package', dialect: 'python-synlist' },
    { label: 'JSON for synonym_dict', description: 'the Python package', dialect: 'python-synonym-dict' },
  ],
  completion: { newItemAt: newItemInList, parentAt },

  begins: /^\s*(?:\{|\/[/*])/,
  recognises: async (candidate) => mayBeDataset(await candidate.ends(), baseName(candidate.path)),

  readerFor: ({ config }) => jsonListReader(config.nameKey),
  findLists: ({ frame, options }) => recogniseLists(membersAmong(frame), options.isDeclared ?? false),

  optionsFor: () => [],
  commentsOf: ownCommentsOf,
  surroundingsOf({ frame, headers }, header) {
    const lists = headers.map(({ list }) => list);
    return {
      ...rootSurroundings([...frame], (key) => lists.includes(key) || CASE_FLAGS.has(key)),
      leftOut: lists.filter((list) => list !== header.list).map((list) => `the list ${quote(list)}`),
    };
  },

  *write(source, header, changes) {
    const opening = membersAmong(source.frame).find(({ key }) => key === header.list)!;
    // For a list that has no record to learn from.
    const usual = standardLayout(2, /\n([ \t]+)"/.exec(opening.text)?.[1], eolOf(opening.text));
    const style = writeStyleOf(source, header, usual, [source.path]);
    return editStep(source, yield* editList(opening, withAbsorbed(changes), style));
  },

  export: asFile(exportJson),
};
