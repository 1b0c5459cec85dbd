import assert from 'node:assert/strict';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { decoderFor, encodeAs, unencodableBy } from '../../src/base/encodings';

describe('the encodings, beside iconv-lite', () => {
  for (const encoding of ['utf8', 'utf16le', 'utf16be', 'utf32le', 'utf32be']) {
    it(`write ${encoding} alike, and read it back wherever it is cut`, () => {
      const agrees = (text, cut) => {
        const bytes = encodeAs(`\ufeff${text}`, encoding);
        assert.deepEqual(Buffer.from(bytes), iconv.encode(text, encoding, { addBOM: true }));
        const decoder = decoderFor(encoding);
        const head = decoder.decode(bytes.subarray(0, cut), { stream: true });
        assert.equal(head + decoder.decode(bytes.subarray(cut)), text);
      };
      fc.assert(fc.property(fc.string({ unit: 'binary' }), fc.nat(20), agrees), { seed: 1 });
    });
  }

  it('read each byte of Windows-1252 alike, and hold exactly its characters', () => {
    const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
    const text = decoderFor('windows1252').decode(bytes);
    assert.equal(text, iconv.decode(bytes, 'windows1252'));
    const held = text.replaceAll('\ufffd', '');
    assert.deepEqual(Buffer.from(encodeAs(held, 'windows1252')), iconv.encode(held, 'windows1252'));
    const all = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
    const accepted = all.filter((character) => !unencodableBy('windows1252').test(character));
    assert.deepEqual(accepted, [...held].sort());
  });

  it('find half a surrogate pair, and trust an unknown code page with ASCII only', () => {
    assert.equal(unencodableBy('utf8').exec('a😀\ud800')[0], '\ud800');
    assert.equal(unencodableBy('koi8r').exec('a😀')[0], '😀');
  });
});
