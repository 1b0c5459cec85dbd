import assert from 'node:assert/strict';
import { finish } from '../../../src/base/work';
import { plainText } from '../../../src/model/files';
import { reopener } from '../../../src/engine/project/open';
import { resolveByItems } from '../../../src/versions/resolve';
import { entryOf, FILE, Fixture, jsonOf } from '../../support/datasets';
import { versionsOf } from '../../versions/support';
import { Reviewer } from './support';

const list = (text) => jsonOf(text.split(' | ').map((item) => item.split(' ')));

/** As Git leaves `a | z` where both sides have edited `a`. */
function conflicted(ours, theirs, base) {
  const line = (item) => `${entryOf(item.split(' '))},\n`;
  const middle = base ? `||||||| base\n${line(base)}` : '';
  return list('a | z').replace(
    line('a'),
    `<<<<<<< HEAD\n${line(ours)}${middle}=======\n${line(theirs)}>>>>>>> other\n`,
  );
}

async function resolved(text, storedBase) {
  const { source } = await Fixture.json(text);
  return finish(resolveByItems({ path: FILE, open: reopener(source, FILE) }, plainText(text), storedBase))
    ?.content.text;
}

describe('a file with conflict markers', () => {
  it("is resolved by the base in its markers or by Git's, and not without one", async () => {
    assert.equal(await resolved(conflicted('a x', 'a p y', 'a p')), list('a x y | z'));
    assert.equal(await resolved(conflicted('a x', 'a p y'), list('a p | z')), list('a x y | z'));
    assert.equal(await resolved(conflicted('a x', 'a p y')), undefined);
  });

  it('keeps its line ends, and what was typed since the merge', async () => {
    const windows = (text) =>
      text.replaceAll('\n', '\r\n').replace('"z", "synonyms": []', '"z", "synonyms": ["typed"]');
    assert.equal(
      await resolved(windows(conflicted('a x', 'a y')), list('a | z')),
      windows(list('a x y | z')),
    );
  });

  it('is reviewed by its conflicts alone, with the markers of one reason as one case', async () => {
    const { merge } = await versionsOf(await Fixture.json(list('a')));
    const [ours, theirs] = [list('a x | f | b'), list('a | f | b x')];
    const reviewer = new Reviewer(await Fixture.json(merge(list('a | f | b'), ours, theirs).text));
    assert.deepEqual(
      reviewer.groups.filter((group) => !group.endsWith(' 0')),
      ['Merge conflicts 1'],
    );
    assert.match(reviewer.view.case.message, /"x" also refers to another item/);
    assert.deepEqual(reviewer.choices, ['1 Keep ours: a, +x; b, -x', '2 Keep theirs: a, -x; b, +x']);
    assert.deepEqual([(await reviewer.after('1')).text, (await reviewer.after('2')).text], [ours, theirs]);
  });
});
