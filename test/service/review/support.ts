import assert from 'node:assert/strict';
import { finish } from '../../../src/base/work';
import { Review } from '../../../src/service/review/review';

const SIGNS = { focus: '*', shared: '=', added: '+', removed: '-' };

/** A term with its role as a sign before it, its differences in brackets and its hidden characters in braces. */
export function textOf({ runs, role }) {
  const marked = runs.map(({ text, mark }) => (mark === 'hidden' ? `{${text}}` : mark ? `[${text}]` : text));
  return (SIGNS[role] ?? '') + marked.join('');
}

/** A review of a fixture, and what a user does with it. A decision is carried out on the source itself. */
export class Reviewer {
  constructor(fixture, state) {
    this.fixture = fixture;
    this.review = new Review(
      ({ file, start }) => `line ${file.text.slice(0, start).split('\n').length}`,
      state,
    );
    finish(this.review.search(fixture.source));
    finish(this.review.refresh(fixture.source));
  }

  get view() {
    return finish(this.review.view(this.fixture.source));
  }

  get heading() {
    return this.view.case && textOf({ runs: this.view.case.heading });
  }

  get groups() {
    finish(this.review.refresh(this.fixture.source));
    return this.view.queue.groups.map(({ title, size }) => `${title} ${size}`);
  }

  get table() {
    const { rows } = this.view.case.comparison;
    return rows.map(({ label, verdict, cells }) =>
      [label, verdict, ...cells.map(({ terms }) => terms.map(textOf).join(', '))]
        .filter((cell) => cell !== undefined)
        .join(' | '),
    );
  }

  /** Each as its key, its title, and its results or why it is refused. */
  get choices() {
    return this.view.case.choices.map(({ key, title, hint, refusal, results }) => {
      const shown = results.map(({ name, terms }) => [name ?? [], terms].flat().map(textOf).join(', '));
      return `${key} ${title}${hint ? ` (${hint})` : ''}: ${refusal ?? shown.join('; ')}`;
    });
  }

  do(type, more = {}) {
    this.review.navigate({ type, ...more });
    return this;
  }

  decision(key) {
    const decision = finish(this.review.offer(this.fixture.source)).decisions.get(key);
    assert.ok(decision, `no choice ${key} among: ${this.choices.join('; ')}`);
    return decision;
  }

  /** Resolves to the fixture as it is after the choice, and leaves this one alone. */
  after(key) {
    return this.fixture.after(finish(this.decision(key).plan()));
  }

  /** For a choice that edits one file. */
  choose(key) {
    const decision = this.decision(key);
    for (const { path, edits } of finish(decision.plan()))
      for (const edit of edits.toSorted((a, b) => b.start - a.start))
        finish(this.fixture.source.edit(path, edit));
    this.review.decided(decision);
    return this;
  }
}
