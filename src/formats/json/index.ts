import { baseName } from '../../base/paths';
import type { Format } from '../../model/format';
import { asFile, editStep, withAbsorbed } from '../single-file';
import { analyzerOf } from '../solr/analyzer';
import { SOLR_RULES } from '../solr/rules';
import { newItemInList, parentAt } from './completion';
import { ENGINE_STYLES, jsonRuleForms } from './engines/export';
import { exportJson } from './export';
import { findLists, NO_KNOWN_SHAPE, optionsFor } from './read/find-lists';
import { idOf } from './read/find-member';
import { mayBeDataset, mayHoldPlainList, showsListIn } from './read/may-be-dataset';
import { jsonListReader } from './read/read-list';
import { caseClash } from './rules/case-clash';
import { duplicateKey, sharedTermBesideKeys } from './rules/duplicate-key';
import { misspeltSynonymsKey } from './rules/misspelt-key';
import { SHAPES } from './shapes/schema';
import { Survey } from './shapes/survey';
import { JSON_SPLICING } from './splicing';
import { surroundingsOf } from './surroundings';
import { MOST_CHARACTERS } from './syntax/sketch';
import { ownCommentsOf } from './write/headings';
import { writeList } from './write/write-list';

/** A JSON file, in one of the three dialects or in a plain shape. It may hold several lists, or none. */
export const json: Format = {
  name: 'json',
  endings: ['.json', '.jsonc'],
  languages: ['json', 'jsonc'],
  isEditable: true,
  isLossless: true,
  rules: [...SOLR_RULES, duplicateKey, sharedTermBesideKeys, caseClash, misspeltSynonymsKey],
  shapes: SHAPES,
  whatItReads: NO_KNOWN_SHAPE,
  exportStyles: [
    { label: 'JSON', description: 'one file', dialect: 'synlist' },
    { label: 'JSON for SynList', description: 'the Python package', dialect: 'python-synlist' },
    { label: 'JSON for synonym_dict', description: 'the Python package', dialect: 'python-synonym-dict' },
    { label: 'JSON, names', description: '{"sofa": ["couch"]}', shape: 'names' },
    { label: 'JSON, aliases', description: '{"couch": "sofa"}', shape: 'aliases' },
    { label: 'JSON, records', description: '[{"name": "sofa", "synonyms": ["couch"]}]', shape: 'records' },
    { label: 'JSON, groups', description: '[["sofa", "couch"]]', shape: 'groups' },
    { label: 'JSON, rules', description: '["sofa, couch"]', shape: 'rules' },
    ...ENGINE_STYLES,
  ],
  completion: { newItemAt: newItemInList, parentAt },

  begins: (text) => /^\s*(?:\{|\[\s*["[\]{]|\/[/*])/.test(text),
  async recognises(candidate) {
    const ends = await candidate.ends();
    const { path } = candidate;
    if (mayBeDataset(ends, baseName(path)) || mayHoldPlainList(ends, path)) return true;
    // A shorter file has been seen whole, by a sketch of its root too.
    return ends.length >= MOST_CHARACTERS && showsListIn(candidate, (await candidate.pieces?.()) ?? [ends]);
  },

  readerFor: ({ config, options }, path) => jsonListReader(new Survey(path, config.nameKey, options)),
  findLists,
  analyzerOf,
  optionsFor,
  splicing: JSON_SPLICING,
  commentsOf: ownCommentsOf,
  idOf,
  surroundingsOf,

  *write(source, info, changes, options) {
    return editStep(source, yield* writeList(source, info, withAbsorbed(changes), options));
  },

  ruleFormsOf: jsonRuleForms,
  export: asFile(exportJson),
};
