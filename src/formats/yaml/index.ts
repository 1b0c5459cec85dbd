import { count } from '../../base/wording';
import type { Format } from '../../model/format';
import { json } from '../json';
import { asJson } from '../json/read/translated';
import { commentsIn, withoutComments } from '../json/syntax/container';
import { asFile, editStep, withAbsorbed } from '../single-file';
import { YAML_COMPLETION } from './completion';
import { jsonView } from './json-view';
import { withRasa } from './rasa';
import { inYaml, readingOf, yamlReader } from './read';
import { recognisesYaml } from './recognise';
import { YAML_SPLICING } from './splicing';
import { parseYaml } from './syntax/parse';
import { Translation } from './translation';
import { exportYaml, writeYaml } from './write';
import { asComments } from './write/render';

/** A YAML file. It is translated into JSON, and so has all of that format's shapes, guesses, rules and edits. */
export const yaml: Format = withRasa({
  name: 'yaml',
  endings: ['.yaml', '.yml'],
  languages: ['yaml'],
  isEditable: true,
  isLossless: true,
  rules: json.rules,
  shapes: json.shapes,
  whatItReads:
    'In YAML, SynList reads names "sofa: [couch]", aliases "couch: sofa", records "- {name: sofa, synonyms: [couch]}", groups "- [sofa, couch]", rules "- sofa, couch" and the training data of Rasa.',
  exportStyles: [
    { label: 'YAML', description: 'one file', dialect: 'synlist' },
    { label: 'YAML, names', description: 'sofa: [couch]', shape: 'names' },
    { label: 'YAML, aliases', description: 'couch: sofa', shape: 'aliases' },
    { label: 'YAML, records', description: '- {name: sofa, synonyms: [couch]}', shape: 'records' },
    { label: 'YAML, groups', description: '- [sofa, couch]', shape: 'groups' },
    { label: 'YAML, rules', description: '- sofa, couch', shape: 'rules' },
  ],
  completion: YAML_COMPLETION,

  recognises: (candidate) => recognisesYaml(candidate, translate),

  readerFor: yamlReader,
  findLists(source) {
    const file = source.file(source.path);
    if (!file) return { infos: [], faults: [] };
    const { infos, faults } = json.findLists(jsonView(source));
    const isSound = readingOf(file).parsed.faults.length === 0;
    return {
      infos,
      faults: isSound ? faults.map(([block, fault]) => inYaml(file, block, fault)) : [],
    };
  },
  analyzerOf: (info) => json.analyzerOf!(info),
  optionsFor: (source) => (source.file(source.path) ? json.optionsFor(jsonView(source)) : []),
  asJson: translate,
  splicing: YAML_SPLICING,
  commentsOf: (record) => asComments(json.commentsOf!(asJson(record))),
  idOf: (record) => json.idOf!(record),

  surroundingsOf(source, info) {
    const view = jsonView(source);
    const { members, comments, leftOut, ids } = json.surroundingsOf(view, info);
    const lost = commentsIn(view.file(source.path)!.text).length - comments.length;
    const compact = (value: string): string => JSON.stringify(JSON.parse(withoutComments(value)));
    return {
      members: new Map(Array.from(members, ([key, value]) => [key, compact(value)])),
      comments,
      ids,
      leftOut: lost > 0 ? [...leftOut, `${count(lost, 'comment')} within the list`] : leftOut,
    };
  },

  *write(source, info, changes, options) {
    return editStep(source, yield* writeYaml(source, info, withAbsorbed(changes), options));
  },

  // The other engines take JSON alone.
  ruleFormsOf: ({ engine, shape }) => (engine ? undefined : json.ruleFormsOf!({ shape })),
  export: asFile(exportYaml),
});

function translate(text: string): string {
  return withoutComments(new Translation(text, parseYaml(text).root, new Set()).json);
}
