import assert from 'node:assert/strict';
import { applyEdits } from '../../../src/base/text-edit';
import { nameIn, quotedEdits, quotingOf } from '../../../src/service/review/selected-names';

/** The selections stand between angle brackets. */
function replaced(marked, quoting, name) {
  const text = marked.replace(/[<>]/g, '');
  const edits = Array.from(marked.matchAll(/<(.*?)>/g), ({ 1: part, index }, at) => {
    const { start, written } = nameIn(part, quoting);
    return { start: index - 2 * at + start, end: index - 2 * at + start + written.length, text: name };
  });
  return applyEdits(text, quotedEdits(text, quoting, edits));
}

describe('a name that replaces a selection', () => {
  for (const [quoting, marked, name, expected] of [
    ['csv', '<EDC>,1\n', '1,2-DCE', '"1,2-DCE",1\n'],
    ['csv', 'a;<EDC>;1\nb;<EDC>;2', 'x;y', 'a;"x;y";1\nb;"x;y";2'],
    ['csv', 'pure <EDC> or <EDC>,1', '1,2-DCE', '"pure 1,2-DCE or 1,2-DCE",1'],
    ['csv', '"two\nlines, <pipe>",1', '5" pipe', '"two\nlines, 5"" pipe",1'],
    ['csv', '<"EDC">,1', '1,2-DCE', '"1,2-DCE",1'],
    ['csv', 'EDC\n<1,2-dce>\n', '1,2-DCE', 'EDC\n"1,2-DCE"\n'],
    ['csv', '<ol>,1', '=ol', "'=ol,1"],
    ['tsv', '<EDC>\t1', '1,2-DCE', '1,2-DCE\t1'],
    ['json', '{"a\\"": "<pipe>"}', '5" \\ pipe', '{"a\\"": "5\\" \\\\ pipe"}'],
    ['json', '[\n<  "pipe",>\n  "x"\n]', '5" pipe', '[\n  "5\\" pipe",\n  "x"\n]'],
    ['none', 'a < EDC>, "b"', '5", 1', 'a  5", 1, "b"'],
  ]) {
    it(`is written as ${JSON.stringify(marked)} needs it`, () => {
      assert.equal(replaced(marked, quoting, name), expected);
    });
  }

  it('is looked up without its escapes', () => {
    assert.equal(nameIn('"\\u03b1-pinene",', 'json').value, 'α-pinene');
    assert.equal(nameIn('"5"" pipe"', 'csv').value, '5" pipe');
  });

  it("follows the file's ending, or its language", () => {
    const files = [
      ['/a.CSV', 'plaintext'],
      ['/a.tsv', 'plaintext'],
      ['Untitled-1', 'jsonc'],
      ['/csv.txt', 'plaintext'],
    ];
    assert.deepEqual(
      files.map((file) => quotingOf(...file)),
      ['csv', 'tsv', 'json', 'none'],
    );
  });
});
