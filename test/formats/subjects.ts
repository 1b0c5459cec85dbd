import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import fc from 'fast-check';
import { finish } from '../../src/base/work';
import { exportTo } from '../../src/engine/edit/convert';
import { formatNamed } from '../../src/formats';
import { SynList } from '../../src/index';
import { NO_SURROUNDINGS } from '../../src/model/contents';
import { Recogniser } from '../../src/engine/project/recogniser';
import { term } from '../support/arbitraries';
import { Fixture } from '../support/datasets';
import { MemoryFiles } from '../support/memory-files';

/**
 * Every way of storing a list that the shared properties hold for. The `subjects.ts` of a format's folder has its own:
 *
 * - `title`, `format`, and the `path` of the dataset;
 * - `shape`: how an export is asked for, or `false` if no export writes this;
 * - `config`: what `.synlistrc.json` says, if anything;
 * - `texts(items)`: an arbitrary of the files as a person might have written them, by path; by default an export;
 * - `snippets`: what is worth typing into such a file;
 * - `leastTerms`: how many terms an item needs there, if more than one;
 * - `ignoreCase`: its engine folds case;
 * - `dropsLoneTerms`: its engine refuses an entry of one term, so such an entry goes.
 */
export const SUBJECTS = readdirSync(__dirname)
  .map((folder) => join(__dirname, folder, 'subjects.ts'))
  .filter((path) => existsSync(path))
  .flatMap((path) => createRequire(__filename)(path).subjects);

/** Items that share no term, each as its terms. */
export function itemsFor({ leastTerms = 1, ignoreCase }) {
  return fc
    .array(fc.array(term, { minLength: leastTerms, maxLength: 4 }), { minLength: 2, maxLength: 7 })
    .map((sets) => {
      const list = new SynList({ ignoreCase });
      for (const terms of sets) list.newSet(terms);
      return [...list].map(({ terms }) => [...terms]).filter(({ length }) => length >= leastTerms);
    });
}

export function exported({ format, path, shape }, items) {
  const contents = {
    ...NO_SURROUNDINGS,
    kind: 'SynList',
    ignoreCase: false,
    items: items.map((terms) => ({ terms, attributes: new Map() })),
  };
  const { steps, leftOut } = finish(
    exportTo(contents, formatNamed(format), { path }, { shape, nameKey: 'name' }),
  );
  // Decoding takes a byte-order mark off, and files in memory are not decoded.
  const texts = [...new MemoryFiles().apply(steps).texts].map(([file, text]) => [
    file,
    text.replace(/^\ufeff/, ''),
  ]);
  return { texts: Object.fromEntries(texts), leftOut };
}

/** The files of a sound list. */
export function textsFor(subject) {
  return itemsFor(subject).chain(
    (items) => subject.texts?.(items) ?? fc.constant(exported(subject, items).texts),
  );
}

export async function openSubject({ format, path, config }, texts) {
  const files = new MemoryFiles({
    ...(config && { '/data/.synlistrc.json': JSON.stringify(config) }),
    ...texts,
  });
  return Fixture.open(files, await new Recogniser(files).withMembers({ path, format: formatNamed(format) }));
}

export const OPERATIONS = fc.array(
  fc.oneof(
    fc.tuple(fc.constantFrom('add', 'merge', 'move'), fc.tuple(term, term)),
    fc.tuple(fc.constantFrom('detach', 'setName'), fc.tuple(term)),
  ),
  { size: 'max', maxLength: 14 },
);

/** Each item as its name and its other terms. A format may keep those in an order of its own. */
export function comparable(items) {
  return items
    .map(([name, ...others]) =>
      JSON.stringify([name, [...new Set(others)].filter((other) => other !== name).sort()]),
    )
    .sort();
}
