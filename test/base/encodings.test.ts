import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  decodeAs,
  decoderFor,
  encodeAs,
  encodingNamed,
  ENCODINGS,
  findUnencodable,
} from '../../src/base/encodings';

describe('encodings', () => {
  for (const encoding of ['utf8', 'utf16le', 'utf16be', 'utf32le', 'utf32be']) {
    it(`read ${encoding} back wherever it is cut`, () => {
      const agrees = (text, cut) => {
        const bytes = encodeAs(`\ufeff${text}`, encoding);
        const decoder = decoderFor(encoding);
        const pieces = [decoder.write(bytes.subarray(0, cut)), decoder.write(bytes.subarray(cut))];
        assert.equal(pieces.join('') + decoder.end(), text);
      };
      fc.assert(fc.property(fc.string({ unit: 'binary' }), fc.nat(20), agrees), { seed: 1 });
    });
  }

  it('can all be read and written', () => {
    for (const name of ENCODINGS.keys()) assert.equal(decodeAs(encodeAs('a,b\n', name), name), 'a,b\n', name);
  });

  it('go by the names that people know', () => {
    assert.deepEqual(
      ['Windows-1250', 'cp1251', 'Shift_JIS', 'latin1', 'UTF-8', 'base64', 'constructor'].map(encodingNamed),
      ['windows1250', 'windows1251', 'shiftjis', 'iso88591', 'utf8', undefined, undefined],
    );
  });

  it('tell Latin-1 from Windows-1252, as VS Code does', () => {
    assert.equal(decodeAs(Uint8Array.of(0x80), 'windows1252'), '€');
    assert.equal(decodeAs(Uint8Array.of(0x80), 'iso88591'), '\x80');
  });

  it('find the character that would not be read back', () => {
    assert.equal(findUnencodable('a😀\ud800', 'utf8'), '\ud800');
    assert.equal(findUnencodable('вода😀', 'koi8r'), '😀');
    assert.equal(findUnencodable('水¥', 'shiftjis'), '¥');
    assert.equal(findUnencodable('łóżko', 'windows1250'), undefined);
  });
});
