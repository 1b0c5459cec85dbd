import assert from 'node:assert/strict';
import { editorOn } from './support';
import { notification } from './surfaces.mjs';
import { accept, eventually, openFile, quickPickRows, runCommand, waitForEditor } from './workbench.mjs';

describe('applying a mapping to an inventory', () => {
  const editor = editorOn({
    'mapping.csv':
      'SourceFlowName,SourceUnit,ConversionFactor,TargetFlowName,TargetUnit\nRn222,Bq,0.001,Radon-222,kBq\n',
    'substances.csv': 'Name,Synonyms\nradon,Rn222\n',
    'plant.csv': 'flow,unit,amount\nRn222,Bq,5000\nLead,kg,1\n',
  });

  it('offers only mappings, opens the copy, and says what was not mapped', async () => {
    const { page } = editor;
    await openFile(page, 'plant.csv');
    await runCommand(page, 'SynList: Apply Mapping…');
    await eventually(async () => {
      const labels = (await quickPickRows(page)).map(({ label }) => label);
      assert.deepEqual(labels, ['mapping.csv', 'Another file…']);
    });
    await accept(page);
    await page.locator('.quick-input-widget', { hasText: 'Save Mapped Copy' }).waitFor();
    await accept(page);
    await notification(page, 'Not mapped: 1 with a name that the mapping lacks.').waitFor();
    await waitForEditor(page, 'plant-mapped.csv');
    await editor.shoot('apply-mapping');
    assert.match(editor.read('plant-mapped.csv'), /^Rn222,Bq,5000,Radon-222,kBq,5$/m);
  });
});
