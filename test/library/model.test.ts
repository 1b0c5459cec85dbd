import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Flowables, SynList, SynListError } from '../../src';
import { seeded, term, TERMS } from '../support/arbitraries';

const CAS = {
  '71-43-2': '71-43-2',
  '000071-43-2': '71-43-2',
  '74-82-8': '74-82-8',
  '7732-18-5': '7732-18-5',
};
const isCas = (text) => Object.hasOwn(CAS, text);

/** The specification, written as plainly as possible: an array of arrays, searched from the start each time. */
class Model {
  items = [];

  constructor(isFlowables, ignoreCase) {
    Object.assign(this, { isFlowables, ignoreCase });
  }

  key(text) {
    const composed = text.normalize('NFC');
    if (this.isFlowables && isCas(text)) return CAS[text];
    return this.ignoreCase || (this.isFlowables && [...composed].length > 3)
      ? composed.toLowerCase()
      : composed;
  }

  find(text) {
    return this.items.find(({ terms }) => terms.some((other) => this.key(other) === this.key(text)));
  }

  known(text) {
    return this.find(text) ?? assert.fail('refused');
  }

  spelling(text) {
    return this.known(text).terms.find((other) => this.key(other) === this.key(text));
  }

  grow(item, arriving) {
    const numbers = this.isFlowables ? arriving.filter(isCas) : [];
    if (numbers.length > 0 && (numbers.length > 1 || item.terms.some(isCas))) assert.fail('refused');
    item.terms.push(...arriving);
    if (numbers.length > 0 && !item.isNamed)
      item.terms = [numbers[0], ...item.terms.filter((other) => !isCas(other))];
    if (!this.items.includes(item)) this.items.push(item);
  }

  unknown(texts) {
    return texts.filter(
      (text, at) => !this.find(text) && texts.findIndex((other) => this.key(other) === this.key(text)) === at,
    );
  }

  addSynonym(a, b) {
    this.addSet([a, b], { merge: true });
  }

  newSet(texts) {
    if (this.unknown(texts).length > 0) this.grow({ terms: [] }, this.unknown(texts));
  }

  addSet(texts, { merge }) {
    const touched = [...new Set(texts.map((text) => this.find(text)))].filter(Boolean);
    if (touched.length > 1) assert.fail('refused');
    if (touched.length === 1 && merge) this.grow(touched[0], this.unknown(texts));
    else this.newSet(texts);
  }

  merge(a, b) {
    const [dominant, other] = [this.known(a), this.known(b)];
    if (dominant === other) return;
    this.grow(dominant, other.terms);
    this.items = this.items.filter((item) => item !== other);
  }

  move(text, to) {
    const [from, target, spelling] = [this.known(text), this.known(to), this.spelling(text)];
    if (from === target) return;
    this.grow(target, [spelling]);
    this.take(from, spelling);
  }

  detach(text) {
    const spelling = this.spelling(text);
    if (this.known(text).terms.length === 1) return;
    this.removeTerm(text);
    this.items.push({ terms: [spelling] });
  }

  setName(text) {
    const [item, name] = [this.known(text), this.spelling(text)];
    Object.assign(item, { terms: [name, ...item.terms.filter((other) => other !== name)], isNamed: true });
  }

  removeTerm(text) {
    this.take(this.known(text), this.spelling(text));
  }

  removeItem(text) {
    const item = this.known(text);
    this.items = this.items.filter((other) => other !== item);
  }

  take(item, spelling) {
    const wasName = item.terms[0] === spelling;
    item.terms = item.terms.filter((other) => other !== spelling);
    // A number with a wrong check digit is passed over for the name.
    const name = item.terms.find((other) => other !== '71-63-3');
    if (wasName) item.isNamed = false;
    if (wasName && name) item.terms = [name, ...item.terms.filter((other) => other !== name)];
    this.items = this.items.filter(({ terms }) => terms.length > 0);
  }
}

const operation = fc.oneof(
  fc.tuple(fc.constantFrom('addSynonym', 'merge', 'move'), term, term),
  fc.tuple(fc.constantFrom('detach', 'setName', 'removeTerm', 'removeItem'), term),
  fc.tuple(fc.constant('newSet'), fc.array(term, { maxLength: 4 })),
  fc.tuple(fc.constant('addSet'), fc.array(term, { maxLength: 4 }), fc.record({ merge: fc.boolean() })),
);

function succeeds(target, [method, ...args], refusal) {
  try {
    target[method](...args);
    return true;
  } catch (error) {
    if (error instanceof refusal) return false;
    throw error;
  }
}

describe('the engine against a plain model', () => {
  it('agrees after every random operation, refused ones included', () => {
    const operations = fc.array(operation, { maxLength: 60, size: 'max' });
    fc.assert(
      fc.property(fc.boolean(), fc.boolean(), operations, (isFlowables, ignoreCase, steps) => {
        const list = new (isFlowables ? Flowables : SynList)({ ignoreCase });
        const model = new Model(isFlowables, ignoreCase);
        for (const step of steps) {
          assert.equal(succeeds(list, step, SynListError), succeeds(model, step, assert.AssertionError));
          assert.deepEqual(
            [...list].map(({ terms }) => terms),
            model.items.map(({ terms }) => terms),
          );
        }
        // Reading a list settles what it has put off, so a twin does the same unread.
        const unread = new list.constructor({ ignoreCase });
        for (const step of steps) succeeds(unread, step, SynListError);
        assert.deepEqual(unread.toJSON(), list.toJSON());
        for (const text of TERMS)
          assert.equal(list.has(text) ? list.name(text) : undefined, model.find(text)?.terms[0]);
      }),
      seeded(300),
    );
  });
});
