import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const project = join(__dirname, '../..');

export function examplesIn(page) {
  const text = page.replaceAll('\r\n', '\n');
  return [...text.matchAll(/^```(js|console)\n([^]*?)^```/gm)]
    .map(({ 1: language, 2: code, index }) => ({
      language,
      code,
      line: text.slice(0, index).split('\n').length,
    }))
    .filter(({ language, code }) => language === 'console' || code.includes("from 'synlist"));
}

export function pagesOfManual() {
  const docs = readdirSync(join(project, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
  return ['README.md', ...docs.map((name) => `docs/${name}`)];
}

export function examplesOfManual() {
  return pagesOfManual().flatMap((page) =>
    examplesIn(readFileSync(join(project, page), 'utf8')).map((example) => ({ ...example, page })),
  );
}

/** A line that ends in `; // → value` becomes an assertion. */
export function withAssertions(code) {
  const body = code.replace(/^(.*); \/\/ → (.*)$/gm, 'assert.deepEqual($1, $2);');
  assert.equal(body.includes('→'), false, 'a result that is not checked');
  return body;
}
