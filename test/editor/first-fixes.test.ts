import assert from 'node:assert/strict';
import { actionsAt, expectUnderlined, openText } from './support';

// VS Code answers a request for code actions with none if a provider is registered while it waits. A table's providers
// are registered for its path, and so have to come before its problems.
describe("a table's quick fixes", () => {
  it('are there at the first request once its problems show', async () => {
    const document = await openText('Name,Synonyms\nsofa,couch; couch\n', 'lists [2024]/a.csv');
    await expectUnderlined(document.uri, ['duplicate-term couch']);
    const titles = (await actionsAt(document, 'couch\n')).map(({ title }) => title);
    assert.match(titles.join('; '), /^Remove/);
  });
});
