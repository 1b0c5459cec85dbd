import assert from 'node:assert/strict';
import { guessRoles } from '../../src/formats/columns';

/** The labels of the name, the CAS number and the synonyms. */
function rolesOf(...records) {
  const labels = Object.keys(records[0]);
  const { name, cas, synonyms } = guessRoles(
    labels.map((label) => ({ label, values: records.map((record) => record[label]) })),
  );
  return [labels[name], labels[cas], ...synonyms.map((at) => labels[at])];
}

describe('the roles of columns and keys', () => {
  const _ = undefined;
  for (const [record, expected] of [
    [{ Flowable: 'benzene', 'CAS No': '71-43-2', Preferred: '1' }, ['Flowable', 'CAS No']],
    [{ Nom: 'eau', 'N° CAS': '', Synonymes: 'a' }, ['Nom', 'N° CAS', 'Synonymes']],
    [{ Stoffname: 'a', 'CAS-Nr.': '', 'Andere Namen': '' }, ['Stoffname', 'CAS-Nr.', 'Andere Namen']],
    [{ Sustancia: 'a', 'Nº CAS': '', Sinónimos: '' }, ['Sustancia', 'Nº CAS', 'Sinónimos']],
    [
      { Name: 'a', 'CAS Registry No.': '', 'Also known as': '' },
      ['Name', 'CAS Registry No.', 'Also known as'],
    ],
    [{ id: '7', Thing: 'benzene', Nummer: '71-43-2' }, ['Thing', 'Nummer']],
    [
      { SourceListName: 'x', SourceFlowName: 'a', TargetFlowName: 'b' },
      ['TargetFlowName', _, 'SourceFlowName'],
    ],
    [{ name: 'a', source: 'b' }, ['name', _]],
    [{ name: '1', synonyms: 'one', note: 'text' }, ['name', _, 'synonyms']],
    [{ value: 'sofa', synonyms: ['couch'] }, ['value', _, 'synonyms']],
    [{ term: 'couch', normalized: 'sofa' }, ['normalized', _, 'term']],
    [{ canonicalForm: 'sofa', list: ['couch'] }, ['canonicalForm', _, 'list']],
    [{ word: 'sofa', alt_names: ['couch'] }, ['word', _, 'alt_names']],
    [{ source: 'a', replacements: ['b'], modes: ['c'] }, ['source', _, 'replacements']],
    [{ objectID: 'a-b', synonyms: ['a', 'b'] }, [_, _, 'synonyms']],
    [{ one: 'a', other: 'b' }, [_, _]],
  ])
    it(`are found in ${Object.keys(record).join(', ')}`, () => assert.deepEqual(rolesOf(record), expected));
});
