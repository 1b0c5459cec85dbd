import assert from 'node:assert/strict';
import { RULE_NAMES } from '../../../src/engine/check/rule-names';
import { findConfig } from '../../../src/engine/project/config/find';
import { parseConfig } from '../../../src/engine/project/config/parse';
import { FILE_FORMAT_NAMES, SHAPES } from '../../../src/formats';
import { appendAt } from '../../../src/formats/json/syntax/edit-values';
import { DEFAULT_CONFIG } from '../../../src/model/config';
import { MemoryFiles } from '../../support/memory-files';
import schema from '../../../syntaxes/synlistrc.schema.json';

describe('the configuration', () => {
  it('is the nearest one', async () => {
    const files = new MemoryFiles({
      '/.synlistrc.json': '{"nameKey": "far"}',
      '/a/.synlistrc.json': '// ours\n{"multipleCas": true,}',
    });
    const { nameKey, multipleCas } = await findConfig(files, '/a/b');
    assert.deepEqual([nameKey, multipleCas], ['name', true]);
  });

  for (const [text, marked, message] of [
    ['{"casAsname": true}', '"casAsname"', /no setting/],
    ['{"casAsName": "yes"}', '"yes"', /true or false/],
    ['{"rules": {"syntax": "loud"}}', '"loud"', /"error", "warning"/],
    ['{"accept": {"shared-term": "x"}}', '"x"', /must be an array/],
    ['{"accept": {"shared-term": [1]}}', '1', /a term in quotes/],
    ['{"accept": {"shared-term": [{"term": "x", "items": [1]}]}}', '1', /one of its terms/],
    ['[]', '[]', /must be an object/],
    ['{"rules" {}}', '{', /not valid JSON/],
  ]) {
    it(`names the mistake in ${text}`, () => {
      const [mistake] = parseConfig('/c', text).file.mistakes;
      assert.equal(text.slice(mistake.start, mistake.end), marked);
      assert.match(mistake.message, message);
    });
  }

  it('keeps each comment by its value when it grows', () => {
    const text =
      '// ours\n{\n\t"distinct": [\n\t\t["a", "b"] // why\n\t],\n\t"casAsName": true // always\n}\n';
    assert.equal(
      appendAt(text, ['distinct'], [['c', 'd']]),
      text.replace('] // why', '], // why\n\t\t["c", "d"]'),
    );
    assert.equal(
      appendAt(text, ['accept', 'cas-format'], ['x']),
      text.replace(
        'true // always',
        'true, // always\n\t"accept": {\n\t\t"cas-format": [\n\t\t\t"x"\n\t\t]\n\t}',
      ),
    );
    assert.deepEqual(parseConfig('/c', appendAt('// none', ['distinct'], [['a', 'b']])).distinct, [
      ['a', 'b'],
    ]);
  });

  it('has a schema that knows every setting and rule', () => {
    assert.deepEqual(
      Object.keys(schema.properties).sort(),
      ['$schema', 'casAsName', 'thesaurus', ...Object.keys(DEFAULT_CONFIG)].sort(),
    );
    assert.deepEqual(schema.definitions.rule.enum.toSorted(), RULE_NAMES.toSorted());
    const { format, shape } = schema.definitions.dataset.properties;
    assert.deepEqual(
      [format.enum.toSorted(), shape.enum.toSorted()],
      [FILE_FORMAT_NAMES.toSorted(), SHAPES.toSorted()],
    );
  });
});
