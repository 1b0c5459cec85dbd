import assert from 'node:assert/strict';
import { succeeds, synlist } from '../support/cli';
import { folderWith } from '../support/folders';

describe('declare, for a file whose reading is in doubt', () => {
  for (const [file, text, shared] of [
    ['list.csv', 'Name;Synonyme\nEthanol;Alkohol, Weingeist\nMethanol;Alkohol\nWasser;Aqua\n', 'Alkohol'],
    [
      'list.json',
      '[{"name":"sofa","synonyms":[],"also":["couch"]},{"name":"bed","synonyms":[],"also":["cot","couch"]}]',
      'couch',
    ],
  ])
    it(`gives a command that declares the rival reading of ${file}`, async () => {
      const folder = folderWith({ [file]: text });
      assert.match((await synlist(folder, 'check', file)).out, /unsure-reading/);
      const { err } = await succeeds(folder, 'declare', file);
      const [, command] = /rules out a reading.*\n {2}synlist (.*)/.exec(err);
      const second = await succeeds(folder, ...command.replaceAll("'", '').split(' '));
      assert.doesNotMatch(second.err, /rules out/);
      assert.match((await synlist(folder, 'check', file)).out, new RegExp(`"${shared}" also refers`));
    });
});
