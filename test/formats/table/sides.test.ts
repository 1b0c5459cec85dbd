import assert from 'node:assert/strict';
import { succeeds } from '../../support/cli';
import { folderWith } from '../../support/folders';
import { lines, renamed } from './support';

const pairs = (...rows) =>
  JSON.stringify(rows.map(([term, normalized, lang]) => ({ term, normalized, lang })));

describe('a source that is spelled like its target', () => {
  for (const [file, before, after] of [
    ['a.csv', lines('from,to / x,^x / a,x'), lines('from,to / x,y / a,y')],
    ['a.csv', lines('from,to / a,^x / x,x'), lines('from,to / a,y / x,y')],
    ['a.csv', lines('from,to / y,^x / x,x'), lines('from,to / y,y / x,y')],
    [
      'a.csv',
      lines('SourceName,TargetName,TargetID / x,^x,1'),
      lines('SourceName,TargetName,TargetID / x,y,1'),
    ],
    ['a.csv', lines('term,name,lang / x,^x,en / a,x,fr'), lines('term,name,lang / x,y,en / a,y,fr')],
    ['synonyms.json', '{"a": "^x", "x": "x"}', '{"a": "y", "x": "y"}'],
    ['synonyms.json', pairs(['sofa', '^sofa'], ['cot', 'bed']), pairs(['sofa', 'y'], ['cot', 'bed'])],
  ]) {
    it(`stays when the target is renamed: ${JSON.stringify(before)}`, async () => {
      assert.equal(await renamed(file, before, 'y'), after);
    });
  }

  for (const [file, before, after] of [
    ['a.csv', lines('from,to / a,x / ^x,x'), lines('from,to / a,x / y,x')],
    ['synonyms.json', '{"a": "x", "^x": "x"}', '{"a": "x", "y": "x"}'],
    ['synonyms.json', '{"y": "x", "^x": "x"}', '{"y": "x"}'],
    ['synonyms.json', pairs(['^sofa', 'sofa'], ['a', 'sofa']), pairs(['y', 'sofa'], ['a', 'sofa'])],
  ]) {
    it(`is renamed alone: ${JSON.stringify(before)}`, async () => {
      assert.equal(await renamed(file, before, 'y'), after);
    });
  }

  it('is no source in a bare list of terms and names, and so follows its name', async () => {
    assert.equal(
      await renamed('a.csv', lines('term,name / x,^x / a,x'), 'y'),
      lines('term,name / y,y / a,y'),
    );
  });
});

describe('a synonym that becomes the name', () => {
  for (const [file, before, after] of [
    ['a.csv', lines('from,to / x,x / a,x'), lines('from,to / x,a / a,a')],
    ['a.csv', lines('from,to,Remark / a,x,ok / b,x,'), lines('from,to,Remark / a,a,ok / x,a, / b,a,')],
    ['a.csv', lines('term,name,lang / a,x,fr / b,x,en'), lines('term,name,lang / a,a,fr / x,a, / b,a,en')],
    ['a.csv', lines('term,name,lang / x,x,en / a,x,fr'), lines('term,name,lang / x,a,en / a,a,fr')],
    [
      'a.csv',
      lines('Name,CAS,Synonym,lang / x,50-00-0,b,fr / x,50-00-0,a,fr'),
      lines('Name,CAS,Synonym,lang / a,50-00-0,b,fr / a,50-00-0,a,fr / a,50-00-0,x,'),
    ],
    [
      'a.csv',
      lines('Name,CAS,Synonym,lang / x,50-00-0,x,en / x,50-00-0,a,fr'),
      lines('Name,CAS,Synonym,lang / a,50-00-0,x,en / a,50-00-0,a,fr'),
    ],
    ['synonyms.json', '{"x": "x", "a": "x"}', '{"x": "a", "a": "a"}'],
    [
      'synonyms.json',
      pairs(['a', 'sofa', 'fr'], ['b', 'sofa', 'fr']),
      pairs(['a', 'a', 'fr'], ['sofa', 'a', ''], ['b', 'a', 'fr']),
    ],
  ]) {
    it(`leaves each source and its values in their row: ${JSON.stringify(before)}`, async () => {
      const folder = folderWith({ [file]: before });
      await succeeds(folder, 'set-name', file, 'a');
      assert.equal(folder.read(file), after);
    });
  }
});

describe('a term that gets a row or a pair of its own', () => {
  const french = [
    ['canape', 'sofa', 'fr'],
    ['lit', 'bed', 'fr'],
  ];
  const TABLE = 'Name,CAS,Synonym,lang,Formula / water,7732-18-5,eau,fr,H2O / water,7732-18-5,flotte,fr,H2O';
  for (const [file, before, [command, ...terms], after] of [
    [
      'synonyms.json',
      pairs(...french),
      ['add', 'sofa', 'settee'],
      pairs(french[0], ['settee', 'sofa', ''], french[1]),
    ],
    [
      'synonyms.json',
      pairs(...french),
      ['detach', 'canape'],
      pairs(['canape', 'canape', 'fr'], ['sofa', 'sofa', ''], french[1]),
    ],
    ['a.csv', lines(TABLE), ['add', 'water', 'aqua'], lines(`${TABLE} / water,7732-18-5,aqua,,H2O`)],
  ]) {
    it(`does not take its neighbour's language: ${command} in ${file}`, async () => {
      const folder = folderWith({ [file]: before });
      await succeeds(folder, command, file, ...terms);
      assert.equal(folder.read(file), after);
    });
  }
});

describe("the unit of a mapping's target", () => {
  const HEADER = 'SourceName,ConversionFactor,TargetName,TargetUnit';
  const before = lines(
    `${HEADER} / Rn,1,Radon,kg / Rn222,2,Radon,kg / Rn-222,1,Radon-222,kBq / Xe,1,Xenon,kg`,
  );

  it('never follows a row to a target with another', async () => {
    const folder = folderWith({ 'm.csv': before });
    await assert.rejects(
      succeeds(folder, 'move', 'm.csv', 'Rn222', 'Radon-222'),
      /would lose its "TargetUnit"/,
    );
    await assert.rejects(
      succeeds(folder, 'merge', 'm.csv', 'Radon-222', 'Radon'),
      /would lose its "TargetUnit"/,
    );
    assert.equal(folder.read('m.csv'), before);
    await succeeds(folder, 'move', 'm.csv', 'Rn222', 'Radon-222', '--force');
    assert.equal(folder.read('m.csv'), before.replace('Rn222,2,Radon,kg', 'Rn222,,Radon-222,'));
  });

  it('stays where the new target has the same', async () => {
    const folder = folderWith({ 'm.csv': before });
    await succeeds(folder, 'move', 'm.csv', 'Rn222', 'Xenon');
    assert.equal(folder.read('m.csv'), before.replace('Rn222,2,Radon,kg', 'Rn222,2,Xenon,kg'));
  });
});
