import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '../../src';
import { parseRuleManual } from '../../src/cli/reports/rule-manual';
import { RULE_NAMES } from '../../src/engine/check/rule-names';
import { folderWith } from '../support/folders';

const project = join(__dirname, '../..');
const manual = parseRuleManual(readFileSync(join(project, 'docs/rules.md'), 'utf8'));

const REFERENCE = 'inventory/database-flows.csv';
const ENDINGS = { json: 'json', yaml: 'yaml', csv: 'csv', text: 'txt' };
/** These are about bytes, workbooks and folders, which a block of text cannot show. */
const WITHOUT_TEXT = ['encoding', 'cell-error', 'misplaced-file'];

/** The setting that an example needs is quoted in its section, before "declared" or "in the configuration". */
function configurationFor(section, file) {
  const [, setting, place] = /`("[^`]*)`\s+(declared|in\s+the\s+configuration)/.exec(section) ?? [];
  const settings = JSON.parse(`{${setting ?? ''}}`);
  return place === 'declared' ? { datasets: [{ files: [file], ...settings }] } : settings;
}

describe('the manual of rules', () => {
  it('has a section for each rule, and for no other', () => {
    assert.deepEqual([...manual.keys()].filter((name) => name !== 'Habits').sort(), [...RULE_NAMES].sort());
  });

  for (const rule of RULE_NAMES.filter((name) => !WITHOUT_TEXT.includes(name)))
    it(`has an example of ${rule} that breaks this rule alone, at a level that it names`, async () => {
      const section = manual.get(rule).markdown;
      const [, language, text] = /^```(\w+)\n([^]*?)^```/m.exec(section);
      const file = `synonyms.${ENDINGS[language]}`;
      const folder = folderWith({
        [file]: text,
        '.synlistrc.json': JSON.stringify(configurationFor(section, file)),
      });
      if (section.includes(REFERENCE))
        folder.write(REFERENCE, readFileSync(join(project, 'examples', REFERENCE)));
      const { problems } = await check(folder.path(file));
      assert.deepEqual([...new Set(problems.map((problem) => problem.rule))], [rule]);
      assert.match(section.split('.')[0], new RegExp(problems[0].severity, 'i'));
    });
});
