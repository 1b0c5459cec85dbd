import { editorOn } from './support';
import {
  applyFirstCodeAction,
  goToText,
  openCodeActions,
  openFile,
  waitForProblemCounts,
} from './workbench.mjs';

const TEXT = [
  'Flowable,CAS No,Synonyms,Unit',
  'Dichloromethane,9/2/1975,"DCM; Methane, dichloro-",kg',
  'Slag,n.a.,,kg',
  'Ethanol,64-17-5,spirit,kg',
  'Methanol,67-56-1,wood alcohol; spirit,kg',
  '',
].join('\r\n');

describe('a table in the language mode of another extension', () => {
  const editor = editorOn({ 'flows.csv': TEXT }, { settings: { 'files.associations': { '*.csv': 'ini' } } });

  it('is checked on opening, and mended in place from the light bulb', async () => {
    const { page } = editor;
    await openFile(page, 'flows.csv');
    await waitForProblemCounts(page, 2, 1);
    await goToText(page, TEXT, '9/2/1975', 2);
    await openCodeActions(page);
    await editor.shoot('table');
    await page.keyboard.press('Escape');
    await applyFirstCodeAction(page, 'Restore the CAS number 75-09-2');
    await editor.expectSaved('flows.csv', TEXT.replace('9/2/1975', '75-09-2'));
  });
});
