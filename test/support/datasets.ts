import assert from 'node:assert/strict';
import { finish } from '../../src/base/work';
import { problemsOf } from '../../src/engine/check/problems';
import { planFixAll } from '../../src/engine/edit/actions/fix-all';
import { quickFixesFor } from '../../src/engine/edit/actions/quick-fixes';
import { planChanges } from '../../src/engine/edit/plan';
import { formatNamed } from '../../src/formats';
import { findConfig } from '../../src/engine/project/config/find';
import { configFolderOf } from '../../src/engine/project/location';
import { openSource } from '../../src/engine/project/open';
import { MemoryFiles } from './memory-files';

export const FILE = '/data/list.json';
export const ROOT = '/data/list';

/** A JSON dataset with an entry on each line. An item is its terms, name first, and perhaps an object of attributes. */
export function jsonOf(items, { kind = 'Flowables', flag = '"ignoreCase": false' } = {}) {
  return `{\n"${kind}": [\n${items.map(entryOf).join(',\n')}\n]${flag ? `,\n${flag}` : ''}\n}\n`;
}

export function entryOf(item) {
  const [name, ...synonyms] = item
    .filter((part) => typeof part === 'string')
    .map((term) => JSON.stringify(term));
  const attributes = Object.entries(item.find((part) => typeof part === 'object') ?? {});
  const members = attributes.map(([key, value]) => `, "${key}": ${JSON.stringify(value)}`);
  return `  {"name": ${name}, "synonyms": [${synonyms.join(', ')}]${members.join('')}}`;
}

/** An open source with its files, and the things that tests do to it. */
export class Fixture {
  static async open(files, location) {
    const config = await findConfig(files, configFolderOf(location));
    return Object.assign(new Fixture(), {
      files,
      location,
      source: await openSource(files, location, { config }),
    });
  }

  static json(text, config) {
    const texts = { [FILE]: text, ...(config && { '/data/.synlistrc.json': JSON.stringify(config) }) };
    return Fixture.open(new MemoryFiles(texts), { path: FILE, format: formatNamed('json') });
  }

  static solr(text) {
    return Fixture.open(new MemoryFiles({ '/data/a.txt': text }), {
      path: '/data/a.txt',
      format: formatNamed('solr'),
    });
  }

  static table(text) {
    return Fixture.open(new MemoryFiles({ '/data/a.csv': text }), {
      path: '/data/a.csv',
      format: formatNamed('csv'),
    });
  }

  static directory(texts) {
    const absolute = Object.entries(texts).map(([path, text]) => [`${ROOT}/${path}`, text]);
    return Fixture.open(new MemoryFiles(Object.fromEntries(absolute)), {
      path: ROOT,
      format: formatNamed('directory'),
    });
  }

  get dataset() {
    return this.source.datasets[0];
  }

  get text() {
    return this.files.texts.get(this.location.path);
  }

  /** A directory's files, by their paths within it. */
  get tree() {
    return Object.fromEntries(
      [...this.files.texts].map(([path, text]) => [path.slice(ROOT.length + 1), text]),
    );
  }

  get items() {
    return [...this.dataset.refs()].map((entry) => entry.terms);
  }

  get problems() {
    return finish(problemsOf(this.source));
  }

  /** Each problem as its rule and the text that it underlines. */
  get underlined() {
    return this.problems.map(({ rule, file, start, end }) => `${rule} ${file.text.slice(start, end)}`);
  }

  /** The fixes of the rule's first problem, or of a later one, without the one that accepts it. */
  fixesOf(rule, nth = 0) {
    const problem = this.problems.filter((candidate) => candidate.rule === rule)[nth];
    assert.ok(problem, `no ${rule} among: ${this.underlined.join('; ')}`);
    return quickFixesFor(this.source, problem).filter(({ title }) => !title.startsWith('Accept'));
  }

  fix(rule, title, nth = 0) {
    const fixes = this.fixesOf(rule, nth);
    const fix = fixes.find((candidate) => candidate.title === title);
    assert.ok(fix, `no fix ${title} among: ${fixes.map((other) => other.title).join('; ')}`);
    return this.after(fix.plan());
  }

  fixAll(options) {
    return this.after(finish(planFixAll(this.source, options)));
  }

  plan(operation, terms, options = {}) {
    return finish(planChanges(this.dataset, operation(this.dataset, terms, options), options));
  }

  run(operation, terms, options) {
    return this.after(this.plan(operation, terms, options));
  }

  /** The source as it reads once the steps have been carried out on a copy of its files. */
  after(steps) {
    return Fixture.open(new MemoryFiles(Object.fromEntries(this.files.texts)).apply(steps), this.location);
  }
}
