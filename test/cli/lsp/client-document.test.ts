import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { applyEdits } from '../../../src/base/text-edit';
import { ClientDocument } from '../../../src/cli/lsp/client-document';

const text = fc.string({
  unit: fc.constantFrom('a', 'b', '\n', '\n', '\r', '\r\n', '🧪', '\ufeff'),
  maxLength: 14,
});
const position = fc.record({ line: fc.nat(7), character: fc.nat(4) });
const change = fc.oneof(
  { weight: 5, arbitrary: fc.record({ text, range: fc.record({ start: position, end: position }) }) },
  { weight: 1, arbitrary: fc.record({ text }) },
);

describe("a client's document", () => {
  it('agrees with an unpaged one, but for a byte-order mark, and reports the edits that it makes', () => {
    const agrees = (first, rounds, place) => {
      const document = new ClientDocument('file:///a.json', 'json', 1, first, 2);
      let [whole, followed] = [first, document.getText()];
      for (const changes of rounds) {
        for (const one of changes)
          whole = TextDocument.update(TextDocument.create('', '', 1, whole), [one], 1).getText();
        for (const edit of document.update(changes, 1)) followed = applyEdits(followed, [edit]);
        const expected = TextDocument.create('', '', 1, whole);
        const mark = Number(whole.startsWith('\ufeff'));
        const offset = Math.max(expected.offsetAt(place) - mark, 0);
        assert.deepEqual(
          [
            document.getText(),
            followed,
            document.lineCount,
            document.offsetAt(place),
            document.positionAt(offset),
          ],
          [
            whole.slice(mark),
            whole.slice(mark),
            expected.lineCount,
            offset,
            expected.positionAt(offset + mark),
          ],
        );
        assert.equal(document.lineAt(place.line), followed.split(/\r\n?|\n/)[place.line] ?? '');
      }
    };
    const rounds = fc.array(fc.array(change, { maxLength: 3 }), { minLength: 1, maxLength: 4 });
    fc.assert(fc.property(text, rounds, position, agrees), { seed: 1, numRuns: 2000 });
  });
});
