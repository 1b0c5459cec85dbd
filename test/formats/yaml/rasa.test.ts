import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { finish } from '../../../src/base/work';
import * as operations from '../../../src/engine/edit/actions/by-terms';
import { contentsOf, exportTo } from '../../../src/engine/edit/convert';
import { formatNamed } from '../../../src/formats';
import { SynListError } from '../../../src/index';
import { seeded } from '../../support/arbitraries';
import { jsonFrom, synlist } from '../../support/cli';
import { corpusFile } from '../../support/corpus';
import { folderWith } from '../../support/folders';
import { skipForLackOf } from '../../support/programs';
import { versionsOf } from '../../versions/support';
import { itemsFor, openSubject, OPERATIONS } from '../subjects';
import { rasaLayout, trainingData } from './training-data';

const { add, detach, merge, move, remove, rename } = operations;
const PATH = '/data/nlu.yml';
const open = (text) => openSubject({ format: 'yaml', path: PATH }, { [PATH]: text });

const TRAVEL = `version: "3.1"
nlu:
- intent: travel
  examples: |
    - from [NYC]{"entity": "city", "role": "from", "value": "New York"} to [LA](city:Los Angeles)
    - to [Paris](city) or [NYC][{"entity": "city", "value": "New York"}, {"entity": "place"}]

# Cities
- synonym: New York # the city
  examples: |
    - NYC
    - Big Apple

- regex: zip
  examples: |
    - [0-9]{5}
`;

/** For each text on its input, prints the pairs of a value and a synonym, by the rules of Rasa's manual. */
const READ_WITH_PYYAML = String.raw`import json, re, sys, yaml
def pairs(text):
    for entry in yaml.safe_load(text)["nlu"]:
        for line in entry["examples"].splitlines():
            assert line[0] == "-", line
            example = line[1:].strip(" ")
            if "synonym" in entry:
                yield entry["synonym"], example
            if "intent" not in entry:
                continue
            for words, marks in re.findall(r"\[([^\]]+)\](\([^)]+\)|\{[^}]+\}|\[.*?\])", example):
                if marks[0] == "(":
                    values = marks[1:-1].split(":", 1)[1:]
                else:
                    values = [json.loads(one).get("value", words) for one in re.findall(r"\{[^}]+\}", marks)]
                yield from ((value, words) for value in values if value != words)
json.dump([list(pairs(text)) for text in json.load(sys.stdin.buffer)], sys.stdout)`;

/** Each line that differs, as it is afterwards. */
function newLines(before, after) {
  const old = new Set(before.split('\n'));
  return after.split('\n').filter((line) => !old.has(line));
}

describe("Rasa's training data", () => {
  it('makes one item of an entry and the annotations that have its value', async () => {
    const { items, problems, dataset } = await open(TRAVEL);
    assert.deepEqual(items, [
      ['New York', 'NYC', 'Big Apple'],
      ['Los Angeles', 'LA'],
    ]);
    assert.equal(dataset.info.engine, 'rasa');
    assert.deepEqual(problems, []);
  });

  it('reads the examples that have metadata', async () => {
    const text =
      'nlu:\n- intent: a\n  examples:\n  - text: |\n      to [LA](city:Los Angeles)\n    metadata: {}\n';
    assert.deepEqual((await open(text)).items, [['Los Angeles', 'LA']]);
  });

  it('points at a text that has two values, in an example and in an entry', async () => {
    const { underlined } = await open(TRAVEL.replace('- Big Apple', '- la'));
    assert.deepEqual(underlined.sort(), ['shared-term LA', 'shared-term la']);
  });

  for (const [title, entry, underlined, fix] of [
    ['a YAML list', 'examples:\n    - b\n    - c', 'shape examples', 'Make it a block string'],
    ['a folded string', 'examples: >\n    - b\n    - c', 'engine-limit examples', 'Change ">" to "|"'],
    ['a line with no dash', 'examples: |\n    - b\n    c', 'engine-limit c', 'Add the dash'],
  ]) {
    it(`reports and mends examples that are ${title}`, async () => {
      const fixture = await open(`nlu:\n- synonym: a\n  ${entry}\n`);
      assert.deepEqual(fixture.underlined, [underlined]);
      const after = await fixture.fix(underlined.split(' ')[0], fix);
      assert.equal(after.text, 'nlu:\n- synonym: a\n  examples: |\n    - b\n    - c\n');
    });
  }

  it('reports an annotation that is no JSON', async () => {
    const { underlined } = await open('nlu:\n- intent: a\n  examples: |\n    - to [LA]{value: "x"}\n');
    assert.deepEqual(underlined, ['shape {value: "x"}']);
  });

  describe('an edit', () => {
    const after = async (operation, terms) => (await (await open(TRAVEL)).run(operation, terms)).text;

    it('adds a synonym to the entry, with no quotes', async () =>
      assert.equal(await after(add, ['NYC', 'no: #1']), TRAVEL.replace('Apple\n', 'Apple\n    - no: #1\n')));

    it('starts an entry for a value that only examples have', async () =>
      assert.equal(
        await after(add, ['LA', 'L.A.']),
        TRAVEL.replace('- regex', '- synonym: Los Angeles\n  examples: |\n    - L.A.\n\n- regex'),
      ));

    it('renames a value wherever it stands', async () =>
      assert.equal(await after(rename, ['New York', 'NY']), TRAVEL.replaceAll('New York', 'NY')));

    it('takes only the value from the annotations of a synonym that is removed', async () => {
      assert.equal(
        await after(remove, ['NYC']),
        TRAVEL.replaceAll(', "value": "New York"', '').replace('    - NYC\n', ''),
      );
    });

    it('gives an annotation the value that its text moves to', async () => {
      const [example] = newLines(TRAVEL, await after(move, ['LA', 'NYC']));
      assert.match(example, /to \[LA\]\(city:New York\)$/);
    });

    it('keeps the entry of an item that another is merged into', async () => {
      assert.equal(
        await after(merge, ['New York', 'Los Angeles']),
        TRAVEL.replace('city:Los Angeles', 'city:New York').replace(
          'Apple\n',
          'Apple\n    - Los Angeles\n    - LA\n',
        ),
      );
    });

    it('keeps the entry of an item that is merged into one with none', async () =>
      assert.match(await after(merge, ['LA', 'NYC']), /# Cities\n- synonym: Los Angeles # the city\n/));

    it('leaves no entry without examples', async () => {
      assert.equal(await after(detach, ['Big Apple']), TRAVEL.replace('    - Big Apple\n', ''));
      assert.deepEqual((await (await open(TRAVEL)).run(move, ['LA', 'NYC'])).problems, []);
    });

    it('names the metadata that goes with an entry', async () => {
      const text = `${TRAVEL}- synonym: a\n  metadata: {by: me}\n  examples: |\n    - b\n`;
      const root = folderWith({ 'nlu.yml': text });
      const { leftOut } = await jsonFrom(root, 'merge', 'nlu.yml', 'NYC', 'a');
      assert.deepEqual(leftOut, ['the "metadata" of "a"']);
    });

    it('is refused if it would reword an example', () =>
      assert.rejects(after(rename, ['LA', 'L.A.']), /in line 5, "LA" is a part of a training example/));

    it('is refused if an annotation cannot hold the value', () =>
      assert.rejects(after(rename, ['Los Angeles', 'L.A. (city)']), /cannot hold "L.A. \(city\)"/));

    it('is refused for examples that an alias shares', async () => {
      const text = 'nlu:\n- synonym: a\n  examples: &x |\n    - b\n- lookup: l\n  examples: *x\n';
      await assert.rejects(async () => (await open(text)).plan(add, ['a', 'c']), /shared through "&x"/);
    });

    it('never changes the words or the entities of an example', async () => {
      const withoutValues = (text) =>
        text
          .match(/- (?:is|hello) .*/g)
          .map((line) => line.replace(/(?:, )?"value": "(?:[^"\\]|\\.)*"(?:, )?|(?<=\(thing):[^)]*/g, ''));
      let done = 0;
      await fc.assert(
        fc.asyncProperty(
          itemsFor({ ignoreCase: true }),
          rasaLayout,
          OPERATIONS,
          async (items, layout, sequence) => {
            let fixture = await open(trainingData(items, { ...layout, annotates: true }));
            const examples = withoutValues(fixture.text);
            for (const [name, terms] of sequence) {
              try {
                fixture = await fixture.run(operations[name], terms);
                done++;
              } catch (error) {
                if (!(error instanceof SynListError) || /read back|would have an error/.test(error.message))
                  throw error;
              }
              assert.deepEqual(withoutValues(fixture.text), examples);
            }
          },
        ),
        seeded(Number(process.env.RUNS ?? 60)),
      );
      assert.ok(done > 50, `${done} edits were made.`);
    });
  });

  it('has the same synonyms for PyYAML after any edits', async function () {
    const python = (script, input) =>
      spawnSync('/usr/bin/python3', ['-c', script], { input, encoding: 'utf8' });
    if (python('import yaml', '').status !== 0)
      skipForLackOf(this, "PyYAML, such as Debian's package python3-yaml");

    const tricky = ['no', '0.10', '50-00-0', 'a: b', 'a #b', '- a', '"a', '*a', '|', '---'];
    const versions = [await (await open(TRAVEL)).run(add, ['NYC', ...tricky])];
    for (const term of tricky) versions.push(await (await open(TRAVEL)).run(rename, ['New York', term]));
    const cases = fc.tuple(itemsFor({ ignoreCase: true }), rasaLayout, OPERATIONS);
    for (const [items, layout, sequence] of fc.sample(cases, seeded(30))) {
      versions.push(await open(trainingData(items, { ...layout, annotates: true })));
      for (const [name, terms] of sequence)
        try {
          versions.push(await versions.at(-1).run(operations[name], terms));
        } catch (error) {
          if (!(error instanceof SynListError)) throw error;
        }
    }

    const { stdout, stderr } = python(READ_WITH_PYYAML, JSON.stringify(versions.map(({ text }) => text)));
    assert.equal(stderr, '');
    for (const [at, theirs] of JSON.parse(stdout).entries()) {
      const { source, text } = versions[at];
      const ours = source
        .file(PATH)
        .blocks.flatMap(({ terms: [value, ...synonyms] = [] }) =>
          synonyms.map((synonym) => [value, synonym]),
        );
      assert.deepEqual(ours, theirs, text);
    }
  });

  describe('a merge', () => {
    const withLine = (text, after, line) => text.replace(after, `${after}\n    - ${line}`);

    it('joins what both sides have added to an entry', async () => {
      const { merge: mergeTexts } = await versionsOf(await open(TRAVEL));
      const [ours, theirs] = ['NY', 'Gotham'].map((term) => withLine(TRAVEL, 'Big Apple', term));
      const { text, conflicts } = mergeTexts(TRAVEL, ours, theirs);
      assert.deepEqual([newLines(TRAVEL, text).sort(), conflicts], [['    - Gotham', '    - NY'], []]);
    });

    it('leaves examples to a merge by lines', async () => {
      const { merge: mergeTexts } = await versionsOf(await open(TRAVEL));
      const ours = withLine(TRAVEL, 'Angeles)', 'see [LA](city:Los Angeles)');
      const result = mergeTexts(TRAVEL, ours, withLine(TRAVEL, 'Big Apple', 'NY'));
      assert.equal(result.type, 'declined');
    });
  });

  it('is written by a conversion for Rasa', async () => {
    const contents = finish(contentsOf((await open(TRAVEL)).dataset));
    const options = { nameKey: 'name', engine: 'rasa' };
    const { steps, leftOut } = finish(exportTo(contents, formatNamed('yaml'), { path: PATH }, options));
    assert.equal(
      steps[0].text,
      'version: "3.1"\nnlu:\n- synonym: New York\n  examples: |\n    - NYC\n    - Big Apple\n- synonym: Los Angeles\n  examples: |\n    - LA\n',
    );
    assert.deepEqual(leftOut, ['all of the training data but its synonyms', '1 comment']);
  });

  it("reads Rasa's financial demo", async function () {
    const { items, problems } = await open(
      readFileSync(corpusFile(this, 'yaml/financial-demo-nlu.yml'), 'utf8'),
    );
    assert.deepEqual(
      items.map((terms) => [terms[0], terms.length - 1]),
      [
        ['credit', 7],
        ['emblem', 3],
        ['current balance', 3],
      ],
    );
    assert.deepEqual(problems, []);
  });
});

describe("Rasa's entries outside the nlu section", () => {
  const ENTRIES = '- synonym: dress\n  examples: |\n    - gown\n- synonym: top\n  examples: |\n    - shirt\n';

  const TEXTS = {
    'at the top': `\n${ENTRIES}`,
    'under another key': `synonyms:\n${ENTRIES}`,
    'with returns for line ends': `\n${ENTRIES}`.replaceAll('\n', '\r'),
  };

  for (const [place, text] of Object.entries(TEXTS)) {
    it(`are one error ${place}, and are not taken for rules`, async () => {
      const { out } = await synlist(folderWith({ 'synonyms.yml': text }), 'check', 'synonyms.yml');
      assert.match(out, /^synonyms.yml:2:3: error: .* only under the key "nlu".*\[shape\]$/m);
      assert.doesNotMatch(out, /warning/);
    });
  }
});
