import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import * as vscode from 'vscode';
import {
  applyActionAt,
  diagnosticsOf,
  eventually,
  expectUnderlined,
  openText,
  provided,
  replaceText,
  positionOf,
  run,
  show,
  textAt,
  writeFiles,
} from './support';

const TEXT = '# Furniture\ncouch, sofa, settee\ndivan, sofa => daybed\n';

describe('a Solr synonym file', () => {
  it('is checked while it is closed, and other text files are not', async () => {
    const uriOf = writeFiles({ 'notes.txt': TEXT, 'synonyms.txt': TEXT });
    await expectUnderlined(uriOf('synonyms.txt'), ['shared-term sofa', 'shared-term sofa']);
    await expectUnderlined(uriOf('notes.txt'), []);
  });

  it('is checked under any name once its language is set', async () => {
    const document = await vscode.languages.setTextDocumentLanguage(
      await openText(TEXT, 'words.txt'),
      'solr-synonyms',
    );
    await expectUnderlined(document.uri, ['shared-term sofa', 'shared-term sofa']);
  });

  it('is mended by typing, from the light bulb and by command', async () => {
    const document = await openText(TEXT, 'synonyms.txt');
    await applyActionAt(document, 'sofa =>', 'Remove "sofa" here');
    await run('move', document.uri, ['settee', 'divan']);
    assert.equal(document.getText(), '# Furniture\ncouch, sofa\ndivan, settee => daybed\n');
    await replaceText(document, 'settee', 'couch');
    await expectUnderlined(document.uri, ['shared-term couch', 'shared-term couch']);
  });

  it('shows what would stop the search engine, and toggles comments', async () => {
    const document = await openText('a => b => c\nd = e\n', 'synonyms.txt');
    await expectUnderlined(document.uri, ['syntax =>', 'misread-line =']);
    await applyActionAt(document, ' = ', 'Write "=>"');
    await vscode.commands.executeCommand('cursorTop');
    await vscode.commands.executeCommand('editor.action.commentLine');
    await expectUnderlined(document.uri, []);
    assert.equal(document.getText(), '# a => b => c\nd => e\n');
  });

  for (const [encoding, bytes] of [
    ['Latin-1', Buffer.from('a, café\n', 'latin1')],
    ['a byte-order mark', '\ufeffa, café\n'],
  ]) {
    it(`reports ${encoding} until the file is plain UTF-8`, async () => {
      const document = await openText(bytes, 'synonyms.txt');
      const rules = () => diagnosticsOf(document.uri).map(({ code }) => code.value);
      await eventually(() => assert.deepEqual(rules(), ['encoding']));
      writeFileSync(document.uri.fsPath, 'a, café\n');
      await vscode.workspace.openTextDocument(document.uri, { encoding: 'utf8' });
      await eventually(() => assert.deepEqual(rules(), []));
    });
  }

  it('shows overlap as hints, which no limit turns into a note', async () => {
    const lines = Array.from({ length: 1200 }, (_, at) => `sofa, seat ${at}\n`);
    const { uri } = await openText(`${lines.join('')}plus, +\n`, 'x.synonyms');
    const { Hint, Warning } = vscode.DiagnosticSeverity;
    const counted = (wanted) => diagnosticsOf(uri).filter(({ severity }) => severity === wanted).length;
    await eventually(() =>
      assert.deepEqual([counted(Hint), counted(Warning), diagnosticsOf(uri).length], [998, 2, 1000]),
    );
  });

  it('is found at any depth below "synonyms" and by its ending, but no licence is', async () => {
    const uriOf = writeFiles({
      'synonyms/LICENSE.txt': 'Terms of use\n \nKeep this notice.\n',
      'synonyms/streets/en.txt': 'road, rd, road\n',
      'x.synonyms': 'road, rd, road\n',
    });
    for (const path of ['synonyms/streets/en.txt', 'x.synonyms']) {
      await expectUnderlined(uriOf(path), ['duplicate-term road']);
      assert.equal((await show(uriOf(path))).languageId, 'solr-synonyms');
    }
    await expectUnderlined((await show(uriOf('synonyms/LICENSE.txt'))).uri, []);
  });

  it('has a term renamed on both sides of the arrow, as one undo', async () => {
    const text = 'tv => tv, television\nbox => tv\ntelly => tv\n';
    const document = await openText(text, 'x.synonyms');
    for (const from of ['tv =>', 'tv, tele']) {
      const edit = await eventually(() =>
        vscode.commands.executeCommand(
          'vscode.executeDocumentRenameProvider',
          document.uri,
          positionOf(document, from),
          'TV set',
        ),
      );
      assert.ok(await vscode.workspace.applyEdit(edit));
      assert.equal(document.getText(), text.replaceAll('tv', 'TV set'));
      await vscode.commands.executeCommand('undo');
      await eventually(() => assert.equal(document.getText(), text));
    }
  });

  it('has a repeat and a chain mended from the light bulb', async () => {
    const document = await openText('a => bb\nbb => c\nsofa, couch\ncouch, sofa\n', 'x.synonyms');
    await expectUnderlined(document.uri, ['rule-chain bb', 'repeated-rule couch, sofa']);
    await applyActionAt(document, 'couch, sofa', 'Remove the repeated rule');
    await applyActionAt(document, 'bb', 'Point "a" at "c"');
    await expectUnderlined(document.uri, []);
    assert.equal(document.getText(), 'a => c\nbb => c\nsofa, couch\n');
  });

  it('follows its stop words as their file comes and changes', async () => {
    const datasets = [{ files: ['x.synonyms'], analyzer: 'standard', stopWords: 'stop.txt' }];
    const uriOf = writeFiles({
      '.synlistrc.json': JSON.stringify({ datasets }),
      'x.synonyms': 'usa, states of america\n',
    });
    const { uri } = await show(uriOf('x.synonyms'));
    await assert.rejects(
      run('addSynonym', uri, ['usa', 'us']),
      /stop\.txt: the stop words for x\.synonyms cannot be read/,
    );
    writeFileSync(uriOf('stop.txt').fsPath, 'of\n');
    await expectUnderlined(uri, ['erased-term states of america']);
    const stopWords = await show(uriOf('stop.txt'));
    await replaceText(stopWords, 'of', 'the');
    await stopWords.save();
    await expectUnderlined(uri, []);
  });

  it('follows the index settings that name it', async () => {
    const analysis = {
      filter: { syn: { type: 'synonym_graph', synonyms_path: 'analysis/words.txt' } },
      analyzer: { text: { tokenizer: 'standard', filter: ['stop', 'syn'] } },
    };
    const uriOf = writeFiles({
      'settings.json': JSON.stringify({ analysis }),
      'analysis/words.txt': 'usa, states of america\nplus, +\n',
    });
    const { uri } = await show(uriOf('analysis/words.txt'));
    await expectUnderlined(uri, ['erased-term states of america', 'erased-term +']);
    await replaceText(await show(uriOf('settings.json')), 'standard', 'whitespace');
    await expectUnderlined(uri, ['erased-term states of america']);
  });

  it('has hovers, definitions, references and an outline', async () => {
    const document = await openText(TEXT, 'synonyms.txt');
    const [hover] = await provided('Hover', document, 'divan');
    assert.equal(hover.contents[0].value, '**divan** *is replaced by* daybed');
    assert.deepEqual(await provided('Hover', document, 'Furniture'), []);
    const [{ targetSelectionRange }] = await provided('Definition', document, 'divan');
    assert.equal(document.getText(targetSelectionRange), 'daybed');
    const references = await provided('Reference', document, 'settee');
    assert.deepEqual(await Promise.all(references.map(textAt)), ['couch', 'sofa', 'settee', 'sofa']);
    const symbols = await vscode.commands.executeCommand(
      'vscode.executeDocumentSymbolProvider',
      document.uri,
    );
    assert.deepEqual(
      symbols.map(({ name }) => name),
      ['couch', 'daybed'],
    );
  });
});
