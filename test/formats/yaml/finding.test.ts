import assert from 'node:assert/strict';
import { Recogniser } from '../../../src/engine/project/recogniser';
import { recognisesYaml } from '../../../src/formats/yaml/recognise';
import { MemoryFiles } from '../../support/memory-files';

const FILLER = Array.from({ length: 9000 }, (_, at) => `  setting${at}: ${at}\n`).join('');
const EXAMPLES = `- intent: greet\n  examples: |\n${'    - hello there\n'.repeat(5000)}`;

const LISTS = {
  'synonyms.yml': 'sofa: [couch]\njobs:\n  - careers\nswagger: [confidence]\n',
  'synonyms/en.yaml': '- [sofa, couch]\n',
  'config/search.yml': 'index: shop\nsynonyms:\n  # Furniture\n  - [sofa, couch]\n',
  'flows.yml': 'Flowables:\n  - name: water\n    synonyms: [H2O]\n',
  'terms.yml': '- name: sofa\n  synonyms:\n  - couch\n- name: tv\n  synonyms:\n  - telly\n',
  'large.yml': `a:\n${FILLER}synonyms:\n  - [sofa, couch]\nb:\n${FILLER}`,
  'data/nlu.yml': 'nlu:\n- synonym: sofa\n  examples: |\n    - couch\n',
  'data/de.yml': 'nlu:\n- intent: a\n  examples: |\n    - [Couch](thing:Sofa)\n',
  'data/long.yml': `nlu:\n${EXAMPLES}- synonym: sofa\n  examples: |\n    - couch\n${EXAMPLES}`,
};

/** Patterns alone rule these out. */
const NEVER_PARSED = {
  'synonyms-service/deployment.yaml': 'apiVersion: apps/v1\nkind: Deployment\nmetadata:\n  name: synonyms\n',
  '.github/workflows/synonyms.yml': 'on: [push]\njobs:\n  check:\n    runs-on: ubuntu-latest\n',
  'api.yaml': 'openapi: 3.0.0\ncomponents:\n  schemas:\n    Synonyms:\n      required: [id, terms]\n',
  'synonyms/compose.yml': 'services:\n  solr:\n    image: solr\n    ports: [a, b]\n',
  'locales/en.yml': 'en:\n  synonyms:\n    add: Add a synonym\n    remove: Remove\n',
  'pnpm-lock.yaml': "lockfileVersion: '9.0'\npackages:\n  synonyms:\n    version: 1.0.1\n",
  'settings.yml': 'colours: [red, green]\nsizes: [small, large]\nsynonyms: true\n',
  '.travis.yml': 'language: node_js\n',
  'data/stories.yml': 'version: "3.1"\nstories:\n- story: a\n  steps:\n  - intent: greet\n',
  'data/plain-nlu.yml': 'nlu:\n- intent: greet\n  examples: |\n    - hello [you](person)\n',
};

const OTHERS = {
  'aliases.yml': 'co: git checkout -b\nst: git status --short\n',
  'app.yml': 'features:\n  synonyms:\n    enabled: true\n    limit: 5\n',
};

describe('a search among YAML files', () => {
  const found = async (name, text) => {
    const path = `/project/${name}`;
    return (await new Recogniser(new MemoryFiles({ [path]: text })).locationOf(path))?.format.name;
  };

  for (const [name, text] of Object.entries(LISTS))
    it(`finds ${name}`, async () => assert.equal(await found(name, text), 'yaml'));

  for (const [name, text] of Object.entries({ ...NEVER_PARSED, ...OTHERS }))
    it(`passes over ${name}`, async () => assert.equal(await found(name, text), undefined));

  it("parses no other program's file", async () => {
    for (const [name, text] of Object.entries(NEVER_PARSED)) {
      const candidate = { path: `/project/${name}`, ends: async () => text };
      assert.equal(await recognisesYaml(candidate, () => assert.fail(`${name} was parsed.`)), false);
    }
  });
});
