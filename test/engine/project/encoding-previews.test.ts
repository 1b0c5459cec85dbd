import assert from 'node:assert/strict';
import iconv from 'iconv-lite';
import { previewEncodings } from '../../../src/engine/project/encoding-previews';

describe('the previews of encodings', () => {
  const previewsOf = (text, encoding) =>
    previewEncodings(iconv.encode(text, encoding)).map((each) => `${each.encoding} ${each.words.join(' ')}`);

  it('show the words that tell, wherever they are, in the usual code pages first', () => {
    const previews = previewsOf(`${'sofa,couch\n'.repeat(5000)}łóżko,bed;żółw\n`, 'windows1250');
    assert.deepEqual(previews.slice(0, 2), ['windows1252 ³ó¿ko ¿ó³w', 'windows1250 łóżko żółw']);
    assert.ok(!previews.some((preview) => preview.startsWith('utf')));
  });

  it('keep an encoding whose character the sample cuts in two', () => {
    assert.ok(
      previewsOf(`a${'水,'.repeat(9000)}`.replace('a', 'abc'), 'shiftjis').includes('shiftjis abc水 水'),
    );
  });

  it('offer UTF-16 for zero bytes', () => {
    assert.equal(previewsOf('sofa,couch', 'utf16le')[0], 'utf16le sofa couch');
  });
});
