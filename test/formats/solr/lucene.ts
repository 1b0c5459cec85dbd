import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { folderWith } from '../../support/folders';
import { skipForLackOf } from '../../support/programs';

const jarFolder = process.env.SYNLIST_LUCENE ?? '/usr/share/java';
const jars = (existsSync(jarFolder) ? readdirSync(jarFolder) : [])
  .filter((name) => /^lucene-(?:core|analyzers-common)-8.*\.jar$/.test(name))
  .map((name) => join(jarFolder, name));

export function requireLucene(test) {
  if (jars.length >= 2 && spawnSync('javac', ['-version']).status === 0) return;
  skipForLackOf(test, "a JDK and Lucene 8 (Debian's liblucene8-java)");
}

/** For each text, `'error'` or the sorted mappings that Lucene makes of it with the whitespace analyzer. */
export function askLucene(texts) {
  return askLuceneEach(texts.map((text) => ({ text }))).map((answer) =>
    answer === 'error' ? answer : answer.filter((pair) => !pair.endsWith('\ufffd')),
  );
}

/** The same for texts with a setting each. A mapping to nothing says that its input is kept. */
export function askLuceneEach(questions) {
  const texts = questions.map(
    ({ text, analyzer = 'whitespace', ignoreCase = false, expand = true, stopWords = [] }) =>
      `${[analyzer, ignoreCase, expand, ...stopWords].join(' ')}\n${text}`,
  );
  const folder = folderWith({ in: texts.join('\uffff') });
  execFileSync('java', [
    '-cp',
    jars.join(delimiter),
    join(__dirname, 'Oracle.java'),
    folder.path('in'),
    folder.path('out'),
  ]);
  const answers = folder.read('out').split('\uffff').slice(0, -1);
  return answers.map((answer) =>
    answer === 'error' ? answer : answer.split('\ufffe').filter(Boolean).sort(),
  );
}

// eslint-disable-next-line no-control-regex
const JAVA_WHITE_SPACE = /[^\S\xa0\u2007\u202f\ufeff]|[\0\x1c-\x1f]/;

/** A mapping as Lucene holds it: the whitespace analyzer's words, joined by zeros. */
export function mapping(input, output) {
  const words = (term) => term.split(JAVA_WHITE_SPACE).filter(Boolean).join('\0');
  return `${words(input)}\ufffd${words(output)}`;
}

export function mappingsOf(terms, isOneWay) {
  if (isOneWay) return terms.slice(1).map((term) => mapping(term, terms[0]));
  return terms.flatMap((input, from) =>
    terms.flatMap((output, to) => (from === to ? [] : mapping(input, output))),
  );
}
